// What people type is read as they meant it, or gets a message. It is never read as something else.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { parseDate } from '../../../src/format/parseDate.ts';
import { parseNumber } from '../../../src/format/parseNumber.ts';
import { RefusedText } from '../../../src/format/typedText.ts';

const holds = (...args) => fc.assert(fc.property(...args), { seed: 15, numRuns: 2000 });
const MESSAGE = Symbol('a message');

function orMessage(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof RefusedText) return MESSAGE;
    throw error;
  }
}

describe('amounts as people write them', () => {
  /** By locale: the decimal marks and the group marks in use, the ends of a whole amount, and the currency. */
  const HABITS = {
    de: [',', '. ', [',-', ',--', ',–', ',—', ', -', ',=', '.-'], '€'],
    'de-AT': [',', '. ', [',-', ',--'], '€'],
    'de-CH': ['.,', "'’ ", ['.-', '.–', '.--', ',-'], 'Fr'],
    'fr-CH': ['.,', "' ", ['.-', '.–'], 'Fr'],
    nl: [',', '. ', [',-', ',='], '€'],
    da: [',', '. ', [',-'], 'kr'],
    nb: [',.', '. ', [',-', ',–'], 'kr'],
    sv: [',:', '. ', [':-', ',-'], 'kr'],
    cs: [',', '. ', [',-', ',–'], 'Kč'],
    fr: [',.€', '. ', ['€'], '€'],
    es: [",'", '. ', [',-', '.-'], '€'],
    'es-CL': [',', '.', ['.-'], '$'],
    en: ['.·', ', ', ['.', '.-'], '$'],
    'en-IN': ['.', ',', ['/-', '/='], 'Rs'],
    ja: ['.', ',，', ['.-', '円'], '¥'],
  };
  const pick = (list, index) => list[index % list.length];
  const wholes = fc.oneof(fc.nat(2), fc.nat(999), fc.nat(99_999_999));

  it('gives the amount that was meant, or a message', () => {
    const outcomes = { read: 0, refused: 0 };
    const choices = fc.array(fc.nat(999), { minLength: 6, maxLength: 6 });
    holds(
      fc.constantFrom(...Object.keys(HABITS)),
      wholes,
      fc.nat(99),
      choices,
      (locale, whole, cents, by) => {
        const [points, groups, ends, currency] = HABITS[locale];
        const hasCents = by[0] % 2 > 0;
        const grouped = whole.toLocaleString(locale === 'en-IN' ? locale : 'en');
        const digits = grouped.replaceAll(',', pick(['', ...groups], by[1]));
        const zero = pick(/^(de|nl|fr-CH)/.test(locale) ? ['0', '-', '–', ''] : ['0', ''], by[2]);
        const amount = hasCents
          ? (whole ? digits : zero) + pick(points, by[3]) + `${cents}`.padStart(2, '0')
          : digits + pick(['', ...ends], by[3]);
        const prefix = pick(['', `${currency} `, /\p{L}/u.test(currency) ? `${currency}.` : currency], by[4]);
        const format = prefix ? `'${currency}' #,##0.00` : pick(['', '#,##0.00', '0.00;0.00-'], by[5]);

        const read = orMessage(() => Number(parseNumber(prefix + amount, format, locale)));
        outcomes[read === MESSAGE ? 'refused' : 'read']++;
        const meant = (whole * 100 + (hasCents ? cents : 0)) / 100;
        if (read !== MESSAGE) assert.equal(read, meant, `${prefix}${amount} in ${locale}`);
      },
    );
    assert.ok(outcomes.read > outcomes.refused, JSON.stringify(outcomes));
  });

  for (const [text, locale, expected, format] of [
    ['12,-', 'de', '12'],
    ['1.200,-- €', 'de', '1200', '#,##0.00 €'],
    ['-12,-', 'de', '-12'],
    ['1’200.–', 'de-CH', '1200'],
    ['12,50-', 'de', '-12.50'],
    ['-.50', 'en', '-0.50'],
    ['-,50', 'de', MESSAGE],
    ['12,-', 'de', MESSAGE, '0.00;0.00-'],
    ['Rs.500', 'en-IN', MESSAGE, "'Rs' 0"],
    ['Rs.500', 'en-IN', '500', "'Rs.' 0"],
  ])
    it(`reads ${text} in ${locale} as ${expected.toString()}`, () =>
      assert.equal(
        orMessage(() => parseNumber(text, format, locale)),
        expected,
      ));

  it('suggests no decimals where a whole number is wanted', () => {
    assert.throws(() => parseNumber('xx', '', 'en', true), { message: 'Enter a number, such as 1234.' });
    assert.throws(() => parseNumber('1,5', '', 'en', true), { message: 'Enter a whole number.' });
  });
});

