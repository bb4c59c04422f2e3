import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { addDecimals, compareDecimals, roundDecimal, toDecimal } from '../../../src/format/decimals.ts';
import { formatNumber } from '../../../src/format/numberFormat.ts';
import { findViolation, parseConstraint } from '../../../src/zul/input/constraint.ts';
import { parseNumber } from '../../../src/format/parseNumber.ts';
import { RefusedText } from '../../../src/format/typedText.ts';

const holds = (...args) => fc.assert(fc.property(...args), { seed: 5, numRuns: 1500 });
const locales = fc.constantFrom(...'en de de-AT de-CH fr es pt-PT sv ru hi bn ar-EG fa he ja my'.split(' '));
const decimals = fc
  .tuple(fc.oneof(fc.bigInt(-(10n ** 30n), 10n ** 30n), fc.bigInt(-99999n, 99999n)), fc.nat(12))
  .map(([digits, scale]) => toDecimal(digits, -scale));

describe('decimals', () => {
  it('writes exponents out, and refuses what is no number', () => {
    assert.deepEqual(
      [1e21, 1.5e-7, '-0.00', '+007.50', '.5'].map((value) => toDecimal(value)),
      ['1000000000000000000000', '0.00000015', '0.00', '7.50', '0.5'],
    );
    for (const bad of [NaN, Infinity, '', '.', '1,5', '0x10', '1e9999', null, [1], {}])
      assert.throws(() => toDecimal(bad), /expected a number/);
  });

  it('adds and compares exactly', () => {
    assert.equal(addDecimals('0.1', '0.2'), '0.3');
    holds(decimals, decimals, (a, b) => compareDecimals(addDecimals(a, b), a) === compareDecimals(b, '0'));
  });

  it('rounds as Intl does, in every mode', () => {
    const modes = {
      UP: 'expand',
      DOWN: 'trunc',
      CEILING: 'ceil',
      FLOOR: 'floor',
      HALF_UP: 'halfExpand',
      HALF_DOWN: 'halfTrunc',
      HALF_EVEN: 'halfEven',
    };
    holds(decimals, fc.nat(4), fc.constantFrom(...Object.keys(modes)), (decimal, scale, mode) => {
      const options = {
        useGrouping: false,
        signDisplay: 'negative',
        roundingMode: modes[mode],
        minimumFractionDigits: scale,
        maximumFractionDigits: scale,
      };
      assert.equal(roundDecimal(decimal, scale, mode), new Intl.NumberFormat('en', options).format(decimal));
    });
  });
});

