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

/** Elements on which Enter has a meaning of its own. */
const USES_ENTER = 'textarea, button, a[href], summary, [contenteditable]';

/**
 * The base of the standard widgets, `zul.Widget`. Enter, Escape and the strokes of `ctrlKeys` fire `onOK`,
 * `onCancel` and `onCtrlKey` on the nearest that listens. `popup`, `context` and `tooltip` name popups.
 */
export class ZulWidget extends withProps(Widget, {
  popup: popupLinkProp,
  context: prop.undrawn(popupLinkProp),
  tooltip: popupLinkProp,
  ctrlKeys: prop.undrawn(prop.of('', (value) => (parseCtrlKeys(toText(value)), toText(value)))),
}) {
  declare private isFocusDue: boolean | undefined;

  static {
    registerWidget('zul.Widget', this, 'zulwidget');
  }

  /** The property `focus`: true focuses the widget once, as soon as it is drawn. */
  setFocus(focus: boolean | null | undefined): this {
    this.isFocusDue = toBoolean(focus);
    // The rest of an update comes first, as it may show the widget or open a window.
    if (this.isFocusDue && this.desktop) queueMicrotask(() => this.takeDueFocus());
    return this;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    super.bind_(desktop, skipper, after);
    if (this._popup) after.push(() => this.popupChanged_());
    if (this._tooltip) this.tooltipChanged_();
    if (this.isFocusDue) this.setFocus(true);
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
    if (this._context && followLink(this, 'context', this._context, event)) event.domEvent!.preventDefault();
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

  /** Whether the parent hears of the keys that this widget has no use for. */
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
    this.domUnlisten_(element, 'onFocusIn', 'doTooltipOver_').domListen_(
      element,
      'onFocusIn',
      'doTooltipOver_',
    );
    this.domUnlisten_(element, 'onFocusOut', 'doTooltipOut_').domListen_(
      element,
      'onFocusOut',
      'doTooltipOut_',
    );
  }

  private takeDueFocus(): void {
    if (this.isFocusDue) this.focus();
    this.isFocusDue = false;
  }

  /** The event that a key stands for, if this widget listens to it. */
  private keyEventName({ data: { key }, domEvent, domTarget }: WidgetEvent<KeyData>): string | undefined {
    const keyEvent = domEvent as KeyboardEvent | undefined;
    const name =
      key === 'Escape'
        ? 'onCancel'
        : key === 'Enter'
          ? !domTarget?.matches(USES_ENTER) && 'onOK'
          : keyEvent &&
            this._ctrlKeys &&
            parseCtrlKeys(this._ctrlKeys).includes(strokeOf(keyEvent)) &&
            'onCtrlKey';
    return name && !keyEvent?.isComposing && this.isListen(name, { any: true }) ? name : undefined;
  }

  /** Enter or Space on an element for which the browser makes no click of them. */
  private isPressedByKey({ data: { key }, domTarget }: WidgetEvent<KeyData>): boolean {
    return (
      (key === 'Enter' || key === ' ') &&
      domTarget === this.getFocusNode_() &&
      !domTarget?.matches(`input, select, ${USES_ENTER}`)
    );
  }
}
