// The basics of java.time. The page gets a local date or time as ISO text.
import { formatDate } from '../../format/dateFormat.js';
import { raise, unsupported } from '../runtime/errors.js';
import type { ClassParts } from '../runtime/JavaClass.js';
import { hashOf, order } from '../runtime/objects.js';
import { LibraryObject, numberOf, PLAIN } from '../runtime/values.js';
import { clockOf, DAY, dayOfYear, daysInMonth, fieldsOf, MONTHS, plusMonths, WEEKDAYS } from './dates.js';
import { backedBy, EnumConstant, enumOf, inPackage, madeAs } from './define.js';
import { clockAt, tagOf, TimeZone } from './locales.js';
import { readClock } from './textFormats.js';

type Kind = 'LocalDate' | 'LocalTime' | 'LocalDateTime';

const MONTH_CONSTANTS = enumOf(MONTHS);
const DAY_CONSTANTS = enumOf(WEEKDAYS);
const UNIT_MONTHS: Record<string, number> = { Years: 12, Months: 1 };
const UNIT_MILLISECONDS: Record<string, number> = {
  Weeks: 7 * DAY,
  Days: DAY,
  Hours: 3_600_000,
  Minutes: 60_000,
  Seconds: 1000,
  Millis: 1,
};

const clocks = new WeakMap<Temporal, Date>();
const clockIn = (temporal: Temporal): Date => clocks.get(temporal) ?? raise('NullPointerException');

class DateTimeFormatter extends LibraryObject {
  readonly #pattern: string;
  readonly #locale: string;

