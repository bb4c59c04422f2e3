import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';
import '../../../src/zul.ts';
import { zuml } from '../../../src/zuml.ts';
import { addLanguage } from '../../../src/zuml/languages.ts';
import { routeMembers } from '../../../src/zuml/scripting/routeMembers.ts';
import { tokenize } from '../../../src/zuml/scripting/tokens.ts';
import { captureLog, site, texts } from './support.mjs';

const zscript = (code) => `<zscript><![CDATA[${code}]]></zscript>`;
const onCreate = (code) => `<label><attribute name="onCreate"><![CDATA[${code}]]></attribute></label>`;

describe('the language of code that names none', () => {
  const JAVA = [
    'String[] a = {"p", "q"};',
    'void hi()\n{ }',
    'x = new ArrayList(); x.add("a");',
    'Map<String, List<Integer>> m;',
    'for (Object o : all) print(o);',
    'import java.util.*;',
    'x = ((Label) self).getValue();',
    'x = new String[] {"a"};',
    'n = Integer.parseInt("1");',
    'x = new Listener() { };',
    'x = 10L;',
    'x = java.time.LocalDate.now();',
    'try { } catch (Exception e) { }',
  ];
  for (const code of JAVA) {
    it(`is Java for ${JSON.stringify(code)}, and the page is told what to load`, async () => {
      for (const scripts of [true, false])
        await assert.rejects(zuml.toSpec(zscript(code), { scripts }), /this is Java; import "jqzk\/java"/);
    });
  }

  /** A Java that takes any code, and shows that it was asked. */
  function withJava(test) {
    const compile = () => (host) => host.write(host.get('self'), 'id', 'java');
    test.after(addLanguage('Java', { recognizes: () => true, compile }));
  }

  const JAVASCRIPT = [
    'var a = 7; a = a + 1',
    '// String name = x;\nvar text = "int n = 1;", pattern = /Label a;/',
    'class Random {}\nx = new Random()',
    'var Integer = { one: 1 }; x = Integer.one',
    'var A = 1, b; x = A\nb = 2',
    'var Debug = 1; if (Debug) x = A in {}; var A',
    'void String(1)',
    'var kinds = [Object]; x = new kinds[0](); java = { checked: 1 }; x = java.checked',
    'x = new Given(); x = Calendar.now',
  ];
  it('stays JavaScript where that ran before, also with Java loaded', async (test) => {
    withJava(test);
    const variables = { Given: Object, Calendar: { now: 1 } };
    for (const code of JAVASCRIPT) {
      const spec = await zuml.toSpec(`<div>${zscript(code)}</div>`, { scripts: true, variables });
      assert.equal(spec.id, undefined, code);
    }
  });

  it('is the same for all of a file, also for what comes first, and after a file of Java', async (test) => {
    withJava(test);
    const handler = onCreate('self.value = 7 / 2');
    const options = site({ '/a.zs': 'int n;' }, { scripts: true });
    for (const java of [zscript('int n;'), '<zscript src="a.zs"/>']) {
      const spec = await zuml.toSpec(
        `<window>${handler}<window><window>${java}</window></window></window>`,
        options,
      );
      assert.equal(spec.children[0].id, 'java');
    }
  });

  it('is Java for a statement that no JavaScript may run', async (test) => {
    withJava(test);
    assert.equal((await zuml.toSpec(onCreate('if (true) x = 1;'))).id, 'java');
  });

  it('is Java for what only Java can read', async (test) => {
    const source = `<div>${zscript('for (item : list) twice(item);')}</div>`;
    await assert.rejects(zuml.toSpec(source, { scripts: true }), /if this is Java, import "jqzk\/java"/);
    withJava(test);
    assert.equal((await zuml.toSpec(source, { scripts: true })).id, 'java');
  });

  it('is named in a warning where a division could be either', async (test) => {
    withJava(test);
    const log = captureLog(test);
    assert.equal(await texts(onCreate('self.value = 7 / 2')), '3.5');
    assert.match(log.join(), /zuml:1:\d+: this could be Java or JavaScript, and runs as JavaScript/);
  });

  it('is what a label says', async (test) => {
    withJava(test);
    const page = (language) => `<?page zscriptLanguage="${language}"?>${onCreate('self.value = 7 / 2')}`;
    assert.equal((await zuml.toSpec(page('Java'))).id, 'java');
    assert.equal(await texts(page('JavaScript')), '3.5');
  });
});

