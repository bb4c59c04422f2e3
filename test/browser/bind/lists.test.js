import { expect } from 'chai';
import fc from 'fast-check';
import sinon from 'sinon';
import { zk } from '../../../src/index.ts';
import { mvvm } from '../../../src/zuml.ts';
import { $, show, texts } from '../../support/binding.js';
import { failure, serving } from '../../support/markup.js';
import { captureLog, click, loadTheme, press, type, until } from '../../support/page.js';

const rowsOf = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `n${id}` }));
const LIST = `<div id="list"><forEach items="@load(vm.rows)" var="row"><label value="@load(row.name)"/></forEach></div>`;

function watchDom(id) {
  const observer = new MutationObserver(() => {});
  observer.observe($(id).$n(), { childList: true, subtree: true, characterData: true, attributes: true });
  return () => (mvvm.flush(), observer.takeRecords());
}

before(loadTheme);

describe('a keyed list', () => {
  it('reads and touches only what depends on a change, however long it is', async () => {
    for (const count of [100, 10_000]) {
      let reads = 0;
      const vm = await show(LIST.replace('row.name', 'vm.nameOf(row)'), {
        rows: rowsOf(count),
        nameOf: (row) => (reads++, row.name),
      });
      const changes = watchDom('list');
      reads = 0;
      vm.rows[50].name = 'first';
      vm.rows[50].name = 'second';
      expect([changes().length, reads, $('list').getChildAt(50).getValue()]).to.eql([1, 1, 'second']);
      vm.rows.push({ id: -1, name: 'new' });
      vm.rows.splice(3, 1);
      expect([changes().length, reads]).to.eql([2, 2]);
      zk.unmount($('root'));
    }
  });

  it('makes the fewest moves, and draws new neighbours together', async () => {
    const vm = await show(LIST, { rows: rowsOf(50) });
    const before = $('list').getChildren();
    const [moves, draws] = [sinon.spy($('list'), 'insertBefore'), sinon.spy($('list'), 'drawChildren_')];
    [vm.rows[1], vm.rows[48]] = [vm.rows[48], vm.rows[1]];
    mvvm.flush();
    expect(moves.callCount).to.equal(2);
    vm.rows.push(...vm.rows.splice(0, 3));
    vm.rows.splice(10, 0, ...rowsOf(20).map((row) => ({ id: `x${row.id}`, name: 'x' })));
    mvvm.flush();
    expect([moves.callCount, draws.callCount]).to.eql([5, 1]);
    expect(texts('list')).to.equal(vm.rows.map((row) => row.name).join(' '));
    expect($('list').getChildren()).to.include.members(before);
  });

  it('keeps the row of a new object with the same key, unless ${} has used the old one', async () => {
    const vm = await show(
      `${LIST}<div id="fixed" children="@load(vm.rows, key='id')"><template name="children"><label value="\${each.name}"/></template></div>`,
      { rows: rowsOf(2) },
    );
    const [bound, fixed] = [$('list').getChildren(), $('fixed').getChildren()];
    vm.rows = [{ id: 0, name: 'zero' }, vm.rows[1]];
    mvvm.flush();
    expect(texts()).to.equal('zero n1 zero n1');
    expect(
      $('list')
        .getChildren()
        .map((label, at) => label === bound[at]),
    ).to.eql([true, true]);
    expect(
      $('fixed')
        .getChildren()
        .map((label, at) => label === fixed[at]),
    ).to.eql([false, true]);
  });

  for (const [name, open, close] of [
    ['a widget', '<div>', '</div>'],
    ['native tags', '<n:p><n:b/>', '<n:i/></n:p>'],
  ]) {
    it(`follows any series of changes, with regions nested and side by side in ${name}`, async () => {
      const vm = await show(
        `${open}<if test="@load(vm.head)">H</if><forEach items="@load(vm.groups)" var="group">
           <if test="@load(group.on)"><label value="@load('g' += group.id += '@' += groupStatus.index)"/></if>
           <forEach items="@load(group.parts)"><label value="@load(each)"/></forEach>
         </forEach><if test="@load(vm.head)">M</if>|<forEach items="@load(vm.groups)"><label value="\${forEachStatus.index}"/></forEach>${close}`,
        { head: false, groups: [] },
      );
      const group = fc.record({
        id: fc.nat(5),
        on: fc.boolean(),
        parts: fc.array(fc.constantFrom(...'abc'), { maxLength: 3 }),
      });
      for (const [head, groups] of fc.sample(fc.tuple(fc.boolean(), fc.array(group, { maxLength: 6 })), {
        seed: 7,
        numRuns: 200,
      })) {
        Object.assign(vm, { head, groups });
        await null;
        await null;
        const shown = groups.flatMap(({ id, on, parts }, index) => [
          ...(on ? [`g${id}@${index}`] : []),
          ...parts,
        ]);
        const expected = [head && 'H', ...shown, head && 'M', '|', ...groups.map((_, index) => `${index}`)];
        expect($('root').$n().textContent.replace(/\s/g, '')).to.equal(expected.filter(Boolean).join(''));
      }
    });
  }

  it('counts with begin, end and step, and tells the status', async () => {
    const vm = await show(
      `<forEach begin="1" end="@load(vm.end)" step="2" varStatus="s"><label value="@load(each += ':' += s.count += (s.last ? '.' : ''))"/></forEach>
       <forEach items="a, b, c" begin="1">\${each}</forEach>`,
      { end: 3 },
    );
    expect(texts()).to.equal('1:1 3:2. b c');
    vm.end = 6;
    mvvm.flush();
    expect(texts()).to.equal('1:1 3:2 5:3. b c');
  });

  it('chooses a template for each item, and shows plain items with none', async () => {
    const vm = await show(
      `<div children="@load(vm.rows) @template(each.id > 0 ? 'big' : 'small')">
         <template name="small" var="row"><label value="@load(row.name)"/></template>
       </div><div children="@load(vm.tags)"/>
       <template name="big"><label value="@load(each.name.toUpperCase())"/></template>`,
      { rows: rowsOf(2), tags: new Set(['a']) },
    );
    expect(texts()).to.equal('n0 N1 a');
    vm.rows[0].id = 9;
    vm.tags.add('b');
    mvvm.flush();
    expect(texts()).to.equal('N0 N1 a b');
  });

  it('saves to an item that is a text, and keeps its field', async () => {
    const vm = await show(
      `<forEach items="@load(vm.words)"><textbox value="@bind(each)" instant="true"/></forEach>`,
      { words: ['a', 'b'] },
    );
    await click($('root').lastChild);
    await type('cd');
    expect([...vm.words]).to.eql(['a', 'bcd']);
  });

  it('keeps the old rows when a new one cannot be built', async () => {
    const log = captureLog();
    const vm = await show(LIST.replace('row.name', 'row.name * 1'), { rows: [{ id: 1, name: 1 }] });
    vm.rows.unshift({ id: 2, name: 'x' });
    mvvm.flush();
    expect([texts(), log[0]]).to.eql(['1', 'page.zul:2:65: in "row.name * 1": "x" is not a number']);
    vm.rows = [{ id: 2, name: 2 }, vm.rows[1]];
    mvvm.flush();
    expect(texts()).to.equal('2 1');
  });
});

