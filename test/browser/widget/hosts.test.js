// Widgets in a shadow root, and in HTML that was saved and put back.
import { expect } from 'chai';
import { zk } from '../../../src/index.ts';
import { selectorEngine } from '../../../src/testing/scripts.ts';
import { captureLog, fixture, w } from '../../support/page.js';

describe('a widget in a shadow root', () => {
  it('is found from each element around that root, and from no other', () => {
    const [section, other] = fixture('<section><div></div></section><section></section>').children;
    const outer = section.firstChild.attachShadow({ mode: 'open' });
    const inner = outer.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
    zk.mount(inner, w('div', w('button$save')));
    const { queryAll } = new Function(`return ${selectorEngine}`)();
    for (const selector of ['$save', '@button', '@div > $save']) {
      const counts = [section, section.firstChild, outer, other].map(
        (root) => queryAll(root, selector).length,
      );
      expect(counts, selector).to.eql([1, 1, 1, 0]);
    }
  });
});

describe('a declared mount whose HTML is saved and put back', () => {
  for (const uuid of [undefined, 'greeting']) {
    it(`mounts again, with the uuid ${uuid}`, async () => {
      const log = captureLog();
      const spec = JSON.stringify({ type: 'label', uuid, props: { value: 'Hi' } });
      const page = fixture(
        `<div data-zk-mount data-zk-desktop="main"><script type="application/json">${spec}</script></div>`,
      );
      await zk.mountDeclared(page);
      for (const value of ['Back', 'Back again']) {
        const saved = page.innerHTML;
        page.innerHTML = saved;
        const [label] = await zk.mountDeclared(page);
        expect([log, page.textContent]).to.eql([[], 'Hi']);
        label.setValue(value);
        expect(page.textContent).to.equal(value);
      }
    });
  }
});
