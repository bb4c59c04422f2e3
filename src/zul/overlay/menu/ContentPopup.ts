// What a menu opens in place of a submenu when it has `content`: some HTML, or a choice of colour.
import { translate } from '../../../core/messages.js';
import { keyOf } from '../../../dom/focus.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { KeyData } from '../../../widget/domEvents.js';
import { createWithUuid, randomUuid } from '../../../widget/ids.js';
import type { After } from '../../../widget/lifecycle.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { createHtmlChild } from '../../base/htmlChild.js';
import type { DomState } from '../../base/inPlace.js';
import { LeafWidget } from '../../base/LeafWidget.js';
import { focusFirst } from '../../behavior/focusOrder.js';
import { Popup } from '../Popup.js';
import { Menupopup } from './Menupopup.js';

const COLOR = /^\s*#color\s*=\s*(#[\da-f]{6})\s*$/i;

class ColorField extends LeafWidget {
  static {
    Object.assign(this.prototype, { elementName_: 'input', defaultZclass_: 'z-menu-color' });
  }

  color = '';
  onPick?: (color: string) => void;

  domState_(): DomState {
    return { type: 'color', value: this.color, 'aria-label': translate('Colour') };
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    const input = this.$n() as HTMLInputElement;
    this.domListen_(input, 'onChange', () => {
      this.color = input.value;
      this.onPick?.(input.value);
    });
  }
}

class ContentPopup extends Menupopup {
  override focus(): boolean {
    const element = this.$n();
    if (element) focusFirst(element);
    return !!element;
  }

  /** Tab moves among the links and fields, where a menu would close. */
  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    if (keyOf(event.domEvent as KeyboardEvent) === 'Tab') Popup.prototype.doKeyDown_.call(this, event);
    else super.doKeyDown_(event);
  }

  protected override getRole_(): string {
    return 'dialog';
  }
}

/** `onColor` hears of the user's choice, if the content is ZK's `#color=#RRGGBB`. */
export function createContentPopup(content: string, onColor: (color: string) => void): Menupopup {
  const popup = createWithUuid(ContentPopup, randomUuid()).setSclass('z-menu-content-popup');
  const color = COLOR.exec(content)?.[1];
  const body = color
    ? Object.assign(createWithUuid(ColorField, randomUuid()), { color, onPick: onColor })
    : createHtmlChild(content, 'z-menu-content-body');
  popup.inServer = false;
  popup.appendChild(body);
  return popup;
}
