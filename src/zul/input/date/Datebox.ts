import { dateStyleOf, formatDate } from '../../../format/dateFormat.js';
import { translate } from '../../../core/messages.js';
import { toNumber, toText } from '../../../core/values.js';
import { createElement } from '../../../dom/html.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import { ComboWidget } from '../ComboWidget.js';
import type { Facts } from '../constraint.js';
import { languageAt } from '../locale.js';
import { revealInPopup } from '../revealInPopup.js';
import { createMonthView, dateProps } from './dateProps.js';
import { clockOf, dayOf, todayIn } from '../../../format/days.js';
import type { MonthView } from './MonthView.js';
import { fullYear, parseDate } from '../../../format/parseDate.js';
import { requireNode } from '../../base/requireNode.js';
import { refuse } from '../../../format/typedText.js';
import { membersOf } from '../../base/listProp.js';
import { createZoneSelect, toTimeZone, zonesProp } from './timeZone.js';

const formatProp = prop.of('', (given) => {
  // Throws on a format that is not valid.
  formatDate('2024-01-01', toText(given));
  return toText(given);
});

const defaultProp = prop.optional((given) => {
  // Throws on a date that is not valid.
  clockOf(given);
  return given as string | Date;
});

/** Formats differ between browsers and servers in their kinds of space. */
const simplify = (text: string): string => text.trim().replace(/\s+/g, ' ').toLowerCase();

/**
 * A field for a date, with a calendar to pick it from. The value is ISO text with no offset: a day, or a day
 * and a time if the format shows a time.
 *
 * Events: those of `InputWidget`, `onOpen` with `{ open, value }`, `onTimeZoneChange` with `{ timezone }`, and
 * `onWeekClick` with `{ value }`.
 */
