import { ZkError } from '../../core/errors.js';
import { html, raw } from '../../core/html.js';
import { toBoolean } from '../../core/values.js';
import { px } from '../../dom/geometry.js';
import { saveStyles } from '../../dom/styles.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { fireSizedSoon } from '../../widget/sizing.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';
import { aliasParts } from '../base/aliasParts.js';
import { requireElement } from '../base/requireElement.js';
import { mayClose } from '../behavior/closing.js';
import { CollapsibleWidget } from '../base/CollapsibleWidget.js';
import { offerGesture } from '../behavior/gesture.js';
import { changeInPlace, stateClasses, toggleStateClass, updateInPlace } from '../base/inPlace.js';
import { beginMove, beginSizing } from './panelGestures.js';

/** The values of `border` that draw none. */
const NO_BORDER = /^(none|false|)$/;

/**
 * A titled frame with toolbars. Unlike a window, it stays within its parent and is not an ID space.
 *
 * Fires, when the user acts:
 * - `onOpen` with `{ open }`
 * - `onClose`, with no data. The panel is then detached, unless a listener stops the event or the backend listens.
 * - `onMove` with `{ left, top }`
 * - `onSize` with `{ left, top, width, height }`, as CSS lengths
 * - `onMaximize` with `{ maximized }` and `onMinimize` with `{ minimized }`, each also with the data of `onSize`
 * - `onZIndex` with `{ zIndex }`, when a press raises a floating panel
 */
