import { expect } from 'chai';
import sinon from 'sinon';
import { jq, zk } from '../../../src/index.ts';
import { boxOnScreen, corner, expectNear, moveTo } from '../../support/gestures.js';
import { fixture, mount, nextFrame, until, w } from '../../support/page.js';

const ANCHOR =
  '<div id="anchor" style="position:absolute;left:300px;top:200px;width:100px;height:60px"></div>';
const tip = (style = '') => `<div id="tip" style="position:absolute;width:40px;height:20px;${style}"></div>`;
const byId = (id) => document.getElementById(id);
const place = (...args) => (zk('tip').position(byId('anchor'), ...args), corner(byId('tip')));

describe('position', () => {
  it('knows every keyword', () => {
    fixture(ANCHOR + tip());
    const expected = {
      before_start: [300, 180],
      before_center: [330, 180],
      before_end: [360, 180],
      after_start: [300, 260],
      after_center: [330, 260],
      after_end: [360, 260],
      start_before: [260, 200],
      start_center: [260, 220],
      start_after: [260, 240],
      end_before: [400, 200],
      end_center: [400, 220],
      end_after: [400, 240],
      top_left: [300, 200],
      top_center: [330, 200],
      top_right: [360, 200],
      middle_left: [300, 220],
      middle_center: [330, 220],
      middle_right: [360, 220],
      bottom_left: [300, 240],
      bottom_center: [330, 240],
      bottom_right: [360, 240],
      overlap: [300, 200],
      overlap_end: [360, 200],
      overlap_before: [300, 240],
      overlap_after: [360, 240],
      constructor: [300, 200],
      '': [300, 200],
    };
    for (const [where, at] of Object.entries(expected)) expect(place(where), where).to.eql(at);
    expect(place('after_start', { gap: 6, mirror: true })).to.eql([360, 266]);
    expect(place('end_before', { gap: 6, mirror: true })).to.eql([254, 200]);
  });

  it('goes to the pointer, a rectangle, a widget or the body, on a scrolled page', async () => {
    const widget = mount(w('div', { style: 'position:absolute;left:50px;top:400px' }));
    fixture(`${tip()}<p style="height:3000px"></p>`);
    scrollTo(0, 100);
    await moveTo(70, 80);
    const at = (...args) => (zk('tip').position(...args), corner(byId('tip')));
    expect(at(null, 'at_pointer')).to.eql([70, 80]);
    expect(at(null, 'after_pointer')).to.eql([70, 100]);
    expect(at({ left: 10, top: 150, width: 5, height: 5 }, 'end_before')).to.eql([15, 50]);
    expect(at(widget)).to.eql([50, 300]);
    expect(at(jq(widget))).to.eql([50, 300]);
    expect(at()).to.eql([8, 0]);
  });

  const wordy = (count) =>
    `<div style="position:relative;left:250px;width:250px"><div id="tip" style="position:absolute">${'word '.repeat(count)}</div></div>`;
  const scenes = {
    'static, with margins': tip('position:static;margin:9px'),
    fixed: tip('position:fixed;right:5px;bottom:5px'),
    'relative and right to left': `<div dir="rtl">${tip('position:relative')}</div>`,
    'under a transform': `<div style="transform:translate(33px,7px) scale(1.7,.6);border:3px solid">${tip()}</div>`,
    'fixed under a scale': `<div style="scale:.45">${tip('position:fixed')}</div>`,
    'under a rotation': `<div style="rotate:30deg;height:99px">${tip()}</div>`,
    'under two zooms': `<div style="zoom:1.3;position:relative"><div style="zoom:1.5">${tip()}</div></div>`,
    'with a transform of its own': tip('translate:-50% 4px;scale:2'),
    'in a scaled dialog': `<dialog style="scale:1.25;overflow:visible">${tip()}</dialog>`,
    'a modal dialog under a transform': '<div style="scale:.5"><dialog id="tip">Text</dialog></div>',
    'a popover under a zoom': '<div style="zoom:1.5;scale:2"><div id="tip" popover>Text</div></div>',
    'with text that would wrap as it moves': wordy(5),
    'with text that would unwrap as it moves': wordy(16),
  };
  for (const [name, html] of Object.entries(scenes)) {
    it(`is right to a pixel, and centres: ${name}`, () => {
      const host = fixture(`${ANCHOR}${html}<p style="height:3000px"></p>`);
      host.querySelector('dialog')?.showModal();
      host.querySelector('[popover]')?.showPopover();
      scrollTo(0, 50);
      const box = () => boxOnScreen(byId('tip'));
      place('before_end');
      expectNear([box().right, box().bottom], [400, 150]);
      place('after_start');
      expectNear([box().left, box().top], [300, 210]);
      expect(document.elementFromPoint(300 + box().width / 2, 210 + box().height / 2).id).to.equal('tip');
      zk('tip').center();
      expectNear([box().left + box().right, box().top + box().bottom], [jq.innerWidth(), jq.innerHeight()]);
    });
  }

  it('places a hidden element, and leaves it hidden', () => {
    fixture(ANCHOR + tip('display:none'));
    place('before_end');
    expect(byId('tip').style).to.include({ display: 'none', left: '360px', top: '180px' });
  });

  it('places for the end of an entry animation or a transition, and lets them run', () => {
    fixture(ANCHOR + tip('left:0;top:0;transition:left 100s,top 100s'));
    const entry = byId('tip').animate({ scale: [0.1, 1], translate: ['0 -30px', '0 0'] }, 100_000);
    place('before_end');
    expect(entry.currentTime).to.be.below(1000);
    for (const animation of byId('tip').getAnimations()) animation.finish();
    expectNear(corner(byId('tip')), [360, 180]);
  });

  it('keeps to the viewport unless told, and flips only if told', () => {
    fixture(ANCHOR + tip('height:250px'));
    const onPlace = sinon.spy();
    expect(place('before_start')).to.eql([300, 0]);
    expect(place('before_start', { overflow: true })).to.eql([300, -50]);
    expect(place('before_start', { flip: true, onPlace })).to.eql([300, 260]);
    expect(onPlace.args).to.eql([['after_start']]);
    byId('anchor').style.left = `${jq.innerWidth() - 110}px`;
    expect(place('end_before', { flip: true })[0]).to.equal(jq.innerWidth() - 150);
  });

  it('dodges to the right of the anchor, or to the left', () => {
    fixture(ANCHOR + tip('height:250px'));
    expect(place('before_start', { dodgeRef: true })).to.eql([400, 0]);
    expect(place('after_start', { dodgeRef: true })).to.eql([300, 260]);
    byId('anchor').style.left = `${jq.innerWidth() - 110}px`;
    expect(place('overlap', { dodgeRef: true })).to.eql([jq.innerWidth() - 150, 200]);
  });

  it('follows scrolls, resizes and shifts until it is stopped', async () => {
    const host = fixture(
      `<div style="position:relative;height:400px;overflow:auto">${ANCHOR}<p style="height:900px"></p></div>${tip()}`,
    );
    const isBelow = () =>
      Math.abs(corner(byId('tip'))[1] - byId('anchor').getBoundingClientRect().bottom) < 1;
    place('after_start', { follow: true });
    const changes = [
      () => (host.firstChild.scrollTop += 30),
      () => (byId('anchor').style.height = '90px'),
      () => (byId('anchor').style.top = '150px'),
    ];
    for (const change of changes) {
      await nextFrame();
      change();
      expect(isBelow()).to.equal(false);
      await until(isBelow);
    }
    zk('tip').stopFollowing();
    changes[0]();
    await nextFrame();
    await nextFrame();
    expect(isBelow()).to.equal(false);
  });

  it('stops following when the element goes', async () => {
    fixture(ANCHOR + tip());
    const unlisten = sinon.spy(window, 'removeEventListener');
    place('after_start', { follow: true });
    await nextFrame();
    byId('tip').remove();
    await until(() => unlisten.calledWith('scroll'));
  });

  it('centres by flags, and leaves an axis that none names', () => {
    fixture(tip('left:30px;top:70px'));
    const [right, bottom] = [jq.innerWidth() - 40, jq.innerHeight() - 20];
    const at = (flags) => (zk('tip').center(flags), corner(byId('tip')));
    expect(at('left')).to.eql([0, 70]);
    expect(at('bottom')).to.eql([0, bottom]);
    expect(at('right top')).to.eql([right, 0]);
    expectNear(at('left center'), [0, bottom / 2]);
  });
});
