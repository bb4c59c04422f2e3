import { expect } from 'chai';
import fc from 'fast-check';
import { jq, zk } from '../../../../src/index.ts';
import {
  click,
  fixture,
  loadTheme,
  mount,
  nextFrame,
  nextTask,
  press,
  until,
  w,
} from '../../../support/page.js';
import {
  boxOf,
  dragFromCenter,
  eventsOf,
  hasFocus,
  heightOf,
  isShown,
  watchesOf,
  widthOf,
} from '../probes.js';

const block = (name, props) => w(name, { width: 50, height: 20, ...props });
const text = (value) => w('label', { value });
const offsetOf = (child, parent = child.parent) =>
  ['x', 'y'].map((axis) => Math.round(boxOf(child)[axis] - boxOf(parent)[axis]));
const mountRtl = (spec) => zk.mount(Object.assign(fixture(), { dir: 'rtl' }), spec);

before(loadTheme);

describe('hlayout, vlayout and boxes', () => {
  it('spaces and aligns children, and shares out room', () => {
    const row = mount(
      w('hlayout', { width: 300, spacing: 10 }, block('div', { height: 60 }), block('div', { hflex: 1 })),
    );
    expect([offsetOf(row.lastChild), widthOf(row.lastChild)]).to.eql([[60, 0], 240]);
    expect(offsetOf(row.setValign('bottom').setSpacing('0').lastChild)).to.eql([50, 40]);
    const column = mount(w('vlayout', { height: 30, spacing: 5 }, block('div'), block('div')));
    expect(offsetOf(column.lastChild)).to.eql([0, 25]);
  });

  it('finds a box by the tag of its direction, however it was made', async () => {
    const root = mount(
      w(
        'div',
        w('hbox$a'),
        w('zul.box.Box$b', { orient: 'horizontal' }),
        w('box$c', { mold: 'horizontal' }),
        w('box$d'),
        w('vbox$e'),
      ),
    );
    const ids = (selector) => [...jq(selector)].map((element) => zk.$(element).id).join('');
    expect(['@hbox', '@vbox', '@box'].map(ids)).to.eql(['abc', 'de', 'abcde']);
    root.$f('a').setOrient('vertical');
    await nextTask();
    expect([ids('@vbox'), ids('.z-vbox'), root.$f('a').className]).to.eql(['ade', 'ade', 'zul.box.Box']);
    expect(root.$f('a').setOrient(null).getOrient()).to.equal('horizontal');
  });

  it('packs and aligns', () => {
    const box = mount(w('hbox', { width: 300, height: 100, spacing: 0 }, block('div'), block('div')));
    const places = (pack) =>
      box
        .setPack(pack)
        .getChildren()
        .map((child) => offsetOf(child)[0]);
    expect(['start', 'center', 'right', 'stretch', 'stretch, center', 'stretch,end'].map(places)).to.eql([
      [0, 50],
      [100, 150],
      [200, 250],
      [0, 150],
      [50, 200],
      [100, 250],
    ]);
    expect(['top', 'center', 'end'].map((align) => offsetOf(box.setAlign(align).firstChild)[1])).to.eql([
      0, 40, 80,
    ]);
    expect(() => box.setPack('start,end')).to.throw('expected one place');
  });

  it('places the content of a cell', () => {
    const box = mount(w('hbox', { height: 100 }, w('cell', { width: 80, valign: 'bottom' }, block('div'))));
    expect([widthOf(box.firstChild), offsetOf(box.firstChild.firstChild)]).to.eql([80, [0, 80]]);
  });
});