describe('dates as people write them', () => {
  const read = (text, locale, format) =>
    orMessage(() =>
      parseDate(text, { locale, format, twoDigitYearStart: 1950, base: '2024-01-05' })
        .toISOString()
        .slice(0, 16),
    );
  /** In these, `B` is the Buddhist year and `b` its last two digits. A habit with no year means that of `base`. */
  const HABITS = {
    en: ['m/d/y', 'M/D/Y', 'm-d-y', 'MDy', 'MDY', 'm/d', 'Y-M-D'],
    'en-GB': ['d/m/y', 'D.M.Y', 'DMy', 'd/m', 'Y-M-D'],
    de: ['d.m.y', 'D.M.Y', 'd. m. Y', 'DMy', 'd.m.', 'YMD'],
    fi: ['d.m.Y', 'd.m.'],
    sv: ['Y-M-D', 'yMD', 'YMD', 'd/m Y', 'd/m -y', 'd/m'],
    hu: ['Y. M. D.', 'Y.m.d', 'M.D.'],
    ja: ['Y/m/d', 'Y年m月d日', 'y.m.d', 'm/d', 'm月d日'],
    th: ['d/m/Y', 'd/m/B', 'd/m/b'],
  };
  const habits = Object.entries(HABITS).flatMap(([locale, list]) => list.map((habit) => [locale, habit]));
  const times = fc.constantFrom('', ' H:N', ' h:N', ' h.N', ' HN', ' hN');

  it('gives the moment that was meant, or a message', () => {
    const outcomes = { read: 0, refused: 0 };
    holds(fc.constantFrom(...habits), times, fc.nat(30_000_000), ([locale, day], time, minutes) => {
      const moment = new Date(minutes * 60_000).toISOString().slice(0, 16);
      const [Y, M, D, H, N] = moment.split(/\D/);
      const B = `${Number(Y) + 543}`;
      const fields = { Y, M, D, H, N, B, y: Y.slice(2), b: B.slice(2), m: +M, d: +D, h: +H };
      const text = (day + time).replace(/[a-z]/gi, (letter) => fields[letter]);
      const meant = `${/[yb]/i.test(day) ? Y : 2024}-${M}-${D}T${time ? `${H}:${N}` : '00:00'}`;

      const result = read(text, locale, 'medium+short');
      outcomes[result === MESSAGE ? 'refused' : 'read']++;
      // With no year, a time such as 2015 cannot be told from a year.
      const looksLikeYear = !/[yb]/i.test(day) && / (19|20)\d\d$/.test(text);
      if (result !== MESSAGE && !looksLikeYear) assert.equal(result, meant, `${text} in ${locale}`);
    });
    assert.ok(outcomes.read > outcomes.refused, JSON.stringify(outcomes));
  });

  for (const [text, format, expected, locale = 'de'] of [
    ['0930', 'HH:mm', '2024-01-05T09:30'],
    ['930', 'HH:mm:ss', '2024-01-05T09:30'],
    ['930pm', '+short', '2024-01-05T21:30', 'en'],
    ['31.1.24 0930', 'short+short', '2024-01-31T09:30'],
    ['0960', 'HH:mm', MESSAGE],
    ['9.5', 'HH:mm', MESSAGE],
    ['31.1.24 0930', 'short', MESSAGE],
    ['1403/10/15', '', MESSAGE, 'fa'],
  ])
    it(`reads ${text} by "${format}" as ${expected.toString()}`, () =>
      assert.equal(read(text, locale, format), expected));
});
