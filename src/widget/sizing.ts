// The size watches (`beforeSize`, `onFitSize`, `onSize`, `afterSize`) tell widgets that lay themselves out to
// measure again.
import { beginActivity } from '../core/activity.js';
import { guarded } from '../core/report.js';
import { debounce } from '../core/timing.js';
import { zWatch } from '../core/zWatch.js';
import { closest } from './walk.js';
import type { Widget } from './Widget.js';

/** The widgets whose size watches fire in the next microtask. */
const pending = new Set<Widget>();
const afterNextSize: (() => void)[] = [];

/** Fires the size watches for a widget and its descendants, or for all. Mode -1 leaves out `beforeSize`. */
export function fireSized(widget?: Widget, mode = 0): void {
  if (widget) pending.delete(widget);
  if (mode >= 0) zWatch.fireDown('beforeSize', widget);
  zWatch.fireDown('onFitSize', widget, { reverse: true });
  zWatch.fireDown('onSize', widget);
  zWatch.fireDown('afterSize', widget);
  for (const callback of afterNextSize.splice(0)) guarded('zk.afterResize', callback);
}

export function fireShown(widget: Widget, mode?: number): void {
  zWatch.fireDown('onShow', widget);
  fireSized(widget, mode);
}

/** Runs `callback` once, after the size watches next fire. */
export function afterResize(callback: () => void): void {
  afterNextSize.push(callback);
}

function flushSizes(): void {
  // Many siblings that arrived one by one are sized together, through their parent.
  const origins = new Set(pending.size > 8 ? [...pending].map((widget) => widget.parent ?? widget) : pending);
  pending.clear();
  for (const widget of origins) {
    if (widget.desktop && !closest(widget.parent, (ancestor) => origins.has(ancestor))) fireSized(widget);
  }
}

/** Fires the size watches before the browser next paints, however often it is asked meanwhile. */
export function fireSizedSoon(widget: Widget | undefined): void {
  if (!widget) return;
  if (!pending.size) queueMicrotask(flushSizes);
  pending.add(widget);
}

/** Fires the size watches when the window has been resized, until `signal` aborts. */
export function followWindowSize(signal: AbortSignal): void {
  let end: (() => void) | undefined;
  const stop = (): void => {
    settle.cancel();
    end?.();
    end = undefined;
  };
  const settle = debounce(() => {
    fireSized();
    stop();
  }, 50);
  const onResize = (): void => {
    end ??= beginActivity('sizing');
    settle();
  };
  addEventListener('resize', onResize, { signal });
  signal.addEventListener('abort', stop);
}

const observed = new WeakSet<Widget>();

/** Fires `onAfterSize` whenever the size of a drawn widget that has a listener for it changes. */
export function observeSize(widget: Widget): void {
  const element = widget.isListen('onAfterSize', { any: true }) && !observed.has(widget) && widget.$n();
  if (!element) return;
  const observer = new ResizeObserver(() => {
    const size = { width: element.offsetWidth, height: element.offsetHeight };
    if (size.width || size.height)
      widget.fire('onAfterSize', size, { implicit: true, duplicateIgnore: true });
  });
  observer.observe(element, { box: 'border-box' });
  observed.add(widget);
  widget.untilUnbind_(() => {
    observer.disconnect();
    observed.delete(widget);
  });
}
