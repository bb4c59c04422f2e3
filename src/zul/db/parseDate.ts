import { formatDate, wallClockOf } from '../../core/dateFormat.js';
import { refuse } from '../inp/typedText.js';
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

/** The year with these last two digits, in the hundred years from `start`. */
export function fullYear(twoDigits: number, start = new Date().getFullYear() - 80): number {
  return start + ((twoDigits - (start % 100) + 100) % 100);
}

/** The months whose names start with `word`. */
function monthsStarting(word: string, words: Map<string, Meaning>): number[] {
  const months = [...words].flatMap(([name, meaning]) => (name.startsWith(word) && meaning.months) || []);
  return word.length < 3 ? [] : [...new Set(months)];
}

/** Takes the words out of a text. The meaning of one that is not known is undefined. */
function takeWords(
  text: string,
  { words, anyWord }: ReturnType<typeof dateWords>,
): [rest: string, meanings: (Meaning | undefined)[]] {
  const meanings: (Meaning | undefined)[] = [];
  const rest = text.replace(anyWord, (word, at: number) => {
    // After a number, 月 is the unit "month", and not Monday.
    if (/^\d[月日월일]$/.test(text[at - 1] + word)) return ' ';
    const months = [words, dateWords('', 'en').words]
      .map((names) => monthsStarting(word, names))
      .find(({ length }) => length);
    meanings.push(words.get(word) ?? (months && { months }));
    return ' ';
  });
  return [rest, meanings];
}

/** Cuts digits typed with no separator, such as 050124, into the fields of `order`. */
function splitCompact(numbers: string[], order: string[]): string[] {
  const fields = order.map((field) =>
    field === 'y'
      ? '(\\d{4}|\\d\\d)'
      : 'Md'.includes(field)
        ? '(\\d\\d)'
        : field === 'S'
          ? '(\\d{3})?'
          : '(?: ?(\\d\\d))?',
  );
  return new RegExp(`^${fields.join('')}$`).exec(numbers.join(' '))?.slice(1).filter(Boolean) ?? numbers;
}

/**
 * Reads a date as people type it in a locale: in the order of the format, with a month's name, or as ISO text.
 * It gives a wall clock, or null for a blank. What could mean two dates, or none, throws RefusedText.
 */
export function parseDate(
  typed: string,
  { format = '', locale, twoDigitYearStart, base = todayIn() }: DateOptions = {},
): Date | null {
  const text = simplifyDate(typed).replace(/^(\d{4}-\d\d-\d\d)t/, '$1 ');
  if (!text) return null;
  const [baseYear = '', baseMonth, baseDay] = base.split('-');
  const example = (): string => formatDate(`${baseYear}-12-31T15:45`, format, locale);
  const unreadable = (): never => refuse('Enter a date, such as {0}.', example());
  const ambiguous = (): never => refuse('This could mean more than one date. Write it as in {0}.', example());
  const vocabulary = dateWords(format, locale);
  const { order: formatOrder, namesMonth, hasPeriod } = vocabulary;
  const fields: Record<string, string | undefined> = {};

  const withoutTime = text.replace(
    /(?<!\d)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{3}))?)?(?!\d)/,
    (...[, H, m, s, S]: string[]) => {
      Object.assign(fields, { H, m, s, S });
      return ' ';
    },
  );
  const [rest, found] = takeWords(withoutTime, vocabulary);
  const meanings = found.map((meaning) => meaning ?? unreadable());
  if (/[:+]/.test(rest)) unreadable();
  let numbers: string[] = rest.match(/\d+/g) ?? [];

  // A word such as the Spanish "mar" is a month or a weekday, by what else there is.
  const monthWord =
    meanings.find(({ months, weekdays }) => months && !weekdays) ??
    meanings.findLast(({ months, weekdays }) => months && (!weekdays || namesMonth || numbers.length < 3));
  if (monthWord) meanings.splice(meanings.lastIndexOf(monthWord), 1);
  if (meanings.some(({ months, weekdays }) => months && !weekdays)) unreadable();
  if (monthWord?.months![1]) ambiguous();

  let order = formatOrder.filter(
    (field) => !(fields.H && 'HmsS'.includes(field)) && !(monthWord && field === 'M'),
  );
  const isBasicIso = /^(19|20)\d\d(0\d|1[0-2])\d\d$/.test(text) && !/^[yMd]+$/.test(format);
  const startsWithYear =
    numbers[0]?.length === 4 && order.includes('y') && order.find((field) => 'yMd'.includes(field)) !== 'y';
  const isIso = /^\d{4}-\d\d-\d\d(?!\d)/.test(text) && !/^y+-d/.test(format);
  if (isIso || isBasicIso || (startsWithYear && !monthWord && numbers.length > 2))
    order = ['y', 'M', 'd', ...order.filter((field) => 'HmsS'.includes(field))];
  if (!monthWord && /^\d{6}/.test(numbers[0] ?? '')) numbers = splitCompact(numbers, order);
  const dateOrder = order.filter((field) => 'yMd'.includes(field));
  if (numbers.length === dateOrder.length) order = dateOrder;
  if (numbers.length > order.length) unreadable();
  numbers.forEach((number, at) => (fields[order[at]!] = number));
  if (dateOrder.some((field) => !fields[field])) unreadable();

  if (monthWord && fields.d && fields.y) {
    if (fields.d.length > 2) [fields.d, fields.y] = [fields.y, fields.d];
    else if (fields.y.length < 4 && dateOrder[0] === 'y' && !namesMonth) ambiguous();
  }
  const [month, day] = monthWord || dateOrder.length ? [monthWord?.months![0] ?? 1, 1] : [baseMonth, baseDay];
  const { y = baseYear, M = month, d = day, H = 0, m = 0, s = 0, S = 0 } = fields;
  if (!/^(\d\d){1,2}$/.test(y)) unreadable();
  const year = y.length > 2 ? Number(y) : fullYear(Number(y), twoDigitYearStart);

  let hour = format.includes('k') ? Number(H) % 24 : Number(H);
  const hours = meanings.find((meaning) => meaning.hours)?.hours;
  if (hours && !fields.H) unreadable();
  if (hours)
    hour =
      hours.find((candidate) => candidate === hour || candidate === (hour === 12 ? 0 : hour + 12)) ?? NaN;
  else if (hasPeriod && !isIso && hour > 0 && hour < 13) ambiguous();

  const clock = wallClockOf(year, ...[M, d, hour, m, s, S].map(Number));
  if (!clock || !year || Number(S) > 999)
    return refuse('There is no such date. Write it as in {0}.', example());
  if (meanings.some(({ weekdays, hours }) => weekdays && !hours && !weekdays.includes(clock.getUTCDay())))
    refuse('That date falls on another day of the week.');
  return clock;
}
