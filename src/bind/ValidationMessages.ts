import { shallowReactive } from '@vue/reactivity';
import { ZkError } from '../core/errors.js';
import { setterOf } from '../core/objects.js';
import { isPrototypeKey } from '../core/values.js';
import { showError } from '../dom/notices.js';
import { closest } from '../widget/walk.js';
import type { Widget } from '../widget/Widget.js';

/** One thing that is wrong with the user's input. */
export interface Fault {
  readonly text: string;
  readonly key?: string;
}

/** What a command is rejected with when validation has stopped it. */
export class ValidationError extends ZkError {
  override name = 'ValidationError';
  /** @internal The page shows the messages already. */
  readonly isShown_ = true;

  constructor(readonly messages: readonly Fault[]) {
    super(messages.map(({ text }) => text).join(' '));
  }
}

/** The saver or view model that has reported some faults. Its next report replaces them. */
interface Reporter {
  readonly widget: Widget;
}

const holders = new WeakMap<Widget, ValidationMessages>();

/**
 * The value of `validationMessages`. It extends Map only because EL can index nothing else by a widget, as in
 * `vmsgs[self]`.
 */
export class ValidationMessages extends Map<unknown, unknown> {
  readonly found = shallowReactive(new Map<Reporter, readonly Fault[]>());

  constructor(widget: Widget) {
    super();
    holders.set(widget, this);
  }

  override get size(): number {
    return this.all().length;
  }

  /** The first message of a widget or a key. `texts` lists all, and can be indexed in the same way. */
  override get(wanted: unknown): unknown {
    const all = this.all();
    if (wanted !== 'texts') return all.find(({ key, widget }) => wanted === key || wanted === widget)?.text;
    const texts = all.map(({ text }) => text);
    for (const name of all.flatMap(({ key, widget }) => [`${key}`, `${widget.toString()}`])) {
      // A name must not replace a member or an index of the array.
      if (name in texts || isPrototypeKey(name) || /^\d+$/.test(name)) continue;
      const own = all.filter(({ key, widget }) => name === key || name === widget.toString());
      Object.assign(texts, { [name]: own.map(({ text }) => text) });
    }
    return texts;
  }

  private all(): (Fault & Reporter)[] {
    return [...this.found].flatMap(([{ widget }, faults]) => faults.map((fault) => ({ ...fault, widget })));
  }
}

/** The holder that shows each reporter's faults, or null where its field does. */
const shownBy = new WeakMap<Reporter, ValidationMessages | null>();

export function clearFaults(reporter: Reporter): void {
  const holder = shownBy.get(reporter);
  if (holder === null) reporter.widget.set('errorMessage', '');
  holder?.found.delete(reporter);
  shownBy.delete(reporter);
}

/** Shows faults in the nearest `validationMessages`. With none, a field shows its own, and others get the error box. */
export function showFaults(reporter: Reporter, faults: readonly Fault[]): void {
  const { widget } = reporter;
  clearFaults(reporter);
  const [first] = faults;
  if (!first) return;
  const owner = closest(widget, (candidate) => holders.has(candidate));
  const holder = owner && holders.get(owner);
  if (holder) holder.found.set(reporter, faults);
  else if (setterOf(widget, 'errorMessage')) widget.set('errorMessage', first.text);
  else return showError(new ValidationError(faults), true);
  shownBy.set(reporter, holder ?? null);
}
