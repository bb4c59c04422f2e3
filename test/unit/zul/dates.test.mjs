import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { formatDate } from '../../../src/format/dateFormat.ts';
import { addMonths, clockOf, dayOf } from '../../../src/format/days.ts';
import { parseDate } from '../../../src/format/parseDate.ts';
import { RefusedText } from '../../../src/format/typedText.ts';

// West of Greenwich, a day read as UTC midnight shows as the day before.
process.env.TZ = 'America/Los_Angeles';

const holds = (...args) => fc.assert(fc.property(...args), { seed: 5, numRuns: 500 });
const LOCALES =
  'en en-GB de fr fr-CA es pt it nl da sv fi pl cs hu ru uk el tr he ar-EG fa hi th vi ja zh zh-TW ko'.split(
    ' ',
  );
const moments = fc
  .integer({ min: -10_000_000, max: 40_000_000 })
  .map((minutes) => new Date(minutes * 60_000).toISOString().slice(0, 16));
const read = (text, locale, format) =>
  parseDate(text, { locale, format, twoDigitYearStart: 1950 })
    ?.toISOString()
    .slice(0, 16)
    .replace('T00:00', '');

describe('formatDate', () => {
  for (const [value, format, locale, text, timeZone] of [
    ['2024-01-05', '', 'en', 'Jan 5, 2024'],
    ['2024-01-05', 'short', 'de', '05.01.24'],
    ['2024-01-05', 'EEEE, d MMMM yyyy', 'ru', 'пятница, 5 января 2024'],
    ['2024-01-05', 'MMMM yyyy', 'ru', 'январь 2024'],
    ['2024-01-05', 'yyyy MMM d', 'ja', '2024 1月 5'],
    ['2024-01-05', 'yyyy', 'th', '2024'],
    [
      '2024-12-30T00:04:05.006',
      "D u w H k K h:mm:ss.SSS a 'o''clock'",
      'en',
      "365 1 1 0 24 0 12:04:05.006 AM o'clock",
    ],
    ['2024-01-05T15:04Z', 'd HH:mm XXX Z z', 'en', '5 10:04 -05:00 -0500 EST', 'America/New_York'],
    ['2024-01-05T23:00+0100', 'd HH:mm XXX', 'en', '6 03:30 +05:30', 'Asia/Kolkata'],
    [new Date(2024, 0, 5, 23, 30), 'd HH:mm', 'en', '5 23:30'],
    ['2024-03-10T02:30', '+short', 'de', '02:30'],
  ])
    it(`writes "${format}" in ${locale} as ${text}`, () =>
      assert.equal(formatDate(value, format, locale, timeZone), text));

  it('names a bad value or pattern', () => {
    for (const bad of ['2023-02-29', '2024-01-05T24:00', '1/5/2024', new Date(NaN), {}])
      assert.throws(() => formatDate(bad), /expected a date/);
    assert.throws(() => formatDate('2024-01-05', 'YYYY-MM'), /"YYYY" has no meaning/);
  });
});

