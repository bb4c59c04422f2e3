import { attr, html, raw } from '../../../core/html.js';
import type { MouseData } from '../../../widget/domEvents.js';
import type { EventTypes } from '../../../widget/eventTypes.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { MenuEntry } from './MenuEntry.js';
import { Menupopup } from './Menupopup.js';
import { createContentPopup } from './ContentPopup.js';
import { ZkError } from '../../../core/errors.js';
import { toText } from '../../../core/values.js';

/**
 * A menu entry that opens a submenu, which is its one menupopup child.
 *
 * Events: `onClick` with the mouse data; and with a colour as `content`, `onChange` with `{ color }`.
 */
export class Menu extends MenuEntry {
  static userChanges_ = { onChange: ['content'] };

  static {
    registerWidget('zul.menu.Menu', this);
  }

  declare readonly eventTypes_: EventTypes & { onChange: { color: string } };

  declare private content?: string;

  getContent(): string {
    return this.content ?? '';
  }

  /**
   * What opens in place of a submenu: `#color=#RRGGBB` for a choice of colour, or else HTML. That is sanitized, by
   * the `html` widget, which must be loaded.
   */
  setContent(given: string | null | undefined): this {
    const content = toText(given);
    if (content === this.getContent()) return this;
    if (this.menupopup && !this.content) throw new ZkError('a menu takes either "content" or a menupopup');
    const popup = content && createContentPopup(content, (color) => this.reportColor(color));
    this.menupopup?.detach();
    this.content = content;
    if (popup) this.appendChild(popup);
    return this;
  }

  open(): void {
    this.openSubmenu_();
  }

  override redraw(out: string[], skipper?: Skipper): void {
    const expanded = attr('aria-expanded', `${!!this.menupopup?.isOpen()}`);
    out.push(
      html`<div${raw(this.domAttrs_())}>${raw(this.domEntry_(html` role="menuitem" aria-haspopup="menu"${expanded}`))}`,
    );
    this.redrawChildren_(out, skipper);
    out.push('</div>');
  }

  override beforeChildAdded_(child: Widget): boolean {
    return child instanceof Menupopup && !this.menupopup;
  }

  override onChildAdded_(child: Widget): void {
    this.menupopup = child as Menupopup;
  }

  override onChildRemoved_(): void {
    this.menupopup = undefined;
    this.getFocusNode_()?.setAttribute('aria-expanded', 'false');
    this.updateDomClass_();
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    // A click that bubbles up from the submenu skips this entry.
    if (event.target !== this) return this.parent?.doClick_(event);
    if (this._disabled) return;
    const toggles = this.isTopmost() && !this.parent?.get('autodrop');
    if (toggles && this.menupopup?.isOpen()) this.menupopup.close({ sendOnOpen: true });
    else this.openSubmenu_();
    super.doClick_(event);
  }

  private reportColor(color: string): void {
    this.content = `#color=${color}`;
    this.fire('onChange', { color });
  }
}
