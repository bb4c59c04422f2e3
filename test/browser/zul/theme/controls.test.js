// Controls match each other: every sample that is a field, and the button.
import { expect } from 'chai';
import { fixture, loadTheme, mount, w } from '../../../support/page.js';
import { SAMPLES } from '../../contract/samples.js';

const boxOf = (element) => element.getBoundingClientRect();
const specs = [
  ...new Set(Object.values(SAMPLES).flatMap(({ field, spec }) => (field ? spec : []))),
  SAMPLES.button.spec,
  w('textbox', { rows: 3, value: 'Text' }),
  w('checkbox', { mold: 'switch', label: 'Text' }),
  w('checkbox', { mold: 'toggle', label: 'Text' }),
];

/** The height of the middle of a control's first line of text. In one font, equal middles mean equal baselines. */
function middleOfText(element) {
  const field = [element, ...element.children].find((each) =>
    each.matches('input:not([type=hidden]), select, textarea'),
  );
  if (field?.matches('textarea')) {
    const { paddingTop, lineHeight } = getComputedStyle(field);
    return boxOf(field).top + field.clientTop + parseFloat(paddingTop) + parseFloat(lineHeight) / 2;
  }
  let { top, height } = boxOf(field ?? element);
  if (!field || /checkbox|radio/.test(field.type)) {
    const range = new Range();
    range.selectNode(document.createTreeWalker(element, NodeFilter.SHOW_TEXT).nextNode());
    ({ top, height } = range.getBoundingClientRect());
  }
  return top + height / 2;
}

describe('Controls', () => {
  before(loadTheme);
  afterEach(() => document.documentElement.style.removeProperty('color-scheme'));

  const mountAll = (selector) =>
    specs.map((spec) => mount(spec).$n()).filter((each) => each.matches(selector));
  /** Fails unless `describe` gives the same for all. */
  function expectAlike(elements, describe) {
    const expected = describe(elements[0]);
    const odd = elements.filter((element) => describe(element) !== expected);
    expect(
      odd.map((element) => `${element.className}: ${describe(element)}, not ${expected}`).join('\n'),
    ).to.equal('');
    expect(elements.length).to.be.above(1);
  }

  it('are equally high', () => {
    const elements = mountAll('.z-field:not(textarea), select, .z-button, .z-checkbox-toggle');
    expectAlike(elements, (element) => element.offsetHeight);
  });

  it('are equally wide, unless they have cols or are stretched', () => {
    expectAlike(mountAll('.z-field:not(select, textarea)'), (element) => element.offsetWidth);
    // Firefox sizes a textarea by its font and its scrollbar.
    expect(mountAll('textarea')[0].offsetWidth).to.be.closeTo(mountAll('input.z-field')[0].offsetWidth, 30);
    for (const tag of ['textbox', 'datebox']) {
      expect(mount(w(tag, { cols: 60 })).$n().offsetWidth).to.be.above(350);
      const box = mount(w('vbox', { align: 'stretch', width: '400px' }, w(tag)));
      expect(box.firstChild.$n().offsetWidth).to.equal(400);
    }
  });

  for (const row of ['hlayout', 'hbox'])
    it(`have a label on their baseline in an ${row}`, () => {
      const rows = specs.map((spec) => mount(w(row, w('label', { value: 'Name' }), spec)));
      const withText = rows.filter(({ lastChild }) => !/calendar|slider|rating/.test(lastChild.widgetName));
      const offsetOf = ({ firstChild, lastChild }) =>
        middleOfText(firstChild.$n()) - middleOfText(lastChild.$n());
      const odd = withText.filter((each) => Math.abs(offsetOf(each)) > 1);
      expect(odd.map((each) => `${each.lastChild.$n().className}: ${offsetOf(each)}`)).to.eql([]);
    });

  for (const scheme of ['light', 'dark'])
    it(`share their colours and draw their own arrows and marks, in ${scheme}`, () => {
      document.documentElement.style.colorScheme = scheme;
      const colours = (element, pseudo) => {
        const { backgroundColor, borderTopColor } = getComputedStyle(element, pseudo);
        return `${backgroundColor} ${borderTopColor}`;
      };
      const off = ['checkbox', 'radio'].map((tag) => mount(w(tag)).$n('real'));
      const controls = [...mountAll('.z-field, select'), ...off];
      expectAlike(controls, (element) => colours(element));
      for (const element of controls.filter((each) => each.matches('select, [type=checkbox], [type=radio]')))
        expect(getComputedStyle(element).appearance).to.equal('none');
      const accent = fixture('<i style="border:1px solid var(--z-accent);background:var(--z-accent)"></i>');
      const on = ['checkbox', 'radio'].map((tag) => mount(w(tag, { checked: true })).$n('real'));
      expectAlike([accent.firstChild, ...on], (element) => colours(element));
    });
});
