// Binding ties a widget to the DOM that was drawn for it, and unbinding undoes that.
import { guarded, report } from '../core/report.js';
import { runDataHandlers } from './dataHandlers.js';
import type { Desktop } from './Desktop.js';
import { afterMount } from './afterMount.js';
import { flushFlex, queueFlex } from './flex.js';
import { hooks } from './hooks.js';
import { fireSizedSoon, observeSize } from './sizing.js';
import type { Skipper } from './Skipper.js';
import { walk } from './walk.js';
import type { Widget } from './Widget.js';
import { index, unindex } from './widgetIndex.js';

/** Functions to run when the whole subtree is done. */
export type After = (() => void)[];

/** Indexes a tree that is not drawn, so that selectors find it, and starts its `renderdefer` timer. */
function bindUndrawn(root: Widget, desktop: Desktop): void {
  walk(root, (widget) => index(widget, desktop));
  if (root._renderdefer < 0 || root.z_rod || !root.parent?.desktop) return;
  const timer = setTimeout(() => root.forcerender(), root._renderdefer);
  root.untilUnbind_(() => clearTimeout(timer));
}

export function runCleanups(widget: Widget): void {
  const cleanups = widget.cleanups_;
  if (!cleanups) return;
  widget.cleanups_ = undefined;
  for (const cleanup of cleanups.reverse()) guarded(`Unbinding ${widget.toString()}`, cleanup);
}

function bindOne(widget: Widget, desktop: Desktop, skipper: Skipper | undefined, after: After): void {
  if (widget.isWithheld_ || !widget.parent?.desktop) return bindUndrawn(widget, desktop);
  try {
    widget.bind_(desktop, skipper, after);
  } catch (error) {
    report(error, `bind_ of ${widget.toString()}`);
  }
  // The children are bound even if an override of `bind_` threw, or did not call `super`.
  if (!widget.desktop) bindBase(widget, desktop, skipper, after);
}

function unbindOne(widget: Widget, skipper: Skipper | undefined, after: After): void {
  try {
    if (widget.desktop) widget.unbind_(skipper, after);
  } catch (error) {
    report(error, `unbind_ of ${widget.toString()}`);
  }
  if (widget.indexedIn_) unbindBase(widget, skipper, after);
}

/** What `Widget.bind_` does. */
export function bindBase(widget: Widget, desktop: Desktop, skipper: Skipper | undefined, after: After): void {
  widget.desktop = desktop;
  widget.bindLevel = (widget.parent?.bindLevel ?? -1) + 1;
  index(widget, desktop);
  for (let child = widget.firstChild; child; child = child.nextSibling) {
    if (!child.desktop) bindOne(child, desktop, undefined, after);
    else if (skipper) queueFlex(child);
  }

  if (widget._hflex || widget._vflex) queueFlex(widget);
  if (widget._draggable || widget._droppable) after.push(() => hooks.syncDrag(widget));
  if (widget.domExtraAttrs) after.push(() => runDataHandlers(widget));
  if (widget.listeners_ || widget.eventRoutes_) {
    observeSize(widget);
    if (widget.isListen('onBindNow')) after.push(() => widget.fire('onBindNow'));
    if (widget.isListen('onBind'))
      afterMount(() => {
        if (widget.desktop) widget.fire('onBind');
      });
  }
}

/** What `Widget.unbind_` does. */
export function unbindBase(widget: Widget, skipper: Skipper | undefined, after: After): void {
  if (widget.listeners_ && widget.desktop) {
    if (widget.isListen('onUnbindNow')) widget.fire('onUnbindNow');
    if (widget.isListen('onUnbind'))
      afterMount(() => {
        // A widget that was only redrawn is bound again by now.
        if (!widget.desktop) widget.fire('onUnbind');
      });
  }
  runCleanups(widget);
  for (let child = widget.firstChild; child; child = child.nextSibling) {
    if (!skipper?.skipped(widget, child)) unbindOne(child, undefined, after);
  }
  unindex(widget);
  widget.desktop = undefined;
  widget.bindLevel = -1;
  widget.clearCache();
}

function runAfter(after: After): void {
  for (const callback of after) guarded('A callback on "after"', callback);
}

/** Binds siblings whose HTML is in place. */
export function bindAll(widgets: readonly Widget[], desktop: Desktop, skipper?: Skipper): void {
  const after: After = [];
  // A container written for ZK binds a new child itself.
  for (const widget of widgets) if (!widget.desktop) bindOne(widget, desktop, skipper, after);
  flushFlex();
  runAfter(after);
  fireSizedSoon(widgets.length > 1 ? widgets[0]?.parent : widgets[0]);
}

export function unbindAll(widgets: readonly Widget[], skipper?: Skipper): void {
  const after: After = [];
  for (const widget of widgets) if (widget.indexedIn_) unbindOne(widget, skipper, after);
  runAfter(after);
}
