// `Date` and `Calendar`. A `Date` is JavaScript's.
import { raise, unsupported } from '../runtime/errors.js';
import { order } from '../runtime/objects.js';
import { classNameOf, LibraryObject, type Methods, numberOf } from '../runtime/values.js';
import { backedBy, inPackage, madeAs } from './define.js';
import { clockAt, instantOf, Locale, tagOf, TimeZone } from './locales.js';

export const DAY = 86_400_000;
export const MONTHS =
  'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER'.split(' ');
export const WEEKDAYS = 'MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY'.split(' ');
const FIELDS =
  `ERA YEAR MONTH WEEK_OF_YEAR WEEK_OF_MONTH DAY_OF_MONTH DAY_OF_YEAR DAY_OF_WEEK DAY_OF_WEEK_IN_MONTH AM_PM
  HOUR HOUR_OF_DAY MINUTE SECOND MILLISECOND`.split(/\s+/);

/** The length of the fields that are a fixed span of time. */
const MILLISECONDS: Record<string, number> = {
  AM_PM: DAY / 2,
  HOUR: 3_600_000,
  HOUR_OF_DAY: 3_600_000,
  MINUTE: 60_000,
  SECOND: 1000,
  MILLISECOND: 1,
};

/** A clock is a date whose UTC fields are those on the wall. The month counts from 0, and a field may overflow. */
export function clockOf(
  year: number,
  month = 0,
  day = 1,
  hour = 0,
  minute = 0,
  second = 0,
  millisecond = 0,
): Date {
  const clock = new Date(0);
  clock.setUTCFullYear(year, month, day);
  clock.setUTCHours(hour, minute, second, millisecond);
  return clock;
}

export const fieldsOf = (clock: Date): [number, number, number, number, number, number, number] => [
  clock.getUTCFullYear(),
  clock.getUTCMonth(),
  clock.getUTCDate(),
  clock.getUTCHours(),
  clock.getUTCMinutes(),
  clock.getUTCSeconds(),
  clock.getUTCMilliseconds(),
];

export const daysInMonth = (year: number, month: number): number => clockOf(year, month + 1, 0).getUTCDate();
export const dayOfYear = (clock: Date): number =>
  Math.floor((+clock - +clockOf(clock.getUTCFullYear())) / DAY) + 1;

/** 31 January and one month is the last of February. */
export function plusMonths(clock: Date, count: number): Date {
  const [year, month, day, ...time] = fieldsOf(clock);
  return clockOf(year, month + count, Math.min(day, daysInMonth(year, month + count)), ...time);
}

export class Calendar extends LibraryObject {
  #zone: TimeZone;
  #clock: Date;
  /** A day that `set` gave and that this month lacks. The next `set` may bring a month that has it. */
  #pendingFields?: number[];
  #firstDay: number;

