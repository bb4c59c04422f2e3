// One drag, from the press to the release or the cancel. A gesture (pointerGesture.ts or keyboardGesture.ts) creates
// the session and calls `admit`, `start`, `move` and `end`, with the pointer in viewport coordinates. The session calls
// the Draggable's options, moves the node, and undoes all that it added when its `signal` aborts. An option's callback
// may destroy the Draggable at any time, which is why `signal.aborted` is checked after each.
//
// A move reads no layout. `measure` works out, at the start and after each scroll, where the pointer would be if the
// node had not moved. The pointer's distance from there, with any CSS transforms undone, is added to the node's
// first `left` and `top`.
import { describe, ZkError } from '../core/errors.js';
import { guarded, report } from '../core/report.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { zWatch } from '../core/zWatch.js';
import { newStackup } from '../dom/elements.js';
import {
  layerOf,
  moveTo,
  type Offset,
  pin,
  screenBox,
  screenMatrix,
  setStyleOffset,
  styleOffset,
  transformBy,
} from '../dom/geometry.js';
import { createElement } from '../dom/html.js';
import { scrolledBy } from '../dom/scrolling.js';
import { saveStyles } from '../dom/styles.js';
import { eventData } from '../widget/domEvents.js';
import { Widget } from '../widget/Widget.js';
import { AutoScroller, pageScrollerOf, scrollersAround } from './autoScroll.js';
import type { Draggable } from './Draggable.js';
import { copyAsGhost } from './ghost.js';
import { type DragEvent, isElement } from './options.js';
import { snapToSteps } from './snap.js';
import { WidthKeeper } from './WidthKeeper.js';

const minus = (a: Offset, b: Offset): Offset => [a[0] - b[0], a[1] - b[1]];
const plus = (a: Offset, b: Offset): Offset => [a[0] + b[0], a[1] + b[1]];

function cornerOf(element: Element): Offset {
  const { left, top } = screenBox(element);
  return [left, top];
}

