import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { ZkError } from '../../../src/core/errors.ts';
import { compileExpression } from '../../../src/el/compile.ts';
import { systemScope } from '../../../src/el/system.ts';
import { Widget } from '../../../src/widget/Widget.ts';
import { el } from '../../../src/zuml.ts';

class Person {
  nick = 'ada';
  #name = 'Ada';
  get age() {
    return 36;
  }
  getName() {
    return this.#name;
  }
  setName(name) {
    this.#name = name;
  }
  isAdmin() {
    return true;
  }
  greet(whom) {
    return `${this.#name} greets ${whom}`;
  }
}

const variables = () => ({
  person: new Person(),
  list: [3, 1, 2],
  map: new Map([
    ['k', 'v'],
    [1, 'one'],
  ]),
  param: { 'mycom.productId': '7', add: '' },
  day: new Date(2024, 0, 5, 15, 4),
  twice: (n) => n * 2,
  widget: new Widget(),
  frame: { window: globalThis },
});
const run = (source) => el.evaluate(`\${${source}}`, variables());

function cases(title, table) {
  describe(title, () => {
    for (const [source, expected] of table) it(source, () => assert.deepEqual(run(source), expected));
  });
}

cases('operators', [
  ['1 > (4/2)', false],
  ['100.0 == 100', true],
  ["'a' < 'b'", true],
  ["'hip' gt 'hit'", false],
  ['1.2E4 + 1.4', 12001.4],
  ['3 div 4', 0.75],
  ['10 mod 4', 2],
  ['1 + 2 * 3 - 4 % 3', 6],
  ['10 - 4 - 3', 3],
  ['2 * 3 + 1 == 7 and 1 le 1 and 2 ge 1 and 1 ne 2 and 1 lt 2', true],
  ['- -2', 2],
  ['not true or !false', true],
  ['false && missing()', false],
  ['true ? 1 : missing()', 1],
  ['false ? 1 : true ? 2 : 3', 2],
  ["'a' += 1 + 2 += null", 'a3'],
  ['a = b = 2; a + b', 4],
  ["\"it's\" += '\\''", "it's'"],
  ["'}'", '}'],
]);

cases('coercion', [
  ["'3' + 4", 7],
  ['null + 1', 1],
  ["'' * 2", 0],
  ["'10' > 9", true],
  ["'10' > '9'", false],
  ["'1' == 1", true],
  ["'x' == 1", false],
  ["'TRUE' and true", true],
  ["'yes' or false", false],
  ['null == 0', false],
  ['null < 1', false],
  ['missing == null', true],
  ['[1, 2] == [1, 2]', true],
  ['day >= day', true],
  ['[empty null, empty "", empty [], empty {}, empty param.add]', [true, true, true, true, true]],
  ['[empty 0, empty false, empty map, empty person, empty day]', [false, false, false, false, false]],
]);

cases('members', [
  ["param['mycom.productId']", '7'],
  ['[person.nick, person.age, person.name, person.admin]', ['ada', 36, 'Ada', true]],
  ["[map.k, map[1], map.size, list[0], list['1'], list.length]", ['v', 'one', null, 3, 1, 3]],
  ['[list[9], list[-1], missing.a.b[0].c(), person.nothing, person.greet]', [null, null, null, null, null]],
  ["person.greet('Bob')", 'Ada greets Bob'],
  ['person.getNick()', 'ada'],
  ["person.name = 'Eve'; person.getName()", 'Eve'],
  ["list[1] = 9; map.z = 1; [list, map.get('z')]", [[3, 9, 2], 1]],
  ["{'a': {'b': [1, 2]}}.a.b[1]", 2],
  ['{1, 2, 1}.size()', 2],
  ['twice(4)', 8],
]);

cases('lambdas', [
  ['(x -> x + 1)(2)', 3],
  ['((a, b) -> a * b)(3, 4)', 12],
  ['(() -> 5)()', 5],
  ['fact = n -> n == 0 ? 1 : n * fact(n - 1); fact(5)', 120],
  ['(x -> y -> x - y)(5)(2)', 3],
]);

cases('methods', [
  ["['abc'.length(), 'abc'.substring(1), 'a'.toUpperCase(), ''.isEmpty()]", [3, 'bc', 'A', true]],
  ["['a.b.c'.replace('.', '$&'), 'a1b22'.replaceAll('\\d+', '#')]", ['a$&b$&c', 'a#b#']],
  ["['a, b,,'.split(', ?'), 'abc'.matches('b'), 'A'.equalsIgnoreCase('a')]", [['a', 'b'], false, true]],
  ['list.add(4); list.remove(0); [list.size(), list.get(0), list.contains(4)]', [3, 1, true]],
  [
    "[map.containsKey('k'), param.get('add'), param.keySet().size(), {'a': 1}.entrySet()[0].key]",
    [true, '', 2, 'a'],
  ],
  ['list.stream().filter(n -> n > 1).map(n -> n * 10).sorted().toList()', [20, 30]],
  ['list.stream().sorted((a, b) -> b - a).limit(2).toList()', [3, 2]],
  ['[list.stream().sum(), list.stream().average().get(), list.stream().max().get()]', [6, 2, 3]],
  ['[[].stream().min().orElse(7), list.stream().reduce(1, (a, b) -> a * b)]', [7, 6]],
  ['[[1, 1], [2]].stream().flatMap(l -> l.stream()).distinct().count()', 2],
  ['[list.stream().anyMatch(n -> n == 2), list.stream().allMatch(n -> n > 1)]', [true, false]],
  ["list.map(n -> n + 1).join('-')", '4-2-3'],
]);

