// Keeps replies from undoing what the user has selected, opened, moved or sized and the backend has not seen.
import { callMethod } from '../core/values.js';
import { closest } from '../widget/walk.js';
import type { Widget } from '../widget/Widget.js';

/** The properties whose change by the user each event tells of. */
const CHANGED = new Map([
  ['onSelect', /^(selected|chgSel)/],
  ['onCheck', /^(selected|checked|indeterminate)/],
  ['onOpen', /^open$/],
  ['onScroll', /^curpos$/],
  ['onPaging', /^activePage$/],
  ['onSort', /^sortDirection$/],
  ['onColSize', /^(width|hflex)$/],
  ['onMove', /^(left|top|position)$/],
  ['onSize', /^(left|top|width|height|size|[hv]flex)$/],
  ['onMaximize', /^maximized$/],
  ['onMinimize', /^minimized$/],
  ['onSlide', /^slide$/],
]);

/** One act of the user's, which may fire several events. */
interface Act {
  /** When the first message that it caused was queued. */
  toldAt?: number;
}

export class Choices {
  #acts = new WeakMap<Widget, Map<RegExp, Act>>();
  /** The kinds of act that there have been, which spare most properties the search. */
  #kinds: RegExp[] = [];
  #current?: Act;

  noteFired(widget: Widget, event: string): void {
    const changed = CHANGED.get(event);
    if (!changed) return;
    if (!this.#kinds.includes(changed)) this.#kinds.push(changed);
    if (!this.#current) queueMicrotask(() => (this.#current = undefined));
    const act = (this.#current ??= {});
    // Sorting or sizing one column changes the others too.
    const head = event === 'onSort' ? widget.parent : event === 'onColSize' && widget;
    for (const one of head ? head.getChildren() : [widget])
      this.#acts.set(one, (this.#acts.get(one) ?? new Map<RegExp, Act>()).set(changed, act));
  }

  noteQueued(queuedAt: number): void {
    if (this.#current) this.#current.toldAt ??= queuedAt;
  }

  /** As `Drafts.protects`. A backend that is not told of an act can still overrule it, with a new value. */
  protects(widget: Widget, property: string, knownAt: number, isRepeat?: boolean): boolean {
    // Where the focus is now is the user's choice, though no event tells of it.
    if (property === 'focus') return !!isRepeat;
    if (!this.#kinds.some((changed) => changed.test(property))) return false;
    // Picking one tab, row or radio changes the others, and their owner tells of it.
    const owner =
      (callMethod(widget, 'getRadiogroup') as Widget | undefined) ??
      (property === 'selected' ? closest(widget, (other) => 'getSelectedIndex' in other) : widget);
    return [...(this.#acts.get(owner!) ?? [])].some(
      ([changed, { toldAt }]) => changed.test(property) && (toldAt ? toldAt > knownAt : isRepeat),
    );
  }
}