export class Datebox extends withProps(ComboWidget, {
  ...dateProps,
  /**
   * `short`, `medium`, `long` or `full`; a date and a time style, as in `medium+short`; or a pattern of Java's
   * `SimpleDateFormat`.
   */
  format: formatProp,
  /** Two-digit years fall in the 100 years from this one. By default that is 80 years ago. */
  twoDigitYearStart: prop.undrawn(prop.optional(toNumber)),
  /** What the user picks in the drop-down. A month or a year gives its first day. */
  selectLevel: prop.oneOf('day', 'month', 'year'),
  /** While the field is empty: the day at which the drop-down opens, and the time that a picked day gets. */
  defaultDateTime: defaultProp,
  /** If false, typed text must be written exactly in the format. */
  lenient: prop.undrawn(true),
  /** It has no effect, since an impossible date is always refused. */
  strictDate: prop.undrawn(false),
  /** The zones among which the user chooses `timeZone`, in the drop-down. The first is the default. */
  displayedTimeZones: zonesProp,
  /** Shows the zone, but does not let the user change it. */
  timeZonesReadonly: false,
  /** Closes the drop-down when the user has chosen a zone. */
  closePopupOnTimezoneChange: prop.undrawn(true),
}) {
  static userChanges_ = { onTimeZoneChange: ['timeZone'] };

  static {
    this.prototype.dropDown_ = { role: 'dialog', label: 'Choose a date', icon: 'z-field-calendar' };
    registerWidget('zul.db.Datebox', this);
  }

  private view?: MonthView;

  override setValue(value: unknown): this {
    super.setValue(value).showDay();
    return this;
  }

  protected override toValue_(given: unknown): string | null {
    if (given == null || given === '') return null;
    const clock = clockOf(given, this.zone());
    if (this.precision() === 'day') return dayOf(clock);
    // The end of the ISO text is `THH:mm:ss.SSSZ`.
    const time = clock.toISOString().slice(-14, -1).replace('.000', '');
    return dayOf(clock) + time;
  }

  protected override parse_(text: string): string | null {
    const clock = parseDate(text, {
      format: this._format,
      locale: this.locale(),
      twoDigitYearStart: this._twoDigitYearStart,
      base: this._value?.slice(0, 10),
    });
    const value = this.toValue_(clock?.toISOString().slice(0, -1));
    if (!this._lenient && simplify(this.format_(value)) !== simplify(text))
      refuse('Enter a date, such as {0}.', this.format_(value));
    return value;
  }

  protected override format_(value: string | null): string {
    if (!value) return '';
    // Two digits would show a year such as 1905 as 2005.
    const year = parseInt(value);
    const isOutsideWindow = fullYear(year % 100, this._twoDigitYearStart) !== year;
    const format = isOutsideWindow
      ? this._format.replace(/(?<!y)yy(?!y)/, 'yyyy').replace(/^short/, 'medium')
      : this._format;
    return formatDate(value, format, this.locale());
  }

  protected override factsOf_(value: string | null): Partial<Facts> {
    const today = todayIn(this.zone());
    return {
      day: value?.slice(0, 10),
      today,
      write: (bound) => formatDate(bound, this.precision() !== 'day' ? '' : this._format, this.locale()),
    };
  }

  protected override drop_(): void {
    super.drop_();
    const cell = this.view?.cursorCell();
    cell?.focus({ preventScroll: true });
    revealInPopup(this.$n('pp'), cell);
  }

  protected override edited_(event: InputEvent): void {
    super.edited_(event);
    this.showDay();
  }

  protected override dropped_(open: boolean): void {
    const popup = requireNode(this, 'pp');
    // There is a view already if the field is redrawn while it is open.
    const oldView = this.view;
    this.view = undefined;
    if (!open) return;
    const time = createElement('input', {
      type: 'time',
      className: 'z-datebox-time',
      ariaLabel: translate('Time'),
    });
    const enter = (day: string): void => this.enter_(this.toValue_(`${day}T${time.value || '00:00'}`));
    const fallback = this.toValue_(this._defaultDateTime);
    const pick = (day: string): void => {
      enter(day);
      this.leaveDropDown();
    };
    this.view = createMonthView(this, pick, { level: this._selectLevel, start: fallback?.slice(0, 10) });
    this.view.element.classList.add('z-calendar');
    popup.replaceChildren(this.view.element);
    this.showDay();
    this.view.resume(oldView);
    revealInPopup(popup, this.view.cursorCell());
    const zones = this.createZoneChoice();
    if (zones) this.view.element.append(zones);
    if (this.precision() === 'day') return;
    const hasSeconds = this.precision() === 'second';
    time.step = hasSeconds ? '1' : '60';
    time.value = (this.getValue() ?? fallback)?.slice(11, hasSeconds ? 19 : 16) ?? '';
    time.oninput = () => {
      const day = this.getValue()?.slice(0, 10);
      if (day && time.value) enter(day);
    };
    this.view.element.insertBefore(time, zones ?? null);
  }

  private leaveDropDown(): void {
    this.focus();
    this.toggle_(false);
  }

  private zone(): string | undefined {
    return this._timeZone || toTimeZone(membersOf(this._displayedTimeZones)[0]) || undefined;
  }

  private createZoneChoice(): HTMLElement | undefined {
    const zones = membersOf(this._displayedTimeZones);
    if (!zones.length) return undefined;
    const select = createZoneSelect(zones, this.zone() ?? '');
    select.id = `${this.uuid}-dtzones`;
    select.disabled = this._timeZonesReadonly;
    select.onchange = () => {
      if (this._closePopupOnTimezoneChange) this.leaveDropDown();
      this.setTimeZone(select.value).fire('onTimeZoneChange', { timezone: select.value });
    };
    return createElement('div', { className: 'z-datebox-timezone' }, select);
  }

  private showDay(): void {
    if (!this.desktop) return;
    this.view?.select(this.getValue()?.slice(0, 10));
  }

  private locale(): string | undefined {
    return this._locale || languageAt(this.$n());
  }

  /** The smallest unit of time that the format shows. */
  private precision(): 'day' | 'minute' | 'second' {
    const style = dateStyleOf(this._format);
    // Quoted text in a pattern is literal.
    const fields = this._format.replace(/'[^']*'/g, '');
    const hasTime = style ? style.timeStyle : /[HhKk]/.test(fields);
    if (!hasTime) return 'day';
    const hasSeconds = style ? style.timeStyle !== 'short' : fields.includes('s');
    return hasSeconds ? 'second' : 'minute';
  }
}
