// What the user sizes, under repeated replies, in a box that shrinks, and under CSS zoom.
import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { zk } from '../../../../src/index.ts';
import { moveTo, release } from '../../../support/gestures.js';
import { centerOf, loadTheme, mount, press, w } from '../../../support/page.js';
import { mountReplaceable } from '../replaceable.js';

before(loadTheme);

const $ = (id) => zk.$(`$${id}`);

async function carry(handle, dx, dy) {
  const [x, y] = centerOf(handle);
  await moveTo(x, y);
  await sendMouse({ type: 'down' });
  await moveTo(x + dx, y + dy);
}

const frame = { width: '400px', height: '300px' };
const box = (type, first, second) =>
  w(type, frame, w('div$pane', first), w('splitter$bar'), w('div$other', second));
const panel = w(
  'div',
  { ...frame, style: 'position:relative' },
  w('panel$pane', {
    title: 'P',
    floatable: true,
    movable: true,
    sizable: true,
    minwidth: 0,
    left: '100px',
    top: '20px',
    width: '100px',
    height: '120px',
  }),
);

/** For each: the spec, its handle, and the offset that is 100 at first and that a drag changes. */
const CASES = {
  "an hbox's splitter": [box('hbox', { width: '100px' }, { hflex: 1 }), () => $('bar'), 'offsetWidth'],
  "a vbox's splitter": [box('vbox', { height: '100px' }, { vflex: 1 }), () => $('bar'), 'offsetHeight'],
  "a region's splitter": [
    w('borderlayout', frame, w('west$pane', { size: '100px', splittable: true }), w('center')),
    () => $('pane').$n('split'),
    'offsetWidth',
  ],
  "a panel's corner": [panel, () => $('pane').$n('sizer'), 'offsetWidth'],
  "a panel's header": [panel, () => $('pane').$n('cap'), 'offsetLeft'],
};

for (const [name, [spec, handle, offset]] of Object.entries(CASES)) {
  describe(name, () => {
    it('stays where the user has put it when a reply repeats the spec', async () => {
      const { replace } = mountReplaceable(spec);
      await carry(handle(), 40, 40);
      await replace(spec);
      expect($('pane').$n()[offset]).to.equal(140);
      await release();
      await replace(spec);
      expect($('pane').$n()[offset]).to.equal(140);
    });

    it('follows the pointer under zoom', async () => {
      for (const zoom of [1.5, 0.8]) {
        const root = mount(w('div', { style: `zoom:${zoom}` }, spec));
        await carry(handle(), 40 * zoom, 40 * zoom);
        await release();
        expect($('pane').$n()[offset]).to.be.closeTo(140, 1);
        root.desktop.destroy();
      }
    });
  });
}

it('a reply with another size still moves a splitter', async () => {
  const { replace } = mountReplaceable(box('hbox', { width: '100px' }, { hflex: 1 }));
  $('bar').focus();
  await press('ArrowRight');
  await replace(box('hbox', { width: '50px' }, { hflex: 1 }));
  expect($('pane').$n().offsetWidth).to.equal(50);
});

it('panes give way in a box that shrinks, and take their size back', async () => {
  for (const [type, size, flex, offset] of [
    ['hbox', 'width', 'hflex', 'offsetWidth'],
    ['vbox', 'height', 'vflex', 'offsetHeight'],
  ]) {
    const root = mount(box(type, { [size]: '100px' }, { [flex]: 1 }));
    const sizes = () => root.getChildren().map((child) => child.$n()[offset]);
    await carry($('bar'), 120, 120);
    await release();
    root.set(size, '200px');
    expect(sizes()).to.eql([144, 8, 48]);
    root.set(size, '400px');
    expect(sizes()).to.eql([220, 8, 172]);
    $('bar').focus();
    await press('End');
    expect(sizes()).to.eql([392, 8, 0]);
    root.desktop.destroy();
  }
});

it('a panel stays within a zoomed page', async () => {
  mount(w('div', { style: 'zoom:1.5' }, w('panel$pane', { ...panel.children[0].props, left: '10px' })));
  const { clientWidth } = document.documentElement;
  await carry($('pane').$n('cap'), clientWidth - 100, 0);
  await release();
  expect($('pane').$n().getBoundingClientRect().right).to.be.closeTo(clientWidth, 2);
});

it("a tabbox refuses another's tab or panel", () => {
  const tabbox = () =>
    mount(w('tabbox', w('tabs', w('tab'), w('tab')), w('tabpanels', w('tabpanel'), w('tabpanel'))));
  const [mine, other] = [tabbox(), tabbox()];
  expect(() => mine.setSelectedPanel(other.getTabpanels().lastChild)).to.throw('is not in');
  expect(() => mine.setSelectedTab(other.getTabs().lastChild)).to.throw('is not in');
  expect([mine.getSelectedIndex(), other.getSelectedIndex()]).to.eql([0, 0]);
});
