// What the user has chosen in a standard widget, against replies that do not know of it.
import { expect } from 'chai';
import { zk } from '../../../src/index.ts';
import { FakeBackend } from '../../../src/testing.ts';
import { click, loadTheme, mount, press, type, until, w } from '../../support/page.js';

before(loadTheme);

const $ = (id) => zk.$(`$${id}`);
const pair = (type, first) => [w(`${type}$a`, { label: 'A', ...first }), w(`${type}$b`, { label: 'B' })];
const tabs = (first, second) => [
  w('tabs', w('tab$a', { label: 'A', ...first }), w('tab$b', { label: 'B', ...second })),
  w('tabpanels', w('tabpanel'), w('tabpanel')),
];
const keyOn = (element, key) => (element.focus(), press(key));
const chooseB = () => click($('b').getInputNode?.() ?? $('b'));
const isB = () => $('x').getSelectedIndex() === 1;
const grid = (head, a, b) =>
  w('grid', w('columns$x', head, w('column$a', { label: 'A', ...a }), w('column$b', { label: 'B', ...b })));

/** For each: the event, the spec with that event's route, the user's act, and whether it still shows. */
const CASES = {
  "a tabbox's index": ['onSelect', (on) => w('tabbox$x', { selectedIndex: 0, on }, ...tabs()), chooseB, isB],
  'a selected tab': ['onSelect', (on) => w('tabbox$x', ...tabs({ selected: true }, { on })), chooseB, isB],
  "a listbox's index": [
    'onSelect',
    (on) => w('listbox$x', { selectedIndex: 0, on }, ...pair('listitem')),
    chooseB,
    isB,
  ],
  'a selected row': [
    'onSelect',
    (on) => w('listbox$x', { on }, ...pair('listitem', { selected: true })),
    chooseB,
    isB,
  ],
  "a radiogroup's index": [
    'onCheck',
    (on) => w('radiogroup$x', { selectedIndex: 0, on }, ...pair('radio')),
    chooseB,
    isB,
  ],
  'a selected radio': [
    'onCheck',
    (on) => w('radiogroup$x', { on }, ...pair('radio', { selected: true })),
    chooseB,
    isB,
  ],
  'a checked radio': [
    'onCheck',
    (on) => w('radiogroup$x', { on }, ...pair('radio', { checked: true })),
    chooseB,
    isB,
  ],
  'a checkbox': [
    'onCheck',
    (on) => w('checkbox$b', { label: 'B', checked: false, on }),
    chooseB,
    () => $('b').isChecked(),
  ],
  'a toggle button': [
    'onCheck',
    (on) => w('toolbarbutton$x', { label: 'A', mode: 'toggle', checked: false, on }),
    () => click($('x')),
    () => $('x').isChecked(),
  ],
  'a slider, by a page': [
    'onScroll',
    (on) => w('slider$x', { curpos: 10, pageIncrement: 20, on }),
    () => keyOn($('x'), 'PageUp'),
    () => $('x').getCurpos() === 30,
  ],
  'a slider, by a step': [
    'onScroll',
    (on) => w('slider$x', { curpos: 10, on }),
    () => keyOn($('x'), 'ArrowRight'),
    () => $('x').getCurpos() === 11,
  ],
  'a folded groupbox': [
    'onOpen',
    (on) => w('groupbox$x', { title: 'A', open: true, on }),
    () => click($('x').$n('exp')),
    () => !$('x').isOpen(),
  ],
  'a page': [
    'onPaging',
    (on) => w('paging$x', { totalSize: 100, activePage: 0, on }),
    () => click($('x').$n().querySelector('[aria-label="Next page"]')),
    () => $('x').getActivePage() === 1,
  ],
  "a column's width": [
    'onColSize',
    (on) => grid({ sizable: true, on }, { width: '100px', sort: 'auto' }),
    () => keyOn($('a').$n('cnt'), 'Shift+ArrowRight'),
    () => $('a').getWidth() !== '100px',
  ],
  'the order of rows': [
    'onSort',
    (on) => grid({}, { sort: 'auto', sortDirection: 'ascending' }, { sort: 'auto', on }),
    () => click($('b').$n('cnt')),
    () => $('a').getSortDirection() !== 'ascending',
    'only unsent',
  ],
  'a maximized window': [
    'onMaximize',
    (on) => w('window$x', { title: 'A', mode: 'overlapped', maximizable: true, maximized: false, on }),
    () => click($('x').$n().querySelector('[aria-label="Maximize"]')),
    () => $('x').isMaximized(),
  ],
};

/** Mounts a page whose backend answers the command `draw` with the same tree. */
function open(content) {
  const spec = w('div$root', content);
  const commands = { draw: (args, ui) => ui.replace('$root', spec), set: (props, ui) => ui.set('$x', props) };
  const backend = new FakeBackend({ commands });
  return { backend, binder: mount(spec, { transport: backend }).$binder() };
}

for (const [name, [event, specOf, act, isKept, isOnlyUnsent]] of Object.entries(CASES)) {
  describe(name, () => {
    for (const route of isOnlyUnsent ? [] : [true, 'chosen']) {
      it(`outlasts a late reply, and yields to one that knows of it, with the route ${route}`, async () => {
        const { backend, binder } = open(specOf({ [event]: route }));
        const release = backend.hold();
        const late = binder.call('draw');
        await until(() => backend.messages.length);
        await act();
        release();
        await late;
        expect(isKept()).to.equal(true);
        await binder.call('draw');
        expect(isKept()).to.equal(false);
      });
    }

    it('outlasts the same tree from a backend that does not listen', async () => {
      const { binder } = open(specOf());
      await act();
      for (const round of [1, 2]) {
        await binder.call('draw');
        expect(isKept(), `round ${round}`).to.equal(true);
      }
    });
  });
}

it('a backend that does not listen can still set what the user chose, also by a push', async () => {
  const { backend } = open(w('tabbox$x', ...tabs()));
  await chooseB();
  backend.push((ui) => ui.set('$x', { selectedIndex: 0 }));
  await until(() => !isB());
});

for (const [event, field, keys] of [
  ['onOpen', w('combobox$x', { value: '', autodrop: true, on: { onOpen: true } }, w('comboitem')), '-3'],
  ['onError', w('intbox$x', { value: 1, constraint: 'no negative', on: { onError: true } }), '-3\n'],
]) {
  it(`typed text outlasts the same tree after ${event}`, async () => {
    const { backend, binder } = open(field);
    $('x').focus();
    $('x').select();
    await type(keys);
    await binder.call('draw');
    expect([backend.received(event).length, $('x').getText()]).to.eql([1, '-3']);
  });
}

it('the focus stays where the user took it, though the tree still asks for it', async () => {
  const { binder } = open(w('div', w('textbox$a', { focus: true }), w('textbox$b')));
  await chooseB();
  await binder.call('draw');
  await type('Ada');
  expect([$('a').getValue(), $('b').getValue()]).to.eql(['', 'Ada']);
});
