import { expect } from 'chai';
import { showNotification } from '../../../../src/zul.ts';
import { expectNear } from '../../../support/gestures.js';
import { click, loadTheme, mount, nextFrame, until, w } from '../../../support/page.js';
import { $, boxOf, moveTo } from './support.js';

const combobox = () => w('combobox$city', w('comboitem', { label: 'Lima' }));
const popup = () => w('popup$popup', w('label', { value: 'More' }));

function scroller(...children) {
  const style = 'height:200px;overflow:auto;margin-top:150px';
  return mount(
    w('div', { style }, w('div', { height: '60px' }), ...children, w('div', { height: '900px' })),
  ).$n();
}

describe('what floats at an anchor', () => {
  before(loadTheme);

  const cases = {
    'the list of a combobox': () => [combobox()],
    'a calendar': () => [w('datebox$city')],
    'a popup at a widget': () => [w('button$trigger', { label: 'A', popup: 'popup, after_start' }), popup()],
    'a popup at the pointer': () => [w('button$trigger', { label: 'A', popup: 'popup' }), popup()],
  };
  for (const [name, children] of Object.entries(cases)) {
    it(`follows a scroll, and closes once the anchor is out of sight: ${name}`, async () => {
      const element = scroller(...children());
      const owner = $('city') ?? $('popup');
      await click($('trigger') ?? owner.$n('btn'));
      const floating = document.querySelector(':popover-open');
      const anchor = $('trigger') ?? owner;
      const gap = () => boxOf(floating).top - boxOf(anchor).top;
      await nextFrame();
      const before = gap();
      element.scrollTop = 30;
      await until(() => gap() === before);
      expect(owner.isOpen()).to.equal(true);
      element.scrollTop = 130;
      await until(() => !owner.isOpen());
    });
  }

  it('closes when its field goes under the head of a grid', async () => {
    const rows = Array.from({ length: 30 }, (_, at) =>
      w('row', at === 1 ? combobox() : w('label', { value: 'x' })),
    );
    mount(w('grid', { height: '300px' }, w('columns', w('column$head', { label: 'A' })), w('rows', ...rows)));
    await click($('city').$n('btn'));
    let element = $('city').$n();
    while (element.scrollHeight < element.clientHeight + 100) element = element.parentElement;
    element.scrollTop = boxOf($('city')).top - boxOf($('head')).top;
    await until(() => !$('city').isOpen());
  });

  it('stays open through a redraw of its anchor, and at an anchor that was never in sight', async () => {
    const element = scroller(w('button$trigger', { label: 'A' }), popup());
    $('popup').open($('trigger'), 'after_start');
    element.scrollTop = 10;
    await nextFrame();
    $('trigger').rerender(-1);
    for (let frames = 0; frames < 3; frames++) await nextFrame();
    expect($('popup').isOpen()).to.equal(true);
    element.scrollTop = 300;
    await until(() => !$('popup').isOpen());
    $('popup').open($('trigger'), 'after_start');
    element.scrollTop = 310;
    for (let frames = 0; frames < 3; frames++) await nextFrame();
    expect($('popup').isOpen()).to.equal(true);
  });

  it('moves a notification to the corner', async () => {
    const element = scroller(w('button$trigger', { label: 'A' }));
    const close = showNotification('Saved', { reference: $('trigger'), duration: 0 });
    element.scrollTop = 300;
    await until(() => document.querySelector('.z-notifications > .z-notification'));
    close();
  });

  it('is as wide as its field under zoom', () => {
    mount(w('div', { style: 'zoom:1.5' }, combobox()));
    $('city').open();
    expect(boxOf($('city').$n('pp')).width).to.be.closeTo(boxOf($('city')).width, 1);
  });

  it('is at the line under the pointer, of text that wraps', async () => {
    const text = w('label$text', {
      value: 'one two three four five six',
      tooltip: 'popup, position=after_start, delay=0',
    });
    mount(
      w('div', { width: '600px' }, w('div', { style: 'display:inline-block;width:520px' }), text, popup()),
    );
    const lines = [...$('text').$n().getClientRects()];
    expect(lines).to.have.length(2);
    for (const { left, top, bottom } of lines) {
      await moveTo(Math.round(left + 9), Math.round(top + 6));
      await until(() => $('popup').isOpen());
      expectNear([boxOf($('popup')).left, boxOf($('popup')).top], [left, bottom + 2]);
      await moveTo(5, 400);
      await until(() => !$('popup').isOpen());
    }
  });
});
