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

/** What finds faults, and takes them back. */
interface Finder {
  readonly widget: Widget;
}

const holders = new WeakMap<Widget, ValidationMessages>();

/** The messages under a widget. It is a Map, since an expression can index only that by a widget. */
export class ValidationMessages extends Map<unknown, unknown> {
  readonly found = shallowReactive(new Map<Finder, readonly Fault[]>());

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
      if (name in texts || isPrototypeKey(name) || /^\d+$/.test(name)) continue;
      const own = all.filter(({ key, widget }) => name === key || name === widget.toString());
      Object.assign(texts, { [name]: own.map(({ text }) => text) });
    }
    return texts;
  }

  private all(): (Fault & Finder)[] {
    return [...this.found].flatMap(([{ widget }, faults]) => faults.map((fault) => ({ ...fault, widget })));
  }
}

/** The holder that shows each finder's faults, or null where its field does. */
const shownBy = new WeakMap<Finder, ValidationMessages | null>();

export function clearFaults(finder: Finder): void {
  const holder = shownBy.get(finder);
  if (holder === null) finder.widget.set('errorMessage', '');
  holder?.found.delete(finder);
  shownBy.delete(finder);
}

/** Shows faults in the nearest `validationMessages`. With none, a field shows its own, and others get the error box. */
export function showFaults(finder: Finder, faults: readonly Fault[]): void {
  const { widget } = finder;
  clearFaults(finder);
  if (!faults.length) return;
  const holder = holders.get(closest(widget, (candidate) => holders.has(candidate))!);
  if (holder) holder.found.set(finder, faults);
  else if (setterOf(widget, 'errorMessage')) widget.set('errorMessage', faults[0]!.text);
  else return showError(new ValidationError(faults), true);
  shownBy.set(finder, holder ?? null);
}
