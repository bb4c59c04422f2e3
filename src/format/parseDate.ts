// Reads a typed date leniently, but never guesses. The time (15:45) and the words (months, weekdays, "pm") are taken
// out of the text first. The numbers that remain go to the fields in the order of the format, unless the text is
// plainly ISO or starts with a year. Text that could mean two dates is refused.
import { dateStyleOf, formatDate } from './dateFormat.js';
import { toLanguageTag } from './intl.js';
import { wallClockOf } from './wallClock.js';
import { refuse } from './typedText.js';
import { dateWords, type Meaning, simplifyDate } from './dateWords.js';
import { todayIn } from './days.js';

export interface DateOptions {
  format?: string;
  locale?: string;
  /** Two-digit years fall in the hundred years from this one. By default that is 80 years ago. */
  twoDigitYearStart?: number;
  /** The ISO day that gives the year to a format with none, and the whole day to one with only a time. */
  base?: string;
}

/** Typed digits, by the letter of their field in a pattern. */
type Fields = Record<string, string | undefined>;

const UNREADABLE = 'Enter a date, such as {0}.';
const AMBIGUOUS = 'This could mean more than one date. Write it as in {0}.';
const IMPOSSIBLE = 'There is no such date. Write it as in {0}.';
const WRONG_WEEKDAY = 'That date falls on another day of the week.';

/** Hours and minutes, and perhaps seconds and milliseconds. */
const TIME = /(?<!\d)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{3}))?)?(?!\d)/;

/** Holds one of the messages above. `parseDate` catches it, and fills in an example date. */
class DateFault extends Error {}

function fail(english: string): never {
  throw new DateFault(english);
}

const isDateField = (field: string): boolean => 'yMd'.includes(field);

/** The year with these last two digits, in the hundred years from `start`. */
export function fullYear(twoDigits: number, start = new Date().getFullYear() - 80): number {
  return start + ((twoDigits - (start % 100) + 100) % 100);
}

/** The months whose names start with `word`. */
function monthsStarting(word: string, words: Map<string, Meaning>): number[] {
  if (word.length < 3) return [];
  const months = [...words]
    .filter(([name]) => name.startsWith(word))
    .flatMap(([, meaning]) => meaning.months ?? []);
  return [...new Set(months)];
}

/** Takes the words out of a text. An unknown one may be the start of a month's name, or else of an English one. */
function takeWords(
  text: string,
  { words, anyWord }: ReturnType<typeof dateWords>,
): [rest: string, meanings: Meaning[]] {
  const meanings: Meaning[] = [];
  const rest = text.replace(anyWord, (word, at: number) => {
    // After a number, 月 is the unit "month", and not Monday.
    if (/^\d[月日월일]$/.test(text[at - 1] + word)) return ' ';
    const months = [words, dateWords('', 'en').words]
      .map((names) => monthsStarting(word, names))
      .find(({ length }) => length);
    meanings.push(words.get(word) ?? { months: months ?? fail(UNREADABLE) });
    return ' ';
  });
  return [rest, meanings];
}

/** The pattern of one field among digits typed with no separator. The fields of the time are optional. */
function compactPatternOf(field: string): string {
  if (field === 'y') return '(\\d{4}|\\d\\d)';
  if (field === 'M' || field === 'd') return '(\\d\\d)';
  return field === 'S' ? '(\\d{3})?' : '(?: ?(\\d\\d))?';
}

/** Cuts digits typed with no separator, such as 050124, into the fields of `order`. */
function splitCompact(numbers: string[], order: string[]): string[] {
  const fields = order.map(compactPatternOf);
  return new RegExp(`^${fields.join('')}$`).exec(numbers.join(' '))?.slice(1).filter(Boolean) ?? numbers;
}

/** Cuts a time typed with no separator, such as 930, 0930 or 093015, where it follows all the numbers of the date. */
function splitCompactTime(numbers: string[], order: string[]): string[] {
  const dateLength = order.filter(isDateField).length;
  const parts = /^(\d\d?)(\d\d)$|^(\d\d)(\d\d)(\d\d)$/.exec(numbers.at(-1) ?? '');
  const endsWithTime = numbers.length === dateLength + 1 && order.slice(0, dateLength).every(isDateField);
  return parts && endsWithTime ? [...numbers.slice(0, -1), ...parts.slice(1).filter(Boolean)] : numbers;
}

