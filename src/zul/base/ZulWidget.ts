import { callMethod, toBoolean, toText } from '../../core/values.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { KeyData, MouseData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { Widget } from '../../widget/Widget.js';
import { parseCtrlKeys, strokeOf } from '../behavior/ctrlKeys.js';
import { findPopup, followLink, popupLinkProp } from '../behavior/popupLink.js';
import { checkIcon } from './unknownIcons.js';

/** Elements on which Enter has a meaning of its own. */
const USES_ENTER = 'textarea, button, a[href], summary, [contenteditable]';

/** A textbox with `submitByEnter` gives up the key. */
const usesEnter = (event: WidgetEvent<KeyData>): boolean =>
  !!event.domTarget?.matches(USES_ENTER) && !callMethod(event.target, 'submitsBy_', event);

function toCtrlKeys(value: unknown): string {
  const text = toText(value);
  // Throws on a stroke that is not valid.
  parseCtrlKeys(text);
  return text;
}

/**
 * The base of the standard widgets, `zul.Widget`.
 *
 * Events, besides the mouse and key events of every widget: `onOK` for Enter, `onCancel` for Escape, and `onCtrlKey`
 * for a stroke in `ctrlKeys`. Each fires on the nearest widget around the focus that listens to it, with the key
 * data and the focused widget as `reference`.
 */
export class ZulWidget extends withProps(Widget, {
  /**
   * The popup that a click opens: its ID and any options, as in `filter, position=after_start`, or the popup itself.
   */
  popup: popupLinkProp,
  /** The popup that a right click opens, given as for `popup`. */
  context: prop.undrawn(popupLinkProp),
  /** The popup that opens when the pointer or the focus rests on the widget, given as for `popup`. */
  tooltip: popupLinkProp,
  /** The strokes that fire `onCtrlKey`, such as `^s @#down`. `^` is Ctrl, `@` Alt, `$` Shift and `%` Command. */
  ctrlKeys: prop.undrawn(prop.of('', toCtrlKeys)),
}) {
  declare private isFocusPending: boolean | undefined;

  static {
    registerWidget('zul.Widget', this, 'zulwidget');
  }

  /** The property `focus`: true focuses the widget once, as soon as it is drawn. */
  setFocus(focus: boolean | null | undefined): this {
    this.isFocusPending = toBoolean(focus);
    // The rest of an update comes first, as it may show the widget or open a window.
    if (this.isFocusPending && this.desktop) queueMicrotask(() => this.applyPendingFocus());
    return this;
  }

  /** ZK's newer name for `action`. */
  setClientAction(action: string | null | undefined): this {
    return this.setAction(action);
  }

  getClientAction(): string {
    return this._action;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    super.bind_(desktop, skipper, after);
    if (this._popup) after.push(() => this.popupChanged_());
    if (this._tooltip) this.tooltipChanged_();
    if (this.isFocusPending) this.setFocus(true);
    if (this._sclass) checkIcon(this, this._sclass);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const name = this.keyEventName(event);
    if (name) {
      // What was typed must reach the backend before the key that acts on it.
      callMethod(event.target, 'commit_');
      this.fire(name, { ...event.data, reference: event.target });
      event.stop();
    } else if (this._popup && this.isPressedByKey(event)) {
      followLink(this, 'popup', this._popup, event);
      event.stop();
    } else if (this.passesKeysOn_()) {
      super.doKeyDown_(event);
    } else {
      this.fireX(event);
    }
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    if (this._popup) followLink(this, 'popup', this._popup, event);
    super.doClick_(event);
  }

  override doRightClick_(event: WidgetEvent<MouseData>): void {
    if (this._context && followLink(this, 'context', this._context, event)) event.domEvent?.preventDefault();
    super.doRightClick_(event);
  }

  override doTooltipOver_(event: WidgetEvent): void {
    if (this._tooltip) followLink(this, 'tooltip', this._tooltip, event);
    super.doTooltipOver_(event as WidgetEvent<MouseData>);
  }

  override doTooltipOut_(event: WidgetEvent): void {
    if (this._tooltip) findPopup(this, this._tooltip)?.leaveFrom_(this, event.domEvent);
    super.doTooltipOut_(event as WidgetEvent<MouseData>);
  }

  /** Whether key events that this widget does not handle bubble to its parent. */
  protected passesKeysOn_(): boolean {
    return true;
  }

  protected popupChanged_(_link?: string, old?: string): void {
    if (old)
      for (const name of ['haspopup', 'expanded']) this.getFocusNode_()?.removeAttribute(`aria-${name}`);
    if (this._popup) findPopup(this, this._popup)?.annotate_(this, 'popup');
  }

  /** The keyboard brings up a tooltip as the pointer does. */
  protected tooltipChanged_(): void {
    const element = this.$n();
    const methods = { onFocusIn: 'doTooltipOver_', onFocusOut: 'doTooltipOut_' };
    for (const [name, method] of Object.entries(methods)) {
      this.domUnlisten_(element, name, method);
      this.domListen_(element, name, method);
    }
  }

  private applyPendingFocus(): void {
    if (this.isFocusPending) this.focus();
    this.isFocusPending = false;
  }

  /** The event that a key stands for, if this widget listens to it. */
  private keyEventName(event: WidgetEvent<KeyData>): string | undefined {
    const { key } = event.data;
    const keyEvent = event.domEvent as KeyboardEvent | undefined;
    if (keyEvent?.isComposing) return undefined;
    let name: string | undefined;
    if (key === 'Escape') name = 'onCancel';
    else if (key === 'Enter') name = usesEnter(event) ? undefined : 'onOK';
    else if (keyEvent && this.isCtrlKey(keyEvent)) name = 'onCtrlKey';
    return name && this.isListen(name, { any: true }) ? name : undefined;
  }

  private isCtrlKey(event: KeyboardEvent): boolean {
    return !!this._ctrlKeys && parseCtrlKeys(this._ctrlKeys).includes(strokeOf(event));
  }

  /** Whether this is Enter or Space on an element where the browser does not turn those keys into a click. */
  private isPressedByKey({ data: { key }, domTarget }: WidgetEvent<KeyData>): boolean {
    return (
      (key === 'Enter' || key === ' ') &&
      domTarget === this.getFocusNode_() &&
      !domTarget?.matches(`input, select, ${USES_ENTER}`)
    );
  }
}
