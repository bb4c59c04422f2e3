// Standard widgets that a backend changes while the user is in them.
import { expect } from 'chai';
import { jq, zk } from '../../../src/index.ts';
import { FakeBackend } from '../../../src/testing.ts';
import { click, fixture, loadTheme, mount, nextFrame, press, type, until, w } from '../../support/page.js';

before(loadTheme);

const $ = (id) => zk.$(`$${id}`);
const set = (target, props) => ({ op: 'set', target, props });
const focusedId = () => zk.$(document.activeElement)?.id;

/** `apply` has the backend answer a command with these updates. */
function open(...children) {
  const commands = { apply: ({ updates }, ui) => updates.forEach(({ op, ...keys }) => ui.update(op, keys)) };
  const backend = new FakeBackend({ commands });
  const root = mount(w('div$root', ...children), { transport: backend });
  return { backend, root, apply: (...updates) => root.$binder().call('apply', { updates }).then(nextFrame) };
}

describe('busy', () => {
  it('blocks a widget through a redraw, and then gives back the focus and the caret', async () => {
    const { root, apply } = open(w('div$form', w('textbox$name')));
    await click($('name'));
    await type('ac');
    await press('ArrowLeft');
    await apply({ op: 'busy', target: '$form', message: 'Saving' });
    $('form').rerender(-1);
    expect([$('form').$n().inert, root.$n().textContent]).to.eql([true, 'Saving']);
    await apply({ op: 'clearBusy', target: '$form' });
    await type('b');
    $('form').rerender(-1);
    expect([$('name').getValue(), $('form').$n().inert, root.$n().textContent]).to.eql(['abc', false, '']);
  });

  it('leaves the focus where the user has since put it', async () => {
    const { apply } = open(w('textbox$name'), w('textbox$other'));
    await click($('name'));
    await apply({ op: 'busy', target: '$name' });
    await click($('other'));
    await apply({ op: 'clearBusy', target: '$name' });
    expect(focusedId()).to.equal('other');
  });

  it('on the page keeps Enter from pressing the button again', async () => {
    const { backend, apply } = open(w('button$pay', { label: 'Pay', on: { onClick: 'pay' } }));
    $('pay').focus();
    for (const op of ['busy', 'clearBusy']) {
      await apply({ op });
      await press('Enter');
    }
    await zk.whenIdle();
    expect(backend.received('pay')).to.have.length(1);
  });
});

it('a message that outlasts its dialog gives the focus to what opened the dialog', async () => {
  const { apply } = open(w('button$edit', { label: 'Edit' }));
  $('edit').focus();
  await apply({
    op: 'append',
    target: '$root',
    widgets: [w('window$editor', { mode: 'modal' }, w('textbox'))],
  });
  await apply({ op: 'alert', message: 'Saved' }, { op: 'remove', target: '$editor' });
  await press('Enter');
  await until(() => focusedId() === 'edit');
});

it("a template's field keeps its typing through a new model, and sends it with the item's key", async () => {
  const onChange = { command: 'rename', args: { id: '{id}' }, withData: true };
  const template = [w('textbox', { value: '{name}', on: { onChange } })];
  const modelOf = (name) => [7, 8].map((id) => ({ id, name }));
  const { backend, apply } = open(w('grid$list', { template, model: modelOf('Tea') }));
  await click(zk.$('@textbox'));
  await press('End');
  await type('pot');
  await apply(set('$list', { model: modelOf('Milk') }));
  expect([...jq('@textbox')].map(({ value }) => value)).to.eql(['Teapot', 'Milk']);
  await press('Enter');
  await zk.whenIdle();
  expect(backend.received('rename')).to.eql([{ value: 'Teapot', id: 7 }]);
});

it('a tabindex that is taken back leaves the widget in the Tab order', async () => {
  const { apply } = open(w('listbox$a'), w('tabbox', w('tabs', w('tab$b')), w('tabpanels', w('tabpanel$c'))));
  await apply(set('$a, $b, $c', { tabindex: 3 }), set('$a, $b, $c', { tabindex: null }));
  expect(['a', 'b', 'c'].map((id) => $(id).getFocusNode_().getAttribute('tabindex'))).to.eql(['0', '0', '0']);
});

it("a tree item's class and style are on its row", async () => {
  const item = w('treeitem$item', { sclass: 'late', style: 'color: red' }, w('treerow', w('treecell')));
  const { apply } = open(w('tree', w('treechildren', item)));
  const look = () => [$('item').$n().className, $('item').$n().style.color];
  expect(look()).to.eql(['late z-treerow', 'red']);
  await apply(set('$item', { sclass: null, style: null }));
  expect(look()).to.eql(['z-treerow', '']);
});

it("a list's text is that of its rows, in a host that jQuery found", () => {
  const host = jq(fixture());
  zk.mount(host, w('listbox', { model: ['Tea'] }));
  expect(host.text()).to.equal('Tea');
});

for (const [tag, head, header, item, hold] of [
  ['listbox', 'listhead', 'listheader', 'listitem', (items) => items],
  ['tree', 'treecols', 'treecol', 'treeitem', (items) => [w('treechildren', ...items)]],
]) {
  it(`a ${tag} keeps the user's order and selection through a replace, and tells the values`, async () => {
    const list = (...labels) =>
      w(
        `${tag}$list`,
        { on: { onSelect: true } },
        w(head, w(`${header}$name`, { label: 'Name', sort: 'auto' })),
        ...hold(labels.map((label) => w(item, { label, value: label.toLowerCase() }))),
      );
    const { backend, apply } = open(list('C', 'A'));
    await click($('name').$n('cnt'));
    await click(zk.$(`@${item}[label=A]`));
    for (const round of [1, 2]) {
      await apply({ op: 'replace', target: '$list', widget: list('C', 'A', 'B') });
      const shown = [...$('list').$n().querySelectorAll('tbody tr')].map((row) => row.textContent);
      expect([shown, $('list').getSelectedItem().getLabel()], `round ${round}`).to.eql([
        ['A', 'B', 'C'],
        'A',
      ]);
    }
    expect(backend.received('onSelect')[0].values).to.eql(['a']);
  });
}
