// Grids, listboxes and trees in ZK's client and in ours. The fonts and paddings differ, so this compares what the
// owner of a page would notice. MESH_SEEDS=20 tries more pages.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { openInJqzk, openInZk, server } from '../reference.mjs';

const SEEDS = Number(process.env.MESH_SEEDS ?? 1);
const MESHES_PER_PAGE = 30;
/** Pixels. Our cells have less padding, and the differences of several columns add up in one. */
const TOLERANCE = 50;

const each = (list, toText) => list.map(toText).join('');
const labelled = (tag, texts) => each(texts, (text) => `<${tag} label="${text}"/>`);
const KINDS = {
  grid: [
    'columns',
    'column',
    (texts) => `<rows><row>${each(texts, (text) => `<label value="${text}"/>`)}</row></rows>`,
  ],
  listbox: ['listhead', 'listheader', (texts) => `<listitem>${labelled('listcell', texts)}</listitem>`],
  tree: [
    'treecols',
    'treecol',
    (texts) =>
      `<treechildren><treeitem><treerow>${labelled('treecell', texts)}</treerow></treeitem></treechildren>`,
  ],
};

function pickerOf(seed) {
  let state = seed;
  return (...choices) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return choices[Math.floor((state / 2 ** 32) * choices.length)];
  };
}

function randomMesh(pick) {
  const tag = pick('grid', 'grid', 'listbox', 'tree');
  const [head, header, body] = KINDS[tag];
  const sizing = pick('', '', '', 'sizedByContent="true"', 'hflex="min"');
  const sizes = ['', '', 'width="90px"', 'width="160px"', 'hflex="min"', 'visible="false"'];
  // In a mesh that follows its content, ZK reads 25% as 25px, and gives a share no room. We do not copy that.
  if (!sizing) sizes.push(...pick(['width="25%"'], ['hflex="1"', 'hflex="2"']));
  const columns = Array.from({ length: pick(2, 3, 4) }, () => pick(...sizes));
  if (columns.every((size) => size.startsWith('visible'))) columns[0] = '';
  const span = sizing.startsWith('hflex') ? '' : pick('', '', 'span="true"', 'span="1"');
  const title = pick('Head', 'Head', 'Head', '');
  const headers = each(columns, (size) => `<${header} label="${title}" ${size}/>`);
  const texts = columns.map(() => pick('Oslo', 'Day of it', 'Up and up and up'));
  const width = sizing.startsWith('hflex') ? '' : 'width="900px"';
  return `<${tag} sclass="case" ${width} ${sizing} ${span}><${head}>${headers}</${head}>${body(texts)}</${tag}>`;
}

function measureMeshes() {
  return [...document.querySelectorAll('div.case')].map((mesh) => ({
    hasHead: [...mesh.querySelectorAll('th')].some((header) => header.offsetHeight > 5),
    widths: [mesh, ...mesh.querySelector('.z-row, .z-listitem, .z-treerow').cells].map(
      (box) => box.offsetWidth,
    ),
  }));
}

async function inBoth(t, markup, read) {
  const path = server.addPage(`<zk>${markup.join('')}</zk>`);
  const users = await Promise.all([openInZk(t, path), openInJqzk(t, path)]);
  const results = await Promise.all(users.map((user) => user.page.evaluate(read)));
  assert.deepEqual(users[1].problems, []);
  for (const result of results) assert.equal(result.length, markup.length);
  return results;
}

