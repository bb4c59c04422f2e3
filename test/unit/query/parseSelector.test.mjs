import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { parseWidgetSelector } from '../../../src/query/selector/parseSelector.ts';

it('reads widget steps, combinators and escapes', () => {
  assert.deepEqual(parseWidgetSelector('@Window>$a\\.b , + $größe'), [
    [
      { combinator: ' ', tag: 'window', filters: [] },
      { combinator: '>', id: 'a.b', filters: [] },
    ],
    [{ combinator: '+', id: 'größe', filters: [] }],
  ]);
});

it('leaves alone a $ or @ that is not a widget step', () => {
  for (const text of [
    'a[href$=".pdf"]',
    '[title="$x @y"]',
    "[a='@b']",
    'p:contains($5)',
    ':contains("a@b (c)")',
    '#a\\$b',
    '[href$=x',
    '[a=b@c]',
  ]) {
    assert.equal(parseWidgetSelector(text), undefined, text);
  }
});

it('names the column and the cause of a fault', () => {
  const faults = {
    $: 'column 1: a name must follow "$"',
    '@a > ': 'column 6: it ends too soon',
    '$a[b': 'column 3: unexpected "["',
    '$a,,$b': 'column 4: unexpected ","',
    ':not($a': 'column 8: it ends too soon',
    '$a)': 'column 3: unexpected ")"',
    $a$b: 'column 5: a step can have only one "$"',
    '$a:eq(x)': 'column 9: :eq needs a whole number',
  };
  for (const [text, message] of Object.entries(faults)) {
    assert.throws(() => parseWidgetSelector(text), { message: `Selector "${text}", ${message}` });
  }
});

it('refuses a selector past the depth limit', () => {
  for (const text of [`${':not('.repeat(5000)}$a${')'.repeat(5000)}`, '$a '.repeat(5000)]) {
    assert.throws(() => parseWidgetSelector(text), /limit "expressionDepth" of 200/);
  }
});

it('gives a result or its own error for any text', () => {
  const text = fc.string({ unit: fc.constantFrom(...'$@a0[]()"\'\\=^,>+~ .#*', ':not(', ':eq(', ':has(') });
  const property = fc.property(text, (selector) => {
    try {
      parseWidgetSelector(selector);
    } catch (error) {
      assert.equal(error.name, 'ZkError');
    }
  });
  fc.assert(property, { seed: 2, numRuns: 5000 });
});
