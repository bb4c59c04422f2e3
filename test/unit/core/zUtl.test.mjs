import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { toSafeUrl } from '../../../src/core/trust.ts';
import { zUtl } from '../../../src/index.ts';

it('encodeXML escapes, and decodeXML undoes it', () => {
  assert.equal(zUtl.encodeXML('<a b="c">&\'`'), '&lt;a b=&quot;c&quot;&gt;&amp;&#39;&#96;');
  assert.equal(zUtl.encodeXML('a  b\r\nc', { pre: true }), 'a&nbsp;&nbsp;b<br/>c');
  assert.equal(zUtl.encodeXML('a b\nc', { multiline: true }), 'a b<br/>c');
  assert.equal(zUtl.encodeXML('😀😀😀<', { maxlength: 2 }), '😀😀...');
  assert.equal(zUtl.encodeXMLAttribute('<"'), '<&quot;');
  assert.equal(
    zUtl.decodeXML('&#x41;&#66;&bogus;&constructor;&#99999999;'),
    'AB&bogus;&constructor;&#99999999;',
  );
  const text = fc.string({ unit: fc.constantFrom(...'&<>"\'`#;amp39 ') });
  fc.assert(
    fc.property(text, (value) => zUtl.decodeXML(zUtl.encodeXML(value)) === value),
    { seed: 1 },
  );
});

it('reads and writes small lists', () => {
  assert.deepEqual(zUtl.parseMap("a=1, b='x, y',c,d=e\\,f=g", ',', "'"), {
    a: '1',
    b: 'x, y',
    c: '',
    d: 'e,f=g',
  });
  assert.equal(zUtl.mapToString({ a: 1, b: 2 }, ':', ';'), 'a:1;b:2');
  assert.deepEqual(zUtl.stringToInts('1, ,3', 7), [1, 7, 3]);
  assert.equal(zUtl.intsToString([1, 2]), '1,2');
  assert.deepEqual(
    [zUtl.appendAttr('a', '"'), zUtl.appendAttr('a', ''), zUtl.appendAttr('a', '', true)],
    [' a="&quot;"', '', ' a=""'],
  );
  assert.deepEqual(
    [...'1a_'].map((char) => zUtl.isChar(char, { digit: true, _: true })),
    [true, false, true],
  );
});

it('counts weeks and cuts today', (test) => {
  assert.deepEqual(
    [
      zUtl.getWeekOfYear(2021, 0, 3, 1, 4),
      zUtl.getWeekOfYear(2024, 11, 30, 1, 4),
      zUtl.getWeekOfYear(2021, 0, 3),
    ],
    [53, 1, 2],
  );
  test.mock.timers.enable({ apis: ['Date'], now: new Date(2024, 0, 5, 3, 4, 5, 6) });
  assert.deepEqual(
    [zUtl.today(), zUtl.today('HH:mm'), zUtl.today(true)],
    [new Date(2024, 0, 5), new Date(2024, 0, 5, 3, 4), new Date(2024, 0, 5, 3, 4, 5, 6)],
  );
});

it('debounces and throttles, and can be cancelled', (test) => {
  test.mock.timers.enable({ apis: ['setTimeout'] });
  const calls = [];
  const note = (name) => (value) => calls.push(name + value);
  const timed = [
    zUtl.debounce(note('late'), 10),
    zUtl.debounce(note('early'), 10, true),
    zUtl.throttle(note('paced'), 10),
  ];
  for (const value of [1, 2, 3]) for (const call of timed) call(value);
  test.mock.timers.tick(10);
  assert.deepEqual(calls, ['early1', 'paced1', 'paced3', 'late3']);
  for (const call of [timed[0], timed[2]]) {
    call(4);
    call.cancel();
  }
  test.mock.timers.tick(50);
  assert.equal(calls.length, 4);
});

it('refuses a script URL however it is spelt', () => {
  for (const url of ['javascript:x', ' JavaScript:x', '\x01java\tscr\nipt:x'])
    assert.throws(() => toSafeUrl(url), /refused/);
  assert.equal(toSafeUrl('/javascript:x'), '/javascript:x');
});
