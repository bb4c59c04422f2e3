// What pages written for ZK hold, beyond the tidy forms. No widget class is imported here.
import assert from 'node:assert/strict';
import { afterEach, describe, it } from 'node:test';
import { el, labels, zuml } from '../../../src/zuml.ts';
import { captureLog, savedForms, serve, site, texts } from './support.mjs';

afterEach(() => labels.reset());

describe('markup that ZK accepts builds with no warning', () => {
  const files = {
    '/other.zul': '<label value="other ${param.q}"/>',
    '/lib/parts.zul': '<?page title="Not imported"?><?component name="hi" macroURI="hi.zul"?><zk/>',
    '/lib/hi.zul': '<label value="hi ${arg.to}"/>',
    '/note.txt': '<b>this</b> & ${that}\n',
    '/data': 'a < b',
    '/layout.zul': '<div><div self="@insert(top)">1</div>2<include src="foot.zul"/></div>',
    '/foot.zul': '<div self="@{insert(foot)}"/>',
  };
  const classes = { 'shop.Maths': { twice: (n) => n * 2 } };
  for (const [source, expected] of [
    ['<zk xmlns:a="http://www.zkoss.org/2005/zk/annotation" xmlns:q="mine">a</zk>', 'a'],
    [`<label value="a" self="@note(a='b)', /x y/) @mark()"/>`, 'a'],
    ['<label z:value="@home()" xmlns:z="zul"/>', '@home()'],
    ['<label z:value="@{a}${1}" xmlns:z="zul"/>', '@{a}1'],
    ['<zk><label value="@me (at home) today"/><label value="@{a} b"/></zk>', '@me (at home) today|@{a} b'],
    ['<label value="a" stubonly="true"/>', 'a'],
    [`<label forEach="'a,b', c" value="\${each}"/>`, 'a,b|c'],
    ['<zk><label value="a"/><label value="${self.previousSibling.value}!"/></zk>', 'a|a!'],
    ['<div><label value="a"/><include src="other.zul?q=1"/></div>', 'a|other 1'],
    ['<?page title="say \\"hi\\"", id=p ?><label value="${page.title} ${page.id}"/>', 'say "hi" p'],
    ['<?import java.util.*?><?import class="java.io.File"?><zk>a</zk>', 'a'],
    ['<?import shop.*?><?xel-method prefix="m" name="twice" class="Maths"?><zk>${m:twice(2)}</zk>', '4'],
    ['<?import shop.Maths?><?xel-method prefix="m" name="twice" class="Maths"?><zk>${m:twice(3)}</zk>', '6'],
    ['<?import src="lib/parts.zul"?><zk><hi to="you"/>${page.title}</zk>', 'hi you'],
    ['<?forward uri="other.zul?q=2" if="true"?><zk>mine</zk>', 'other 2'],
    ['<?forward uri="other.zul" if="false"?><?forward uri="${none}"?><zk>mine</zk>', 'mine'],
    ['<?component name="unused" macroURI="none.zul"?><zk>a</zk>', 'a'],
    ['<label xmlns="zul">a<br/>b</label>', 'a<br/>b'],
    ['<include src="~./other.zul?q=3"/>', 'other 3'],
    ['<zk><include src="note.txt"/><include src="data"/></zk>', '<b>this</b> & ${that}|a < b'],
    ['<div fulfill="=other.zul?q=${2 + 2}">first</div>', 'first|other 4'],
    [
      `<?init class="org.zkoss.zk.ui.util.Composition" arg0="/layout.zul"?>
       <zk><label self="@define(foot)" value="F"/><label self="@define('top')" value="T"/></zk>`,
      '1|T|2|F',
    ],
  ]) {
    it(source.slice(0, 90), async (test) => {
      const log = captureLog(test);
      assert.deepEqual([await texts(source, site(files, { classes })), log], [expected, []]);
    });
  }
});