describe('formatNumber', () => {
  for (const [value, pattern, locale, text] of [
    ['1234567.891', '#,##0.00', 'de_DE', '1.234.567,89'],
    ['12345678901234567890.10', '', 'en', '12345678901234567890.10'],
    [-5, '$#,##0.00;($#)', 'en', '($5.00)'],
    [-5, '$0', 'en', '-$5'],
    [-0.001, '0.00', 'en', '0.00'],
    [2.5, '0', 'en', '2'],
    [7, '000', 'en', '007'],
    [0.5, '#.##', 'en', '0.5'],
    [0.5, '#.00', 'en', '.50'],
    [0.256, '0.0%', 'en', '25.6%'],
    [5, "'#'0 '%'", 'en', '#5 %'],
    [9999, '0.0E0', 'en', '1.0E4'],
    [0.00123, '00.#E00', 'en', '12.3E-04'],
    [12345678.5, 'number', 'hi', '1,23,45,678.5'],
    [-12.5, '', 'ar-EG', '-١٢٫٥'],
  ])
    it(`writes ${value} by "${pattern}" as ${text}`, () =>
      assert.equal(formatNumber(value, pattern, locale), text));

  it('names a bad pattern or locale', () => {
    assert.throws(() => formatNumber(1, 'abc'), /"abc" is not a number format/);
    assert.throws(() => formatNumber(1, '0.0.0'), /not a number format/);
    assert.throws(() => formatNumber(1, '¤0'), /currency's own sign/);
    assert.throws(() => formatNumber(1, '', 'no such'), /expected a locale/);
  });
});

describe('parseNumber', () => {
  for (const [text, locale, decimal, format] of [
    ['  ', 'en', null],
    ['1,234.50', 'en', '1234.50'],
    ['1.234,5', 'de', '1234.5'],
    ['1\u202f234\u00a0567,5', 'fr', '1234567.5'],
    ['1 234.5', 'en', '1234.5'],
    ["1'234.5", 'de-CH', '1234.5'],
    ['1.5', 'fr', '1.5'],
    ['1.234,5', 'fr', '1234.5'],
    ['12,34,567', 'en-IN', '1234567'],
    ['\u200f−١٢٣٫٥', 'en', '-123.5'],
    ['－１２．５', 'ja', '-12.5'],
    ['१२३', 'hi', '123'],
    ['– 5', 'de', '-5'],
    ['5-', 'de', '-5'],
    ['+,5', 'de', '0.5'],
    ['1.5E3', 'en', '1500'],
    ['12.5', 'en', '0.125', '0%'],
    ['12,5%', 'de', '0.125', '0 %'],
    ['$-5', 'en', '-5', '$0.00'],
    ['($1,000)', 'en', '-1000', '$#,##0;($#)'],
  ])
    it(`reads ${JSON.stringify(text)} in ${locale}`, () =>
      assert.equal(parseNumber(text, format, locale), decimal));

  it('says when a text could mean two numbers', () => {
    for (const [text, locale] of [
      ['1,5', 'en'],
      ['0,123', 'en'],
      ['1234,567', 'en'],
      ['1.5', 'de'],
      ['1.234', 'fr'],
      ['1,234', 'de-CH'],
      ['12 34', 'fr'],
    ])
      assert.throws(() => parseNumber(text, '', locale), /more than one number/, text);
  });

  it('refuses what is no number', () => {
    for (const text of [
      'abc',
      '-',
      '.',
      '--1',
      '-1-',
      '1-2',
      '1.2.3',
      '1.234.567',
      '1.234,5',
      '10²',
      '½',
      '5%',
      '5k',
      '1e',
      '(5)',
      '0x1f',
      '9'.repeat(3000),
    ])
      assert.throws(() => parseNumber(text, '', 'en'), RefusedText, text);
  });

  it('reads back all that it writes, with every digit', () => {
    const formats = fc.constantFrom(
      '',
      'number',
      'percent',
      '#,##0.00',
      '0,000.#',
      '#,####',
      '#.00',
      "'Fr.' #,##0.00",
      '#,##0.0 €;(#)',
      '+0;-0',
      '0.0;0.0-',
      '0.###E0',
      '0‰',
    );
    holds(decimals, formats, locales, (decimal, format, locale) => {
      const text = formatNumber(decimal, format, locale, 'UNNECESSARY');
      assert.equal(compareDecimals(parseNumber(text, format, locale), decimal), 0, text);
    });
  });

  it('reads what Intl writes', () =>
    holds(decimals, locales, (decimal, locale) => {
      const text = new Intl.NumberFormat(locale, { maximumFractionDigits: 20 }).format(decimal);
      assert.equal(compareDecimals(parseNumber(text, '', locale), decimal), 0, text);
    }));

  it('keeps the typed digits in order, or refuses', () =>
    holds(fc.string({ unit: fc.constantFrom(..."01123459.,' -"), minLength: 1 }), locales, (text, locale) => {
      const significant = (digits) => (digits ?? '').replace(/\D/g, '').replace(/^0+/, '');
      try {
        assert.equal(significant(parseNumber(text, '', locale)), significant(text));
      } catch (error) {
        if (!(error instanceof RefusedText)) throw error;
      }
    }));
});

describe('constraints', () => {
  const verdict = (source, facts) => findViolation(parseConstraint(source), facts);
  const today = '2024-06-15';

  for (const [source, bad, good, message] of [
    ['no empty', { text: ' ' }, { text: '0' }, 'Fill in this field.'],
    [' No  Negative ,no zero,', { decimal: '0.00' }, { decimal: '0.01' }, 'The number cannot be zero.'],
    ['no positive', { decimal: '1' }, { decimal: '0' }, 'The number cannot be positive.'],
    ['min -2 max 6', { decimal: '6.0000000000000000001' }, { decimal: '6' }, 'Enter 6 or less.'],
    ['no future', { day: '2024-06-16', today }, { day: today, today }, 'The date cannot be in the future.'],
    ['no past, no today', { day: today, today }, { today }, 'The date cannot be today.'],
    [
      'between 20240101 and 2024-01-31',
      { day: '2024-02-01' },
      { day: '2024-01-31' },
      'Enter 2024-01-31 or an earlier date.',
    ],
    ['after 20240101', { day: '2023-12-31' }, { day: '2024-01-01' }, 'Enter 2024-01-01 or a later date.'],
    ['/a|ab/i', { text: 'abc' }, { text: 'AB' }, 'This is not in the expected form.'],
    ['/\\d{1,2}[/,:]\\d/: Day, then month: 1/2', { text: 'x1/2' }, { text: '1/2' }, 'Day, then month: 1/2'],
    ['no empty,no future: now or never', { text: '' }, { text: 'x' }, 'now or never'],
    ['no empty: Name, please, /\\w+/: Letters', { text: '' }, { text: 'x' }, 'Name, please'],
    [
      'no empty: {Yes, no zero}, no zero',
      { text: '1', decimal: '0' },
      { text: '1' },
      'The number cannot be zero.',
    ],
    [
      'strict, end_before, server',
      { text: 'x', isListed: false },
      { text: '', isListed: false },
      'Choose one of the listed items.',
    ],
  ])
    it(source, () => assert.deepEqual([verdict(source, bad), verdict(source, good)], [message, undefined]));

  it('names what it cannot read', () => {
    assert.throws(() => parseConstraint('no empty, no emtpy'), /"no emtpy" is not a constraint/);
    assert.throws(() => parseConstraint('after 20240230'), /2024-02-30/);
    assert.throws(() => parseConstraint('/(/'), /regular expression/);
  });
});