describe('splitter', () => {
  const split = (props, before = { width: 100 }, after = {}) =>
    w('hbox', { width: 408, height: 100 }, w('div$a', before), w('splitter$bar', props), w('div$b', after));

  it('is dragged, keeps the sizes through a redraw, and goes back on Escape', async () => {
    const box = mount(split({}));
    const { a, b, bar } = box.$f();
    await dragFromCenter(bar, 60, 0);
    box.rerender(-1);
    expect([widthOf(a), widthOf(b), a.getWidth()]).to.eql([160, 240, '160px']);
    await dragFromCenter(bar, 50, 0, () => press('Escape'));
    expect(widthOf(a)).to.equal(160);
    expect([widthOf(box.setWidth(508).lastChild), widthOf(a)]).to.eql([340, 160]);
  });

  it('moves by the arrows, Home and End, and says where it is', async () => {
    const { a, bar } = mount(split({})).$f();
    await until(() => bar.$n().ariaValueNow === '25');
    bar.focus();
    const seen = [];
    for (const key of ['ArrowRight', 'Shift+ArrowLeft', 'ArrowDown', 'End', 'ArrowRight', 'Home']) {
      await press(key);
      seen.push(widthOf(a));
    }
    expect(seen).to.eql([116, 115, 115, 400, 400, 0]);
    expect(bar.$n().ariaValueNow).to.equal('0');
  });

  it('follows the pointer from right to left, down a vbox, and between flexible panes', async () => {
    const mirrored = mountRtl(split({})).$f();
    await dragFromCenter(mirrored.bar, -30, 0);
    expect(widthOf(mirrored.a)).to.equal(130);
    const flexible = mount(split({}, { hflex: 1 }, { hflex: 3 })).$f();
    await dragFromCenter(flexible.bar, 30, 0);
    expect([widthOf(flexible.a), widthOf(flexible.b)]).to.eql([130, 270]);
    const column = mount(
      w('vbox', block('div', { height: 40 }), w('splitter'), block('div', { height: 60 })),
    );
    await dragFromCenter(column.getChildAt(1), 0, 25);
    expect(column.getChildren().map(heightOf)).to.eql([65, 8, 35]);
  });

  it('collapses a pane by its mark or Enter, and is silent when set', async () => {
    const { a, b, bar } = mount(split({ collapse: 'after' })).$f();
    const [events, watches] = [eventsOf(bar, 'onOpen'), watchesOf(b)];
    await click(bar);
    expect([isShown(b), b.isRealVisible(), widthOf(a)]).to.eql([false, false, 400]);
    bar.focus();
    await press('Enter');
    expect(widthOf(a)).to.equal(100);
    bar.setOpen(false);
    expect(events).to.eql([
      ['onOpen', { open: false }],
      ['onOpen', { open: true }],
    ]);
    expect(watches).to.eql(['onHide', 'onShow', 'onHide']);
  });
});

