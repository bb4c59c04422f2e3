import { beginActivity } from '../core/activity.js';
import { attr, html } from '../core/html.js';
import { guarded } from '../core/report.js';
import { zWatch } from '../core/zWatch.js';
import { rememberFocus } from '../dom/focus.js';
import { insertHtml } from '../dom/html.js';
import { placeOf, removeElement } from '../dom/virtualParent.js';
import { drawnElement, eraseChildren } from './drawing.js';
import { bindAll, unbindAll } from './lifecycle.js';
import { fireSized } from './sizing.js';
import type { Skipper } from './Skipper.js';
import { closest, isAncestor } from './walk.js';
import type { Widget } from './Widget.js';

/** The widgets to redraw in the next microtask. */
const pending = new Set<Widget>();
/** The field with an IME composition under way, which the browser would end if its element were replaced. */
let composingField: Widget | undefined;
/** The widgets whose redraws wait for that composition to end. */
const held = new Set<Widget>();
const PRESS_POLL_MS = 50;

/** Puts off a redraw that would interrupt a composition, and says whether it did. */
function holdIfComposing(widget: Widget): boolean {
  const interrupts = !!composingField && (widget === composingField || isAncestor(widget, composingField));
  if (interrupts) held.add(widget);
  return interrupts;
}

function releaseHeld(): void {
  // A press that has ended the composition would lose its click, if what it is on were replaced.
  if (document.documentElement.matches(':active')) {
    setTimeout(releaseHeld, PRESS_POLL_MS);
    return;
  }
  for (const widget of held) rerenderLater(widget);
  held.clear();
}

/** While a field is composing, redraws of it and its ancestors wait, except those that are asked for at once. */
export function noteComposing(field: Widget, isComposing: boolean): void {
  if (isComposing) composingField = field;
  if (isComposing || field !== composingField) return;
  composingField = undefined;
  // The events that end the composition, or move the focus, must finish first.
  if (held.size) setTimeout(releaseHeld);
}

/** Unbinds, redraws and binds a widget. The focus and the caret stay, and so does the old DOM if `redraw` throws. */
export function rerenderNow(widget: Widget, skipper?: Skipper): void {
  pending.delete(widget);
  if (!skipper) held.delete(widget);
  const { indexedIn_: desktop } = widget;
  const old = drawnElement(widget);
  if (!desktop || !old) return;
  const restoreFocus = rememberFocus(old);
  unbindAll([widget], skipper);
  const out: string[] = [];
  try {
    widget.redraw(out, skipper);
    const kept = skipper?.skip(widget);
    const place = placeOf(old);
    const parent = place.parentNode as Element;
    const next = place.nextSibling;
    removeElement(old);
    insertHtml(parent, next?.parentNode ? next : null, out.join(''));
    if (skipper && kept) skipper.restore(widget, kept);
  } finally {
    bindAll([widget], desktop, skipper);
  }
  if (skipper) zWatch.fireDown('onRestore', widget);
  restoreFocus();
  fireSized(widget);
}

/** Runs the pending redraws. A widget is skipped if an ancestor is pending, since that redraws it too. */
export function flushRerenders(): void {
  for (const widget of pending) if (holdIfComposing(widget)) pending.delete(widget);
  const tops = [...pending].filter((widget) => !closest(widget.parent, (ancestor) => pending.has(ancestor)));
  pending.clear();
  for (const widget of tops)
    if (widget.desktop) guarded(`Redrawing ${widget.toString()}`, () => rerenderNow(widget));
}

/** Redraws before the browser next paints, or after `delay` ms, however often it is asked meanwhile. */
export function rerenderLater(widget: Widget, delay?: number): void {
  if (delay) {
    const end = beginActivity('rendering');
    const timer = setTimeout(() => {
      if (!holdIfComposing(widget)) guarded(`Redrawing ${widget.toString()}`, () => rerenderNow(widget));
    }, delay);
    widget.untilUnbind_(() => {
      clearTimeout(timer);
      end();
    });
    return;
  }
  const isScheduled = pending.size > 0;
  pending.add(widget);
  if (isScheduled) return;
  const end = beginActivity('rendering');
  queueMicrotask(() => {
    flushRerenders();
    end();
  });
}

function drawPlaceholder(this: Widget, out: string[]): void {
  if (!this.z_rod)
    out.push(
      html`<div${attr('id', this.uuid)}${attr('style', this.domStyle_())} class="z-renderdefer"></div>`,
    );
}

/**
 * Draws or erases a widget after a change of `z_rod` or `renderdefer`. While its drawing is put off, its `redraw` is
 * replaced with one that draws only a placeholder, because a parent's mold may call `redraw` directly.
 */
export function syncWithholding(widget: Widget): void {
  const withheld = widget.z_rod || (widget._renderdefer >= 0 && !widget.desktop);
  if (withheld === widget.isWithheld_) return;
  const { parent, indexedIn_: desktop } = widget;
  const isLive = desktop && parent?.desktop;
  if (isLive) eraseChildren(parent, [widget]);

  widget.isWithheld_ = withheld;
  if (withheld) widget.redraw = drawPlaceholder;
  else delete (widget as Partial<Widget>).redraw;

  if (!isLive) return;
  parent.drawChildren_([widget]);
  bindAll([widget], desktop);
}