describe('what has no meaning here is a warning', () => {
  for (const [source, warning] of [
    ['\n<?pgae title="a"?><zk>a</zk>', /^w\.zul:2:1: .*did you mean "page"/],
    ['<?toString?><zk>a</zk>', /is not a directive/],
    ['<?page title="a" cacheable?><zk>a</zk>', /expected name="value"/],
    ['<?evaluator name="mvel"?><zk>a</zk>', /always EL/],
    ['<?header name="a" value="b"?><zk>a</zk>', /means nothing in a browser/],
    ['<?meta http-equiv="refresh" content="5"?><zk>a</zk>', /refresh is left out/],
    [
      '<?variable-resolver class="org.zkoss.zkplus.spring.DelegatingVariableResolver"?><zk>a</zk>',
      /Java server/,
    ],
    ['<p xmlns="native" title="@load(letter)"><label xmlns="zul" value="a"/></p>', /loads once/],
    ['<zk width="1px">a</zk>', /"width" does nothing/],
    ['<div fulfill="onClick">a</div>', /cannot wait for an event/],
    ['<label value="@{letter}"/>', /read once/],
    ['<div><html><![CDATA[<form/>]]></html>a</div>', /sanitized and loses "<form"/],
  ]) {
    it(source, async (test) => {
      const log = captureLog(test);
      assert.equal(await texts(source, { file: 'w.zul', variables: { letter: 'a' } }), 'a');
      assert.equal(log.length, 1);
      assert.match(log[0], warning);
    });
  }

  it('but XML output has headers', async () => {
    const headers = new Headers();
    await zuml.toXml('<?header name="Age" value="${1 + 1}"?><a/>', { headers });
    assert.equal(headers.get('Age'), '2');
  });
});

it('a macro whose file is missing is an error once it is used', () =>
  assert.rejects(
    texts('<?component name="m" macroURI="none.zul"?>\n<m/>', site({})),
    /1:1: cannot load \/none\.zul/,
  ));

it('null is false in a spec, even with no widget class at hand', async () => {
  const { props } = await zuml.toSpec(
    '<groupbox visible="${user.admin}" open="${user.expert}" title="${user.name}"/>',
  );
  assert.deepEqual(props, { visible: false, open: false, title: null });
});

describe("the author's text in a native tag is HTML, and a value is text", () => {
  const variables = { odd: '<i>&amp;', script: 'javascript:x()' };
  const contentOf = async (inner) =>
    (await zuml.toSpec(`<n:p xmlns:n="native">${inner}</n:p>`, { variables })).props.content.slice(2);
  for (const [inner, expected] of [
    ['<![CDATA[a <b>bold</b>]]>', ['a ', ['b', {}, 'bold']]],
    ['&amp;nbsp;&amp;copy; a &lt; b &amp; c', ['\u00a0© a < b & c']],
    ['<![CDATA[<b title=${odd}>${odd}</b>]]>', [['b', { title: '<i>&amp;' }, '<i>&amp;']]],
    ['<![CDATA[<b>]]><label/><![CDATA[</b>${1<2}]]>', [['b', {}, 0], 'true']],
    ['<zk if="true"><![CDATA[<br>&amp;lt;]]></zk>', [['br', {}], '&lt;']],
    ['<n:textarea><![CDATA[<b>]]></n:textarea>', [['textarea', {}, '<b>']]],
    ['<n:i title="@init(odd)"/>', [['i', { title: '<i>&amp;' }]]],
    ['<n:a href="javascript:void(0);" sclass="s"/>', [['a', { class: 's' }]]],
  ])
    it(inner, async () => assert.deepEqual(await contentOf(inner), expected));

  it('leaves out what could run code, with a warning', async (test) => {
    const log = captureLog(test);
    assert.deepEqual(await contentOf('<![CDATA[<a href="${script}">x</a><embed src=a>]]>'), [['a', {}, 'x']]);
    assert.match(log.join('\n'), /script URL .* left out\n.*<embed> .* left out/);
  });

  it('stays text in XML output', async () =>
    assert.equal(await zuml.toXml('<a><![CDATA[<b>]]></a>'), '<a>&lt;b&gt;</a>'));
});

