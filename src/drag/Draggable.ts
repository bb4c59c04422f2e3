import { describe, ZkError } from '../core/errors.js';
import { translate } from '../core/messages.js';
import { USES_INIT, ZkObject } from '../core/ZkObject.js';
import { centerOf, type Offset, screenBox, screenMatrix, styleOffset, transformBy } from '../dom/geometry.js';
import { scrollIntoView } from '../dom/scrolling.js';
import { Widget } from '../widget/Widget.js';
import { DragSession } from './DragSession.js';
import { followKeys, offerKeys } from './keyboardGesture.js';
import { type DraggableOptions, isElement, type SettledOptions, settleOptions } from './options.js';
import { followPress } from './pointerGesture.js';
import { stepsOf } from './snap.js';

const KEY_STEP = 10;

/** Lets the user drag an element by mouse, pen, touch or keyboard. */
export class Draggable extends ZkObject {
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
    if (!(USES_INIT in this)) Draggable.prototype.$init.call(this, control, node, options);
  }

  override $init(control?: unknown, node?: unknown, options?: unknown): void {
    node ??= control instanceof Widget ? control.$n() : (control as { node?: unknown } | undefined)?.node;
    if (!isElement(node))
      throw new ZkError(
        `Draggable: "node" must be an element, not ${describe(node)}; a widget has one once it is drawn`,
      );
    if (typeof (options ??= {}) !== 'object')
      throw new ZkError(`Draggable: the options must be an object, not ${describe(options)}`);
    const opts = settleOptions(options as DraggableOptions);
    if (typeof opts.scroll === 'string') {
      const id = opts.scroll;
      opts.scroll = node.ownerDocument.getElementById(id);
      if (!opts.scroll) throw new ZkError(`Draggable: "scroll" names no element: ${describe(id)}`);
    }
    this.control = control;
    this.node = node;
    this.opts = opts;
    const handle = (this.handle = opts.handle ?? node);

    const listener = (event: Event): void => {
      if (event.type === 'pointerdown') followPress(this, event as PointerEvent);
      else if (event.type === 'keydown' && opts.keyboard) followKeys(this, event as KeyboardEvent);
    };
    // A browser lets a touch be kept from scrolling only where `touchmove` had a listener before it began.
    const types = ['pointerdown', 'keydown', 'touchmove'];
    for (const type of types) handle.addEventListener(type, listener, { passive: false });
    const withdrawKeys = opts.keyboard ? offerKeys(this) : undefined;
    this.release = () => {
      for (const type of types) handle.removeEventListener(type, listener);
      withdrawKeys?.();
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

  /** @internal Runs before a move changes any style, when layout can be read for free. */
  beforeMove_(_session: DragSession): void {}

  /** @internal Answers an arrow key, or Tab with no direction. Gives what to announce, or nothing to cancel. */
  moveByKey_(session: DragSession, event: KeyboardEvent, direction?: Offset): string | undefined {
    if (!direction) return undefined;
    const { snap, draw } = this.opts;
    const [stepX, stepY] = stepsOf(typeof snap === 'function' ? 0 : (snap ?? 0)).map(
      (step) => step || (event.shiftKey ? 1 : KEY_STEP),
    );
    const [dx, dy] = transformBy(screenMatrix(this.node), direction[0] * stepX!, direction[1] * stepY!);
    const nodeCenter = (): Offset => centerOf(screenBox(this.node));
    const [x, y] = session.pointer;
    const before = nodeCenter();
    session.move([x + dx, y + dy], event);
    if (!this.dragging) return '';
    if (!draw) {
      scrollIntoView(this.node);
      session.measure();
      // The pointer keeps to the node through the scroll, and does not run on past a constraint.
      // Steps add up only while a snap function holds the node still.
      if (typeof snap !== 'function' || nodeCenter().join() !== before.join()) session.pointer = nodeCenter();
    }
    const [left, top] = this.currentDelta().map(Math.round);
    return translate('Left {0}, top {1}.', left!, top!);
  }
}