describe("Grids, listboxes and trees look as in ZK's client", () => {
  for (let seed = 1; seed <= SEEDS; seed++) {
    test(`the sizes of columns, seed ${seed}`, async (t) => {
      const pick = pickerOf(seed);
      const markup = Array.from({ length: MESHES_PER_PAGE }, () => randomMesh(pick));
      const [theirs, ours] = await inBoth(t, markup, measureMeshes);
      const isAlike = (a, b) =>
        a.hasHead === b.hasHead &&
        a.widths.every((width, at) => {
          const other = b.widths[at];
          return width < 3 === other < 3 && Math.abs(width - other) <= Math.max(TOLERANCE, 0.15 * width);
        });
      const differences = markup.flatMap((source, at) =>
        isAlike(theirs[at], ours[at])
          ? []
          : `${source} ZK: ${JSON.stringify(theirs[at])}, we: ${JSON.stringify(ours[at])}`,
      );
      assert.deepEqual(differences, []);
    });
  }

  test('the side of a cell on which its content stands', async (t) => {
    const mark = '<button label="x" sclass="mark"/>';
    const contents = [
      mark,
      ...['hlayout', 'vlayout', 'hbox', 'vbox', 'div'].map((tag) => `<${tag}>${mark}</${tag}>`),
    ];
    const grid = (column, parts) => `<grid><columns><column label="H" ${column}/></columns>${parts}</grid>`;
    const markup = ['center', 'right'].flatMap((side) => {
      const align = `align="${side}"`;
      return contents.flatMap((content) => [
        grid('', `<rows><row ${align}>${content}</row></rows>`),
        grid(align, `<rows><row>${content}</row></rows>`),
        grid('', `<rows><row><cell ${align}>${content}</cell></row></rows>`),
        grid(align, `<rows><row><cell align="left">${content}</cell></row></rows>`),
        grid('', `<rows/><foot><footer ${align}>${content}</footer></foot>`),
        `<listbox><listhead><listheader label="H" ${align}/></listhead><listitem><listcell>${content}</listcell></listitem></listbox>`,
      ]);
    });
    const [theirs, ours] = await inBoth(t, markup, () =>
      [...document.querySelectorAll('.mark')].map((element) => {
        const third = Math.floor((3 * element.getBoundingClientRect().left) / innerWidth);
        return ['left', 'center', 'right'][third];
      }),
    );
    const differences = markup.flatMap((source, at) =>
      theirs[at] === ours[at] ? [] : `${source} ZK: ${theirs[at]}, we: ${ours[at]}`,
    );
    assert.deepEqual(differences, []);
  });

  test('the classes and parts that scripts and style sheets use', async (t) => {
    const markup = [
      `<listbox sclass="case" checkmark="true" multiple="true"><frozen columns="1"/>
        <listhead menupopup="auto"><listheader label="A" sort="auto"/></listhead>
        <listitem label="a" selected="true"/><listitem label="b"/><listfoot><listfooter label="f"/></listfoot></listbox>`,
      '<listbox sclass="case" checkmark="true"><listitem label="a"/></listbox>',
      '<listbox sclass="case" mold="select"><listitem label="a"/></listbox>',
      `<tree sclass="case" checkmark="true" multiple="true"><treecols><treecol label="A"/></treecols><treechildren>
        <treeitem label="a" selected="true"><treechildren><treeitem label="b"/></treechildren></treeitem></treechildren></tree>`,
      `<grid sclass="case" mold="paging" pageSize="2"><auxhead><auxheader label="x"/></auxhead><columns><column label="A"/></columns>
        <rows><row forEach="1,2,3"><label value="a"/></row></rows><foot><footer label="f"/></foot></grid>`,
    ];
    const [theirs, ours] = await inBoth(t, markup, () =>
      [...document.querySelectorAll('.case:is(.z-listbox, .z-select, .z-tree, .z-grid)')].map((root) =>
        [root, ...root.querySelectorAll('*')].flatMap((element) => {
          const widget = element.id ? zk.$(element) : undefined;
          const parts = [
            'cave',
            'cm',
            'icon',
            'open',
            'btn',
            'body',
            'head',
            'foot',
            'rows',
            'empty',
            'info',
          ];
          const found = widget?.$n() === element ? parts.filter((part) => widget.$n(part)) : [];
          const name = [...element.classList].find((other) => /^z-[a-z]+$/.test(other));
          return [...element.classList, ...found.map((part) => `${name} $n(${part})`)];
        }),
      ),
    );
    // Icon fonts, fillers, and the parts of ZK's own scrolling and focus.
    const notOurs =
      /^z-(icon-|word-|focus-a|clear|frozen-|flex|tree-(line|spacer))|-(bar|icon|sorticon|emptybody)$|^z-frozen \$/;
    const missing = theirs.flatMap((names, at) =>
      names.filter((name) => !ours[at].includes(name) && !notOurs.test(name)),
    );
    assert.deepEqual([...new Set(missing)], []);
  });

  test('autopaging has the server send as many rows as fit', async (t) => {
    const source =
      '<listbox mold="paging" autopaging="true" height="250px"><listitem forEach="1,2,3,4,5,6,7,8,9" label="x"/></listbox>';
    const user = await openInJqzk(t, server.addPage(source));
    await user.page.waitForFunction(() => document.querySelectorAll('.z-listitem').length === 5);
    assert.deepEqual(user.problems, []);
  });
});
