import { at } from '../../../core/errors.js';
import { attr, html, raw } from '../../../core/html.js';
import { activeElement } from '../../../dom/focus.js';
import { setAttribute } from '../../../dom/html.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { FieldEventTypes } from '../../../widget/eventTypes.js';
import type { After } from '../../../widget/lifecycle.js';
import { withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Skipper } from '../../../widget/Skipper.js';
import { announceEdit } from '../announceEdit.js';
import { bindFieldParts, fieldProps } from '../fieldParts.js';
import { followFormReset } from '../formReset.js';
import { ZulWidget } from '../../base/ZulWidget.js';
import { createMonthView, dateProps } from './dateProps.js';
import { clockOf, dayOf } from '../../../format/days.js';
import type { MonthView } from './MonthView.js';
import { requireNode } from '../../base/requireNode.js';
import { aliasParts } from '../../base/aliasParts.js';

/**
 * A month in which the user picks a day.
 *
 * Events: `onChange` with `{ value }`, an ISO day such as `2024-01-31`; `onWeekClick` with `{ value }`, the week's number.
 */
export class Calendar extends withProps(ZulWidget, {
  ...dateProps,
  ...fieldProps,
  /** The name under which a native form submits the day. */
  name: '',
}) {
  static {
    aliasParts(this, { title: 'tm' });
    registerWidget('zul.db.Calendar', this);
  }

  declare readonly eventTypes_: FieldEventTypes<string | null>;

  private givenValue?: unknown;
  /** The day as of the first drawing, which a form's reset brings back. */
  private first?: { day: string | null };
  /** It outlives a redraw, so that the next view can keep the user's place. */
  private view?: MonthView;

  getValue(): string | null {
    return this.givenValue ? dayOf(clockOf(this.givenValue, this._timeZone || undefined)) : null;
  }

  setValue(value: string | Date | null | undefined): this {
    if (value) at('property "value"', () => clockOf(value));
    this.givenValue = value;
    this.showValue();
    return this;
  }

  override redraw(out: string[]): void {
    const field =
      this._name && html`<input type="hidden"${attr('id', `${this.uuid}-real`)}${attr('name', this._name)}>`;
    out.push(html`<div${raw(this.domAttrs_())} role="group">${raw(field)}</div>`);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    const oldView = this.view;
    this.view = createMonthView(this, (day) => this.pick(day));
    requireNode(this).append(this.view.element);
    this.showValue();
    this.view.resume(oldView);
    this.first ??= { day: this.getValue() };
    followFormReset(this, () => this.pick(this.first?.day ?? null));
    bindFieldParts(this);
  }

  override focus(delay?: number): boolean {
    if (delay !== undefined && delay >= 0) return super.focus(delay);
    const cell = this.view?.cursorCell();
    cell?.focus();
    return cell === activeElement();
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  private pick(value: string | null): void {
    if (value === this.getValue()) return;
    this.setValue(value);
    announceEdit(this.$n());
    this.fire('onChange', { value });
  }

  private showValue(): void {
    if (!this.desktop) return;
    this.view?.select(this.getValue() ?? undefined);
    setAttribute(this.$n('real'), 'value', this.getValue());
  }
}