describe('a .zhtml file is read as HTML', () => {
  const outline = ({ type, props = {}, attrs, children = [] }) =>
    type === 'xhtmltext'
      ? props.value
      : `${props.tag ?? type}${attrs ? JSON.stringify(attrs) : ''}(${props.textContent ?? props.value ?? ''}${children.map(outline).join(' ')})`;
  const read = async (source) => outline(await zuml.toSpec(source, { url: 'http://localhost/a.zhtml' }));
  for (const [source, expected] of [
    ['<!doctype html>\n<p>a&nbsp;&euro;&#65; & b<BR>c</p>', 'p(a\u00a0€A & b br() c)'],
    ['<ul><li>1<li><p>2<li>3</ul>', 'ul(li(1) li(p(2)) li(3))'],
    ['<table><tr><td>1<td>2<tr><th>3</table>', 'table(tr(td(1) td(2)) tr(th(3)))'],
    ["<input required name=a title='b>c' name=d>", 'input{"required":"","name":"a","title":"b>c"}()'],
    ['<div><b>x</i></div><!-- <p> --><hr>', 'page(div(b(x)) hr())'],
    ['<p>${1<2 && true}<br>', 'p(true br())'],
    ['<p xmlns:u="zul"><u:label forEach="1,2" value="${each}&deg;"/><br>', 'p(label(1°) label(2°) br())'],
    ['<?page title="T"?><textarea><b>&lt;${page.title}</textarea>', 'textarea(<b><T)'],
  ])
    it(source, async () => assert.equal(await read(source), expected));

  const page = '<!doctype html>\n<p>Größe\n€<br>\n';
  const forms = {
    ...savedForms(page.trimEnd()),
    'a meta charset': Buffer.from('<!-- <meta charset=windows-1252> --><p>Gr\xf6\xdfe\n\x80<br>', 'latin1'),
  };
  for (const [form, content] of Object.entries(forms))
    it(`with ${form}`, async () => assert.match(await read(content), /^p\(Größe\n€ br\(\)\s*\)$/));

  it('names the place of a fault, and an entity that it does not know', async (test) => {
    const log = captureLog(test);
    await assert.rejects(read('<p>&nope;<br>\n<b title="${1 +}">'), /a\.zhtml:2:4: .*expected a value/);
    assert.match(log[0], /&nope; is not a known entity/);
  });
});

describe('expressions', () => {
  for (const [expression, expected] of [
    ['[a / b, a % b, 1 / b]', [0, 0, Infinity]],
    [
      '[[1, 2].stream().anyMatch(n -> n == 2).get(), [1].stream().noneMatch(n -> true).orElse(true)]',
      [true, false],
    ],
    ["'tea'.toCharArray()[2]", 'a'],
    ["c:parseNumber('1.234,5', '#,##0.0', 'de')", 1234.5],
    ["c:parseDate('02.01.2020', 'dd.MM.yyyy')", new Date(2020, 0, 2)],
    ['[[1, 2].subList(2, 2), [1].add(1, 2)]', [[], true]],
  ])
    it(expression, () => assert.deepEqual(el.evaluate(`\${${expression}}`), expected));

  for (const call of [
    'remove(-1)',
    'remove(2)',
    'set(2, 0)',
    'add(3, 0)',
    'subList(1, 3)',
    'subList(2, 1)',
  ]) {
    it(`${call} is out of bounds, and changes nothing`, () => {
      const list = [1, 2];
      assert.throws(() => el.evaluate(`\${list.${call}}`, { list }), /out of bounds for length 2/);
      assert.deepEqual(list, [1, 2]);
    });
  }

  it("know the page's locale", async () =>
    assert.equal(
      await texts("<zk>${c:getCurrentLocale()} ${c:encodeURL('/a.png')}</zk>", { locale: 'de-CH' }),
      'de_CH /a.png',
    ));

  it('get one instance of a resolver class for each page', async (test) => {
    class Counter {
      count = 0;
      resolveVariable(name) {
        return name === 'next' ? ++this.count : null;
      }
    }
    test.after(el.addVariableResolver(Counter));
    const page = () =>
      texts('<zk>${next}<include src="a.zul"/></zk>', site({ '/a.zul': '<zk>${next}</zk>' }));
    assert.deepEqual([await page(), await page(), el.evaluate('${next}${next}')], ['1|2', '1|2', '12']);
  });
});

describe('labels', () => {
  it('are read again by the pages that are built after a reset', async () => {
    const files = { '/app.properties': 'a=old' };
    const fetch = serve(files);
    await labels.load('http://localhost/app.properties', { locale: 'en', fetch });
    files['/app.properties'] = 'a=new';
    labels.reset();
    const page = () => texts('<zk>${labels.a}</zk>');
    assert.deepEqual(await Promise.all([page(), page()]), ['new', 'new']);
    assert.equal(fetch.asked.length, 4);
  });

  for (const [location, asked] of [
    ['/texts*/app.properties', '/texts_de/app.properties'],
    ['/app*.v2.txt', '/app_de.v2.txt'],
    ['/v1.2/app*', '/v1.2/app_de.properties'],
  ]) {
    it(`put the locale at the star of ${location}`, async () => {
      await labels.load(`http://localhost${location}`, { locale: 'de', fetch: serve({ [asked]: 'a=b' }) });
      assert.equal(labels.get('a'), 'b');
    });
  }
});