  constructor(pattern: string, locale?: unknown) {
    super();
    this.#pattern = pattern;
    this.#locale = tagOf(locale);
  }
  withLocale(locale: unknown): DateTimeFormatter {
    return new DateTimeFormatter(this.#pattern, locale);
  }
  format(temporal: Temporal): string {
    return formatDate(clockIn(temporal), this.#pattern, this.#locale, 'UTC');
  }
  parse(text: string): Temporal {
    const clock = readClock(text, this.#pattern, this.#locale);
    return new Temporal('LocalDateTime', clock ?? badText(text));
  }
}

const badText = (text: string): never =>
  raise('DateTimeParseException', `Text '${text}' could not be parsed`);

class Unit extends LibraryObject {
  readonly #name: string;

  constructor(name: string) {
    super();
    this.#name = name;
  }
  addTo(temporal: Temporal, amount: unknown): Temporal {
    const clock = clockIn(temporal);
    const months = UNIT_MONTHS[this.#name];
    const count = numberOf(amount);
    const moved = months
      ? plusMonths(clock, months * count)
      : new Date(+clock + count * (UNIT_MILLISECONDS[this.#name] ?? 0));
    return new Temporal(kinds.get(temporal) ?? 'LocalDateTime', moved);
  }
  between(from: Temporal, to: Temporal): bigint {
    const [start, end] = [clockIn(from), clockIn(to)];
    const span = UNIT_MILLISECONDS[this.#name];
    if (span) return BigInt(Math.trunc((+end - +start) / span));
    // A month counts 32 days here, so that the day of the month decides whether the last one is complete.
    const packed = (clock: Date): number =>
      (clock.getUTCFullYear() * 12 + clock.getUTCMonth()) * 32 + clock.getUTCDate();
    return BigInt(Math.trunc((packed(end) - packed(start)) / 32 / (UNIT_MONTHS[this.#name] ?? 1)));
  }
  override toString(): string {
    return this.#name;
  }
}

const kinds = new WeakMap<Temporal, Kind>();

/** Its `plus…`, `minus…`, `get…` and `with…` methods are added below. */
class Temporal extends LibraryObject {
  constructor(kind: Kind, clock: Date) {
    super();
    const time = ((+clock % DAY) + DAY) % DAY;
    const kept = { LocalDate: +clock - time, LocalTime: time, LocalDateTime: +clock }[kind];
    if (Number.isNaN(kept)) raise('DateTimeException', 'the date is out of range');
    clocks.set(this, new Date(kept));
    kinds.set(this, kind);
    madeAs(`java.time.${kind}`, this);
  }
  plus(amount: unknown, unit?: Unit): Temporal {
    return unit?.addTo(this, amount) ?? unsupported('a Duration or a Period');
  }
  minus(amount: unknown, unit?: Unit): Temporal {
    return this.plus(-numberOf(amount), unit);
  }
  until(end: Temporal, unit: Unit): bigint {
    return unit.between(this, end);
  }
  getMonth(): unknown {
    return MONTH_CONSTANTS[MONTHS[clockIn(this).getUTCMonth()] ?? ''];
  }
  getDayOfWeek(): unknown {
    return DAY_CONSTANTS[WEEKDAYS.at(clockIn(this).getUTCDay() - 1) ?? ''];
  }
  getDayOfYear(): number {
    return dayOfYear(clockIn(this));
  }
  lengthOfMonth(): number {
    return daysInMonth(clockIn(this).getUTCFullYear(), clockIn(this).getUTCMonth());
  }
  isLeapYear(): boolean {
    return daysInMonth(clockIn(this).getUTCFullYear(), 1) === 29;
  }
  toEpochDay(): bigint {
    return BigInt(Math.floor(+clockIn(this) / DAY));
  }
  toLocalDate(): Temporal {
    return new Temporal('LocalDate', clockIn(this));
  }
  toLocalTime(): Temporal {
    return new Temporal('LocalTime', clockIn(this));
  }
  atStartOfDay(zone?: unknown): Temporal {
    return zone ? unsupported('a ZonedDateTime') : this.atTime(0, 0);
  }
  atTime(...time: unknown[]): Temporal {
    const offset = clockIn(time[0] instanceof Temporal ? time[0] : temporalOf('LocalTime', time));
    return new Temporal('LocalDateTime', new Date(+clockIn(this) + +offset));
  }
  format(formatter: DateTimeFormatter): string {
    return formatter.format(this);
  }
  compareTo(other: Temporal): number {
    return order(+clockIn(this), +clockIn(other));
  }
  isBefore(other: Temporal): boolean {
    return this.compareTo(other) < 0;
  }
  isAfter(other: Temporal): boolean {
    return this.compareTo(other) > 0;
  }
  isEqual(other: Temporal): boolean {
    return !this.compareTo(other);
  }
  equals(other: unknown): boolean {
    return other instanceof Temporal && String(other) === String(this);
  }
  hashCode(): number {
    return hashOf(String(this));
  }
  override toString(): string {
    const text = clockIn(this)
      .toISOString()
      .replace(/(:00)?\.000Z|Z/, '');
    const [date = '', time = ''] = text.split('T');
    return { LocalDate: date, LocalTime: time, LocalDateTime: text }[kinds.get(this) ?? 'LocalDate'];
  }
  [PLAIN](): string {
    return String(this);
  }
}

/** From the year or the hour on, with the month from 1. Refuses a field that is out of range. */
function temporalOf(kind: Kind, args: unknown[]): Temporal {
  const [first] = args;
  if (first instanceof Temporal) return first.atTime(args[1]);
  const given = args.map((arg) => (arg instanceof EnumConstant ? arg.getValue() : numberOf(arg)));
  const [year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0, nanos = 0] =
    kind === 'LocalTime' ? [1970, 1, 1, ...given] : given;
  const fields = [year, month - 1, day, hour, minute, second, Math.floor(nanos / 1e6)] as const;
  const clock = clockOf(...fields);
  if (fieldsOf(clock).join() !== fields.join())
    raise('DateTimeException', `Invalid date or time: ${given.join(', ')}`);
  return new Temporal(kind, clock);
}

const UNITS = Object.keys({ ...UNIT_MONTHS, ...UNIT_MILLISECONDS }).map((name) => new Unit(name));
const addMethod = (name: string, method: (this: Temporal, value: number) => unknown): unknown =>
  Object.defineProperty(Temporal.prototype, name, { value: method });

for (const unit of UNITS) {
  addMethod(`plus${String(unit)}`, function (amount) {
    return this.plus(amount, unit);
  });
  addMethod(`minus${String(unit)}`, function (amount) {
    return this.minus(amount, unit);
  });
}

for (const [index, name] of ['Year', 'Month', 'DayOfMonth', 'Hour', 'Minute', 'Second', 'Nano'].entries()) {
  const fieldsIn = (temporal: Temporal): number[] => {
    const [year, month, day, hour, minute, second, millisecond] = fieldsOf(clockIn(temporal));
    return [year, month + 1, day, hour, minute, second, millisecond * 1e6];
  };
  addMethod(name === 'Month' ? 'getMonthValue' : `get${name}`, function () {
    return fieldsIn(this)[index];
  });
  addMethod(`with${name}`, function (value) {
    const fields = fieldsIn(this).with(index, value);
    const [year = 0, month = 1, day = 1] = fields;
    if (index < 2) fields[2] = Math.min(day, daysInMonth(year, month - 1));
    return new Temporal(kinds.get(this) ?? 'LocalDate', clockIn(temporalOf('LocalDateTime', fields)));
  });
}

const ISO_FORMS: Record<Kind, RegExp> = {
  LocalDate: /^(\d{4})-(\d\d)-(\d\d)$/,
  LocalTime: /^(\d\d):(\d\d)(?::(\d\d)(\.\d+)?)?$/,
  LocalDateTime: /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d)(?::(\d\d)(\.\d+)?)?$/,
};

function temporalClass(kind: Kind, constants = {}): ClassParts {
  function parse(text: string, formatter?: DateTimeFormatter): Temporal {
    if (formatter) return new Temporal(kind, clockIn(formatter.parse(text)));
    const fields = (ISO_FORMS[kind].exec(text) ?? badText(text)).slice(1).filter(Boolean);
    return temporalOf(
      kind,
      fields.map((field) => Math.round(Number(field) * (field.startsWith('.') ? 1e9 : 1))),
    );
  }
  return {
    isInstance: (value) => kinds.get(value as Temporal) === kind,
    statics: {
      now: (zone = new TimeZone()) => new Temporal(kind, clockAt(Date.now(), zone)),
      of: (...args: unknown[]) => temporalOf(kind, args),
      parse,
      ...constants,
    },
  };
}

const isoDate = new DateTimeFormatter('yyyy-MM-dd', 'en');

export const TIME_CLASSES = [
  ...inPackage('java.time', {
    LocalDate: temporalClass('LocalDate'),
    LocalTime: temporalClass('LocalTime', {
      MIDNIGHT: temporalOf('LocalTime', [0]),
      NOON: temporalOf('LocalTime', [12]),
    }),
    LocalDateTime: temporalClass('LocalDateTime'),
    Month: { statics: MONTH_CONSTANTS, isInstance: (value) => MONTH_CONSTANTS[String(value)] === value },
    DayOfWeek: { statics: DAY_CONSTANTS, isInstance: (value) => DAY_CONSTANTS[String(value)] === value },
  }),
  ...inPackage('java.time.temporal', {
    ChronoUnit: backedBy(Unit, Object.fromEntries(UNITS.map((unit) => [String(unit).toUpperCase(), unit]))),
  }),
  ...inPackage('java.time.format', {
    DateTimeFormatter: backedBy(DateTimeFormatter, {
      ofPattern: (pattern: string, locale?: unknown) => new DateTimeFormatter(pattern, locale),
      ISO_DATE: isoDate,
      ISO_LOCAL_DATE: isoDate,
    }),
  }),
];
