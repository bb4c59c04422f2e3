import { expect } from 'chai';
import { zk } from '../../../src/index.ts';
import { failure, serving, show, textOf } from '../../support/markup.js';
import { captureLog, click, until } from '../../support/page.js';

describe('fulfill', () => {
  for (const condition of [
    'b.onClick',
    '../b.onClick',
    '/b.onClick',
    '${b}.onClick',
    "${'b'}.onClick",
    'onOK, b.onClick',
    'self.nextSibling.onClick',
  ]) {
    it(`makes the children once, on ${condition}`, async () => {
      const page = await show(
        `<window id="w" fulfill="${condition}">made</window><button id="b" label="Go"/>`,
      );
      expect(textOf(page.$f('w'))).to.equal('');
      await click(page.$f('b'));
      await click(page.$f('b'));
      page.$f('w').fire('onOK');
      expect(textOf(page.$f('w'))).to.equal('made');
    });
  }

  it('sets attributes at once, and runs before the handlers, with the variables of its place', async () => {
    const seen = [];
    const page = await show(
      `<button id="b" label="Go" onClick="seen.add(late.value)"/>
       <div id="d" forEach="tea" fulfill="b.onClick" onFulfill="seen.add(event.data.event.name)">
         <attribute name="width">50px</attribute><label id="late" value="\${each}" onCreate="seen.add('created')"/>
       </div>`,
      { variables: { seen } },
    );
    expect([page.$f('d').getWidth(), seen]).to.eql(['50px', []]);
    await click(page.$f('b'));
    await zk.whenIdle();
    expect(seen).to.have.members(['created', 'onClick', 'tea']);
  });

  it('fills a tab when it is selected, and a combobox when it opens', async () => {
    const page = await show(
      `<combobox id="c" fulfill="onOpen"><comboitem label="Tea"/></combobox>
       <tabbox><tabs><tab label="1"/><tab id="t" label="2"/></tabs>
         <tabpanels><tabpanel/><tabpanel id="p" fulfill="self.linkedTab.onSelect">second</tabpanel></tabpanels></tabbox>`,
    );
    expect([page.$f('p').nChildren, page.$f('c').nChildren]).to.eql([0, 0]);
    await click(page.$f('t'));
    await click(page.$f('c').$n('btn'));
    expect([textOf(page.$f('p')), page.$f('c').firstChild.$n().checkVisibility()]).to.eql(['second', true]);
  });

  it('loads a file after the children, and not before the event', async () => {
    let reads = 0;
    const part = () => `<label value="file ${++reads}"/>`;
    const page = await show(
      `<button id="b" label="Go"/><div id="d" fulfill="b.onClick=\${'part'}.zul">own </div><div id="e" fulfill="onCreate">now</div>`,
      serving({ 'part.zul': part }),
    );
    expect([reads, textOf(page.$f('e'))]).to.eql([0, 'now']);
    await click(page.$f('b'));
    await zk.whenIdle();
    expect(textOf(page.$f('d'))).to.equal('own file 1');
  });

  it('binds its children to the view model around', async () => {
    const page = await show(
      `<div viewModel="@id('vm', k=1) @init(model)"><button id="b" label="Go"/>
         <div id="d" fulfill="b.onClick"><forEach items="@load(vm.all)"><label value="@load(each)"/></forEach></div></div>`,
      { variables: { model: { all: ['a', 'b'] } } },
    );
    await click(page.$f('b'));
    expect(textOf(page.$f('d'))).to.equal('ab');
  });

  it('names the place of a fault, and leaves the page as it was', async () => {
    expect(await failure(show('<div fulfill="nobody.onClick"/>'))).to.match(
      /1:\d+: there is no widget "nobody"/,
    );
    expect(await failure(show('<div fulfill="click"/>'))).to.match(/is not an event/);
    const page = await show('<div id="d" fulfill="onOK"><label id="a"/>\n<buton/></div>');
    const log = captureLog();
    page.$f('d').fire('onOK');
    await until(() => log.length);
    expect([/2:1: "buton"/.test(log[0]), page.$f('a'), page.$f('d').nChildren]).to.eql([true, undefined, 0]);
  });
});
