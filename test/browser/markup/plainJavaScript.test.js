// Inline JavaScript is rewritten and its language is guessed. Neither may change what ordinary JavaScript does.
import { expect } from 'chai';
import { zk } from '../../../src/index.ts';
import '../../../src/java.ts';
import { $, button, open, press, resultOf, zscript } from '../../support/scripts.js';

/** Each is the body of a function. The browser's own result is the right one. */
const BODIES = [
  'return /a.b[/.]/.test("a-b/") + "x.y".replace(/\\./g, "/") + 8 / 2 / 2;',
  'const a = { b: { c: 2 } }; return `${a.b.c}${`${a.b["c"]}.x`}`.length + String.raw`a.b\\n`;',
  'const a = { f() { return this.n; }, n: 3 }; return [a?.f(), a.g?.(), a.x?.y.z, a.f?.(), a?.["n"]].join();',
  'class A { #n = 1; static s = { t: 2 }; get n() { return this.#n; } } class B extends A { m() { return super.n + A.s.t; } } return new B().m();',
  'class A { get ["n"]() { return 1; } static ["m"] = 2 } return new A().n + A.m;',
  'const m = { A: class { n = 4 } }; class B extends (m).A {} return new B().n + new m.A().n + new (m.A)().n;',
  'let s = ""; outer: for (const a of [[1], [2]]) { for (const b of a) { s += b.toFixed(); continue outer\n} } return s;',
  'let a = { n: 1 }, b = a\na.n++\n++b.n\n;[a.n] = [b.n * 2]\nreturn a.n',
  'const a = { b: { c: 1, d: 2 } }; // a.b.c\n delete a.b.c; /* x.y */ return typeof a.b.c + typeof a.b.d + Object.keys(a.b);',
  'const { a: { b = [1].length } = {}, ...rest } = { c: 2 }; const o = {}; ({ c: o.c } = rest); return b + o.c;',
  'const a = { new: 1, in: 2, class: { if: 3 } }; return a.new + a.in + a.class.if + 1..toFixed() + 1e-1.toFixed(1);',
  'function F() { this.k = new.target.name; } return new F().k + (function () { return arguments.length; })(1).toString();',
  'function* g() { yield [1].length; yield* "a.b".split("."); } return [...g()].join();',
  'const a = { n: null }; a.n ??= 2; a.n **= 3; if (a.n) /x/.test("x") && a.n--; return a.n;',
  'const w = new zul.wgt.Label({ value: "tea" }); return w.getValue?.() + w["getValue"]?.();',
  'const w = new zul.wgt.Label({ value: "tea" }); return String(w.missing?.());',
  `class C extends zul.wgt.Div { setCount(n) { this.count = n; this.calls = (this.calls || 0) + 1; } getCount() { return this.count; } }
   const w = new C(); const first = w.getCount(); w.setCount(2); return [first, w.getCount(), w.calls].join();`,
  `const C = zk.$extends(zk.Object, { $init() { this.name = "a"; }, getName() { return this.name; }, setName(name) { const me = this; me.name = name + "!"; } });
   const c = new C(); const first = c.getName(); c.setName("b"); return first + c.getName();`,
  'const w = new zul.wgt.Label(); return String(!w.desktop) + !w.parent + !w.firstChild;',
];

describe('ordinary JavaScript in a handler', () => {
  let zul;
  before(async () => {
    const { Div, Label } = await import('../../../src/zul.ts');
    zul = { wgt: { Div, Label } };
  });
  const options = () => ({ scripts: true, variables: { zk, zul } });

  for (const body of BODIES) {
    it(body.replace(/\s+/g, ' ').slice(0, 90), async () => {
      const expected = String(new Function('zk', 'zul', body)(zk, zul));
      expect(await resultOf(`o.value = String((() => { ${body}\n})());`, '', options())).to.equal(expected);
    });
  }

  it('awaits', async () => {
    const code =
      '(async () => { for await (const n of [Promise.resolve(1)]) o.value = (await n).toFixed(1); })();';
    expect(await resultOf(code)).to.equal('1.0');
  });

  it("calls the page's own String.format, which Java has too", async () => {
    try {
      const own = zscript('String.format = function (text, a) { return text.replace("{0}", a); };');
      expect(await resultOf('if (true) o.setValue(String.format("{0}!", 7 / 2));', own)).to.equal('3.5!');
    } finally {
      delete String.format;
    }
  });
});

describe('a handler that is an expression', () => {
  it('adds the numbers of number fields', async () => {
    const fields = '<decimalbox id="d" value="2.5"/><longbox id="l" value="4"/><intbox id="i" value="1"/>';
    const code =
      'o.value = [d.value + 1, l.value + l.value, i.value + d.getValue(), d.value + "1"].join(" ")';
    expect(await resultOf(code, fields, {})).to.equal('3.5 8 3.5 2.51');
  });

  for (const code of [
    'o.value = self.get$Class()',
    'o.value = self.get("$class")',
    'o.value = Label.constructor',
    'o.value = Label.call',
    'o.value = org.zkoss.zul.constructor',
    'o.value = self.getAttributes().constructor',
    'o.value = self.getAttribute("constructor", true)',
    'event.domEvent.composedPath().stream().forEach(node -> node.eval == null ? 0 : node.eval("window.ran = 1"))',
    'List path = event.domEvent.composedPath(); path.get(path.size() - 1).eval("window.ran = 1");',
    'Map fields = new HashMap(self); o.setValue(fields.get("element_").tagName);',
    'fields = {"a": 1}; fields.putAll(self); o.value = fields.element_.tagName',
    'Clients.evalJavaScript("window.ran = 1")',
    'self.setWidgetListener("onFocus", "window.ran = 1; if (1) {}")',
    'self.setClientAttribute("onclick", "window.ran = 1")',
    'Executions.createComponentsDirectly("<script>window.ran = 1</script>", "zul", o.parent, null)',
    'Executions.createComponentsDirectly("<zscript>window.ran = 1</zscript>", "zul", o.parent, null)',
    'Script s = new Script(); s.setContent("window.ran = 1"); s.setParent(o.getParent());',
    'new org.zkoss.zhtml.Script("window.ran = 1").setParent(o.getParent());',
  ]) {
    it(`reaches no code without the option scripts: ${code}`, async () => {
      const log = await open(button(code), {});
      await press();
      const { ran } = window;
      delete window.ran;
      expect([ran, $('o').getValue()]).to.eql([undefined, '']);
      expect(log).to.not.eql([]);
    });
  }
});

describe('a value', () => {
  const x = '<img class="leak" src="data:,"/>" data-leak="1\' data-leak=\'1 ${1 + 1}';
  for (const markup of [
    '<n:p xmlns:n="native"><![CDATA[<b title="${x}" lang=${x}>${x}</b>]]></n:p>',
    "<h:p><![CDATA[<b title='${x}'>${x}</b>]]></h:p>",
    '<html><![CDATA[<b title="${x}">${x}</b><i title=\'${x}\'>a</i>]]></html>',
    '<html><![CDATA[<b title="1 < 2" lang=${x}>a</b>]]></html>',
    "<html><![CDATA[<b title=it's lang=${x} dir='ltr'>a</b>]]></html>",
    '<html><![CDATA[<b title="<i>" lang=${x}>a</b>]]></html>',
    '<html>${x}</html>',
  ]) {
    it(`stays text in ${markup}`, async () => {
      await open(markup, { scripts: true, variables: { x } });
      expect(document.querySelectorAll('.leak, [data-leak]').length).to.equal(0);
    });
  }
});
