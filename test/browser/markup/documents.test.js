// The examples in ZK's documents on labels, expressions, HTML tags, XML output and the zk element, in our own words.
// Those with zscript or Java are tested with their language.
import { expect } from 'chai';
import { zk } from '../../../src/index.ts';
import { el, labels, mvvm, zuml } from '../../../src/zuml.ts';
import { FILES, serving, show, textOf } from '../../support/markup.js';
import { captureLog, click, fixture, until } from '../../support/page.js';

const CORE = '<?taglib uri="http://www.zkoss.org/dsp/web/core" prefix="c"?>';
const mountPage = (source, options) => zuml.mount(fixture(), source, { url: FILES, ...options });
const shown = async (source, options) => textOf(await mountPage(source, options));

let log;
beforeEach(() => {
  log = captureLog();
});
afterEach(() => expect(log).to.eql([]));

describe('labels', () => {
  const files = {
    'shop.properties': `# The default texts
      shop=Shop
      shop.title=Corner shop
      shop.slogan=Open late
      closing-time=Ten
      greeting=Dear {0} {1}, it''s ready
      address={
Mill Lane
Leeds
}
      twoLines=one <br> two
      stock.tea. {
        name = Assam
      }
      offer=Try \${stock.tea.name}, \${param.who}`,
    'shop_de.properties': 'shop.title=Eckladen\nshop.slogan=Lange offen',
    'shop_de_DE.properties': 'shop.slogan=Bis zehn',
    'more.properties': 'extra=More',
  };
  const load = (locale, ...names) =>
    labels.load(
      names.map((name) => FILES + name),
      { locale, ...serving(files) },
    );
  beforeEach(() => load('en', 'shop.properties', 'more.properties'));
  afterEach(() => labels.load([]));

  for (const [markup, expected] of [
    ['<window title="${labels.shop.title}"/>', 'Corner shop'],
    ['<window title="${labels.shop.$}"/>', 'Shop'],
    ["<zk>${labels['closing-time']} ${labels.extra} ${labels.stock.tea.name}</zk>", 'Ten More Assam'],
    [`${CORE}<window title="\${c:l('stock.tea.name')}"/>`, 'Assam'],
    [`${CORE}<label value="\${c:l2('greeting', names)}"/>`, "Dear Ada King, it's ready"],
    ['<zk>${labels.offer}</zk>', 'Try Assam, Bob'],
    // A label is data, so its tags are text unless the page asks for HTML. ZK's native span would break the line.
    ['<n:span xmlns:n="native">${labels.twoLines}</n:span>', 'one <br> two'],
    ['<html content="${labels.twoLines}"/>', 'one two'],
  ]) {
    it(markup, async () => {
      expect(await shown(markup, { variables: { names: ['Ada', 'King'] }, param: { who: 'Bob' } })).to.equal(
        expected,
      );
    });
  }

  it('of several lines, and merged from the files of a locale', async () => {
    await load('de_DE', 'shop.properties');
    const page = await show(
      '<label multiline="true" value="${labels.address}"/>${labels.shop.title}, ${labels.shop.slogan}',
    );
    expect([page.firstChild.$n().innerText, textOf(page.lastChild)]).to.eql([
      'Mill Lane\nLeeds',
      'Eckladen, Bis zehn',
    ]);
  });
});

