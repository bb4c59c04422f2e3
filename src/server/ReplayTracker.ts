// After a restart, a page brings back its state by sending its edits again. This finds what that would not bring back.
import { isRecord, type Members } from '../core/values.js';
import { EDIT_EVENTS, type Message } from '../protocol/messages.js';
import type { DesktopRecord } from './Store.js';

type Unreplayable = NonNullable<DesktopRecord['unreplayable']>;
type HasResume = (viewModel: string) => boolean;

const EDIT_COMMANDS = ['$init', '$save', '$destroy'];
/** Past this many bytes of comparing in one request, the state counts as changed. */
const MOST_COMPARED_BYTES = 2 ** 28;

function isEdit({ kind, name, viewModel }: Message): boolean {
  return viewModel == null ? kind === 'event' && EDIT_EVENTS.includes(name) : EDIT_COMMANDS.includes(name);
}

const withoutViews = (state: unknown): string =>
  JSON.stringify(isRecord(state) ? { ...state, $viewModels: undefined } : state);

function viewsIn(state: unknown): Members {
  return isRecord(state) && isRecord(state.$viewModels) ? state.$viewModels : {};
}

/** The keys of the views that only their edits can bring back. A key is the view model's name, a space and a uuid. */
function viewsWithoutResume(state: unknown, hasResume: HasResume): string[] {
  return Object.keys(viewsIn(state)).filter((key) => !hasResume(key.slice(0, key.lastIndexOf(' '))));
}

/** What the record says, or the worst case if a request has run on it that was not tracked. */
export function unreplayableIn(
  { seq, state, unreplayable }: Pick<DesktopRecord, 'seq' | 'state' | 'unreplayable'>,
  hasResume: HasResume,
): Unreplayable {
  if (unreplayable?.seq === seq) return unreplayable;
  const parsed: unknown = state ? JSON.parse(state) : {};
  return { seq, state: withoutViews(parsed) !== '{}', views: viewsWithoutResume(parsed, hasResume) };
}

/** Watches the messages of one request. */
export class ReplayTracker {
  #state: unknown;
  #isStateChanged: boolean;
  #views: Set<string>;
  /** Each view's model as JSON, as it must be if nothing but its own messages have touched it. */
  #expected = new Map<string, string>();
  /** The state before the latest stretch of messages that are not edits. */
  #snapshot?: string;
  #comparedBytes = 0;

  constructor(state: unknown, known: Omit<Unreplayable, 'seq'>, hasResume: HasResume) {
    this.#state = state;
    this.#isStateChanged = known.state;
    this.#views = new Set(known.views);
    for (const key of viewsWithoutResume(state, hasResume))
      if (!this.#views.has(key)) this.expectView(key, JSON.stringify(viewsIn(state)[key]));
  }

  before(message: Message): void {
    if (isEdit(message)) this.#compare();
    else if (!this.#isStateChanged) this.#snapshot ??= this.#serialize();
  }

  expectView(key: string, json: string): void {
    this.#expected.set(key, json);
  }

  /** Counts the view as changed unless its model is as expected. */
  checkView(key: string, json: string): void {
    if (json !== this.#expected.get(key)) this.#views.add(key);
  }

  forgetView(key: string): void {
    this.#views.delete(key);
    this.#expected.delete(key);
  }

  finish(seq: number): Unreplayable {
    this.#compare();
    // Any handler can reach the models through `ui.state`.
    for (const key of this.#expected.keys()) this.checkView(key, JSON.stringify(viewsIn(this.#state)[key]));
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
