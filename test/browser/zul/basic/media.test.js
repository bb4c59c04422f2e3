import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { zk } from '../../../../src/index.ts';
import { show } from '../../../support/binding.js';
import {
  captureLog,
  click,
  fixture,
  hover,
  loadTheme,
  mount,
  nextTask,
  press,
  until,
  w,
} from '../../../support/page.js';
import { record } from '../input/support.js';

before(loadTheme);

const PLAN = '/demo/gallery/plan.svg';
const CHIME = '/demo/gallery/chime.wav';

describe('a combobutton', () => {
  const mountButton = (props) =>
    mount(w('combobutton', { label: 'Save', ...props }, w('menupopup', w('menuitem', { label: 'All' }))));

  it('tells a press from its arrow and from its menu', async () => {
    const button = mountButton();
    const events = record(button, 'onClick', 'onOpen');
    await click(button.$n('txt'));
    for (const isOpen of [true, false, true]) {
      await click(button.$n('btn'));
      expect([button.$n('btn').ariaExpanded, button.$n().matches('.z-combobutton-open')]).to.eql([
        `${isOpen}`,
        isOpen,
      ]);
    }
    await click(button.firstChild.firstChild);
    expect(events.map(([name, { open }]) => open ?? name)).to.eql(['onClick', true, false, true, false]);
  });

  it('opens with Down, and Escape brings the focus back', async () => {
    const button = mountButton();
    button.focus();
    await press('ArrowDown');
    expect(document.activeElement.textContent).to.equal('All');
    await press('Escape');
    expect([button.isOpen(), document.activeElement]).to.eql([false, button.$n('txt')]);
  });

  it('opens under the pointer with autodrop', async () => {
    const button = mountButton({ autodrop: true });
    await sendMouse({ type: 'move', position: [600, 400] });
    await hover(button);
    expect(button.isOpen()).to.equal(true);
    await sendMouse({ type: 'move', position: [600, 400] });
    await until(() => !button.isOpen());
  });
});

it('an imagemap names the area of a click or a key, and goes nowhere', async () => {
  const map = mount(w('imagemap', { src: PLAN }, w('area$kitchen', { coords: '0,0,150,90' })));
  const events = record(map, 'onClick');
  await map.$n('real').decode();
  const { left, top } = map.$n().getBoundingClientRect();
  const clickAt = (x) => sendMouse({ type: 'click', position: [Math.round(left + x), Math.round(top + 20)] });
  const address = location.href;
  await clickAt(30);
  await clickAt(200);
  map.firstChild.focus();
  await press('Enter');
  map.firstChild.setVisible(false);
  await clickAt(30);
  expect(events.map(([, { area }]) => area)).to.eql(['kitchen', undefined, 'kitchen', undefined]);
  expect(events[1][1]).to.include({ x: 200, y: 20 });
  expect(location.href).to.equal(address);
});

it('an image shows a Blob, whose URL ends with the next content', async () => {
  const image = mount(w('image', { content: await (await fetch(PLAN)).blob() }));
  await image.$n().decode();
  expect(image.$n().naturalWidth).to.equal(250);
  const url = image.getSrc();
  image.setContent(null);
  expect(await fetch(url).catch(() => 'gone')).to.equal('gone');
});

it('an audio reports its states, and goes on after a redraw', async () => {
  const root = mount(
    w('div', w('audio', { src: CHIME, muted: true, loop: true }), w('button', { label: 'Go' })),
  );
  const audio = root.firstChild;
  const events = record(audio, 'onStateChange');
  // A browser plays only once the user has clicked.
  await click(root.lastChild);
  audio.play();
  await until(() => events.length === 1);
  audio.rerender(-1);
  expect(audio.$n().paused).to.equal(false);
  audio.pause();
  await until(() => events.length === 2);
  audio.stop();
  expect(events.map(([, { state }]) => state)).to.eql([1, 2, 0]);
});

it('a chart and a captcha in markup with no server are placeholders, with one warning each', async () => {
  const log = captureLog();
  await show('<chart type="pie" title="Sales" threeD="true"/><captcha length="5"/><label value="After"/>');
  expect(zk.$('$root').$n().textContent).to.match(
    /chart needs a ZK server.*captcha needs a ZK server.*After/s,
  );
  expect(log).to.have.length(2);
  const chart = zk.$('$root').firstChild.setSrc(PLAN);
  await zk.whenIdle();
  expect(chart.$n('real').getAttribute('src')).to.equal(PLAN);
});

describe('icons', () => {
  it("draws ZK's common names, in their old forms too", () => {
    const names =
      'edit caret-down address-book plus-circle minus-circle user-circle undo info gear trash-o close save';
    for (const name of names.split(' ')) {
      const icon = mount(w('button', { iconSclass: `z-icon-${name}` })).$n().firstChild;
      expect(getComputedStyle(icon, '::before').maskImage, name).to.include('svg');
    }
  });

  it('warns of a name that no style sheet defines, and of no other', async () => {
    const log = captureLog();
    fixture('<style>.z-icon-own::before { content: "x" }</style>');
    const classes = ['z-icon-own', 'z-icon-bell z-icon-fw', 'z-icon-nonesuch', 'fa fa-other'];
    mount(w('div', { visible: false }, ...classes.map((iconSclass) => w('a', { iconSclass }))));
    await until(() => log.length);
    await nextTask();
    expect(log).to.have.length(1);
    expect(log[0]).to.include('z-icon-nonesuch');
  });

  it('stacks iconSclasses, each with its tooltip', () => {
    const button = mount(
      w('button', { iconSclasses: 'z-icon-circle z-icon-stack-2x, z-icon-flag', iconTooltips: ['A', 'B'] }),
    );
    const icons = [...button.$n().querySelectorAll('i')];
    const middles = icons
      .map((icon) => icon.getBoundingClientRect())
      .map(({ left, right }) => (left + right) / 2);
    expect(icons.map(({ title }) => title)).to.eql(['A', 'B']);
    expect(middles[0]).to.be.closeTo(middles[1], 0.5);
  });
});
