import { attr, html, raw } from '../../../core/html.js';
import { translate } from '../../../core/messages.js';
import { toBoolean } from '../../../core/values.js';
import { activeElement } from '../../../dom/focus.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { KeyData, MouseData } from '../../../widget/domEvents.js';
import type { SelectEventTypes } from '../../../widget/eventTypes.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { mayClose } from '../../behavior/closing.js';
import { aliasParts } from '../../base/aliasParts.js';
import { changeInPlace, type DomState, stateAttrs, stateClasses, updateInPlace } from '../../base/inPlace.js';
import { LabelImageWidget } from '../../base/LabelImageWidget.js';
import { requireElement } from '../../base/requireElement.js';
import type { Tabbox } from './Tabbox.js';
import { tabboxAround } from './TabGroup.js';
import type { Tabpanel } from './Tabpanel.js';

/**
 * One tab of a tabbox.
 *
 * Fires:
 * - `onSelect` with `{ items, reference, index }`, when the user selects it, or closes the selected tab so that this
 *   one takes over. `reference` is the tab, and `items` holds only that.
 * - `onClose`, with no data. The tab and its panel are then detached, unless a listener stops the event or the
 *   backend listens.
 */
export class Tab extends withProps(LabelImageWidget, {
  /** Shows a close button, and lets the Delete key close the tab. */
  closable: false,
  disabled: false,
  /** Whatever the application wants to keep with the tab. */
  value: { ...prop.optional((value): unknown => value), undrawn: true },
}) {
  static {
    changeInPlace(this, 'closable');
    aliasParts(this, { btn: 'cls' });
    registerWidget('zul.tab.Tab', this);
  }

  declare readonly eventTypes_: SelectEventTypes<{ items: Tab[]; reference: Tab; index: number }>;

  _selected?: boolean;
  /** @internal `selected` was set to true, and the tabbox has not applied that yet. */
  isAskedFor_?: boolean;
  private isTabStop?: boolean;
  private panel?: Tabpanel;

  getTabbox(): Tabbox | undefined {
    return tabboxAround(this.parent);
  }

  getIndex(): number {
    return this.getChildIndex();
  }

  /** The panel at the same index as this tab. */
  getLinkedPanel(): Tabpanel | undefined {
    return this.getTabbox()?.getTabpanels()?.getChildAt(this.getIndex()) as Tabpanel | undefined;
  }

  isSelected(): boolean {
    const tabbox = this.getTabbox();
    return tabbox ? tabbox.getSelectedTab() === this : !!this.isAskedFor_;
  }

  /** One tab is always selected, so a tab is deselected only by selecting another. */
  setSelected(selected: boolean | null | undefined): this {
    this.isAskedFor_ = toBoolean(selected);
    this.getTabbox()?.sync_();
    return this;
  }

  /** Does what the close button does. The panel goes with the tab. */
  close(): void {
    const tabbox = this.getTabbox();
    if (!mayClose(this) || !this.parent) return;
    const panel = this.getLinkedPanel();
    const wasSelected = this.isSelected();
    const remove = (): void => {
      panel?.detach();
      this.detach();
    };
    if (tabbox) tabbox.asOneChange_(remove);
    else remove();
    if (wasSelected) tabbox?.getSelectedTab()?.fireSelect();
  }

  /** @internal Whether the user can select it. */
  isUsable_(): boolean {
    return this._visible && !this._disabled;
  }

  /** @internal Selects it and fires `onSelect`, unless it is selected already. */
  selectForUser_(): void {
    if (!this.isSelected()) this.setSelected(true).fireSelect();
  }

  /** @internal Shows the state that the tabbox has worked out for this tab. */
  link_(panel: Tabpanel | undefined, selected: boolean, isTabStop: boolean): void {
    this.isAskedFor_ = false;
    if (panel === this.panel && selected === this._selected && isTabStop === this.isTabStop) return;
    if (selected && !this._selected && this.desktop) this.getTabbox()?.getTabs()?.revealSelected_();
    this.panel = panel;
    this._selected = selected;
    this.isTabStop = isTabStop;
    updateInPlace(this);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(
      html`<div${raw(this.domAttrs_({ tabindex: true }))}${stateAttrs(this)}>`,
      html`<span${raw(this.partAttrs_('cnt', 'text'))}>${raw(this.domContent_())}</span><span${raw(this.partAttrs_('cave', 'content'))}>`,
    );
    this.redrawChildren_(out, skipper);
    // ARIA allows no control inside a tab, so the close button is for the pointer only. Keyboard users press Delete.
    const closer = raw(this.partAttrs_('cls', `button ${this.$s('icon')} z-icon-button z-icon-times`));
    out.push(
      html`</span><span${closer}${attr('title', translate('Close'))} aria-hidden="true"></span></div>`,
    );
  }

  domState_(): DomState {
    const tabindex = this.isTabStop ? (this._tabindex ?? 0) : -1;
    return {
      role: 'tab',
      tabindex: !this._disabled && tabindex,
      'aria-selected': `${!!this._selected}`,
      'aria-disabled': this._disabled && 'true',
      'aria-controls': this._selected && this.panel?.uuid,
      'aria-keyshortcuts': this._closable && 'Delete',
    };
  }

  override domClass_(no?: Omissions): string {
    return (
      super.domClass_(no) +
      stateClasses(
        this,
        this._selected && 'selected',
        this._disabled && 'disabled',
        this._closable && 'closable',
      )
    );
  }

  override beforeChildAdded_(child: Widget): boolean {
    return child.widgetName === 'caption';
  }

  override beforeParentChanged_(newParent: Widget | undefined): void {
    if (!newParent && this.$n()?.contains(activeElement())) this.getTabbox()?.focusTabs_();
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    if (this._disabled) return;
    if (event.domTarget && event.domTarget === this.$n('cls')) return this.close();
    this.selectForUser_();
    super.doClick_(event);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const key = event.domTarget === this.$n() && event.data.key;
    if (key === 'Delete' && this._closable) this.close();
    else if (key === 'Enter' || key === ' ') requireElement(this).click();
    else return super.doKeyDown_(event);
    event.stop();
  }

  protected disabledChanged_(): void {
    updateInPlace(this);
    this.getTabbox()?.sync_();
  }

  private fireSelect(): void {
    const tabbox = this.getTabbox();
    const data = { items: [this], reference: this, index: this.getIndex() };
    if (!this.fire('onSelect', data).stopped) tabbox?.fire('onSelect', data);
  }
}