export class Panel extends withProps(CollapsibleWidget, {
  /** `normal` draws a border and pads the content. `none` does neither. */
  border: 'none',
  /** Shows a button that folds and unfolds the content. */
  collapsible: false,
  /** Shows a button that closes the panel. */
  closable: false,
  /** Shows a button that maximizes and restores the panel. */
  maximizable: false,
  /** Whether the panel covers its parent. */
  maximized: false,
  /** Shows a button that hides the panel, until the application shows it again. */
  minimizable: false,
  /** Takes the panel out of the flow, and places it at `left` and `top`. */
  floatable: false,
  /** Lets the user drag a `floatable` panel by its header. */
  movable: false,
  /** Lets the user resize the panel by its bottom corner. */
  sizable: false,
  /** The least width, in pixels, to which the user can resize it. */
  minwidth: prop.undrawn(200),
  /** The least height, in pixels, to which the user can resize it. */
  minheight: prop.undrawn(100),
}) {
  static {
    changeInPlace(this, 'border', 'sizable', 'floatable', 'movable');
    changeInPlace(this, 'collapsible', 'closable', 'maximizable', 'minimizable');
    aliasParts(this, { head: 'cap', body: 'cave', min: 'minimize', max: 'maximize' });
    registerWidget('zul.wnd.Panel', this);
  }

  private _minimized?: boolean;
  /** Undoes what maximizing did to the parent element. */
  private restoreParent?: () => void;

  /** The first toolbar before the content. */
  getTopToolbar(): Widget | undefined {
    return this.toolbars().before[0];
  }

  /** The first toolbar after the content. */
  getBottomToolbar(): Widget | undefined {
    return this.toolbars().after[0];
  }

  /** The second toolbar after the content. */
  getFootToolbar(): Widget | undefined {
    return this.toolbars().after[1];
  }

  isMinimized(): boolean {
    return !!this._minimized;
  }

  /** A minimized panel is hidden. Showing it restores it. */
  setMinimized(minimized: boolean | null | undefined): this {
    const hides = toBoolean(minimized);
    if (hides === this.isMinimized()) return this;
    this.setVisible(!hides);
    this._minimized = hides;
    return this;
  }

  override setVisible(visible: boolean | null | undefined): this {
    super.setVisible(visible);
    if (this._minimized && this._visible) this._minimized = false;
    if (this.desktop && this._maximized) this.maximizedChanged_();
    return this;
  }

  /** Does what the close button does. */
  close(): void {
    if (mayClose(this)) this.detach();
  }

  /** @internal The position and size as CSS lengths. Those that are not set as properties are measured. */
  getBounds_(): Record<'left' | 'top' | 'width' | 'height', string> {
    const element = requireElement(this);
    return {
      left: this._left || px(element.offsetLeft),
      top: this._top || px(element.offsetTop),
      width: this._width || px(element.offsetWidth),
      height: this._height || px(element.offsetHeight),
    };
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(html`<div${raw(this.domAttrs_())} role="group"${raw(this.nameAttrs_())}>`);
    this.redrawHeader_(out, skipper);
    out.push(html`<div${raw(this.partAttrs_('cave', 'body z-body'))}>`);
    this.redrawChildren_(out, skipper);
    out.push(html`</div>${raw(this.domControl_('sizer', 'Resize with the arrow keys', 'corner'))}</div>`);
  }

  override domClass_(no?: Omissions): string {
    return (
      super.domClass_(no) +
      stateClasses(
        this,
        NO_BORDER.test(this._border) && 'noborder',
        !this._open && 'collapsed',
        this._maximized && 'maximized',
        this._floatable && 'floating',
        this.canMove() && 'movable',
        this._sizable && this._open && !this._maximized && 'sizable',
      )
    );
  }

  override domControl_(part: string, label: string, icon: string, attributes?: string): string {
    return super.domControl_(part, label, part === 'sizer' ? icon : `${icon} ${this.$s('icon')}`, attributes);
  }

  override domControls_(): string {
    const [label, icon] = this._maximized ? ['Restore', 'restore'] : ['Maximize', 'square'];
    const controls = [
      this.canMove() && this.domControl_('move', 'Move with the arrow keys', 'grip'),
      this._collapsible && this.domToggle_(),
      this._minimizable && this.domControl_('minimize', 'Minimize', 'minus'),
      this._maximizable && this.domControl_('maximize', label, icon),
      this._closable && this.domControl_('close', 'Close', 'times'),
    ];
    return controls.filter(Boolean).join('');
  }

  override getFlexDirection_(): 'column' {
    return 'column';
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    super.bind_(desktop, skipper, after);
    offerGesture(this, requireElement(this, 'sizer'), () => beginSizing(this));
    offerGesture(this, requireElement(this, 'cap'), (target) => {
      const isControl = target !== this.$n('move') && target.closest('button, .z-caption-content > *');
      return this.canMove() && !isControl ? beginMove(this) : undefined;
    });
    this.untilUnbind_(() => this.restoreParent?.());
    if (this._maximized) after.push(() => this.maximizedChanged_());
  }

  override doMouseDown_(event: WidgetEvent<MouseData>): void {
    if (this._floatable) {
      const oldZIndex = this._zIndex;
      const zIndex = this.setTopmost();
      if (zIndex !== oldZIndex) this.fire('onZIndex', { zIndex: this._zIndex }, { repeatIgnore: true });
    }
    super.doMouseDown_(event);
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    const isOn = (part: string): boolean => !!event.domTarget && event.domTarget === this.$n(part);
    if (isOn('exp')) this.toggle_();
    else if (isOn('close')) this.close();
    else if (isOn('minimize')) {
      const bounds = this.getBounds_();
      this.setMinimized(true).fire('onMinimize', { ...bounds, minimized: true });
    } else if (isOn('maximize')) {
      this.setMaximized(!this._maximized);
      this.fire('onMaximize', { ...this.getBounds_(), maximized: this._maximized });
    } else super.doClick_(event);
  }

  /** A maximized panel leaves the flow to cover its parent. A `min-height` keeps the parent from shrinking. */
  protected maximizedChanged_(): void {
    const element = requireElement(this);
    const parent = element.parentElement;
    this.restoreParent?.();
    if (this._maximized && this._visible) {
      if (!parent) throw new ZkError(`${this.toString()} has no parent element to cover`);
      // The parent is measured with the panel at its normal size.
      toggleStateClass(this, element, 'maximized', false);
      const restoreStyles = saveStyles(parent, 'min-height');
      parent.style.minHeight = px(parent.offsetHeight);
      parent.classList.add('z-maximized-parent');
      this.restoreParent = () => {
        this.restoreParent = undefined;
        parent.classList.remove('z-maximized-parent');
        restoreStyles();
      };
    }
    updateInPlace(this);
    fireSizedSoon(this);
  }

  private canMove(): boolean {
    return this._floatable && this._movable && !this._maximized;
  }

  /** The toolbars before the content, and those after it. */
  private toolbars(): { before: Widget[]; after: Widget[] } {
    const before: Widget[] = [];
    const after: Widget[] = [];
    let group = before;
    for (const child of this.getChildren()) {
      if (child.widgetName === 'toolbar') group.push(child);
      else if (child !== this.caption) group = after;
    }
    return { before, after };
  }
}
