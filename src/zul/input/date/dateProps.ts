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

/** The properties that a datebox and a calendar share. */
export const dateProps = {
  locale: localeProp,
  timeZone: prop.of('', (given) => {
    // Java writes a fixed zone as GMT+08:00, and Intl as +08:00.
    const zone = toText(given)
      .trim()
      .replace(
        /^(?:GMT|UTC)([+-])(\d\d?):?(\d\d)?$/,
        (_, sign: string, hours: string, minutes = '00') =>
          `${sign}${hours.padStart(2, '0')}:${minutes as string}`,
      );
    toWallClock(0, zone || undefined);
    return zone;
  }),
  showTodayLink: false,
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
    isAllowed: (day) =>
      typeof widget._constraint === 'function'
        ? !widget._constraint(day as never, widget)
        : !findViolation(rulesOf(widget._constraint), { day, today }),
    onPick,
  });
}