/** Stops an event that the drag has handled, so that neither the page nor the browser acts on it. */
export function consumeEvent(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

export class DragSession {
  /** There is one drag at a time. */
  static current: DragSession | undefined;

  readonly origin: HTMLElement;
  readonly view: Window;
  autoScroller?: AutoScroller;
  /** The node's `left` and `top` as last drawn. */
  private position: Offset = [0, 0];
  private readonly controller = new AbortController();
  /** Aborts when the drag is over. */
  readonly signal = this.controller.signal;
  private readonly cleanups: (() => unknown)[] = [];
  private restoreStyles?: () => void;
  private widthKeeper?: WidthKeeper;

  /** Turns a distance on screen into one in the node's `left` and `top`. */
  private screenToStyle!: DOMMatrix;
  private pageScroll: Offset = [0, 0];
  /** Where the pointer would be on screen if the node had not moved. */
  private restPointer!: Offset;
  /** The distance from `layoutOrigin()` to `restPointer`, which no scroll changes. */
  private grip!: Offset;
  private minPointerY = -Infinity;
  private frame = 0;

  constructor(
    readonly drag: Draggable,
    public pointer: Offset,
    /** Whether a pointer drives it, and not the keyboard. */
    readonly hasPointer: boolean,
  ) {
    DragSession.current = this;
    this.origin = drag.node;
    this.view = drag.node.ownerDocument.defaultView ?? window;
    drag.offset = minus(pointer, cornerOf(drag.node));
    drag.cancelled = false;
    this.listen('blur', (event) => {
      if (event.target === this.view) this.cancel();
    });
    // A new press ends the drag, but a second finger does not.
    this.listen('pointerdown', (event) => {
      if (event.isPrimary || !hasPointer) this.cancel();
    });
  }

  /** Listens on the window, in the capture phase, until the drag is over. */
  listen<Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => unknown,
  ): void {
    this.view.addEventListener(type, listener, { signal: this.signal, capture: true });
  }

  /** The pointer in document coordinates. */
  get pagePointer(): Offset {
    return plus(this.pointer, this.pageScroll);
  }

  /** Wraps a DOM event for the callbacks. The result has `pageX` and `pageY`, also for a keyboard event. */
  wrap(name: string, domEvent: Event): ZkEvent {
    const [pageX, pageY] = this.pagePointer;
    return new ZkEvent(this.drag.control, name, { pageX, pageY, ...eventData(domEvent) }, null, domEvent);
  }

  /** Runs a step that calls the user's code. If that throws, the drag is cancelled. */
  private attempt(step: () => unknown): void {
    try {
      if (!this.signal.aborted) step();
    } catch (error) {
      report(error, 'Dragging');
      this.cancel();
    }
  }

  /** Asks `ignoredrag`, and says whether the drag may go on. */
  admit(domEvent: Event): boolean {
    this.pageScroll = [this.view.scrollX, this.view.scrollY];
    const { drag } = this;
    this.attempt(() => {
      const isRefused = drag.opts.ignoredrag?.(drag, this.pagePointer, this.wrap('onMouseDown', domEvent));
      if (isRefused) this.cancel();
    });
    return !this.signal.aborted;
  }

  start(domEvent: Event): void {
    this.attempt(() => {
      const { drag, origin, view } = this;
      const { opts } = drag;
      if (!origin.isConnected) return this.cancel();
      const event = this.wrap('onStartDrag', domEvent);
      const corner = cornerOf(origin);
      drag.dragging = true;
      this.findScrollers();
      zWatch.fire('onStartDrag', drag);
      if (!this.signal.aborted) this.lift(corner, event);
      if (this.signal.aborted) return;

      drag.delta = drag.currentDelta();
      this.position = drag.delta;
      this.grip = minus(plus(corner, drag.offset), this.layoutOrigin());
      this.measure();
      this.addOverlays();
      const onScroll = (): void => {
        this.measure();
        this.move(this.pointer);
      };
      // A scroll event inside a shadow root does not reach the window.
      const root = origin.getRootNode();
      for (const target of root === view.document ? [view] : [view, root])
        target.addEventListener('scroll', onScroll, { signal: this.signal, capture: true });
      this.listen('resize', onScroll);
      this.everyFrame();

      if (opts.starteffect) opts.starteffect(drag, event);
      else if (!opts.endeffect) {
        const fade = drag.node.animate({ opacity: 0.7 }, { duration: 150, fill: 'forwards' });
        this.cleanups.push(() => fade.cancel());
      }
    });
  }

  private findScrollers(): void {
    const { scroll } = this.drag.opts;
    if (!scroll || !this.hasPointer) return;
    const scrollers =
      scroll === true
        ? scrollersAround(this.origin).filter((scroller) => scroller !== this.origin)
        : [isElement(scroll) ? scroll : pageScrollerOf((scroll as Window).document)];
    this.autoScroller = new AutoScroller(scrollers, this.drag.opts, this.pointer);
    this.cleanups.push(() => this.autoScroller?.stop());
  }

  /** Makes `drag.node` the element that moves, and readies its styles. */
  private lift(corner: Offset, event: ZkEvent): void {
    const { drag, origin } = this;
    const { ghosting, draw, zIndex } = drag.opts;
    if (ghosting) {
      const ghost =
        ghosting === true ? copyAsGhost(origin) : ghosting(drag, plus(corner, this.pageScroll), event);
      if (!isElement(ghost) || ghost === origin)
        throw new ZkError(`"ghosting" must return a new element, not ${describe(ghost)}`);
      if (this.signal.aborted) return ghost.remove();
      const isPlaced = ghost.isConnected && getComputedStyle(ghost).position !== 'static';
      drag.orgnode = origin;
      drag.node = ghost;
      if (ghosting === true) origin.after(ghost);
      else if (!ghost.isConnected) layerOf(origin).append(ghost);
      pin(ghost, isPlaced || ghost.style.position === 'fixed' ? undefined : 'absolute');
      if (!isPlaced) moveTo(ghost, ...corner);
    } else {
      this.restoreStyles = draw ? saveStyles(origin, 'left top') : pin(origin);
      if (!draw) this.widthKeeper = new WidthKeeper(origin);
    }
    const level = typeof zIndex === 'function' ? zIndex(drag) : (zIndex ?? -1);
    if (level < 0 || this.signal.aborted) return;
    this.cleanups.push(saveStyles(drag.node, 'z-index'));
    drag.node.style.zIndex = `${level}`;
  }

  private addOverlays(): void {
    const { drag } = this;
    if (drag.opts.overlay) {
      const overlay = createElement('div', { id: 'zk_dd_overlay', className: 'z-dd-stackup' });
      overlay.style.cssText = 'position:fixed;inset:0;z-index:98000';
      layerOf(this.origin).append(overlay);
      this.cleanups.push(() => overlay.remove());
    }
    if (drag.opts.stackup) {
      drag.stackup = newStackup(drag.node);
      this.cleanups.push(() => {
        drag.stackup?.remove();
        drag.stackup = undefined;
      });
    }
  }

  /** On each animation frame, scrolls near an edge, and cancels the drag if the node has left the page. */
  private everyFrame(previous?: number): void {
    this.frame = requestAnimationFrame((now) => {
      if (!this.origin.isConnected || !this.drag.node.isConnected) return this.cancel();
      this.everyFrame(now);
      this.autoScroller?.advance(this.pointer, Math.min(now - (previous ?? now), 100));
    });
  }

  /** A point on screen that scrolls with the node, but does not move when the node is dragged. */
  private layoutOrigin(): Offset {
    const { node, opts } = this.drag;
    // Nothing is known of what `draw` does to the node.
    if (opts.draw) return minus([0, 0], scrolledBy(node));
    return minus(cornerOf(node), transformBy(screenMatrix(node), ...styleOffset(node)));
  }

  /** Reads the layout that `move` depends on. Call it again after a scroll. */
  measure(): void {
    const { drag, view } = this;
    this.screenToStyle = screenMatrix(drag.node).inverse();
    this.pageScroll = [view.scrollX, view.scrollY];
    this.restPointer = plus(this.layoutOrigin(), this.grip);
    this.autoScroller?.forgetBoxes();
    // The node stops at the top of the page, since the user could not scroll to it beyond that.
    if (!drag.opts.snap && !drag.opts.draw && !drag.orgnode)
      this.minPointerY = Math.min(drag.offset[1] - view.scrollY, this.restPointer[1]);
  }

  move(pointer: Offset, domEvent?: Event): void {
    this.attempt(() => {
      const { drag } = this;
      const { snap, constraint, draw, change } = drag.opts;
      if (!this.origin.isConnected) return this.cancel();
      this.pointer = pointer;
      const event = domEvent ? this.wrap('onMouseMove', domEvent) : null;
      drag.beforeMove_(this);
      const travel = minus([pointer[0], Math.max(pointer[1], this.minPointerY)], this.restPointer);
      let position = plus(drag.delta, transformBy(this.screenToStyle, ...travel));
      if (typeof snap === 'function') position = snap(drag, position) ?? position;
      else if (snap) position = snapToSteps(position, drag.delta, snap);
      position = drag.snap_(position) ?? position;

      if (draw) draw(drag, position, event);
      else if (constraint === 'horizontal') position[1] = drag.delta[1];
      else if (constraint === 'vertical') position[0] = drag.delta[0];
      else position = constraint?.(drag, position, event) ?? position;
      if (this.signal.aborted) return;

      if (!draw) setStyleOffset(drag.node, position);
      this.widthKeeper?.update();
      const [dx, dy] = minus(position, drag.delta);
      drag.stackup?.style.setProperty('translate', `${dx}px ${dy}px`);
      this.position = position;
      change?.(drag, this.pagePointer, event);
    });
  }

  /** Ends the drag with the node where it started. Safe to call at any time. */
  cancel(domEvent?: Event): void {
    this.end(domEvent, true);
  }

  end(domEvent?: Event, cancelled = false): void {
    if (this.signal.aborted) return;
    const { drag, origin } = this;
    const { opts, node: moved } = drag;
    DragSession.current = undefined;
    cancelled ||= !origin.isConnected;
    drag.cancelled = cancelled && drag.dragging;
    this.controller.abort();
    cancelAnimationFrame(this.frame);
    if (!drag.dragging) return;
    const event: DragEvent = domEvent ? this.wrap('onEndDrag', domEvent) : null;
    const call = <T>(callback: () => T): T | undefined => guarded('Ending a drag', callback);
    const styleBefore = origin.style.cssText;

    // With `ghosting: true`, the node takes the place where its copy was dropped.
    const landing = opts.ghosting === true ? cornerOf(moved) : undefined;
    if (drag.orgnode) {
      if (!landing) call(() => opts.endghosting?.(drag, origin));
      moved.remove();
      drag.node = origin;
      drag.orgnode = undefined;
    }
    const { revert } = opts;
    const reverts =
      !cancelled &&
      (typeof revert === 'function' ? call(() => revert(drag, this.pagePointer, event)) : revert);
    if (reverts) call(() => opts.reverteffect?.(drag, ...minus(this.position, drag.delta)));
    const stays = !cancelled && !reverts;
    if (!stays) {
      this.widthKeeper?.restore();
      this.restoreStyles?.();
    } else if (landing) {
      pin(origin);
      this.widthKeeper = new WidthKeeper(origin);
      moveTo(origin, ...landing);
    }
    if (stays) this.widthKeeper?.settle();
    const hasNewPosition = (): boolean =>
      moved === origin
        ? drag.currentDelta().join() !== drag.delta.join()
        : origin.style.cssText !== styleBefore;
    const hasMoved = stays && hasNewPosition();
    for (const cleanup of this.cleanups) cleanup();
    drag.dragging = false;
    call(() => opts.endeffect?.(drag, event));
    if (hasMoved && opts.fireOnMove) call(() => this.fireOnMove(event));
    zWatch.fire('onEndDrag', drag);
  }

  private fireOnMove(event: DragEvent): void {
    const { control } = this.drag;
    if (!(control instanceof Widget)) return;
    const { left, top } = this.origin.style;
    if (control.$n() === this.origin) control.setLeft(left).setTop(top);
    control.fire('onMove', { ...(event?.data as object), left, top }, { ignorable: true });
    zWatch.fire('onMove', control);
  }
}
