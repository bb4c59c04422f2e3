import { expect } from 'chai';
import { zk } from '../../../../src/index.ts';
import { zuml } from '../../../../src/zuml.ts';
import '../../../../src/zul.ts';
import { fixture, loadTheme, mount, w } from '../../../support/page.js';

const hasZkLayout = (widget) => !!widget.$n().closest('.z-zklayout');

describe('The class z-zklayout', () => {
  before(loadTheme);

  it('is on markup, and not on specs', async () => {
    const page = await zuml.mount(fixture(), '<div/>');
    page.setSclass('own');
    expect([page.firstChild, mount(w('div'))].map(hasZkLayout)).to.eql([true, false]);
  });

  it('stays with what moves out of the page', async () => {
    const page = await zuml.mount(fixture(), '<zk><div id="moved"/><popup id="tip">Tip</popup></zk>');
    zk(page.$f('moved').$n()).makeVParent();
    page.hide();
    page.$f('tip').open(null, [10, 10]);
    for (const widget of [page.$f('moved'), page.$f('tip')]) {
      expect(widget.$n().parentNode).to.equal(document.body);
      expect(hasZkLayout(widget)).to.equal(true);
    }
  });

  it('gives a page the height of the window if it asks for one, and its host has none', async () => {
    const heightIn = async (css, source) => {
      const host = fixture();
      host.style.cssText = css;
      return (await zuml.mount(host, source)).firstChild.$n().offsetHeight;
    };
    for (const source of ['<borderlayout vflex="1"/>', '<borderlayout/>', '<window height="100%"/>']) {
      expect(await heightIn('', source)).to.equal(innerHeight);
      expect(await heightIn('height:120px', source)).to.equal(120);
      expect(await heightIn('height:3000px', source)).to.equal(3000);
    }
    expect(await heightIn('', '<div/>')).to.equal(0);
  });
});
