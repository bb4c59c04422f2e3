import { describe, ZkError } from '../../../core/errors.js';
import { translate } from '../../../core/messages.js';
import { prop } from '../../../widget/props.js';
import type { Widget } from '../../../widget/Widget.js';
import { findViolation } from '../constraint.js';
import { constraintProp, rulesOf, type Validator } from '../constraintProp.js';
import { languageAt, localeProp } from '../locale.js';
import { todayIn } from '../../../format/days.js';
import { MonthView, type MonthViewOptions } from './MonthView.js';
import { timeZoneProp } from './timeZone.js';

/** The properties that a datebox and a calendar share. */
export const dateProps = {
  /** Rules such as `no past`, or a function. Days that break it cannot be picked. */
  constraint: prop.of(constraintProp.initial, (given) => {
    const constraint = constraintProp.convert(given);
    if (rulesOf(constraint).hasTimes) throw new ZkError(`write the days of ${describe(given)} as yyyyMMdd`);
    return constraint;
  }),
  /** A language tag such as `de-CH`, by default the nearest `lang`. It also decides the first day of the week. */
  locale: localeProp,
  /** The zone, such as `Europe/Zurich` or `GMT+8`, in which a `Date` is shown and which decides what today is. */
  timeZone: timeZoneProp,
  /** Shows a button that picks today. */
  showTodayLink: false,
  /** The label of that button, by default "Today". */
  todayLinkLabel: '',
  /** Shows the numbers of the weeks, as the locale counts them. A click on one fires `onWeekClick`. */
  weekOfYear: false,
};

interface DateWidget extends Widget {
  _locale: string;
  _timeZone: string;
  _showTodayLink: boolean;
  _weekOfYear: boolean;
  _todayLinkLabel: string;
  _constraint: string | Validator;
}

/** A month in the widget's locale, in which the days that break its constraint cannot be picked. */
export function createMonthView(
  widget: DateWidget,
  onPick: (day: string) => void,
  more?: Pick<MonthViewOptions, 'level' | 'start'>,
): MonthView {
  const today = todayIn(widget._timeZone || undefined);
  return new MonthView({
    uuid: widget.uuid,
    level: 'day',
    onWeekClick: widget._weekOfYear ? (week) => widget.fire('onWeekClick', { value: week }) : undefined,
    ...more,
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
