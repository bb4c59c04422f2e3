// After a restart, a page brings back its state by sending its edits again. This finds what that would not bring back.
import { isRecord } from '../core/values.js';
import { EDIT_EVENTS, type Message } from '../protocol/messages.js';
import type { DesktopRecord } from './Store.js';

type Unreplayable = NonNullable<DesktopRecord['unreplayable']>;

const EDIT_COMMANDS = ['$init', '$save', '$destroy'];
/** Past this many bytes of comparing in one request, the state counts as changed. */
const MOST_COMPARED_BYTES = 2 ** 28;

function isEdit({ kind, name, viewModel }: Message): boolean {
  return viewModel == null ? kind === 'event' && EDIT_EVENTS.includes(name) : EDIT_COMMANDS.includes(name);
}

const withoutViews = (state: unknown): string =>
  JSON.stringify(isRecord(state) ? { ...state, $viewModels: undefined } : state);

/** What the record says, or the worst case if a request has run on it that was not tracked. */
export function unreplayableIn(
  { seq, state, unreplayable }: Pick<DesktopRecord, 'seq' | 'state' | 'unreplayable'>,
  hasResume: (viewModel: string) => boolean,
): Unreplayable {
  if (unreplayable?.seq === seq) return unreplayable;
  const parsed: unknown = state ? JSON.parse(state) : {};
  const keys = isRecord(parsed) && isRecord(parsed.$viewModels) ? Object.keys(parsed.$viewModels) : [];
  const views = keys.filter((key) => !hasResume(key.slice(0, key.lastIndexOf(' '))));
  return { seq, state: withoutViews(parsed) !== '{}', views };
}

/** Watches the messages of one request. */
export class ReplayTracker {
  #state: unknown;
  #isStateChanged: boolean;
  #views: Set<string>;
  /** The state before the latest stretch of messages that are not edits. */
  #snapshot?: string;
  #comparedBytes = 0;

  constructor(state: unknown, known: Omit<Unreplayable, 'seq'>) {
    this.#state = state;
    this.#isStateChanged = known.state;
    this.#views = new Set(known.views);
  }

  before(message: Message): void {
    if (isEdit(message)) this.#compare();
    else if (!this.#isStateChanged) this.#snapshot ??= this.#serialize();
  }

  noteChangedView(key: string): void {
    this.#views.add(key);
  }

  forgetView(key: string): void {
    this.#views.delete(key);
  }

  finish(seq: number): Unreplayable {
    this.#compare();
    return { seq, state: this.#isStateChanged, views: [...this.#views] };
  }

  #compare(): void {
    if (this.#snapshot !== undefined && this.#snapshot !== this.#serialize()) this.#isStateChanged = true;
    this.#snapshot = undefined;
  }

  #serialize(): string | undefined {
    try {
      const json = withoutViews(this.#state);
      this.#comparedBytes += json.length;
      if (this.#comparedBytes <= MOST_COMPARED_BYTES) return json;
    } catch {
      // The state is not JSON at this moment, which a later handler may yet mend.
    }
    this.#isStateChanged = true;
    return undefined;
  }
}