describe('shadow elements', () => {
  it('choose one branch, and end the bindings of the last before they can fail', async () => {
    const log = captureLog();
    const vm = await show(
      `<choose><when test="@load(vm.n == 1)"><label id="x" value="@load(vm.one())"/></when>
       <when test="@load(vm.n > 1)"><label id="x" value="many"/></when><otherwise>none</otherwise></choose>`,
      {
        n: 1,
        one() {
          if (this.n !== 1) throw new Error('stale');
          return 'one';
        },
      },
    );
    const seen = [texts()];
    const widgets = [2, 3, 0].map((n) => ((vm.n = n), mvvm.flush(), seen.push(texts()), $('x')));
    expect([seen, log, widgets[0] === widgets[1]]).to.eql([['one', 'many', 'many', 'none'], [], true]);
  });

  it('apply a later template, recursively, with arguments', async () => {
    const vm = await show(
      `<apply template="menu" items="@ref(vm.menu)"/>end
       <template name="menu"><forEach items="@load(items)"><label value="@load(each.name)"/><apply template="menu" items="@load(each.sub)"/></forEach></template>`,
      { menu: [{ name: 'a', sub: [{ name: 'a1' }] }, { name: 'b' }] },
    );
    expect(texts()).to.equal('a a1 b end');
    vm.menu[0].sub[0].sub = [{ name: 'deep' }];
    mvvm.flush();
    expect(texts()).to.equal('a a1 deep b end');
  });

  it('build the content of apply again for a client attribute, and switch its own templates', async () => {
    const vm = await show(
      `<apply hint="@load(vm.hint)"><div id="d" ca:data-hint="\${hint}"/></apply>
       <apply template="@load(vm.name)"><template>default</template><template name="b">bee</template></apply>`,
      { hint: 'one', name: '' },
    );
    expect(texts()).to.equal('default');
    Object.assign(vm, { hint: 'two', name: 'b' });
    mvvm.flush();
    expect([$('d').$n().dataset.hint, texts()]).to.eql(['two', 'bee']);
  });

  it('apply files, of which the latest wins, also in rows that come later', async () => {
    let release;
    const files = {
      'a.zul': '<label value="@load(\'a\' += who)"/>',
      'slow.zul': () => new Promise((resolve) => (release = () => resolve('<label value="slow"/>'))),
      'row.zul': '<label value="@load(each)"/>',
    };
    const vm = await show(
      `<apply templateURI="@load(vm.uri)" who="@load(vm.who)"/>|<forEach items="@load(vm.rows)"><apply templateURI="row.zul"/></forEach>`,
      { uri: 'a.zul', who: 1, rows: ['x'] },
      serving(files),
    );
    expect(texts()).to.equal('a1 | x');
    vm.uri = 'slow.zul';
    await until(() => release);
    Object.assign(vm, { uri: 'a.zul', who: 2, rows: ['y', 'x', 'z'] });
    mvvm.flush();
    release();
    await zk.whenIdle();
    expect(texts()).to.equal('a2 | y x z');
  });

  it('end with the included file that they stand in', async () => {
    const files = {
      'a.zul':
        '<zk><apply template="t"/>a<if test="@load(vm.on)">on</if><template name="t">t</template></zk>',
      'b.zul': '<zk>b</zk>',
    };
    const vm = await show(`<include src="@load(vm.src)"/>`, { src: 'a.zul', on: true }, serving(files));
    expect(texts()).to.equal('t a on');
    Object.assign(vm, { src: 'b.zul', on: false });
    await zk.whenIdle();
    vm.on = true;
    mvvm.flush();
    expect(texts()).to.equal('b');
  });

  it('name the place of a mistake', async () => {
    const mistakes = {
      '<if/>': '2:1: <if> needs "test"',
      '<forEach item="a"/>': '<forEach> has no attribute "item"',
      '<choose><label/></choose>': '2:9: <choose> can hold only',
      '<when test="true"/>': 'belongs directly inside <choose>',
      '<apply template="nope"/>': '2:1: there is no template "nope"',
      '<forEach begin="0" end="1e9"/>': 'past the limit "widgets"',
      '<template name="t"><apply template="t"/></template><apply template="t"/>':
        'past the limit "treeDepth"',
    };
    for (const [markup, message] of Object.entries(mistakes))
      expect(await failure(show(markup)))
        .to.match(/^page.zul:2:/)
        .and.contain(message);
  });
});

