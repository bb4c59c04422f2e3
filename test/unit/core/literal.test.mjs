import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { d2j, j2d } from '../../../src/format/dates.ts';
import { parseLiteral } from '../../../src/core/literal.ts';

const SEEDED = { seed: 7, numRuns: 300 };

test('reads any JSON as JSON.parse does', () => {
  const property = fc.property(fc.json({ stringUnit: 'binary' }), (text) =>
    assert.deepEqual(parseLiteral(text), JSON.parse(text)),
  );
  fc.assert(property, SEEDED);
});

test('reads what JavaScript adds', () => {
  const text = `\ufeff({ a: 'it\\'s \\x41\\u{1F600}\\\r\n\\/', $b: [, -0x1F, +.5, 1e3, -Infinity,], /* c */ 3: undefined, // d\r\n });`;
  assert.deepEqual(parseLiteral(text), {
    a: "it's A😀/",
    $b: [undefined, -31, 0.5, 1000, -Infinity],
    3: undefined,
  });
});

test('gives code to the handlers, whole', () => {
  const source = `function (a) { if (/["}]/.test(a)) { return '}' + a / 2; } /* } */ }`;
  const handlers = { call: (name, args) => ({ name, args }), name: (name) => name, function: (text) => text };
  assert.deepEqual(parseLiteral(`[jq.j2d('x'), new  Date(1, 2), zk.$void, ${source}]`, handlers), [
    { name: 'jq.j2d', args: ['x'] },
    { name: 'new Date', args: [1, 2] },
    'zk.$void',
    source,
  ]);
});

test('refuses code and faults, and names the place', () => {
  const cases = {
    '[f()]': /code is never run\) at character 2/,
    'function(){}': /code is never run/,
    window: /code is never run/,
    '1+1': /expected the end at character 2/,
    '{a 1}': /expected ":" at character 4/,
    '[1': /expected "," or "]" at character 3, not the end/,
    "'a": /a closing '/,
    '-"a"': /a number/,
    '': /expected a value/,
    ['['.repeat(5000)]: /limit "literalDepth"/,
    ['-'.repeat(5000)]: /limit "literalDepth"/,
  };
  for (const [text, message] of Object.entries(cases)) assert.throws(() => parseLiteral(text), message);
});

test('__proto__ is a key like any other', () => {
  const value = parseLiteral('{ __proto__: { a: 1 } }');
  assert.deepEqual([value.a, Object.keys(value)], [undefined, ['__proto__']]);
});

test('dates travel in UTC, with the month from 1', () => {
  assert.equal(d2j(new Date('2024-01-05T03:04:05.006Z')), '2024.1.5.3.4.5.6');
  assert.deepEqual([j2d('2024.2.29'), j2d(null), d2j(null)], [new Date('2024-02-29'), null, null]);
  const property = fc.property(fc.date({ noInvalidDate: true }), (date) =>
    assert.deepEqual(j2d(d2j(date)), date),
  );
  fc.assert(property, SEEDED);
  for (const text of ['2023.2.29', '2024.1.5.25', '2024-01-05', '2024.1'])
    assert.throws(() => j2d(text), /is not a date/);
  assert.throws(() => d2j(new Date(NaN)), /not a valid date/);
});