describe('JavaScript whose members are routed', () => {
  const run = (code) => new Function('$zkAt', code)((target) => target);

  it('means what it meant', () => {
    const programs = [
      'const a = { b: { c: () => [1] } }; return [a.b.c()[0], a?.x?.y.z, a.x?.[0].y, a.x?.().y["z"], a["b"].c.length]',
      'const N = { C: class { v = 1; } }; return [new N.C().v, new N.C, (new N.C).v, new (N.C)().v]',
      'let a = 4, b = { c: 2 }, g = 1; return [a / b.c / g, /a.b/.test("axb"), a++ / b.c, 1.5.toFixed(1), 1..toString()]',
      'const a = { b: 1 }; return `${a.b} a.b ${`${{ c: a }.c.b}`}`.length + String.raw`a.b`.length',
      'const a = { b: { c: 1 }, d: 1 }; delete a.b.c; delete (a.d); return a',
      'let r = []; if (r) (r).push(1); for (const x of [2].concat(3)) r.push(x)\n;[4].forEach((x) => r.push(x)); return(r).join()',
      'class A { #p = { q: 1 }; m() { return this.#p.q; } } class B extends A { m() { return super.m() + !new.target; } } return new B().m()',
      'return [function () { return this; }.call(1).toFixed(), { a: 1 }.a, (() => ({ b: 2 }))().b, [...[1].map(String)]]',
      'const o = { new: { if: 1 }, of: 2 }; let x = {}; [x.a, x.b] = [o.new.if, o.of]; ({ k: x.c } = { k: 3 }); x.a++; return x',
      'let a = { n: 1 }\nlet b = a\n.n\n++a.n\nswitch (b) { case a.n - 1: return typeof a.n + (a.n ?.5 : 1) }',
      'const f = { g() { return this; } }; return [f.g() === f, f?.g() === f, f.g`` === f, (f.g)() === f]',
    ];
    for (const code of programs)
      assert.deepEqual(JSON.stringify(run(routeMembers(code))), JSON.stringify(run(code)), code);
  });

  it('still compiles, for all of jQuery, also minified', () => {
    const path = createRequire(import.meta.url).resolve('jquery');
    for (const file of [path, path.replace(/\.js$/, '.min.js')]) {
      const code = readFileSync(file, 'utf8');
      assert.equal(
        tokenize(code)
          .map(({ before, text }) => before + text)
          .join(''),
        code,
      );
      assert.doesNotThrow(() => new Function(routeMembers(code)));
    }
  });
});

it('an interpreter gets code without its indentation, and can list the names', async (test) => {
  const seen = [];
  test.after(zuml.addInterpreter('peek', (code, variables) => seen.push(code, Object.keys(variables))));
  const source = '<window id="w"><zscript language="peek">\n    if a:\n      b\n  </zscript></window>';
  await zuml.toSpec(source, { scripts: true, variables: { given: 1 } });
  assert.equal(seen[0], '\nif a:\n  b\n');
  assert.deepEqual(
    ['self', 'param', 'w', 'given'].filter((name) => !seen[1].includes(name)),
    [],
  );
});

it('a spec holds the widgets that a script and a model make', async () => {
  const code = 'new Label("More").setParent(self); var m = new ListModelList(["tea"]);';
  const spec = await zuml.toSpec(`<div>${zscript(code)}<listbox model="\${m}"/></div>`, { scripts: true });
  assert.deepEqual(spec.children, [
    { type: 'label', props: { value: 'More' } },
    { type: 'listbox', children: [{ type: 'listitem', props: { label: 'tea' } }] },
  ]);
});

it("a handler that needs no option cannot climb from ZK's classes to code", async () => {
  const attempts = [
    'Label.constructor("x")',
    'Label.call(null)',
    'org.constructor',
    'org.bind(null)',
    'Messagebox.show.call(null)',
    'self.getChildren().constructor',
    'self.setWidgetListener("onClick", "alert(1); for (;;);")',
    'self.__proto__',
  ];
  for (const code of attempts) await assert.rejects(zuml.toSpec(onCreate(code)), zuml.Error, code);
});