/** Whether a typed year may be meant in the locale's own calendar, as 2567 or 67 is in Thai, and 1403 in Persian. */
function mayBeLocalYear(year: string, format: string, locale?: string): boolean {
  const local = new Intl.DateTimeFormat(toLanguageTag(locale) || undefined, { numberingSystem: 'latn' });
  if (/gregory|iso8601/.test(local.resolvedOptions().calendar)) return false;
  // A format that shows two digits has taught the user what they mean.
  if (year.length === 2) return !/^short|(?<!y)yy(?!y)/.test(format);
  const thisYear = local.formatToParts().find(({ type }) => type === 'year');
  return Math.abs(Number(year) - Number(thisYear?.value)) < 150;
}

/** Whether the year may be left out, and a time taken for it, as in "5.1. 14.15" and "5.1. 1415". */
function mayHaveTimeForYear(text: string, { y = '', H, m }: Fields): boolean {
  if (H) return !m && / \d\d?[.,]\d\d\D*$/.test(text);
  // From 1900 to 2059, a year is far more likely than a time.
  return text.endsWith(` ${y}`) && /^(0\d|1[0-8]|2[1-3])[0-5]\d$/.test(y);
}

/**
 * Removes the month from `meanings`, and gives it. A word that is also a weekday, such as the Spanish "mar", counts
 * as the month only if one is expected and no other word names it.
 */
function takeMonth(meanings: Meaning[], isMonthExpected: boolean): number | undefined {
  const isOnlyMonth = ({ months, weekdays }: Meaning): unknown => months && !weekdays;
  const word = meanings.find(isOnlyMonth) ?? meanings.findLast(({ months }) => months && isMonthExpected);
  if (word) meanings.splice(meanings.lastIndexOf(word), 1);
  if (meanings.some(isOnlyMonth)) fail(UNREADABLE);
  const months = word?.months ?? [];
  if (months.length > 1) fail(AMBIGUOUS);
  return months[0];
}

/** Gives each number its field. All the fields of the date must be there. */
function assignNumbers(numbers: string[], order: string[]): Fields {
  const dateOrder = order.filter(isDateField);
  const used = numbers.length === dateOrder.length ? dateOrder : order;
  const fields = Object.fromEntries(numbers.map((number, at) => [used[at] ?? fail(UNREADABLE), number]));
  return dateOrder.every((field) => fields[field]) ? fields : fail(UNREADABLE);
}

/** The hour of the day for one on a 12-hour clock, in a period such as "pm". */
function hourWithin(period: number[], hour: number): number {
  return (
    period.find((other) => other === hour || other === (hour === 12 ? 0 : hour + 12)) ?? fail(IMPOSSIBLE)
  );
}

