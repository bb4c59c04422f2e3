import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { limits } from '../../../src/core/limits.ts';
import { readMember } from '../../../src/el/members.ts';
import { Refusal } from '../../../src/java/runtime/errors.ts';
import { newPage } from './page.mjs';
import { readCases } from './support.mjs';

const cases = readCases();
const run = (code) => newPage().zscript(code);

describe('Java gives the results of cases.txt', () => {
  for (const { statements, expression, expected } of cases) {
    it(`${statements} ${expression}`.trim().slice(0, 100), () =>
      assert.equal(run(`${statements}\nreturn "" + (${expression})`), expected),
    );
  }
});

describe('Java and the page', () => {
  it('gives the page plain values, and keeps their types for later scripts', () => {
    const page = newPage();
    page.zscript(`double d = 3; long n = 5; char c = 'x'; u = 2.0; List list = new ArrayList(); list.add(1.0);
      Map map = new HashMap(); map.put('k', 4.0); Set set = new TreeSet(Arrays.asList(2L, 1L));`);
    assert.deepEqual(['d', 'n', 'c', 'u', 'list'].map(page.get), [3, 5, 'x', 2, [1]]);
    assert.deepEqual(
      [[...page.get('map')], page.get('map').get('k'), [...page.get('set')]],
      [[['k', 4]], 4, [1, 2]],
    );
    page.get('list').unshift(7);
    page.set('d', 5);
    assert.equal(
      page.handler('return d / 2 + " " + u + list + map + (c + 1) + (n << 40)'),
      '2.5 2.0[7, 1.0]{k=4.0}1215497558138880',
    );
  });

  it("keeps a handler's variables from expressions, and from the page's own", () => {
    const page = newPage();
    page.zscript('int kept = 1; int count;');
    page.handler('int kept = 2; String mine = "a"; count++; loose = 3;');
    assert.deepEqual(['kept', 'mine', 'count', 'loose'].map(page.get), [1, undefined, 1, 3]);
    assert.equal(page.handler('return kept + mine'), '1a');
  });

  it('lets the page call methods, lambdas and objects, and read fields through getters', () => {
    const page = newPage();
    page.zscript(`double half(double n) { return n / 2; } Function next = n -> n + 1;
      class Person { private String name = "ada"; int age = 36; String getName() { return name.toUpperCase(); } }
      Person ada = new Person();
      RowRenderer renderer = new RowRenderer() { public void render(Object row, Object data) { row.add(data); } };`);
    const row = [];
    page.get('renderer').render(row, 'a', 0);
    assert.deepEqual([page.get('half')(3), page.get('next')(1), row], [1.5, 2, ['a']]);
    assert.deepEqual(
      ['name', 'age'].map((name) => readMember(page.get('ada'), name)),
      ['ADA', 36],
    );
  });

  it("extends a class of the page's, and calls its methods through super", () => {
    class Counter {
      constructor(start) {
        this.count = start;
      }
      step() {
        return ++this.count;
      }
      twice() {
        return this.step() + this.step();
      }
    }
    const page = newPage(
      {},
      {
        Counter: {
          name: 'Counter',
          create: (start) => new Counter(start),
          isInstance: (value) => value instanceof Counter,
          statics: {},
        },
      },
    );
    const code =
      'class Tens extends Counter { Tens() { super(1); } int step() { return super.step() * 10; } int go() { return twice(); } }';
    assert.equal(page.zscript(`${code} return new Tens().go()`), 50);
  });

  it('reaches no prototype, constructor or global', () => {
    const values = [
      '"a"',
      '1',
      'new ArrayList()',
      'new HashMap()',
      'new Date()',
      'new Random()',
      'new A()',
      'new Exception()',
      'Math',
      'given',
      '((Runnable) () -> {})',
    ];
    const members = [
      'constructor',
      '__proto__',
      'prototype',
      'constructor()',
      '__lookupGetter__("a")',
      'valueOf()',
    ];
    for (const code of values.flatMap((value) =>
      members.map((member) => `class A {} return ${value}.${member}`),
    )) {
      let result = null;
      try {
        result = newPage({ given: {} }).zscript(code) ?? null;
      } catch (error) {
        assert.match(error.message, /^page\.zul:1: /);
      }
      assert.equal(result, null, code);
    }
    assert.throws(() => run('globalThis.x'), /"globalThis" is not defined/);
  });

  it('writes whole lines to the console', (t) => {
    const log = t.mock.method(console, 'log', () => {});
    run('System.out.print(1.0); System.out.println("%d")');
    assert.deepEqual(
      log.mock.calls.map((call) => call.arguments),
      [['%s', '1.0%d']],
    );
  });
});