cases('core functions', [
  ["c:cat3('a', 1, null)", 'a1'],
  ["[c:length(list), c:length(null), c:indexOf('abc', 'c'), c:indexOf(list, 2)]", [3, 0, 2, 2]],
  [
    "[c:int('3.9'), c:boolean('true'), c:substring('abcd', 1, 3), c:join(list, '+')]",
    [3, true, 'bc', '3+1+2'],
  ],
  ["c:formatNumber(1234.5, '#,##0.00', 'de')", '1.234,50'],
  ["c:formatDate(day, 'yyyy-MM-dd HH:mm')", '2024-01-05 15:04'],
  ["c:property(person, 'name')", 'Ada'],
]);

describe('text', () => {
  it('joins several expressions, and keeps the type of a lone one', () => {
    assert.equal(
      el.evaluate('${a}: ${b}${list} ${map}', { a: 1, list: [1, null], map: { k: 2 } }),
      '1: [1, null] {k=2}',
    );
    assert.equal(el.evaluate('${a}', { a: 1 }), 1);
    assert.equal(el.evaluate(' ${a}', { a: 1 }), ' 1');
    assert.equal(el.evaluate(''), '');
  });

  it('reads \\${ as text, and never evaluates a value again', () => {
    assert.equal(el.evaluate('\\${a} $ \\ ${a}', { a: '${1 + 1}' }), '${a} $ \\ ${1 + 1}');
  });

  it('compiles once for many variables', () => {
    assert.deepEqual([{ n: 1 }, { n: 2 }].map(el.compile('${n * 2}')), [2, 4]);
  });

  it('assigns to the place that an expression names', () => {
    const order = { lines: [{ count: 1 }] };
    const expression = compileExpression('order.lines[0].count');
    expression.assign(systemScope({ order }), 5);
    assert.deepEqual(expression.locate(systemScope({ order })), { base: { count: 5 }, key: 'count' });
    assert.equal(compileExpression('a + 1').isAssignable, false);
  });
});

describe('resolvers and mappers', () => {
  it('ask the later one first, and can be removed', () => {
    const undo = [
      el.addVariableResolver((name) => ({ a: 'first', b: 'first' })[name]),
      el.addVariableResolver({ resolveVariable: (name) => (name === 'a' ? 'second' : null) }),
      el.addFunctions('my', { f: () => 1, g: () => 1 }),
      el.addFunctionMapper((prefix, name) => (name === 'f' ? () => 2 : undefined)),
    ];
    assert.equal(el.evaluate('${a} ${b} ${my:f()} ${my:g()}'), 'second first 2 1');
    assert.equal(el.evaluate('${a}', { a: 'given' }), 'given');
    for (const remove of undo) remove();
    assert.equal(el.evaluate('${a}'), null);
    assert.throws(() => el.evaluate('${my:f()}'), /"my:f" is not a function/);
  });
});

describe('reach', () => {
  for (const source of [
    "''.constructor",
    "person['con' += 'structor']",
    'list.__proto__',
    'twice.prototype',
    "person.__lookupGetter__('age')",
    "{'__proto__': 1}",
    "param.put('__proto__', {'x': 1})",
    'param.__proto__ = 1',
    "c:property(list, 'constructor')",
    'widget.$class',
    "widget.get('constructor')",
    "widget.get('__proto__')",
    'frame.window',
    'constructor',
  ])
    it(`refuses ${source}`, () => assert.throws(() => run(source), /out of an expression's reach/));

  it('has no globals, and no members of functions', () => {
    assert.deepEqual(
      run('[globalThis, process, Object, toString, twice.call, list.push]'),
      Array(6).fill(null),
    );
    assert.throws(() => run('twice.call(null, 1)'), /has no method "call"/);
    assert.throws(() => run('c:constructor()'), /is not a function/);
  });
});

describe('faults', () => {
  for (const [text, message] of [
    ['${1 +}', /expected a value but found "}" at character 6/],
    ['${a', /expected "}" but found the end/],
    ["${'a}", /string at character 3 is not closed/],
    ["${'x' + 1}", /in "\$\{'x' \+ 1}": "x" is not a number/],
    ['${1 = 2}', /found "="/],
    ['${missing.a = 2}', /cannot set "a" of null/],
    ['${{a: 1}}', /put a name in quotes/],
    ['${f = x -> f(x); f(1)}', /expressionDepth/],
    [`\${${'('.repeat(201)}1${')'.repeat(201)}}`, /expressionDepth/],
    [`\${${'-'.repeat(100_000)}1}`, /expressionDepth/],
  ])
    it(text.slice(0, 30), () => assert.throws(() => el.evaluate(text), message));

  it('takes nesting up to the limit, and chains of any length', () => {
    assert.equal(run(`${'('.repeat(200)}1${')'.repeat(200)}`), 1);
    assert.equal(run(`1${'+1'.repeat(50_000)}`), 50_001);
    assert.equal(run(`missing${'.a'.repeat(50_000)}`), null);
  });

  it('gives a result or its own error for any input', () => {
    const tokens =
      "( ) [ ] { } , ; : ? . -> = += + - * / == < ! and empty 1 .5 'a' ' \\ ${ null list map person twice c:cat( stream() size() x".split(
        ' ',
      );
    const source = fc
      .array(fc.constantFrom(...tokens), { maxLength: 9 })
      .map((parts) => `\${${parts.join(' ')}}`);
    fc.assert(
      fc.property(
        fc.oneof(
          source,
          fc.string({ unit: 'binary' }).map((text) => `\${${text}}`),
        ),
        (text) => {
          try {
            assert.notEqual(el.evaluate(text, variables()), undefined);
          } catch (error) {
            if (!(error instanceof ZkError) || error.cause instanceof RangeError) throw error;
          }
        },
      ),
      { seed: 6, numRuns: 3000 },
    );
  });
});