/** The fields that a text gives, by their letters in a pattern, and the weekdays that it names. */
function readFields(text: string, format: string, locale?: string): [Fields, weekdays: number[][]] {
  const vocabulary = dateWords(format, locale);
  const { namesMonth, hasPeriod, endsAt24 } = vocabulary;
  const [time = '', H, m, s, S] = TIME.exec(text) ?? [];
  const [rest, meanings] = takeWords(text.replace(TIME, ' '), vocabulary);
  let numbers: string[] = rest.match(/\d+/g) ?? [];
  const month = takeMonth(meanings, namesMonth || numbers.length < 3);
  if (/[:+]/.test(rest) || !(time || month || numbers.length)) fail(UNREADABLE);

  let order = vocabulary.order.filter((field) => (isDateField(field) ? !month || field !== 'M' : !time));
  const isYearFirst = order.find(isDateField) === 'y';
  // 2024-01-05 and 20240105 are read as ISO dates, unless the format gives such text a meaning of its own.
  const isIso = /^\d{4}-\d\d-\d\d(?!\d)/.test(text) && !/^y+-d/.test(format);
  const isBasicIso = /^(19|20)\d\d(0\d|1[0-2])\d\d( |$)/.test(text) && !/^[yMd]+( [Hhk]|$)/.test(format);
  const startsWithYear =
    !month && numbers.length > 2 && numbers[0]?.length === 4 && order.includes('y') && !isYearFirst;
  if (isIso || isBasicIso || startsWithYear)
    order = ['y', 'M', 'd', ...order.filter((field) => !isDateField(field))];
  if (!month && /^\d{6}/.test(numbers[0] ?? '')) numbers = splitCompact(numbers, order);
  numbers = splitCompactTime(numbers, order);
  const fields: Fields = { M: month?.toString(), H, m, s, S, ...assignNumbers(numbers, order) };

  if (month && fields.d && fields.y) {
    // Beside a month's name, a number of more than two digits is the year, wherever it stands.
    if (fields.d.length > 2) [fields.d, fields.y] = [fields.y, fields.d];
    else if (fields.y.length < 4 && isYearFirst && !namesMonth) fail(AMBIGUOUS);
  }

  // A day of three digits is more likely a time, in text that lacks part of the date.
  if (fields.d && fields.d.length > 2 && !format.includes('ddd')) fail(UNREADABLE);
  if (fields.y && mayBeLocalYear(fields.y, format, locale)) fail(AMBIGUOUS);
  // Swedish has "5 jan. 2024", but 24-01-05 in digits alone.
  const hasTwoOrders = dateStyleOf(format) && !isYearFirst && dateWords('short', locale).order[0] === 'y';
  if (hasTwoOrders && !month && fields.y?.length === 2) fail(AMBIGUOUS);
  // 9.5 may be five past nine, or half past.
  if (fields.m?.length === 1 && !/(?<!m)m(?!m)/.test(format)) fail(AMBIGUOUS);
  if (order.includes('m') && mayHaveTimeForYear(text, fields)) fail(AMBIGUOUS);

  const hour = Number(fields.H);
  const period = meanings.find(({ hours }) => hours)?.hours;
  if (period) fields.H = `${hourWithin(period, fields.H ? hour : fail(UNREADABLE))}`;
  else if (hasPeriod && !isIso && hour > 0 && hour < 13) fail(AMBIGUOUS);
  else if (endsAt24 && hour === 24) fields.H = '0';
  return [fields, meanings.flatMap(({ weekdays, hours }) => (weekdays && !hours ? [weekdays] : []))];
}

/**
 * Reads a date as people type it in a locale: in the order of the format, with a month's name, or as ISO text.
 * It gives a wall clock, or null for a blank. What could mean two dates, or none, throws RefusedText.
 */
export function parseDate(typed: string, options: DateOptions = {}): Date | null {
  const { format = '', locale, twoDigitYearStart, base = todayIn() } = options;
  const [baseYear = '', ...baseDay] = base.split('-');
  const text = simplifyDate(typed).replace(/^(\d{4}-\d\d-\d\d)t/, '$1 ');
  if (!text) return null;
  try {
    const [fields, weekdays] = readFields(text, format, locale);
    const [defaultMonth, defaultDay] = (fields.y ?? fields.M) ? [1, 1] : baseDay;
    const { y = baseYear, M = defaultMonth, d = defaultDay, H = 0, m = 0, s = 0, S = 0 } = fields;
    if (!/^(\d\d){1,2}$/.test(y)) fail(UNREADABLE);
    const year = y.length > 2 ? Number(y) : fullYear(Number(y), twoDigitYearStart);
    if (!year || Number(S) >= 1000) fail(IMPOSSIBLE);
    const clock = wallClockOf(year, ...[M, d, H, m, s, S].map(Number)) ?? fail(IMPOSSIBLE);
    return weekdays.every((days) => days.includes(clock.getUTCDay())) ? clock : fail(WRONG_WEEKDAY);
  } catch (error) {
    if (!(error instanceof DateFault)) throw error;
    return refuse(error.message, formatDate(`${baseYear}-12-31T15:45`, format, locale));
  }
}