describe('borderlayout', () => {
  const plain = { border: 'none' };
  const withWest = (props) =>
    w(
      'borderlayout',
      { width: 600, height: 300 },
      w(
        'west$west',
        { ...plain, size: 200, title: 'Menu', splittable: true, collapsible: true, ...props },
        w('button$inside', { label: 'In' }),
      ),
      w('center$center', plain),
    );

  it('places five regions in any order, and gives the center what they free', () => {
    const layout = mount(
      w(
        'borderlayout',
        { width: 600, height: 400 },
        w('center$c', plain, w('div$fill', { vflex: 1 })),
        w('east$e', { ...plain, width: 100 }),
        w('south$s', plain, block('div')),
        w('west$w', { ...plain, size: '25%' }),
        w('north$n', { ...plain, size: '10%' }),
      ),
    );
    const { c, e, s, n, fill } = layout.$f();
    const bounds = (region) => [...offsetOf(region), widthOf(region), heightOf(region)];
    expect([n, s, e, c].map(bounds)).to.eql([
      [0, 0, 600, 40],
      [0, 380, 600, 20],
      [500, 40, 100, 340],
      [150, 40, 350, 340],
    ]);
    expect(heightOf(fill)).to.equal(340);
    n.detach();
    e.hide();
    layout.west.setSize('50px');
    expect(bounds(c.setMargins('1,2,3,4'))).to.eql([52, 1, 545, 375]);
  });

  it('takes only regions, and one of each', () => {
    expect(() => mount(w('borderlayout', w('div')))).to.throw('does not take @div');
    expect(() => mount(w('borderlayout', w('west'), w('west')))).to.throw('does not take @west');
    expect(() => mount(w('borderlayout', w('west', { margins: 'wide' })))).to.throw('top,left,right,bottom');
  });

  it('is sized by pointer and keys within its limits, and tells of each change', async () => {
    const { west } = mount(withWest({ collapsible: false, minsize: 150, maxsize: 260 })).$f();
    const events = eventsOf(west, 'onSize');
    await dragFromCenter(west.$n('split'), 40, 0);
    expect([widthOf(west), events]).to.eql([240, [['onSize', { width: '240px', height: '300px' }]]]);
    await dragFromCenter(west.$n('split'), 200, 0);
    west.$n('split').focus();
    for (const key of ['End', 'ArrowLeft', 'Home']) await press(key);
    expect(events.map(([, { width }]) => width)).to.eql(['240px', '260px', '244px', '150px']);
  });

  it('keeps a size in percent through an arrow along the bar', async () => {
    const { west } = mount(withWest({ size: '30%' })).$f();
    west.$n('split').focus();
    await press('ArrowDown');
    expect(west.getSize()).to.equal('30%');
  });

  it('grows south upwards and east inwards, also from right to left', async () => {
    const side = { size: 80, splittable: true };
    const layout = mountRtl(
      w('borderlayout', { width: 600, height: 300 }, w('south', side), w('east', side)),
    );
    await dragFromCenter(layout.south.$n('split'), 0, -30);
    await dragFromCenter(layout.east.$n('split'), 40, 0);
    expect([layout.south.getSize(), layout.east.getSize()]).to.eql(['110px', '120px']);
  });

  it('collapses and opens with the focus kept on the way back', async () => {
    const { west, center, inside } = mount(withWest()).$f();
    const [events, watches] = [eventsOf(west, 'onOpen'), watchesOf(inside)];
    await click(west.$n('exp'));
    expect([isShown(inside), inside.isRealVisible(), widthOf(center) > 550]).to.eql([false, false, true]);
    await press('Enter');
    expect([widthOf(west), hasFocus(west.$n('exp'))]).to.eql([200, true]);
    west.$n('split').focus();
    await press('Enter');
    expect(hasFocus(west.$n('btned'))).to.equal(true);
    west.setOpen(true);
    expect(events.map(([, { open }]) => open)).to.eql([false, true, false]);
    expect(watches).to.eql(['onHide', 'onShow', 'onHide', 'onShow']);
  });

  it('slides out over the center, until Escape or a press elsewhere', async () => {
    const { west, center, inside } = mount(withWest({ open: false })).$f();
    const [events, room] = [eventsOf(west, 'onSlide', 'onOpen'), widthOf(center)];
    await click(west.$n('peek'));
    expect([widthOf(west.$n('real')), widthOf(center), inside.isRealVisible()]).to.eql([200, room, true]);
    await click(inside);
    await press('Escape');
    expect([isShown(inside), hasFocus(west.$n('btned'))]).to.eql([false, true]);
    await click(west.$n('peek'));
    await click(center);
    expect(events.map(([, { slide }]) => slide)).to.eql([true, false, true, false]);
  });
});