  /** Takes a zone and a locale in any order, or the fields from the year on. */
  constructor(...args: unknown[]) {
    super();
    this.#zone = args.find((arg) => arg instanceof TimeZone) ?? new TimeZone();
    const region = new Intl.Locale(tagOf(args.find((arg) => arg instanceof Locale))).maximize().region ?? '';
    this.#firstDay = /US|CA|MX|BR|JP|KR|TW|HK|IN|IL|PH|ZA/.test(region) ? 1 : 2;
    this.#clock = clockAt(Date.now(), this.#zone);
    if (typeof args[0] !== 'number') return;
    this.clear();
    this.set(...args);
  }
  #show(clock: Date): void {
    this.#clock = clock;
    this.#pendingFields = undefined;
  }
  /** The number of days since the week began. */
  #intoWeek(): number {
    return (this.#clock.getUTCDay() + 8 - this.#firstDay) % 7;
  }
  #week(day: number): number {
    return Math.ceil((day - this.#intoWeek() + 6) / 7);
  }
  #weekOfYear(): number {
    // Where weeks start on Monday, a week belongs to the year of its Thursday, and elsewhere to that of its last day.
    const deciding = new Date(+this.#clock + ((this.#firstDay === 2 ? 3 : 6) - this.#intoWeek()) * DAY);
    return Math.ceil(dayOfYear(deciding) / 7);
  }
  get(field: number): number {
    this.#pendingFields = undefined;
    const [year, month, day, hour, ...rest] = fieldsOf(this.#clock);
    const weekday = this.#clock.getUTCDay() + 1;
    const values = [
      1,
      year,
      month,
      this.#weekOfYear(),
      this.#week(day),
      day,
      dayOfYear(this.#clock),
      weekday,
      Math.ceil(day / 7),
      Number(hour >= 12),
      hour % 12,
      hour,
      ...rest,
    ];
    return values[field] ?? unsupported(`the field ${field} of a Calendar`);
  }
  /** Takes a field and its value, or the fields from the year on. */
  set(...args: unknown[]): void {
    const numbers = args.map(numberOf);
    const [field = 0, value = 0] = numbers;
    const fields = this.#pendingFields ?? fieldsOf(this.#clock);
    const name = FIELDS[field] ?? '';
    const index = ['YEAR', 'MONTH', 'DAY_OF_MONTH', 'HOUR_OF_DAY', 'MINUTE', 'SECOND', 'MILLISECOND'].indexOf(
      name,
    );
    if (numbers.length > 2) fields.splice(0, numbers.length, ...numbers);
    else if (index >= 0) fields[index] = value;
    else if (name === 'DAY_OF_WEEK')
      return this.add(field, ((value + 7 - this.#firstDay) % 7) - this.#intoWeek());
    else return this.add(field, value - this.get(field));
    this.#clock = clockOf(...(fields as [number]));
    this.#pendingFields = fields;
  }
  add(field: number, given: unknown): void {
    const amount = numberOf(given);
    const name = FIELDS[field] ?? unsupported(`the field ${field} of a Calendar`);
    const span = MILLISECONDS[name];
    if (span) this.setTimeInMillis(Number(this.getTimeInMillis()) + amount * span);
    else if (name === 'YEAR' || name === 'MONTH')
      this.#show(plusMonths(this.#clock, name === 'YEAR' ? amount * 12 : amount));
    else this.#show(new Date(+this.#clock + amount * (/^WEEK|IN_MONTH/.test(name) ? 7 : 1) * DAY));
  }
  roll(field: number, by: unknown): void {
    const amount = typeof by === 'boolean' ? Number(by) * 2 - 1 : numberOf(by);
    if (FIELDS[field] === 'YEAR') return this.add(field, amount);
    const least = this.getActualMinimum(field);
    const count = this.getActualMaximum(field) - least + 1;
    const value = this.get(field);
    this.add(field, ((((value - least + amount) % count) + count) % count) + least - value);
  }
  getActualMinimum(field: number): number {
    return Number(/YEAR|DAY_OF|WEEK/.test(FIELDS[field] ?? ''));
  }
  getActualMaximum(field: number): number {
    const [year, month] = fieldsOf(this.#clock);
    const most: Record<string, number> = {
      MONTH: 11,
      DAY_OF_MONTH: daysInMonth(year, month),
      DAY_OF_YEAR: dayOfYear(clockOf(year, 11, 31)),
      DAY_OF_WEEK: 7,
      AM_PM: 1,
      HOUR: 11,
      HOUR_OF_DAY: 23,
      MINUTE: 59,
      SECOND: 59,
      MILLISECOND: 999,
    };
    return most[FIELDS[field] ?? ''] ?? unsupported(`the maximum of the field ${field} of a Calendar`);
  }
  clear(field?: number): void {
    if (field === undefined) this.#show(new Date(0));
    else this.set(field, this.getActualMinimum(field));
  }
  getTimeInMillis(): bigint {
    return BigInt(this.getTime().getTime());
  }
  setTimeInMillis(instant: unknown): void {
    this.#show(clockAt(numberOf(instant), this.#zone));
  }
  getTime(): Date {
    this.#pendingFields = undefined;
    return new Date(instantOf(this.#clock, this.#zone));
  }
  setTime(date: Date): void {
    this.setTimeInMillis(date.getTime());
  }
  getTimeZone(): TimeZone {
    return this.#zone;
  }
  setTimeZone(zone: unknown): void {
    const time = this.getTime();
    this.#zone = new TimeZone(String(zone));
    this.setTime(time);
  }
  getFirstDayOfWeek(): number {
    return this.#firstDay;
  }
  setFirstDayOfWeek(day: number): void {
    this.#firstDay = day;
  }
  isLeapYear(year: number): boolean {
    return daysInMonth(year, 1) === 29;
  }
  compareTo(other: Calendar): number {
    return order(this.getTimeInMillis(), other.getTimeInMillis());
  }
  before(other: Calendar): boolean {
    return this.compareTo(other) < 0;
  }
  after(other: Calendar): boolean {
    return this.compareTo(other) > 0;
  }
  equals(other: unknown): boolean {
    return other instanceof Calendar && !this.compareTo(other);
  }
  clone(): Calendar {
    const copy = new Calendar(this.#zone);
    copy.#clock = this.#clock;
    copy.#firstDay = this.#firstDay;
    return copy;
  }
}

const GETTERS = [
  'getMonth',
  'getDate',
  'getDay',
  'getHours',
  'getMinutes',
  'getSeconds',
  'getTimezoneOffset',
] as const;
const SETTERS = ['setMonth', 'setDate', 'setHours', 'setMinutes', 'setSeconds'] as const;

export const DATE_METHODS: Methods<Date> = {
  ...Object.fromEntries(GETTERS.map((name) => [name, (date: Date) => date[name]() | 0] as const)),
  ...Object.fromEntries(
    SETTERS.map((name) => [name, (date: Date, value: number) => void date[name](value)] as const),
  ),
  getTime: (date) => BigInt(date.getTime()),
  setTime: (date, instant: unknown) => void date.setTime(numberOf(instant)),
  getYear: (date) => date.getFullYear() - 1900,
  setYear: (date, year: number) => void date.setFullYear(year + 1900),
  before: (date, other: Date) => date.getTime() < other.getTime(),
  after: (date, other: Date) => date.getTime() > other.getTime(),
  clone: (date) => madeAs(classNameOf(date), new Date(date)),
};

function newDate(...args: unknown[]): Date {
  let date = new Date();
  if (typeof args[0] === 'string') date = new Date(args[0]);
  else if (args.length) {
    const [first = 0, month, ...rest] = args.map(numberOf);
    date = month === undefined ? new Date(first) : new Date(first + 1900, month, ...rest);
  }
  return Number.isNaN(date.getTime()) ? raise('IllegalArgumentException', `${args.join()} is no date`) : date;
}

const isDate = (value: unknown): boolean => value instanceof Date;

const sqlDate = (name: string) => ({
  isInstance: isDate,
  create: (...args: unknown[]) => madeAs(`java.sql.${name}`, newDate(...args)),
  statics: {
    valueOf: (text: string) =>
      madeAs(`java.sql.${name}`, newDate(text.includes(' ') ? text.replace(' ', 'T') : `${text}T00:00`)),
  },
});

const newCalendar = (...args: unknown[]): Calendar => new Calendar(...args);

const CALENDAR_STATICS = {
  ...Object.fromEntries(
    [FIELDS, MONTHS, ['AM', 'PM']].flatMap((names) => names.map((name, index) => [name, index])),
  ),
  ...Object.fromEntries(WEEKDAYS.map((name, index) => [name, ((index + 1) % 7) + 1])),
  DATE: FIELDS.indexOf('DAY_OF_MONTH'),
  getInstance: newCalendar,
};

/** A time of the day that `date` falls on. */
function onDayOf(date: Date, zone: TimeZone | null, time: number): Date {
  const inZone = zone ?? new TimeZone();
  const day = Math.floor(+clockAt(date.getTime(), inZone) / DAY);
  return new Date(instantOf(new Date(day * DAY + time), inZone));
}

export const DATE_CLASSES = [
  ...inPackage('org.zkoss.util', {
    Dates: {
      statics: {
        now: () => new Date(),
        today: () => onDayOf(new Date(), null, 0),
        beginOfDate: (date: Date, zone: TimeZone | null) => onDayOf(date, zone, 0),
        endOfDate: (date: Date, zone: TimeZone | null) => onDayOf(date, zone, DAY - 1),
      },
    },
  }),
  ...inPackage('java.sql', { Date: sqlDate('Date'), Timestamp: sqlDate('Timestamp') }),
  ...inPackage('java.util', {
    Date: { create: newDate, isInstance: isDate, statics: { from: (instant: Date) => new Date(instant) } },
    Calendar: backedBy(Calendar, CALENDAR_STATICS),
    GregorianCalendar: backedBy(Calendar, CALENDAR_STATICS, newCalendar),
  }),
];