describe('expressions', () => {
  it('give the results of the table', () => {
    const table = {
      '2 > (6 / 2)': false,
      '7.0 == 7': true,
      "'c' < 'd'": true,
      "'tea' gt 'ted'": false,
      '1.5E3 + 0.25': 1500.25,
      '1 div 8': 0.125,
      '11 mod 4': 3,
      'empty param.none': true,
      "param['shop.item']": '9',
      'list[5]': null,
    };
    const variables = { param: { 'shop.item': '9' }, list: [] };
    for (const [source, value] of Object.entries(table))
      expect(el.evaluate(`\${${source}}`, variables), source).to.equal(value);
  });

  it('stand in attributes and text, and see the widgets around', async () => {
    const page = await show(
      `<window id="w" title="\${app.name}: \${app.version}" if="\${count > 10}"><textbox id="t" value="\${self.parent.title}"/>
        \${t.value} \${prices[item]} \${1 + count} is \${empty prices}<button label="Edit" if="\${not empty param.edit}"/>
        <progressmeter value="\${count}"/></window>`,
      { variables: { app: { name: 'Shop', version: 2 }, count: 11, prices: { tea: 3 }, item: 'tea' } },
    );
    const [, text, meter] = page.$f('w').getChildren();
    expect([textOf(text), meter.getValue()]).to.eql(['Shop: 2 3 12 is false', 11]);
  });

  it('get names and functions from what the directives name', async () => {
    const all = (mark) => [{ name: `Ada${mark}` }];
    class Mapper {
      constructor({ mark }) {
        this.resolveFunction = (prefix) => (prefix === 'm' ? () => all(mark) : undefined);
      }
    }
    const source = `<?variable-resolver class="People"?><?function-mapper class="Mapper" mark="4"?><?taglib uri="shop.tld" prefix="t"?>
      <?xel-method prefix="x" name="find" class="Shop" signature="java.util.List all(java.lang.String)"?>
      <listbox><zk forEach="\${people}, \${x:find(2)}, \${t:find(3)}, \${m:find()}"><listitem label="\${each.name}" forEach="\${each}"/></zk></listbox>`;
    const tld =
      '<taglib><function><name>find</name><function-class>Shop</function-class><function-signature>\n List all(String)\n</function-signature></function></taglib>';
    const classes = { People: (name) => (name === 'people' ? all(1) : null), Shop: { all }, Mapper };
    expect(await shown(source, { classes, ...serving({ 'shop.tld': tld }) })).to.equal('Ada1Ada2Ada3Ada4');
  });
});

describe('HTML tags', () => {
  it('in html, as CDATA or as the elements of an attribute, with a style and new content', async () => {
    const page = await show(
      `<window title="T"><html id="a" style="order: 3"><![CDATA[<h4>Hi, \${parent.title}</h4>]]></html>
        <html id="b"><attribute name="content"><h4>Bye, \${parent.title}</h4></attribute></html>
        <html><![CDATA[<ul><li>]]></html><textbox id="t"/><html><![CDATA[</li></ul>]]></html>
        <button id="go" label="Go" onClick="a.setContent(&quot;New&quot;)"/></window>`,
    );
    const $n = (id) => page.firstChild.$f(id).$n();
    expect([$n('a').localName, $n('a').style.order, $n('a').innerHTML, $n('b').innerHTML]).to.eql([
      'span',
      '3',
      '<h4>Hi, T</h4>',
      '<h4>Bye, T</h4>',
    ]);
    expect($n('t').closest('li')).to.equal(null);
    await click($n('go'));
    await until(() => $n('a').innerHTML === 'New');
  });

  it('that are native hold widgets, are no fellows, and outlast a redraw', async () => {
    const page = await show(
      `<div><n:ul id="plain"><n:li><textbox/></n:li><n:li><textbox/></n:li></n:ul>
        <table border="1" xmlns="native" xmlns:u="zul"><tr><td>When:</td><td><u:datebox/></td></tr></table>
        <n:input id="field"/><button id="set" label="Set" w:onClick="document.getElementById('field').value = 'set'"/>
        <button id="redraw" label="Redraw" onClick="self.getParent().invalidate()"/></div>`,
      { scripts: true },
    );
    const field = document.getElementById('field');
    await click(page.$f('set'));
    await click(page.$f('redraw'));
    await until(() => !field.isConnected);
    const count = (selector) => page.$n().querySelectorAll(selector).length;
    expect([
      field.value,
      page.$f('plain'),
      count('#plain > li input'),
      count('table[border] td .z-datebox'),
    ]).to.eql(['set', undefined, 2, 1]);
  });

  it('in another namespace, or as XHTML widgets', async () => {
    const page = await show(
      `<Sheet xmlns="native:urn:sheets"><Cell>Hi</Cell></Sheet>
       <x:table xmlns:x="http://www.w3.org/1999/xhtml"><x:tr id="row"><x:td><listbox mold="select"><listitem label="A"/></listbox></x:td></x:tr></x:table>`,
    );
    expect([page.firstChild.$n().outerHTML, page.$f('row').$n().querySelector('td select').length]).to.eql([
      '<sheet xmlns="urn:sheets"><cell>Hi</cell></sheet>',
      1,
    ]);
  });

  it('come from includes, which get a query and attributes', async () => {
    const files = {
      part: '<zk>${param.a} ${requestScope.b} ${requestScope.c + 1}</zk>',
      'piece.html': '<i> piece</i>',
    };
    const page = await show(
      '<include src="part?a=1" b="two" c="${2}"/><include src="piece.html"/>',
      serving(files),
    );
    expect(textOf(page)).to.equal('1 two 3 piece');
  });

  it('get styles from content and from a file, and attributes from the client/attribute namespace', async () => {
    const seen = [];
    const page = await show(
      `<style>.first { order: 4 }</style><style src="look_de.css"/><button id="b" sclass="first"/>
       <iframe id="f" style="border: 1px inset" src="../../zul/basic/framed.html" ca:onload="seen.add('loaded')"/>
       <div id="d"><attribute ca:name="shop:item">
         tea
       </attribute></div>`,
      { variables: { seen } },
    );
    await until(() => seen.length && page.$n().querySelector('link[href]').sheet);
    expect([
      getComputedStyle(page.$f('b').$n()).order,
      page.$f('f').$n().style.borderStyle,
      page.$f('d').$n().getAttribute('shop:item'),
    ]).to.eql(['4', 'inset', 'tea']);
  });

  it('get a bound client attribute through apply', async () => {
    const page = await show(
      '<div viewModel="@init(model)"><div ca:data-v="${vm.v}"/><apply now="@load(vm.v)"><div ca:data-v="${now}"/></apply></div>',
      { variables: { model: { v: 1 } } },
    );
    mvvm.viewModelOf(page.firstChild).v = 2;
    await zk.whenIdle();
    expect(page.firstChild.getChildren().map((child) => child.$n().dataset.v)).to.eql(['1', '2']);
  });
});