describe('groupbox and caption', () => {
  it('folds by a click on its header or by keys, but not by a control in its caption', async () => {
    const box = mount(
      w(
        'groupbox',
        { height: 200 },
        w('caption$cap', { label: 'More' }, w('button$add', { label: 'Add' })),
        w('label$body', { value: 'x' }),
      ),
    );
    const { cap, add, body } = box.$f();
    const [events, watches] = [eventsOf(box, 'onOpen'), watchesOf(body)];
    await click(add);
    await click(cap.$n('cnt'));
    expect([box.isOpen(), isShown(body), heightOf(box) < 60, add.isRealVisible()]).to.eql([
      false,
      false,
      true,
      true,
    ]);
    box.$n('exp').focus();
    await press('Space');
    expect([box.$n('exp').ariaExpanded, hasFocus(box.$n('exp')), heightOf(box)]).to.eql(['true', true, 200]);
    await click(box.setClosable(false).caption.$n('cnt'));
    box.setOpen(false);
    expect(events.map(([, { open }]) => open)).to.eql([false, true]);
    expect(watches).to.eql(['onHide', 'onShow', 'onHide']);
  });

  it('gains and loses its heading without redrawing the content', () => {
    const box = mount(w('groupbox', text('x')));
    const content = box.firstChild.$n();
    const name = () =>
      box
        .$n()
        .ariaLabelledByElements?.map((element) => element.textContent)
        .join(' ');
    expect(isShown(box.$n('cap'))).to.equal(false);
    box.appendChild(zk.build(w('caption', { label: 'B' })));
    box.setTitle('<A>').setContentStyle('order: 2').setContentSclass('wide');
    expect([name(), box.$n('cap').innerText.replace(/\s/g, '')]).to.eql(['<A> B', '<A>B']);
    expect(box.appendChild(zk.build(w('caption')))).to.equal(false);
    box.setTitle(null).caption.detach();
    expect([isShown(box.$n('cap')), box.firstChild.$n()]).to.eql([false, content]);
    expect([content.parentElement.style.order, content.parentElement.matches('.wide')]).to.eql(['2', true]);
  });
});

describe('panel', () => {
  const inRoom = (props) =>
    w(
      'div',
      { width: 500, height: 400, style: 'position:relative' },
      w('button$other'),
      w('panel$panel', { title: 'P', border: 'normal', ...props }, w('panelchildren$body', text('x'))),
    );

  it('knows its toolbars by their place, and gives the content the rest', () => {
    const panel = mount(
      w(
        'panel',
        { height: 300 },
        w('toolbar$top'),
        w('panelchildren$body'),
        w('toolbar$bottom'),
        w('toolbar$foot'),
      ),
    );
    expect(
      [panel.getTopToolbar(), panel.getBottomToolbar(), panel.getFootToolbar()].map(({ id }) => id),
    ).to.eql(['top', 'bottom', 'foot']);
    expect(boxOf(panel.lastChild).bottom).to.be.closeTo(boxOf(panel).bottom, 1);
  });

  it('collapses, maximizes, minimizes and closes by its buttons', async () => {
    const room = mount(inRoom({ collapsible: true, maximizable: true, minimizable: true, closable: true }));
    const { panel, body, other } = room.$f();
    const events = eventsOf(panel, 'onOpen', 'onMaximize', 'onMinimize', 'onClose');
    await click(panel.$n('exp'));
    expect(isShown(body)).to.equal(false);
    await click(panel.setOpen(true).$n('maximize'));
    expect([offsetOf(panel), heightOf(panel), isShown(other)]).to.eql([[0, 0], 400, false]);
    await click(panel.$n('minimize'));
    expect([isShown(panel), panel.isMinimized(), isShown(other)]).to.eql([false, true, true]);
    await click(panel.show().$n('close'));
    expect([panel.parent, isShown(other), room.$n().style.minHeight]).to.eql([undefined, true, '']);
    expect(events.map(([name]) => name)).to.eql(['onOpen', 'onMaximize', 'onMinimize', 'onClose']);
  });

  it('does not lose a click to a change of title between press and release', async () => {
    const panel = mount(w('panel', { title: 'One', closable: true }));
    const events = eventsOf(panel, 'onClose');
    await dragFromCenter(panel.$n('close'), 0, 0, () => panel.setTitle('Two'));
    expect(events).to.have.length(1);
  });

  it('leaves closing to a backend that listens', async () => {
    const panel = mount(w('panel', { closable: true, on: { onClose: true } }), { transport: () => ({}) });
    await click(panel.$n('close'));
    await zk.whenIdle();
    expect(isShown(panel)).to.equal(true);
  });

  it('is moved within its parent and sized, by pointer and keys', async () => {
    const { panel } = mount(
      inRoom({ floatable: true, movable: true, sizable: true, left: 20, top: 20, width: 250, height: 150 }),
    ).$f();
    const events = eventsOf(panel, 'onMove', 'onSize');
    await dragFromCenter(panel.$n('title'), 450, 30);
    panel.$n('move').focus();
    await press('ArrowLeft');
    await dragFromCenter(panel.$n('sizer'), -100, 20);
    panel.$n('sizer').focus();
    await press('ArrowDown');
    expect(events.map(([, data]) => Object.values(data).join())).to.eql([
      '250px,50px',
      '234px,50px',
      '234px,50px,200px,170px',
      '234px,50px,200px,186px',
    ]);
  });
});

