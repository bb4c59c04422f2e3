import { expect } from 'chai';
import { zk } from '../../../src/index.ts';
import { declaredProps } from '../../../src/widget/props.ts';
import { registeredWidgets } from '../../../src/widget/registry.ts';
import { mvvm, zuml } from '../../../src/zuml.ts';
import { setProperty } from '../../../src/zuml/properties.ts';
import { SpecWidget } from '../../../src/zuml/SpecWidget.ts';
import { failure, FILES, serving, show, textOf } from '../../support/markup.js';
import { captureLog, click, fixture, mount } from '../../support/page.js';

describe('null in markup', () => {
  it('is false for every boolean property that starts as true, also for a backend with no widget classes', () => {
    const place = { file: { name: 'a.zul', text: '' }, offset: 0 };
    const stayTrue = [];
    for (const Class of new Set(registeredWidgets().values())) {
      const { tag_: tag } = Class.prototype;
      const names = Object.entries(declaredProps(Class)).flatMap(([name, { initial }]) =>
        initial === true ? name : [],
      );
      for (const name of names) {
        for (const widget of [new Class(), new SpecWidget(tag, Class), new SpecWidget(tag)]) {
          setProperty(widget, name, null, place);
          if (widget.get(name) !== false) stayTrue.push(`${tag} ${name}`);
        }
      }
    }
    expect(stayTrue, 'add these to TRUE_AT_FIRST in src/zuml/properties.ts').to.eql([]);
  });

  it('hides a widget, however it is bound', async () => {
    const page = await show(
      `<div viewModel="@init(user)"><button visible="\${user.guest}"/><button visible="@init(vm.guest)"/>
         <button visible="@{user.guest}"/><h:b visible="\${user.guest}"/><button visible="@load(vm.admin)"/></div>`,
      { variables: { user: { admin: true } } },
    );
    const shown = () => page.firstChild.getChildren().map((child) => child.isVisible());
    expect(shown()).to.eql([false, false, false, false, true]);
    delete mvvm.viewModelOf(page.firstChild).admin;
    await zk.whenIdle();
    expect(shown()).not.to.include(true);
  });
});

describe('a careless value is drawn with a warning', () => {
  for (const [tag, name, written, expected] of [
    ['div', 'width', '75px;', '75px'],
    ['div', 'height', '2em; color: red', '2em'],
    ['div', 'hflex', 'max', ''],
    ['hbox', 'align', 'pack', zk.build({ type: 'hbox' }).getAlign()],
    ['textbox', 'maxlength', '10px', 10],
    ['textbox', 'maxlength', ' ', 0],
    ['textbox', 'constraint', 'no empty, typo', 'no empty'],
    ['button', 'visible', 'yes', false],
    ['button', 'popup', 'p, x=(a + 20), after_end', 'p, after_end'],
  ]) {
    it(`<${tag} ${name}="${written}">`, async () => {
      const log = captureLog();
      const page = await show(`<${tag} forEach="1,2"\n${name}="${written}"/>`, { file: 'a.zul' });
      expect(page.lastChild.get(name)).to.equal(expected);
      expect(log).to.have.length(1);
      expect(log[0]).to.include(`a.zul:2:1: <${tag}>`);
      expect(() => mount({ type: tag, props: { [name]: written } })).to.throw();
    });
  }

  it('as is a name in the wrong letter case', async () => {
    const log = captureLog();
    const { firstChild } = await show('<textbox readOnly="true" zindex="3" stubonly="true"/>');
    expect([firstChild.isReadonly(), firstChild.getZIndex(), log.length]).to.eql([true, 3, 1]);
  });

  it("but a script URL, a field's value and a word for a number stay errors", async () => {
    expect(await failure(show('<a href="javascript:go();"/>'))).to.match(/is refused/);
    expect(await failure(show(`<a href="\${'javascript:;'}"/>`))).to.match(/is refused/);
    expect(await failure(show('<intbox value="1,5"/>'))).to.match(/1,5/);
    expect(await failure(show('<textbox maxlength="many"/>'))).to.match(/expected a number/);
  });
});

