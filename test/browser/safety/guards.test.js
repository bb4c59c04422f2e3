import { expect } from 'chai';
import sinon from 'sinon';
import { carryStyles } from '../../../src/dom/carriedStyles.ts';
import { setHtml } from '../../../src/dom/html.ts';
import { parseStyle } from '../../../src/dom/styles.ts';
import { jq, zAu, zk, zUtl } from '../../../src/index.ts';
import { parseSelector } from '../../../src/query/selector/parseSelector.ts';
import { readMarkup } from '../../../src/zkau/markup.ts';
import { parseConstraint } from '../../../src/zul/input/constraint.ts';
import { click, fixture, mount, w } from '../../support/page.js';
import { DATA_PAGES } from '../../support/dataPages.js';

const PAGES = [...DATA_PAGES, '\0java\nscript:0'];
const SVG = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg"/>';
const xhtml = (tag, attrs) => mount(w('xhtml', { tag, attrs }));
const native = (...content) => mount(w('native', { content }));

describe('the html tag', () => {
  const { html, raw } = zUtl;

  it('escapes all but what is raw', () => {
    expect(html`<b title="${'"a b'}">${'<i>'}${raw('<br>')}${null}${0}</b>`).to.equal(
      '<b title="&quot;a b">&lt;i&gt;<br>0</b>',
    );
  });

  it('adds no attribute when raw is forgotten inside a tag', () => {
    const element = fixture(html`<b ${' title="a onclick=x() hidden"'}></b>`).firstChild;
    expect(element.attributes).to.have.length(1);
    expect(element.attributes[0].value).to.equal('');
  });

  it('keeps the zclass of a column as text', () => {
    const grid = mount(w('grid', w('columns', w('column', { zclass: 'a"><u>' }))));
    expect(grid.$n().querySelector('u')).to.equal(null);
    expect(grid.$n().querySelector('.z-mesh-title').className).to.equal('a"><u>-content z-mesh-title');
  });
});

describe('a URL that is a page or a script', () => {
  const places = {
    'an xhtml frame': (src) => xhtml('iframe', { src }),
    'an xhtml frame, in capitals': (src) => xhtml('IFRAME', { SRC: src }),
    'an update of a frame': (src) => xhtml('iframe').setDynamicProperty('src', src),
    'an element that becomes a frame': (src) => xhtml('img', { src }).setTag('iframe'),
    'a frame that is about to be redrawn': (src) => xhtml('iframe').setTag('img').setDomExtraAttrs({ src }),
    'a native frame': (src) => native('div', {}, ['iframe', { src }]),
    'the attrs of an iframe': (src) => mount(w('iframe', { attrs: { src } })),
    'jq.newFrame': (src) => jq.newFrame('made', src),
    'a button': (href) => mount(w('button', { href, attrs: { download: '' } })),
    'a menu item': (href) => mount(w('menuitem', { href })),
    'an area': (href) => xhtml('area', { href }),
    'an SVG link': (href) => native('svg', {}, ['a', { 'xlink:href': href }]),
    'an SVG animation': (to) => native('svg', {}, ['a', {}, ['set', { to, attributeName: 'href' }]]),
    'a form': (action) => xhtml('form', { action }),
    'a submit button': (formAction) => mount(w('button', { attrs: { formAction } })),
    'a refresh': (url) => xhtml('meta', { content: `0;url=${url}`, 'HTTP-EQUIV': 'Refresh' }),
    'a base': (href) => xhtml('base', { href }),
    'an object': (data) => xhtml('object', { data }),
    'a redirect': (url) => zAu.cmd0.redirect(url, 'frame'),
  };
  for (const [place, put] of Object.entries(places)) {
    it(`is refused in ${place}`, () => {
      for (const url of PAGES) expect(() => put(url), url).to.throw('refused');
    });
  }

  it('is refused in a list of URLs', () => {
    expect(() => xhtml('a', { ping: '/a javascript:0' })).to.throw('refused');
    expect(() => xhtml('img', { srcset: '/a 1x,javascript:0 2x' })).to.throw('refused');
  });

  it("is taken out of a ZK server's markup", () => {
    const source = `<iframe src="${PAGES[0]}"></iframe><object data="${PAGES[0]}"></object><embed src="${PAGES[0]}">`;
    const { content } = readMarkup(source, location.href, { reportSkipped() {} });
    expect([...content.children].map((element) => element.attributes.length)).to.eql([0, 0, 0]);
  });

  it('may be an image or a download', () => {
    expect(xhtml('img', { src: SVG }).$n().getAttribute('src')).to.equal(SVG);
    expect(
      native('svg', {}, ['image', { href: SVG }])
        .$n()
        .firstChild.getAttribute('href'),
    ).to.equal(SVG);
    const links = [
      mount(w('a', { href: SVG, attrs: { download: 'a.svg' } })),
      xhtml('a', { href: SVG, download: '' }),
      native('a', { href: SVG, download: '' }),
    ];
    for (const link of links) expect(link.$n().getAttribute('href')).to.equal(SVG);
    const clicked = sinon.stub(HTMLAnchorElement.prototype, 'click');
    zAu.cmd0.download(SVG, 'a.svg');
    expect(clicked.firstCall.thisValue.download).to.equal('a.svg');
  });

  it('is not a spreadsheet in a link, or a PDF or a blob in a frame', () => {
    const sheet = 'data:application/vnd.openxmlformats-officedocument.spreadsheetml.sheet;base64,eA==';
    for (const href of [sheet, 'data:text/csv,<html>', '/data:text/html,x'])
      expect(zk.build(w('a', { href })).getHref()).to.equal(href);
    for (const src of ['data:application/pdf;base64,eA==', `blob:${location.origin}/1`])
      expect(zk.build(w('xhtml', { tag: 'iframe', attrs: { src } })).getDynamicProperty('src')).to.equal(src);
  });
});