describe('toolbar', () => {
  const tool = (id, props) => w(`toolbarbutton$${id}`, { label: id, ...props });
  async function focusAfter(...keys) {
    let ids = '';
    for (const key of keys) {
      await press(key);
      ids += zk.currentFocus.id;
    }
    return ids;
  }

  it('is one stop for Tab, with the arrows among its usable buttons', async () => {
    const root = mount(
      w(
        'div',
        w('button$x'),
        w('toolbar', tool('a'), tool('b', { disabled: true }), w('space'), tool('c'), tool('d')),
        w('button$y'),
      ),
    );
    root.firstChild.focus();
    expect(
      await focusAfter('Tab', 'ArrowRight', 'End', 'ArrowRight', 'ArrowLeft', 'Tab', 'Shift+Tab', 'Tab'),
    ).to.equal('acdadydy');
    root.$f('d').setDisabled(true);
    await nextFrame();
    expect(await focusAfter('Shift+Tab', 'Shift+Tab')).to.equal('ax');
  });

  it('uses Up and Down when vertical, and leaves a field its own keys', async () => {
    const bar = mount(w('toolbar', { orient: 'vertical' }, tool('a'), w('textbox$t'), tool('b')));
    bar.firstChild.focus();
    expect(await focusAfter('ArrowDown', 'ArrowUp', 'Tab', 'Home')).to.equal('batt');
  });

  it('keeps a toggle button pressed', async () => {
    const button = mount(tool('bold', { mode: 'toggle' }));
    const events = eventsOf(button, 'onCheck');
    await click(button);
    expect([button.isChecked(), button.$n().ariaPressed]).to.eql([true, 'true']);
    await press('Space');
    button.setChecked(true);
    expect(events.map(([, { checked }]) => checked)).to.eql([true, false]);
  });
});

