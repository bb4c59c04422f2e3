import { beginActivity } from '../core/activity.js';
import { attr, html } from '../core/html.js';
import { guarded } from '../core/report.js';
import { zWatch } from '../core/zWatch.js';
import { rememberFocus } from '../dom/focus.js';
import { insertHtml } from '../dom/html.js';
import { placeOf, removeElement } from '../dom/virtualParent.js';
import { drawnElement, eraseChildren } from './drawing.js';
import { forgetFrames, framesToKeep, rememberScroll, setFramesAside } from './keptState.js';
import { hooks } from './hooks.js';
import { bindAll, unbindAll } from './lifecycle.js';
import { fireSized } from './sizing.js';
import type { Skipper } from './Skipper.js';
import { closest, isAncestor } from './walk.js';
import type { Widget } from './Widget.js';

/** The widgets to redraw in the next microtask. */
const pending = new Set<Widget>();
/** The widgets with an IME composition or a drag under way, which would end if their elements were replaced. */
const inUse = new Set<Widget>();
/** The widgets whose redraws wait for that to end. */
const held = new Set<Widget>();
/** The widgets that could not be redrawn, as a script had detached their element. */
const missed = new WeakSet<Widget>();
const PRESS_POLL_MS = 50;

/** Puts off a redraw that would interrupt the user, and says whether it did. */
function holdIfInUse(widget: Widget): boolean {
  const interrupts = [...inUse].some((used) => widget === used || isAncestor(widget, used));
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

/**
 * Says that a composition or a drag begins or ends in a widget. Meanwhile redraws of it and its ancestors wait, except
 * those that are asked for at once.
 */
export function noteInUse(widget: Widget, isInUse: boolean): void {
  if (isInUse) {
    inUse.add(widget);
    widget.untilUnbind_(() => noteInUse(widget, false));
    return;
  }
  if (!inUse.delete(widget)) return;
  // The events that end the composition, or move the focus, must finish first.
  if (held.size) setTimeout(releaseHeld);
}

/**
 * Unbinds, redraws and binds a widget. The focus, the caret, scroll positions and frames stay, and so does the old
 * DOM if `redraw` throws.
 */
export function rerenderNow(widget: Widget, skipper?: Skipper): void {
  pending.delete(widget);
  if (!skipper) held.delete(widget);
  const { indexedIn_: desktop } = widget;
  const old = drawnElement(widget);
  if (!desktop || !old) return;
  if (!placeOf(old).parentNode) {
    missed.add(widget);
    return;
  }
  const restoreFocus = rememberFocus(old);
  const restoreScroll = rememberScroll(widget);
  unbindAll([widget], skipper);
  // What a skipper carries over is not drawn again, so no stand-in would mark a frame's place.
  const frames = skipper ? [] : framesToKeep(old);
  const out: string[] = [];
  try {
    widget.redraw(out, skipper);
    const place = placeOf(old);
    const parent = place.parentNode as Element;
    let next = place.nextSibling;
    const putFramesBack = setFramesAside(widget, frames);
    const kept = skipper?.skip(widget);
    hooks.cleanElement?.(old);
    // A plugin that this has destroyed may have taken its own elements with it.
    if (next && !next.parentNode) next = place.nextSibling;
    if (frames[0] !== old) removeElement(old);
    insertHtml(parent, next?.parentNode ? next : null, out.join(''));
    if (skipper && kept) skipper.restore(widget, kept);
    putFramesBack();
  } finally {
    forgetFrames();
    bindAll([widget], desktop, skipper);
  }
  if (skipper) zWatch.fireDown('onRestore', widget);
  restoreScroll();
  restoreFocus();
  fireSized(widget);
}

/** Makes up for a redraw that was asked for while the widget's element was detached. */
export function redrawIfMissed(widget: Widget): void {
  if (missed.delete(widget)) widget.rerender();
}

/** Runs the pending redraws. A widget is skipped if an ancestor is pending, since that redraws it too. */
export function flushRerenders(): void {
  for (const widget of pending) if (holdIfInUse(widget)) pending.delete(widget);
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
      if (!holdIfInUse(widget)) guarded(`Redrawing ${widget.toString()}`, () => rerenderNow(widget));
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
