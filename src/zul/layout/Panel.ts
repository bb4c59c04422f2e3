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
import { mayClose } from '../behavior/closing.js';
import { CollapsibleWidget } from '../base/CollapsibleWidget.js';
import { offerGesture } from '../behavior/gesture.js';
import { changeInPlace, stateClasses, toggleStateClass, updateInPlace } from '../base/inPlace.js';
import { beginMove, beginSizing } from './panelGestures.js';

/** A titled frame with toolbars. Unlike a window it stays within its parent, and is no ID space. */
export class Panel extends withProps(CollapsibleWidget, {
  border: 'none',
  collapsible: false,
  closable: false,
  maximizable: false,
  maximized: false,
  minimizable: false,
  floatable: false,
  movable: false,
  sizable: false,
  minwidth: prop.undrawn(200),
  minheight: prop.undrawn(100),
}) {
  static {
    changeInPlace(this, 'border', 'sizable', 'floatable', 'movable');
    changeInPlace(this, 'collapsible', 'closable', 'maximizable', 'minimizable');
    registerWidget('zul.wnd.Panel', this);
  }

  private _minimized?: boolean;
  private releaseParent?: () => void;

  getTopToolbar(): Widget | undefined {
    return this.toolbars()[0][0];
  }

  getBottomToolbar(): Widget | undefined {
    return this.toolbars()[1][0];
  }

  getFootToolbar(): Widget | undefined {
    return this.toolbars()[1][1];
  }

  isMinimized(): boolean {
    return !!this._minimized;
  }

  /** A minimized panel is hidden. Showing it restores it. */
  setMinimized(minimized: boolean | null | undefined): this {
    const hides = toBoolean(minimized);
    if (hides !== this.isMinimized()) this.setVisible(!hides)._minimized = hides;
    return this;
  }

  override setVisible(visible: boolean | null | undefined): this {
    super.setVisible(visible);
    this._minimized &&= !this._visible;
    if (this.desktop && this._maximized) this.maximizedChanged_();
    return this;
  }

  /** Does what the close button does. */
  close(): void {
    if (mayClose(this)) this.detach();
  }

  /** @internal The place and the size as CSS lengths, measured where none is set. */
  getBounds_(): Record<'left' | 'top' | 'width' | 'height', string> {
    const element = this.$n()!;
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
        /^(none|false|)$/.test(this._border) && 'noborder',
        !this._open && 'collapsed',
        this._maximized && 'maximized',
        this._floatable && 'floating',
        this.canMove() && 'movable',
        this._sizable && this._open && !this._maximized && 'sizable',
      )
    );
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
    offerGesture(this, this.$n('sizer')!, () => beginSizing(this));
    offerGesture(this, this.$n('cap')!, (target) => {
      const isControl = target !== this.$n('move') && target.closest('button, .z-caption-content > *');
      return this.canMove() && !isControl ? beginMove(this) : undefined;
    });
    this.untilUnbind_(() => this.releaseParent?.());
    if (this._maximized) after.push(() => this.maximizedChanged_());
  }

  override doMouseDown_(event: WidgetEvent<MouseData>): void {
    if (this._floatable && this._zIndex !== this.setTopmost())
      this.fire('onZIndex', { zIndex: this._zIndex }, { repeatIgnore: true });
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
      this.setMaximized(!this._maximized).fire('onMaximize', {
        ...this.getBounds_(),
        maximized: this._maximized,
      });
    } else super.doClick_(event);
  }

  /** A maximized panel covers its parent, which is held at the height that it has with the panel in it. */
  protected maximizedChanged_(): void {
    const element = this.$n()!;
    const parent = element.parentElement!;
    this.releaseParent?.();
    if (this._maximized && this._visible) {
      toggleStateClass(this, element, 'maximized', false);
      const restoreStyles = saveStyles(parent, 'min-height');
      parent.style.minHeight = px(parent.offsetHeight);
      parent.classList.add('z-maximized-parent');
      this.releaseParent = () => {
        this.releaseParent = undefined;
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
  private toolbars(): [Widget[], Widget[]] {
    const groups: [Widget[], Widget[]] = [[], []];
    let group = groups[0];
    for (const child of this.getChildren()) {
      if (child.widgetName === 'toolbar') group.push(child);
      else if (child !== this.caption) group = groups[1];
    }
    return groups;
  }
}