describe('tabbox', () => {
  /** A tab and a panel for each letter, with IDs such as `a` and `aPanel`. */
  const tabbox = (letters, props = {}, tabProps = {}) =>
    w(
      'tabbox',
      props,
      w('tabs', ...[...letters].map((id) => w(`tab$${id}`, { label: id, ...tabProps[id] }))),
      w('tabpanels', ...[...letters].map((id) => w(`tabpanel$${id}Panel`, text(id)))),
    );
  /** The selected tab's label and then the text on show, as the DOM has them. */
  const showing = (box) =>
    [...box.$n().querySelectorAll('[aria-selected=true], [role=tabpanel]')]
      .filter(isShown)
      .map((element) => element.textContent)
      .join('');
  const selectionsOf = (widget) => {
    const ids = [];
    widget.listen({ onSelect: ({ reference }) => ids.push(reference.id) });
    return ids;
  };

  it('starts with the tab that is asked for, or else the first usable one', () => {
    const specs = [
      tabbox('abc', { selectedIndex: '2' }),
      tabbox('abc', {}, { b: { selected: true } }),
      tabbox('abc', {}, { a: { disabled: true } }),
      tabbox('abc'),
      tabbox(''),
    ];
    expect(specs.map((spec) => showing(mount(spec)))).to.eql(['cc', 'bb', 'bb', 'aa', '']);
  });

  it('links each panel to the tab at its index, as tabs come and go', () => {
    const box = mount(tabbox('abc'));
    const panels = box.getTabpanels().getChildren();
    const linkedTabs = () => panels.map((panel) => panel.getLinkedTab()?.id);
    expect(linkedTabs()).to.eql(['a', 'b', 'c']);
    for (const panel of panels) expect(panel.getLinkedTab().getLinkedPanel()).to.equal(panel);

    // A closed tab takes its panel out of the tabbox.
    box.$f('b').close();
    expect(linkedTabs()).to.eql(['a', undefined, 'c']);
    // A tab that is only detached leaves its panel to the next tab.
    box.$f('a').detach();
    expect(linkedTabs()).to.eql(['c', undefined, undefined]);
    box.getTabs().detach();
    expect(linkedTabs()).to.eql([undefined, undefined, undefined]);
  });

  it('selects by click, tells the tab and the tabbox, and is silent when set', async () => {
    const box = mount(tabbox('abc', {}, { c: { disabled: true } }));
    const { a, b, c, bPanel } = box.$f();
    const [onTab, onBox, watches] = [
      eventsOf(b, 'onSelect'),
      selectionsOf(box),
      watchesOf(bPanel.firstChild),
    ];
    for (const tab of [b, b, c]) await click(tab);
    expect([showing(box), box.getSelectedIndex(), a.isSelected(), box.getSelectedPanel().id]).to.eql([
      'bb',
      1,
      false,
      'bPanel',
    ]);
    expect([b.$n().getAttribute('aria-controls'), bPanel.$n().getAttribute('aria-labelledby')]).to.eql([
      bPanel.uuid,
      b.uuid,
    ]);
    expect(showing(box.setSelectedTab(a))).to.equal('aa');
    expect([onTab.length, onTab[0][1].index, onBox, watches]).to.eql([1, 1, ['b'], ['onShow', 'onHide']]);
    expect(() => box.setSelectedTab('b')).to.throw('must be a tab');
  });

  it('follows the arrows of its direction, and Tab goes into the panel', async () => {
    const cases = [
      [mount, {}, 'ArrowRight'],
      [mountRtl, {}, 'ArrowLeft'],
      [mount, { orient: 'vertical' }, 'ArrowDown'],
      [mount, { mold: 'accordion' }, 'ArrowDown'],
    ];
    for (const [mounter, props, next] of cases) {
      const box = mounter(tabbox('abcd', props, { b: { disabled: true } }));
      const selections = selectionsOf(box);
      box.$f('a').focus();
      for (const key of [next, 'End', next, 'Tab']) await press(key);
      expect([selections.join(''), zk.currentFocus.id]).to.eql(['cda', 'aPanel']);
      zk.unmount(box);
    }
  });

  it('closes a tab with its panel, and passes the selection and the focus to a neighbour', async () => {
    const closable = { closable: true };
    const box = mount(tabbox('abcd', { selectedIndex: 2 }, { a: closable, c: closable, d: closable }));
    const [selections, watches] = [selectionsOf(box), watchesOf(box.$f('dPanel'))];
    await click(box.$f('a').$n('cls'));
    expect([showing(box), selections, watches]).to.eql(['cc', [], []]);
    box.$f('c').focus();
    for (let count = 0; count < 3; count++) await press('Delete');
    expect([showing(box), selections, zk.currentFocus.id, box.getTabpanels().nChildren]).to.eql([
      'bb',
      ['d', 'b'],
      'b',
      1,
    ]);
  });

  it('keeps a tab whose onClose is stopped', async () => {
    const box = mount(tabbox('a', {}, { a: { closable: true } }));
    await click(
      box
        .$f('a')
        .setListener('onClose', (event) => event.stop())
        .$n('cls'),
    );
    expect(showing(box)).to.equal('aa');
  });

  it('copes with tabs and panels that come, move and go one at a time', () => {
    const box = mount(tabbox('ab'));
    const [tabs, panels] = box.getChildren();
    tabs.appendChild(zk.build(w('tab', { label: 'c', selected: true })));
    expect(showing(box)).to.equal('c');
    panels.appendChild(zk.build(w('tabpanel', text('c'))));
    for (const list of [tabs, panels]) list.insertBefore(list.lastChild, list.firstChild);
    expect([showing(box), box.getSelectedIndex()]).to.eql(['cc', 0]);
    for (const list of [panels, tabs]) list.firstChild.detach();
    expect(showing(box)).to.equal('aa');
    tabs.clear();
    expect([showing(box), box.getSelectedIndex()]).to.eql(['', -1]);
  });

  it('shows the one selected tab and its panel after any changes', () => {
    const changes = [
      (list, at) => list.getChildAt(at)?.detach(),
      (list, at) => list.lastChild && list.insertBefore(list.lastChild, list.getChildAt(at)),
      (list, at) => list.insertBefore(zk.build(w(list.widgetName.slice(0, -1))), list.getChildAt(at)),
      (list, at) => list.getChildAt(at)?.replaceWidget(zk.build(w(list.widgetName.slice(0, -1)))),
      (list, at) => list.parent.setSelectedIndex(at),
      (list) => list.rerender(-1),
      (list) => list.clear(),
    ];
    const steps = fc.array(fc.tuple(fc.constantFrom(...changes), fc.nat(1), fc.nat(3)), { maxLength: 12 });
    const holds = fc.property(steps, (chosen) => {
      const box = mount(tabbox('abc'));
      const idsOf = (selector) => [...box.$n().querySelectorAll(selector)].map(({ id }) => id).join();
      for (const [change, list, at] of chosen) {
        change(box.getChildAt(list), at);
        const drawn = [
          '[aria-selected=true]',
          '[role=tab][tabindex="0"]',
          '[role=tabpanel]:not([hidden])',
        ].map(idsOf);
        const [tab, panel] = [box.getSelectedTab(), box.getSelectedPanel()].map(
          (widget) => widget?.uuid ?? '',
        );
        expect([...drawn, !!tab]).to.eql([tab, tab, panel, box.firstChild.nChildren > 0]);
      }
      zk.unmount(box);
    });
    fc.assert(holds, { seed: 5, numRuns: 60 });
  });

  it('keeps the tab that the user chose when the backend sends the tree again', async () => {
    const on = { onSelect: true };
    const transport = () => ({
      updates: [{ op: 'replace', target: '@tabbox', widget: tabbox('xbca', { on }) }],
    });
    const box = mount(tabbox('abc', { on }), { transport });
    await click(box.$f('c'));
    await zk.whenIdle();
    expect([showing(box), box.firstChild.nChildren, zk.currentFocus.id]).to.eql(['cc', 4, 'c']);
  });

  it('draws a z_rod panel when it is first selected', () => {
    const spec = tabbox('ab');
    for (const panel of spec.children[1].children) panel.props.z_rod = true;
    const box = mount(spec);
    expect([showing(box), box.$f('bPanel').$n()]).to.eql(['aa', undefined]);
    expect(showing(box.setSelectedIndex(1))).to.equal('bb');
  });

  it('lays out each orient, the accordion, and maximalHeight', () => {
    const box = mount(tabbox('abc', { selectedIndex: 1, width: 300 }));
    const { b, c, aPanel, bPanel } = box.$f();
    const sideOf = (orient) => offsetOf(box.setOrient(orient).firstChild, bPanel).map(Math.sign);
    expect(['top', 'bottom', 'left', 'right'].map(sideOf)).to.eql([
      [0, -1],
      [0, 1],
      [-1, 0],
      [1, 0],
    ]);
    aPanel.setHeight(250);
    expect(heightOf(box.setMaximalHeight(true).lastChild)).to.equal(250);
    box.setMold('accordion');
    expect([offsetOf(bPanel, b)[1] > 0, offsetOf(bPanel, c)[1] < 0, showing(box)]).to.eql([true, true, 'bb']);
  });

  it('scrolls a long strip to the selected tab', async () => {
    const box = mount(tabbox('abcdefghijkl', { width: 150, selectedIndex: 11 }));
    await until(() => boxOf(box.$f('l')).right <= boxOf(box).right + 1);
    box.setSelectedIndex(0);
    await until(() => offsetOf(box.$f('a'), box)[0] === 0);
  });
});
