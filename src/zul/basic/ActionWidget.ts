import { toLinkUrl } from '../../core/trust.js';
import { ZkEvent } from '../../core/ZkEvent.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';
import { widgetByUuid } from '../../widget/widgetIndex.js';
import { changeInPlace } from '../base/inPlace.js';
import { LabelImageWidget } from '../base/LabelImageWidget.js';
import { autodisableTargets, disableUntilAnswered } from '../behavior/autodisable.js';

const desktopsWithFocusListeners = new WeakSet<Desktop>();

/** One pair of listeners serves all the buttons and links of a desktop, which keeps them cheap to bind. */
function delegateFocus(desktop: Desktop): void {
  const root = desktop.host_?.getRootNode();
  const scope = root instanceof ShadowRoot ? root : document;
  const listener = (event: Event): void => {
    const widget = widgetByUuid((event.target as Element).id);
    if (!(widget instanceof ActionWidget) || widget.desktop !== desktop) return;
    const kind = event.type === 'focusin' ? 'Focus' : 'Blur';
    widget[`do${kind}_`](new ZkEvent<Widget>(widget, `on${kind}`, undefined, undefined, event));
  };
  desktopsWithFocusListeners.add(desktop);
  for (const type of ['focusin', 'focusout']) {
    scope.addEventListener(type, listener);
    desktop.untilUnbind_(() => scope.removeEventListener(type, listener));
  }
}

/** The base of buttons and links. */
export class ActionWidget extends withProps(LabelImageWidget, {
  disabled: false,
  /** The URL that a click goes to, unless a listener stops the event. */
  href: prop.of('', toLinkUrl),
  /** The window or frame in which `href` opens. */
  target: '',
  /** `reverse` puts the image after the label. */
  dir: prop.oneOf('normal', 'reverse'),
  /**
   * The IDs of widgets to disable from a click until the backend has answered, such as `self,+cancel`. One with a
   * `+` stays disabled.
   */
  autodisable: prop.undrawn(''),
}) {
  static {
    changeInPlace(this, 'disabled', 'href', 'target', 'dir');
  }

  override domClass_(no?: Omissions): string {
    return this._dir === 'normal' ? super.domClass_(no) : `${super.domClass_(no)} z-reverse`;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    if (!desktopsWithFocusListeners.has(desktop)) delegateFocus(desktop);
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    if (this._disabled) return;
    const targets = autodisableTargets(this, this._autodisable);
    // The backend must hear of a widget that stays disabled, or it could not enable it again.
    for (const { widget, stays } of targets) if (stays) widget.smartUpdate('disabled', true);
    this.press_(event);
    const disable = (): void => targets.forEach(disableUntilAnswered);
    // A browser neither follows a link nor submits a form for an element that the click has disabled.
    const hasDefaultAction =
      targets.length && this.getFocusNode_()?.matches('[href], [type=submit], [type=reset]');
    if (hasDefaultAction) setTimeout(disable);
    else disable();
  }

  /** What a click does while the widget is enabled. */
  protected press_(event: WidgetEvent<MouseData>): void {
    super.doClick_(event);
  }
}