describe('A Java error names its line, and no script can catch it', () => {
  const errors = {
    'new java.io.File("a");': /the class java\.io\.File is not in the Java .* \(docs\/zk-server\.md\)/,
    'import com.shop.Dao; Dao.load();': /the class com\.shop\.Dao is not in/,
    'com.shop.Dao.load();': /the class com\.shop\.Dao is not in/,
    'new Thread();': /a thread is not in/,
    'Class.forName("a");': /java\.lang\.Class\.forName\(String\) is not in/,
    '"a".shout();': /java\.lang\.String\.shout\(\) is not in/,
    'class A extends Dao {}': /the class Dao is not in/,
    'missing(1, "a");': /there is no method missing\(Integer, String\)/,
    'int n = nothing;': /"nothing" is not defined/,
    'String s = 1;': /expected String, not java\.lang\.Integer/,
    'if (1) {}': /expected a boolean/,
    'final int n = 1; n++;': /final/,
    'int n = 1 +* 2;': /Java syntax error at "\* 2;/,
    'while (true) {}': /past the limit "javaSteps"/,
    'f() { f(); } f();': /javaCallDepth/,
    'List l = new ArrayList(); l.add(l); l.hashCode();': /javaCallDepth/,
    'x = new int[2000000000];': /past the limit "javaSize"/,
    'x = new int[100000][100000];': /past the limit "javaSteps"/,
    '"abc".repeat(1000000000);': /past the limit "javaSize"/,
    'BigInteger.TEN.pow(1000000000);': /past the limit "javaSize"/,
  };
  for (const [code, message] of Object.entries(errors)) {
    it(code, (t) => {
      const { javaSteps } = limits;
      limits.javaSteps = 20_000;
      t.after(() => (limits.javaSteps = javaSteps));
      const guarded = `/* one\r\n two */ try {\n${code}\n} catch (Throwable e) {} finally { return 0; }`;
      assert.throws(() => run(guarded), { message });
      assert.throws(() => run(guarded), { message: /^page\.zul:3: / });
    });
  }

  it('an uncaught exception names the line that threw it', () => {
    const page = newPage();
    page.zscript('int divide(int n) {\n  return 1 / n;\n}');
    assert.throws(() => page.get('divide')(0), {
      message: 'page.zul:2: java.lang.ArithmeticException: / by zero',
    });
  });
});

describe('Any text gives a program or a refusal', () => {
  function check(code) {
    try {
      newPage().compile(code);
    } catch (error) {
      assert.ok(error.cause instanceof Refusal, error.cause?.stack ?? error.stack);
    }
  }

  it('programs with a part cut out or moved', () => {
    const programs = fc.constantFrom(...cases.map(({ statements, expression }) => statements + expression));
    const cut = fc
      .tuple(programs, fc.nat(300), fc.nat(300))
      .map(([code, from, length]) => code.slice(from, from + length));
    const spliced = fc
      .tuple(programs, fc.nat(200), fc.nat(8), cut)
      .map(
        ([code, at, dropped, part]) =>
          code.slice(0, at) + part.slice(0, dropped * 2) + code.slice(at + dropped),
      );
    const numRuns = Number(process.env.JAVA_RUNS ?? 300);
    fc.assert(fc.property(fc.oneof(cut, spliced, fc.string()), check), { seed: 16, numRuns });
  });

  it('deep nesting', () => {
    for (const part of ['(', '{', '!', 'a.', 'a=', 'if(a)', 'a?b:', 'A<', 'x->', '(int)'])
      check(`${part.repeat(2000)}1`);
  });

  it('a long sum is no deep nesting', () => assert.equal(run(`return 0${' + 1'.repeat(290)}`), 290));
});
