import { describe, ZkError } from '../core/errors.js';
import { translate } from '../core/messages.js';
import { USES_INIT, ZkObject } from '../core/ZkObject.js';
import { isEditor } from '../dom/fields.js';
import { centerOf, type Offset, screenBox, screenMatrix, styleOffset, transformBy } from '../dom/geometry.js';
import { scrollIntoView } from '../dom/scrolling.js';
import { Widget } from '../widget/Widget.js';
import { DragSession } from './DragSession.js';
import { followKeys, enableKeyboard } from './keyboardGesture.js';
import { type DraggableOptions, isElement, type SettledOptions, settleOptions } from './options.js';
import { followPress } from './pointerGesture.js';
import { stepsOf } from './snap.js';

/** Pixels that an arrow key moves the node, unless `snap` gives a step. */
const KEY_STEP = 10;

/** Lets the user drag an element by mouse, pen, touch or keyboard. */
export class Draggable extends ZkObject {
  /** Whether a drag is under way, so that the release of the mouse button will end it. */
  static ignoreMouseUp(): boolean {
    return !!DragSession.current?.drag.dragging;
  }

  /** Whether a click belongs to a drag. The click that follows a drag never reaches a listener. */
  static ignoreClick(): boolean {
    return Draggable.ignoreMouseUp();
  }

  /** Whether a press on this element is left to the browser during a drag, as it is in a field. */
  static ignoreStop(target: HTMLElement): boolean {
    return Draggable.ignoreMouseUp() && isEditor(target);
  }

  /** Whatever the creator passed, usually a widget. */
  control: unknown;
  /** The element that moves: during a drag with `ghosting`, the ghost. */
  node!: HTMLElement;
  /** The original element, while `node` is a ghost. */
  orgnode?: HTMLElement;
  handle!: HTMLElement;
  opts!: SettledOptions;
  stackup?: HTMLElement;
  /** The node's `left` and `top` when the drag began. */
  delta: Offset = [0, 0];
  /** Where the node was grabbed, in screen pixels from its corner. */
  offset: Offset = [0, 0];
  dragging = false;
  /** True if the last drag ended with no release, as by Escape. */
  cancelled = false;
  /** True once destroyed. */
  dead = false;
  private release?: () => void;

  /** With no `node`, it is the element of the widget `control`. */
  constructor(control: unknown, node?: HTMLElement | null, options?: DraggableOptions | null) {
    super();
    // A subclass made by `zk.$extends` calls `$init` itself.
    if (!(USES_INIT in this)) Draggable.prototype.$init.call(this, control, node, options);
  }

  override $init(control?: unknown, node?: unknown, options?: unknown): void {
    node ??= control instanceof Widget ? control.$n() : (control as { node?: unknown } | undefined)?.node;
    if (!isElement(node))
      throw new ZkError(
        `Draggable: "node" must be an element, not ${describe(node)}; a widget has one once it is drawn`,
      );
    options ??= {};
    if (typeof options !== 'object')
      throw new ZkError(`Draggable: the options must be an object, not ${describe(options)}`);
    const opts = settleOptions(options as DraggableOptions);
    if (typeof opts.scroll === 'string') {
      const id = opts.scroll;
      opts.scroll = node.ownerDocument.getElementById(id);
      if (!opts.scroll) throw new ZkError(`Draggable: "scroll" names no element: ${describe(id)}`);
    }
    const isMovedByCaller = opts.draw ?? opts.change ?? typeof opts.ghosting === 'function';
    if (node instanceof SVGElement && node.ownerSVGElement && !isMovedByCaller)
      throw new ZkError(
        `Draggable: a <${node.localName}> inside an SVG has no "left" and "top"; move it with the option "draw"`,
      );
    this.control = control;
    this.node = node;
    this.opts = opts;
    const handle = opts.handle ?? node;
    this.handle = handle;

    const listener = (event: Event): void => {
      if (event.type === 'pointerdown') followPress(this, event as PointerEvent);
      else if (event.type === 'keydown' && opts.keyboard) followKeys(this, event as KeyboardEvent);
    };
    // A touch can be kept from scrolling the page only if `touchmove` had a non-passive listener before the touch began.
    const types = ['pointerdown', 'keydown', 'touchmove'];
    for (const type of types) handle.addEventListener(type, listener, { passive: false });
    const disableKeyboard = opts.keyboard ? enableKeyboard(this) : undefined;
    this.release = () => {
      for (const type of types) handle.removeEventListener(type, listener);
      disableKeyboard?.();
    };
  }

  /** Cancels a drag under way, and leaves the element as it was found. Safe to call twice. */
  destroy(): void {
    if (this.dead) return;
    this.dead = true;
    if (DragSession.current?.drag === this) DragSession.current.cancel();
    this.release?.();
  }

  /** The node's `left` and `top`, in pixels. */
  currentDelta(): Offset {
    return styleOffset(this.node);
  }

  /** Override it to adjust every position, after the `snap` option and before `constraint`. */
  snap_(position: Offset): Offset {
    return position;
  }

  /** @internal Runs before a move changes any style, when reading layout forces no reflow. */
  beforeMove_(_session: DragSession): void {}

  /** @internal Handles an arrow key, or Tab, which has no `direction`. Gives what to announce, or nothing to cancel. */
  moveByKey_(session: DragSession, event: KeyboardEvent, direction?: Offset): string | undefined {
    if (!direction) return undefined;
    const { snap, draw } = this.opts;
    const [snapX, snapY] = stepsOf(typeof snap === 'function' ? 0 : (snap ?? 0));
    const freeStep = event.shiftKey ? 1 : KEY_STEP;
    const stepX = direction[0] * (snapX || freeStep);
    const stepY = direction[1] * (snapY || freeStep);
    const [dx, dy] = transformBy(screenMatrix(this.node), stepX, stepY);
    const nodeCenter = (): Offset => centerOf(screenBox(this.node));
    const [x, y] = session.pointer;
    const before = nodeCenter();
    session.move([x + dx, y + dy], event);
    if (!this.dragging) return '';
    if (!draw) {
      scrollIntoView(this.node);
      session.measure();
      // The imaginary pointer goes back to the node's centre, so that it follows a scroll and stops at a constraint.
      // While a snap function holds the node still, it stays, so that several key presses add up to one move.
      if (typeof snap !== 'function' || nodeCenter().join() !== before.join()) session.pointer = nodeCenter();
    }
    return translate('Left {0}, top {1}.', ...this.currentDelta().map(Math.round));
  }
}