describe("ZK's spellings", () => {
  it('give no warning', async () => {
    const log = captureLog();
    const page = await show(
      `<intbox id="n" value="0" constraint="no negative;no zero: Not zero; please"/><a id="a" href="javascript:;" label="A"/>
       <button id="b" label="Go" popup="p, after_start, ref=far" upload="false"/><div height="80px"/><label id="far" value="Far"/>
       <button upload="true,accept=image/*|other"/><popup id="p">Hi</popup><div use="org.zkoss.zul.Window" title="T"/>
       <label id="late" a:value="init('bound')" xmlns:a="annotation"/><div id="x" xmlns:x-on="client/attribute-prefix" x-on:click="go"/>`,
    );
    await click(page.$f('b'));
    const box = (id) => page.$f(id).$n().getBoundingClientRect();
    expect(box('p').top).to.be.within(box('far').bottom, box('far').bottom + 10);
    expect([page.$f('n').validate(), page.$f('n').getErrorMessage()]).to.eql([false, 'Not zero; please']);
    expect([textOf(page.$f('late')), page.$f('x').$n().getAttribute('x-on:click'), log]).to.eql([
      'bound',
      'go',
      [],
    ]);
  });

  it('but an annotation in place of a text does', async () => {
    const log = captureLog();
    expect(textOf(await show('<label value="@home()"/>'))).to.equal('');
    expect(log[0]).to.match(/write z:value/);
  });

  it('set attributes of the document while the page is mounted, and find files from the root', async () => {
    const source = `<?root-attributes data-shop="tea"?><?component name="card" templateURI="card.zul" text="A"?>
      <zk><card/><card text="B"/><label value=" \${c:encodeURL('/a.png')}"/></zk>`;
    const page = await zuml.mount(fixture(), source, {
      url: FILES,
      root: FILES,
      ...serving({ 'card.zul': '<zk>${text}</zk>' }),
    });
    expect([document.documentElement.dataset.shop, textOf(page)]).to.eql([
      'tea',
      `AB ${location.origin}${FILES}a.png`,
    ]);
    zk.unmount(page);
    expect(document.documentElement.dataset.shop).to.equal(undefined);
  });
});

describe("the author's HTML", () => {
  const OWN =
    '<style>.own { order: 7 }</style><form id="f" class="own" data-k="1"><input name="q" value="${odd}"></form><iframe src="about:blank"></iframe>';
  const html = (content, options) => show(`<html><![CDATA[${content}]]></html>`, options);
  afterEach(() => delete window.hit);

  it('keeps forms, styles, frames, ids and data attributes, while values stay text', async () => {
    const [log, odd] = [captureLog(), '"><img src=x>'];
    const page = await html(OWN, { variables: { odd } });
    const form = page.$n().querySelector('form#f[data-k]');
    expect([form.elements.q.value, getComputedStyle(form).order, log]).to.eql([odd, '7', []]);
    expect(page.$n().querySelectorAll('iframe, img')).to.have.length(1);
    const count = document.adoptedStyleSheets.length;
    page.firstChild.setContent(`${OWN} `);
    expect(page.$n().querySelector('form, iframe, [data-k]')).to.equal(null);
    expect(document.adoptedStyleSheets).to.have.length(count - 1);
  });

  it('is sanitized where a value could add attributes or tags', async () => {
    captureLog();
    const variables = { odd: 'a data-x=1', tag: 'form', markup: '<form data-x="1"></form>' };
    const page = await show(
      '<html><![CDATA[<b title=${odd}>b</b>]]></html><html><![CDATA[<${tag}>]]></html><html content="${markup}"/>',
      { variables },
    );
    expect(page.$n().querySelector('form, [data-x]')).to.equal(null);
  });

  it('runs its handlers only with the option, and only where it has no values', async () => {
    const log = captureLog();
    const button = '<button onclick="window.hit = (window.hit ?? 0) + 1">x</button>';
    for (const [content, scripts] of [
      [button, false],
      [`${button}\${1}`, true],
      [button, true],
    ])
      await click((await html(content, { scripts })).$n().querySelector('button'));
    expect(window.hit).to.equal(1);
    expect(log.join()).to.include('leaves out "onclick"');
    const page = await html('<a href="${url}">x</a>', {
      scripts: true,
      variables: { url: 'javascript:x()' },
    });
    expect(page.$n().querySelector('a').hasAttribute('href')).to.equal(false);
  });

  it('is drawn inside a native tag, with any entity', async () => {
    const page = await show('<n:p><![CDATA[<b>a&check;</b>]]></n:p>');
    expect(page.$n().querySelector('p > b').textContent).to.equal('a✓');
  });
});