describe('text in CSS and class lists', () => {
  it('cannot swallow the declarations that follow a style', () => {
    for (const rest of ['/*', 'content:"', "content:'", 'top:calc(', 'a:url(', 'a:[', 'a:{', 'a:\\']) {
      const { style } = mount(w('div', { style: `order:1;${rest}`, visible: false })).$n();
      expect([style.order, style.display], rest).to.eql(['1', 'none']);
    }
  });

  it('keeps a style with strings, comments and URLs whole', () => {
    const given = `/* it's */content:";(";--icon:url(data:image/*;a,b);order:2`;
    const { style } = mount(w('div', { style: given })).$n();
    expect([style.content, style.order]).to.eql(['";("', '2']);
  });

  it('is refused as a length that leaves something open', () => {
    for (const width of ['1px/*', 'calc(1px', '"', '1px\\'])
      expect(() => mount(w('div', { width }))).to.throw('CSS length');
    expect(mount(w('div', { width: 'calc(2 * (1px + 2px))' })).$n().offsetWidth).to.equal(6);
  });

  it('stays in the media of a style widget', () => {
    const style = w('style', { content: 'b{}', media: 'all{.probe{order:1}}@media print' });
    expect(getComputedStyle(mount(w('div', { sclass: 'probe' }, style)).$n()).order).to.equal('0');
  });

  it('may be a zclass of several names', () => {
    const item = mount(w('listbox', w('listitem', { zclass: 'one two' }))).firstChild;
    item.setSelected(true);
    expect([...item.$n().classList]).to.include.members(['one', 'two', 'two-selected']);
    item.setSelected(false);
    expect([...item.$n().classList])
      .to.include('one')
      .and.not.include('two-selected');
  });
});

describe('sanitized content', () => {
  const shown = (content) => mount(w('html', { content })).$n();

  it('takes no id or name that the page may come to need', () => {
    shown('<p id="zk_err" hidden></p><img name="appConfig"><a name="appConfig"></a>');
    expect([document.getElementById('zk_err'), window.appConfig]).to.eql([null, undefined]);
  });

  it('neither joins, blocks nor submits a form', () => {
    const content =
      '<input name="to" required><input type="radio" name="r" checked><select name="s"></select>' +
      '<textarea form="outer"></textarea><fieldset></fieldset><output></output><button>Go</button>';
    const form = fixture('<form id="outer"></form>').firstChild;
    zk.mount(form, w('html', { content }));
    expect(form.querySelectorAll('input')).to.have.length(2);
    expect([form.elements.length, [...new FormData(form)]]).to.eql([0, []]);
  });

  it('cannot refer to an element of the page', () => {
    fixture('<input id="agree" type="checkbox"><div id="menu" popover></div>');
    const [label, button] = shown(
      '<label for="agree">a</label>' +
        '<button popovertarget="menu" commandfor="menu" slot="a"  data-z-on="1" aria-owns="menu"></button>',
    ).children;
    expect(label.control).to.equal(null);
    expect(shown('<b is="a-b">a</b>').innerHTML).not.to.include('a-b');
    expect(button.getAttributeNames()).to.have.members(['aria-owns', 'form']);
    expect(document.getElementById(button.getAttribute('aria-owns'))).to.equal(null);
  });

  it('can refer to itself, in each widget that shows it', async () => {
    const content =
      '<label for="x">Label</label><input id="x" type="checkbox"><a href="#x"></a><a href="#elsewhere"></a>' +
      '<svg><linearGradient id="g"/><rect fill="url(#g)"/></svg>';
    const [first, second] = [shown(content), shown(content)];
    const [label, box, link, outward, svg] = second.children;
    await click(label);
    expect([first.children[1].checked, box.checked]).to.eql([false, true]);
    expect([link.hash, outward.hash]).to.eql([`#${box.id}`, '#elsewhere']);
    expect(svg.lastChild.getAttribute('fill')).to.equal(`url(#${svg.firstChild.id})`);
  });

  it('keeps the text of a textarea', () => {
    expect(shown('<textarea><b style="a"></textarea>').firstChild.value).to.equal('<b style="a">');
  });
});

