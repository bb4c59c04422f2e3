import { expect } from 'chai';
import { zuml } from '../../../../src/zuml.ts';
import { captureLog, mount, nextTask, press, w } from '../../../support/page.js';
import { DATA_PAGES } from '../../../support/dataPages.js';

const shown = (link) => ['href', 'download'].map((name) => link.$n().getAttribute(name));
const setAttribute = (name) => (link, value) =>
  link.setDomExtraAttrs({ ...link.domExtraAttrs, [name]: value });
const setProperty = (name) => (link, value) => link.set(name, value);

describe('a link to a data URL that is a page', () => {
  for (const [kind, spec, setHref, setDownload] of [
    ['properties', w('a'), setProperty('href'), setProperty('download')],
    ['a property and an attribute', w('a'), setProperty('href'), setAttribute('download')],
    ['attributes', w('a'), setAttribute('href'), setAttribute('download')],
    ['an XHTML link', w('xhtml', { tag: 'a' }), setAttribute('href'), setAttribute('download')],
    ['an area, in capitals', w('xhtml', { tag: 'area' }), setAttribute('HREF'), setAttribute('DOWNLOAD')],
  ]) {
    it(`has its href exactly while it has download, with ${kind}`, async () => {
      const logged = captureLog();
      const link = mount(spec);
      for (const href of DATA_PAGES) {
        setHref(link, '/other');
        setHref(link, href);
        expect(shown(link)).to.eql([null, null]);
        expect(shown(link.rerender(-1))).to.eql([null, null]);
        setDownload(link, 'a.svg');
        expect(shown(link)).to.eql([href, 'a.svg']);
        setDownload(link, null);
        expect(shown(link)).to.eql([null, null]);
        setHref(link, null);
        setDownload(link, '');
        expect(shown(link)).to.eql([null, '']);
        setHref(link, href);
        expect(shown(link.rerender(-1))).to.eql([href, '']);
        expect(() => setHref(link, '\0java\nscript:0')).to.throw('refused');
        setDownload(link, null);
      }
      setDownload(link, '');
      await nextTask();
      expect(logged).to.eql([]);
      link.setId(kind.replace(/\W/g, ''));
      setDownload(link, null);
      await nextTask();
      expect(logged.join()).to.include('until it has "download"');
    });
  }

  it('keeps the value, warns, and acts as a link with no href', async () => {
    const logged = captureLog();
    const link = mount(w('a', { id: 'idle', label: 'Go', href: DATA_PAGES[0], target: 'frame' }));
    let clicks = 0;
    link.listen({ onClick: () => clicks++ }).focus();
    await press('Enter');
    expect([link.getHref(), shown(link), clicks]).to.eql([DATA_PAGES[0], [null, null], 1]);
    expect(logged.join()).to.include('$idle');
  });

  const href = 'data:image/svg+xml,x';
  const namespaces = 'xmlns:h="xhtml" xmlns:n="native" xmlns:ca="client/attribute"';
  for (const [tag, ...attributes] of [
    ['a', `href="${href}"`, 'download="a.svg"'],
    ['a', `href="${href}"`, 'ca:download="a.svg"'],
    ['a', `ca:href="${href}"`, 'ca:download="a.svg"'],
    ['h:a', `href="${href}"`, 'download="a.svg"'],
    ['n:a', `href="${href}"`, 'download="a.svg"'],
  ]) {
    it(`is made by <${tag} ${attributes.join(' ')}>, in either order`, async () => {
      for (const order of [attributes, attributes.toReversed()]) {
        const source = `<div ${namespaces}><${tag} ${order.join(' ')}/></div>`;
        const built = mount(w('div'));
        await zuml.createComponentsDirectly(source, built);
        for (const root of [built, mount(await zuml.toSpec(source))])
          expect(root.$n().querySelector('a')).to.include({ href, download: 'a.svg' });
      }
    });
  }
});
