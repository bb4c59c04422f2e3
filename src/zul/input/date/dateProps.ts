import { toWallClock } from '../../../format/wallClock.js';
import { translate } from '../../../core/messages.js';
import { toText } from '../../../core/values.js';
import { prop } from '../../../widget/props.js';
import type { Widget } from '../../../widget/Widget.js';
import { findViolation } from '../constraint.js';
import { rulesOf, type Validator } from '../constraintProp.js';
import { languageAt, localeProp } from '../locale.js';
import { todayIn } from '../../../format/days.js';
import { MonthView } from './MonthView.js';

/** A fixed zone as Java writes it, such as `GMT+8` or `UTC-03:30`. */
const JAVA_OFFSET = /^(?:GMT|UTC)([+-])(\d\d?):?(\d\d)?$/;

/** The zone as Intl takes it, in which a fixed one is `+08:00`. */
function toTimeZone(given: unknown): string {
  const text = toText(given).trim();
  const [, sign, hours = '', minutes = '00'] = JAVA_OFFSET.exec(text) ?? [];
  const zone = sign ? `${sign}${hours.padStart(2, '0')}:${minutes}` : text;
  // Throws on an unknown zone.
  toWallClock(0, zone || undefined);
  return zone;
}

/** The properties that a datebox and a calendar share. */
export const dateProps = {
  /** A language tag such as `de-CH`, by default the nearest `lang`. It also decides the first day of the week. */
  locale: localeProp,
  /** The zone, such as `Europe/Zurich` or `GMT+8`, in which a `Date` is shown and which decides what today is. */
  timeZone: prop.of('', toTimeZone),
  /** Shows a button that picks today. */
  showTodayLink: false,
  /** The label of that button, by default "Today". */
  todayLinkLabel: '',
};

interface DateWidget extends Widget {
  _locale: string;
  _timeZone: string;
  _showTodayLink: boolean;
  _todayLinkLabel: string;
  _constraint: string | Validator;
}

/** A month in the widget's locale, in which the days that break its constraint cannot be picked. */
export function createMonthView(widget: DateWidget, onPick: (day: string) => void): MonthView {
  const today = todayIn(widget._timeZone || undefined);
  return new MonthView({
    locale: widget._locale || languageAt(widget.$n()),
    today,
    todayLabel: widget._showTodayLink ? widget._todayLinkLabel || translate('Today') : '',
    bounds: rulesOf(widget._constraint).days ?? [],
    isAllowed: (day) =>
      typeof widget._constraint === 'function'
        ? !widget._constraint(day as never, widget)
        : !findViolation(rulesOf(widget._constraint), { day, today }),
    onPick,
  });
}