describe('a model', () => {
  const LISTBOX = `<listbox id="box" height="300px" model="@load(vm.rows)" selectedItem="@bind(vm.picked)">
    <template name="model" var="row"><listitem><listcell><label value="@load(rowStatus.index += row.name)"/></listcell></listitem></template></listbox>`;

  it('fills a listbox, keeps its rows, and binds the selection both ways', async () => {
    const rows = rowsOf(3);
    const vm = await show(LISTBOX, { rows, picked: rows[1] });
    const [first, second] = $('box').getChildren();
    expect([texts(), $('box').getSelectedIndex()]).to.eql(['0n0 1n1 2n2', 1]);
    await click(first);
    expect(vm.picked).to.equal(vm.rows[0]);
    vm.rows.reverse();
    vm.rows[1] = { id: 1, name: 'one' };
    vm.picked = vm.rows[0];
    await zk.whenIdle();
    expect([texts(), $('box').getSelectedIndex()]).to.eql(['0n2 1one 2n0', 0]);
    expect([$('box').lastChild === first, $('box').getChildAt(1) === second]).to.eql([true, true]);
  });

  it('loses no keystroke in a row while the list changes and scrolls', async () => {
    const vm = await show(
      `<grid id="grid" height="200px" model="@load(vm.rows)">
         <template name="model"><row><textbox value="@bind(each.name)"/></row></template></grid>`,
      { rows: rowsOf(500) },
    );
    await click($('grid').rows.firstChild.firstChild);
    await press('End');
    await type('X');
    vm.rows.unshift({ id: -1, name: 'new' });
    await zk.whenIdle();
    await type('Y');
    $('grid').scrollToIndex(400);
    await press('Tab');
    expect(vm.rows.slice(0, 3).map(({ name }) => name)).to.eql(['new', 'n0XY', 'n1']);
  });

  it('binds only the rows in view', async () => {
    const vm = await show(LISTBOX, { rows: rowsOf(20_000) });
    expect($('box').nChildren).to.be.within(5, 100);
    vm.rows[15_000].name = 'far';
    $('box').scrollToIndex(15_000);
    await until(() => texts().includes('15000far'));
  });

  it('fills a grid by the template of each item, and a tree at any depth', async () => {
    const vm = await show(
      `<grid id="grid" model="@load(vm.rows) @template(each.kind)"><rows>
         <template name="a"><row>A</row></template><template name="b"><row><label value="@load(each.id)"/></row></template></rows></grid>
       <tree id="tree" model="@load(vm.nodes)"><template name="model"><treeitem><treerow><treecell><label value="@load(each.id)"/></treecell></treerow></treeitem></template></tree>`,
      { rows: [{ id: 1, kind: 'a' }], nodes: [{ id: 'p', open: true, children: [{ id: 'c' }] }] },
    );
    expect(texts()).to.equal('A p c');
    vm.rows[0].kind = 'b';
    vm.nodes[0].children.push({ id: 'd' });
    await zk.whenIdle();
    expect(texts()).to.equal('1 p c d');
  });

  it('selects items in a combobox, values in a radiogroup, and a set in a listbox', async () => {
    const rows = rowsOf(3);
    const vm = await show(
      `<combobox id="combo" model="@load(vm.rows)" selectedItem="@bind(vm.row)"><template name="model"><comboitem label="@load(each.name)"/></template></combobox>
       <radiogroup id="radios" selectedItem="@bind(vm.size)"><radio label="S" value="1"/><radio label="L" value="2"/></radiogroup>
       <listbox id="many" multiple="true" checkmark="true" model="@load(vm.tags)" selectedItems="@bind(vm.chosen)"/>`,
      { rows: [], row: { id: 2 }, size: 2, tags: ['a', 'b'], chosen: new Set(['b']) },
    );
    vm.rows = rows;
    mvvm.flush();
    expect([$('combo').getValue(), $('radios').getSelectedIndex(), $('many').getSelectedItems()]).to.eql([
      'n2',
      1,
      ['b'],
    ]);
    $('combo').focus();
    $('combo').select();
    await type('n1');
    await press('Tab');
    await click($('radios').firstChild);
    await click($('many').firstChild);
    expect([vm.row === vm.rows[1], vm.size, vm.chosen.has('a')]).to.eql([true, 1, true]);
  });
});
