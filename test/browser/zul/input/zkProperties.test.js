import { expect } from 'chai';
import { zk } from '../../../../src/index.ts';
import { click, loadTheme, mount, press, type, w } from '../../../support/page.js';
import { mountField, record } from './support.js';

before(loadTheme);

it('a tabbable textbox types a tab, and lets the user out after Escape', async () => {
  const box = mountField(w('textbox', { tabbable: true, rows: 2 }));
  box.focus();
  await type('a');
  for (const key of ['Tab', 'Escape', 'Tab']) await press(key);
  expect(box.getValue()).to.equal('a\t');
  expect(document.activeElement.textContent).to.equal('Next');
});

it('submitByEnter fires onOK after onChange, and Shift+Enter starts a line', async () => {
  const box = mountField(w('textbox', { submitByEnter: true, rows: 2, constraint: '/[^!]*/' }));
  const events = record(box, 'onChange', 'onOK');
  box.focus();
  for (const key of ['a', 'Shift+Enter', 'b', 'Enter', '!', 'Enter']) await press(key);
  expect(events.map(([name, { value }]) => value ?? name)).to.eql(['a\nb', 'onOK']);
});

it('a doublespinner shows a whole number with one decimal', () => {
  const textOf = (props) => zk.build(w('doublespinner', props)).getText();
  const props = [{ value: 4 }, { value: 4.25 }, { value: -4, locale: 'de' }, { value: 4, format: '#' }];
  expect(props.map((each) => textOf({ locale: 'en', ...each }))).to.eql(['4.0', '4.25', '-4,0', '4']);
});

it("a checkbox's autodisable disables after onCheck", async () => {
  const box = mountField(w('checkbox', { label: 'Agree', autodisable: '+self' }));
  const events = record(box, 'onFocus', 'onCheck');
  await click(box.$n('real'));
  expect(events.map(([name]) => name)).to.eql(['onFocus', 'onCheck']);
  expect(box.isDisabled()).to.equal(true);
});

describe("ZK's parts and classes", () => {
  const item = w('menuitem', { label: 'Bold', checked: true, disabled: true });
  const EXPECTED = [
    [w('spinner'), 'btn btn-up btn-down real', 'spinner-up spinner-down spinner-icon'],
    [w('timebox'), 'btn btn-up btn-down real', 'timebox-up timebox-down timebox-input'],
    [w('slider'), 'btn inner', 'slider-button slider-horizontal'],
    [
      w('calendar'),
      'left right title tm ty mid w0 w5-p6',
      'calendar-text calendar-title calendar-weekend calendar-weekday',
    ],
    [w('combobox', { open: true }), 'btn icon pp cave', 'combobox-open combobox-icon combobox-content'],
    [w('datebox', { open: true }), 'btn icon pp', 'datebox-open calendar'],
    [
      w('checkbox', { mold: 'switch', checked: true }),
      'real mold cnt',
      'checkbox-on checkbox-switch-on checkbox-mold',
    ],
    [w('radio', { disabled: true }), 'real cnt', 'radio-off radio-default radio-disabled'],
    [w('menubar', item), 'cave', 'menuitem-text menuitem-checkable menuitem-checked menuitem-disabled'],
    [w('combobutton'), 'real txt btn icon', 'combobutton-content combobutton-text combobutton-button'],
  ];
  for (const [spec, parts, classes] of EXPECTED)
    it(`are in a ${spec.type}`, () => {
      const root = mount(w('div', spec));
      expect(parts.split(' ').filter((part) => !root.firstChild.$n(part))).to.eql([]);
      expect(classes.split(' ').filter((name) => !root.$n().querySelector(`.z-${name}`))).to.eql([]);
    });
});

describe("a menu's content", () => {
  it('opens as sanitized HTML, whose links the keys reach', async () => {
    const content = '<a href="#a">One</a> <a href="#b" onclick="x()">Two</a>';
    const menu = mount(w('menubar', w('menu', { label: 'Help', content }))).firstChild;
    menu.focus();
    await press('Enter');
    expect(menu.$n().className).to.include('z-menu-selected');
    await press('Tab');
    expect([document.activeElement.textContent, document.activeElement.onclick]).to.eql(['Two', null]);
    await press('Escape');
    expect(document.activeElement).to.equal(menu.$n('a'));
    expect(menu.setContent(null).firstChild).to.equal(undefined);
  });

  it('is a choice of colour', () => {
    const menu = mount(w('menubar', w('menu', { label: 'Ink', content: '#color=#ff0000' }))).firstChild;
    const events = record(menu, 'onChange');
    const input = menu.$n().querySelector('[type=color]');
    expect(input.value).to.equal('#ff0000');
    // A test cannot reach the browser's own dialog.
    input.value = '#00ff00';
    input.dispatchEvent(new Event('change', { bubbles: true }));
    expect([events, menu.getContent()]).to.eql([[['onChange', { color: '#00ff00' }]], '#color=#00ff00']);
  });
});