it('XML output repeats tags, and names its content type', async () => {
  const headers = new Headers();
  const source = `<?page contentType="image/svg+xml;charset=UTF-8"?><svg xmlns="http://www.w3.org/2000/svg" xmlns:z="http://www.zkoss.org/2005/zk"><circle fill="\${each}" z:forEach="\${fills}" r="\${1 + radii[forEachStatus.index]}"/></svg>`;
  expect(await zuml.toXml(source, { headers, variables: { fills: ['red', 'tan'], radii: [3, 2] } })).to.equal(
    '<svg xmlns="http://www.w3.org/2000/svg"><circle fill="red" r="4"></circle><circle fill="tan" r="3"></circle></svg>',
  );
  expect(headers.get('Content-Type')).to.equal('image/svg+xml;charset=UTF-8');
});

describe('the zk element', () => {
  const variables = { fruit: 'apple', special: 'apple', kinds: [{ isText: true }, { isDate: true }] };
  for (const [markup, expected] of [
    ['<zk><textbox/><textbox/></zk>', 'textbox textbox'],
    ['<window/><window if="${param.second}"/><div unless="false"/>', 'window div'],
    [
      '<zk forEach="${kinds}"><textbox if="${each.isText}"/><datebox if="${each.isDate}"/></zk>',
      'textbox datebox',
    ],
    [
      '<zk forEach="a, b, c" forEachBegin="1" forEachEnd="9"><div/></zk><span forEach="a" forEachBegin="1"/>',
      'div div',
    ],
    ['<zk switch="${fruit}"><zk case="pear"><a/></zk><zk case="/a[a-z]*/"><div/></zk></zk>', 'div'],
    ['<zk switch="${fruit}"><zk case="pear, ${special}"><div/></zk><zk><a/></zk></zk>', 'div'],
    [
      `<zk choose=""><zk when="\${fruit == 'pear'}"><a/></zk><zk when="\${fruit == 'apple'}"><div/></zk></zk>`,
      'div',
    ],
  ]) {
    it(markup, async () => {
      const page = await show(markup, { variables });
      expect(
        page
          .getChildren()
          .map(({ widgetName }) => widgetName)
          .join(' '),
      ).to.equal(expected);
    });
  }
});