describe('parseDate', () => {
  for (const [text, locale, expected, format] of [
    [' ', 'en', undefined],
    ['1/5/24', 'en', '2024-01-05'],
    ['1/5/24', 'en-GB', '2024-05-01'],
    ['1. 5. 50', 'de', '1950-05-01'],
    ['010549', 'de', '2049-05-01'],
    ['01052024', 'en', '2024-01-05'],
    ['20121105', 'de', '2012-11-05'],
    ['2024-01-05', 'de', '2024-01-05'],
    ['2024/1/5', 'en-GB', '2024-01-05'],
    ['2024-01-05T03:04', 'en', '2024-01-05T03:04', 'medium+short'],
    ['5th of Sept 2024', 'en', '2024-09-05'],
    ['JANUARY 5, 24', 'en-GB', '2024-01-05'],
    ['2024 jan 5', 'en', '2024-01-05'],
    ['5jan2024', 'en', '2024-01-05'],
    ['1er fevrier 2024', 'fr', '2024-02-01'],
    ['5 Oct 2024', 'de', '2024-10-05'],
    ['5 mar 2024', 'fi', '2024-11-05'],
    ['mar, 5 mar 2024', 'es', '2024-03-05'],
    ['５／１／２０２４', 'fr', '2024-01-05'],
    ['2024年1月5日', 'ja', '2024-01-05', 'dd/MM/yyyy'],
    ['1/5/24 12:30am', 'en', '2024-01-05T00:30', 'short+short'],
    ['1/5/24 3 p.m.', 'en', '2024-01-05T15:00', 'short+short'],
    ['1/5/24 15:30', 'en', '2024-01-05T15:30', 'short+short'],
    ['1/5/24', 'en', '2024-01-05', 'short+short'],
    ['3/2024', 'en', '2024-03-01', 'MM/yyyy'],
  ])
    it(`reads ${JSON.stringify(text)} in ${locale}`, () =>
      assert.equal(read(text, locale, format), expected));

  for (const [message, cases] of [
    [
      /no such date/,
      [
        ['2/30/2024', 'en'],
        ['25:00', 'en', 'kk:mm'],
        ['29.2.2023', 'de'],
        ['13/1/2024', 'en'],
        ['1/5/24 25:00', 'en'],
        ['1/5/24 15:00 am', 'en'],
      ],
    ],
    [
      /more than one date/,
      [
        ['5 jui 2024', 'fr'],
        ['05 Jan 24', 'en', 'yyyy-MM-dd'],
        ['1/5/24 3:00', 'en', 'short+short'],
      ],
    ],
    [/another day of the week/, [['Monday, Jan 5, 2024', 'en']]],
    [
      /Enter a date/,
      [
        'soon',
        '1/5',
        'Jan 24',
        '1/5/4',
        '1/5/202',
        '1524',
        '01 2024',
        '1/5/24/7',
        'Jan Feb 5 2024',
        '1/5/24 pm',
        '2024-01-05T10:00+01:00',
        '2024-01-05T10:00-01',
        '2024-01-05T10:00Z',
      ].map((text) => [text, 'en']),
    ],
  ])
    it(`answers with ${message.source}`, () => {
      for (const args of cases) assert.throws(() => read(...args), message, args[0]);
    });

  it('takes what the format lacks from the base day', () => {
    const readOn = (text, format) =>
      parseDate(text, { format, locale: 'en', base: '2020-06-15' }).toISOString().slice(0, 16);
    assert.throws(() => readOn('-', 'HH:mm'), RefusedText);
    assert.deepEqual(
      [readOn('9:30', 'HH:mm'), readOn('29/2', 'dd/MM')],
      ['2020-06-15T09:30', '2020-02-29T00:00'],
    );
  });

  it('reads back the days that it writes', () => {
    const formats = [
      'short',
      'medium',
      'long',
      'full',
      'yyyy-MM-dd',
      'yyyy-dd-MM',
      'dd/MM/yy',
      'yyyyMMdd',
      'ddMMyy',
      'MMM d, yyyy',
      'EEE d MMMM yyyy',
      'yy-MMM-dd',
    ];
    holds(moments, fc.constantFrom(...formats), fc.constantFrom(...LOCALES), (moment, format, locale) => {
      const text = formatDate(moment, format, locale);
      assert.equal(read(text, locale, format), moment.slice(0, 10), text);
    });
  });

  it('reads back the times that it writes', () => {
    const formats = [
      'short+short',
      'medium+medium',
      'full+long',
      'yyyy-MM-dd hh:mm a',
      "yyyy-MM-dd'T'HH:mm:ss.SSS",
      'yyyyMMddHHmm',
      "HH'h'mm dd/MM/yyyy",
      'dd.MM.yyyy kk.mm',
    ];
    holds(moments, fc.constantFrom(...formats), fc.constantFrom(...LOCALES), (moment, format, locale) => {
      const text = formatDate(moment, format, locale);
      assert.equal(read(text, locale, format), moment.replace('T00:00', ''), text);
    });
  });

  it('reads ISO text and long dates whatever the format', () =>
    holds(
      moments,
      fc.constantFrom('short', 'dd/MM/yyyy', 'MM/dd/yyyy', 'yyyy/MM/dd'),
      fc.constantFrom(...LOCALES),
      (moment, format, locale) => {
        const day = moment.slice(0, 10);
        for (const text of [day, formatDate(day, 'long', locale)])
          assert.equal(read(text, locale, format), day, text);
      },
    ));

  it('throws nothing but a message for the user', () =>
    holds(
      fc.array(fc.constantFrom(...'0 1 12 31 2024 99999999999 / - . : T mar pm ( 年'.split(' '), ' ')),
      fc.constantFrom(...LOCALES),
      (pieces, locale) => {
        try {
          read(pieces.join(''), locale, 'medium+short');
        } catch (error) {
          assert.ok(error instanceof RefusedText, error);
        }
      },
    ));
});

describe('days', () => {
  it('keeps the day of text as written, unless a zone is asked for', () => {
    assert.equal(dayOf(clockOf('2024-01-05T00:00:00.000Z')), '2024-01-05');
    assert.equal(dayOf(clockOf('2024-01-05T00:00Z', 'America/Lima')), '2024-01-04');
    assert.equal(dayOf(clockOf(new Date(2024, 0, 5, 23))), '2024-01-05');
  });

  it('stops at the end of a shorter month', () =>
    assert.deepEqual(
      [addMonths('2024-01-31', 1), addMonths('2024-02-29', -12), addMonths('9999-12-01', 1)],
      ['2024-02-29', '2023-02-28', '9999-12-31'],
    ));
});