describe('styles in markup', () => {
  it('are carried so that any markup parses as it would without', () => {
    const pieces = `<b|<i |</b|<textarea|</textarea|<TITLE>|</title>|<xmp>|</xmp |<template>|<!--|-->|--!>|<!|<?|</|>|>|>|/|"|'|=| |\n|\u00a0| title=| style=| STYLE = | style="order:1"|<b style=order:2>`;
    const choices = pieces.split('|');
    let seed = 1;
    const pick = () => choices[(seed = (seed * 48271) % 2147483647) % choices.length];
    const shape = (node) => [
      node.nodeName,
      node.nodeValue,
      [...(node.attributes ?? [])]
        .filter(({ name }) => name !== 'style')
        .map(({ name, value }) => name + value),
      node.style?.cssText,
      [...(node.content ?? node).childNodes].map(shape),
    ];
    const [ours, plain] = [document.createElement('div'), document.createElement('div')];
    for (let round = 0; round < 3000; round++) {
      const markup = Array.from({ length: 12 }, pick).join('');
      setHtml(ours, markup);
      plain.innerHTML = markup;
      expect(JSON.stringify(shape(ours)), markup).to.equal(JSON.stringify(shape(plain)));
    }
  });

  it('are carried however the attribute is written', () => {
    expect(carryStyles(`<b a=1 STYLE = x><i a="b"style='y'><textarea style=z>`)).to.equal(
      `<b a=1 data-z-style = x><i a="b"data-z-style='y'><textarea data-z-style=z>`,
    );
  });
});

// At these sizes, a pattern that takes more than linear time runs for minutes.
describe('long hostile text', () => {
  const many = (text) => text.repeat(200_000);

  it('is read as markup', () => {
    for (const markup of [
      `<a${many(' x="<a"')}`,
      many('<!--'),
      many('<title '),
      `<a${many(' ')}`,
      many('<![CDATA['),
    ])
      expect(carryStyles(`${markup} style=`).startsWith(markup)).to.equal(true);
    for (const markup of [many('<!--'), many('<script '), many('<script>')])
      expect(readMarkup(markup, location.href, {}).scripts).to.eql([]);
  });

  it('is read as a selector', () => {
    for (const name of [many('\\aaaaaa'), many('\\a\u00a0'), many('\u00a0'), `a=${many(' ')}`])
      expect(() => parseSelector(`@label[${name}!`)).to.throw('column 7');
  });

  it("is read as a selector by jQuery's tokenizer", () => {
    mount(w('label'));
    const openings = ['', '@label', '#a', '.a', ':not(', ':not(:not(', '@label:not(', '@label:contains('];
    const tests = [`[${'\\aaaaaa'.repeat(40)}!`, `[a=${'\\aaaaaa'.repeat(40)}!`, `${'[\\a ]'.repeat(80)}[`];
    for (const opening of openings) {
      for (const test of tests) {
        expect(() => jq(`${opening}${test}!`), opening).to.throw(/Syntax error|column/);
        expect(() => jq('@label').is(`${opening}${test}!`), opening).to.throw(/Syntax error|column/);
      }
    }
    for (const test of tests) expect(() => jq(`:not(:not(${test}()))`)).to.throw('Syntax error');
  });

  it('is read as a style, a constraint, keys or a link to a popup', () => {
    for (const value of [many('('), many('/*a'), many('url('), `"${many('\\"')}`])
      expect(Object.keys(parseStyle(`a:${value}`))).to.eql(['a']);
    const div = mount(w('div'));
    expect(div.setStyle(`order:${many(' ')}1;top:0${many(' ')}1`).$n().style.order).to.equal('1');
    expect(() => div.setCtrlKeys(many('@'))).to.throw('is not a key');
    expect(div.setPopup(`a,b${many(' ')}c`).getPopup()).to.have.length(200_004);
    expect(parseConstraint(`no empty: a${many(' ')}b, after_${many('a')}`).isRequired).to.equal(true);
  });
});
