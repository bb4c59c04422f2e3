// A ZK server and `zuml.mount` read the same markup. Both results become our widgets, and are written down alike.
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { compare } from '../cases/compare.mjs';
import expressions from '../cases/expressions.mjs';
import markup from '../cases/markup.mjs';
import { openInJqzk, server } from '../reference.mjs';

const BADGE = readFileSync(new URL('../server/web/parts/badge.zul', import.meta.url), 'utf8');
const VARIABLES = `<custom-attributes n="\${7}" half="\${0.5}" word="Word" blank="" digits="12" list="\${[3, 1, 2]}" map="\${{'a': 1, 'b c': {'d': 'deep'}}}"/>`;

const asLabel = (text) =>
  `<div>${VARIABLES}<label value="${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;')}"/></div>`;

function buildOnBoth(page, source) {
  return page.evaluate(
    ([path, source, badge]) => {
      // The server would answer with the page that the file makes.
      const fetch = async () => new Response(badge);
      const outline = (widget) => {
        const tag = widget.$n()?.localName;
        if (!widget.className.startsWith('zul.'))
          return /^h\d$|^(p|b|ul|li)$/.test(tag) ? `<${tag}>${widget.$n().textContent}` : inside(widget);
        if (widget.className === 'zul.wgt.Include' || widget.widgetName === 'badge') return inside(widget);
        const shown = ['value', 'label', 'title', 'sclass', 'width', 'disabled']
          .map((name) => widget.get(name))
          .filter((value) => value || value === 0);
        const name = `${widget.widgetName}${widget.id ? `$${widget.id}` : ''}${widget.isVisible() ? '' : ':hidden'}`;
        return (
          name +
          (shown.length ? `=${shown.join('|')}` : '') +
          (widget.firstChild ? `(${inside(widget)})` : '')
        );
      };
      const inside = (widget) => widget.getChildren().map(outline).filter(Boolean).join(' ');
      const read = (mounting) =>
        mounting.then(
          (root) => [inside(root), zk.unmount(root)][0],
          () => '(throws)',
        );
      return read(zk.embed('#host', path)).then(async (theirs) => [
        theirs,
        await read(zk.zuml.mount('#host', source, { fetch })),
      ]);
    },
    [server.addPage(source), source, BADGE],
  );
}

describe('The same markup gives the same widgets on a ZK server and in the browser', () => {
  test('EL', async (t) => {
    const { page } = await openInJqzk(t, undefined, { scripts: true });
    const valueOf = (outline) => outline.replace(/^div\(label=?([^]*)\)$/, '$1');
    await compare(t, expressions, async (text) => (await buildOnBoth(page, asLabel(text))).map(valueOf));
  });

  test('ZUML', async (t) => {
    const { page } = await openInJqzk(t, undefined, { scripts: true });
    await compare(t, markup, (source) => buildOnBoth(page, source));
  });
});
