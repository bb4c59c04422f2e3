// Fields as parts of a native form: reset, disabled fieldsets, native attributes and types.
import { expect } from 'chai';
import { zk } from '../../../../src/index.ts';
import { captureLog, click, fixture, loadTheme, nextTask, press, until, w } from '../../../support/page.js';
import { enter, mountField, record, shownError } from './support.js';

before(loadTheme);

function mountInForm(spec) {
  const form = fixture(
    '<form><fieldset><div></div></fieldset><button type="reset">Reset</button></form>',
  ).firstChild;
  return { form, field: zk.mount(form.querySelector('div'), spec) };
}

const typing = (text) => (field) => enter(field, text);
const clickInput = (field) => click(field.getInputNode());
const clickSecond = (group) => clickInput(group.getItems()[1]);
const clickDay = (calendar) => click(calendar.$n().querySelector('[data-day="2024-01-10"]'));
const radios = (props) => w('radiogroup', props, ...['a', 'b', 'c'].map((value) => w('radio', { value })));
const name = 'x';

/** For each: the spec, the user's edit, the property that it changes, and the event that tells of it. */
const FIELDS = {
  textbox: [w('textbox', { name, value: 'a' }), typing('b')],
  'a required textbox': [w('textbox', { name, constraint: 'no empty' }), typing('b')],
  textarea: [w('textbox', { name, value: 'a', rows: 2 }), typing('b')],
  'an intbox in error': [w('intbox', { name, value: 3, constraint: 'max 9' }), typing('37')],
  decimalbox: [w('decimalbox', { name, value: '1.234', format: '0.0' }), typing('2')],
  spinner: [w('spinner', { name, value: 3 }), (field) => click(field.$n('up'))],
  datebox: [w('datebox', { name, value: '2024-01-05' }), typing('2/2/24')],
  bandbox: [w('bandbox', { name, value: 'a' }), typing('b')],
  combobox: [
    w('combobox', { name, value: 'a' }, w('comboitem', { label: 'a' })),
    typing('b'),
    'selectedIndex',
    'onSelect',
  ],
  calendar: [w('calendar', { name, value: '2024-01-05' }), clickDay],
  checkbox: [w('checkbox', { name, checked: true }), clickInput, 'checked', 'onCheck'],
  tristate: [w('checkbox', { name, mold: 'tristate' }), clickInput, 'indeterminate', 'onCheck'],
  radiogroup: [radios({ name, selectedIndex: 2 }), clickSecond, 'selectedIndex', 'onCheck'],
  'a radiogroup with no choice': [radios({ name }), clickSecond, 'selectedIndex', 'onCheck'],
  slider: [w('slider', { name, curpos: 5 }), clickInput, 'curpos', 'onScroll'],
};

describe('a form that is reset', () => {
  for (const [title, [spec, edit, property = 'value', event = 'onChange']] of Object.entries(FIELDS))
    it(`brings back the first value of ${title}, and tells of it`, async () => {
      const { form, field } = mountInForm(spec);
      const state = () => [field.get(property), new FormData(form).get(name), form.checkValidity()];
      const first = state();
      const events = record(field, event);
      form.reset();
      expect([state(), events]).to.eql([first, []]);

      await edit(field);
      field.rerender(-1);
      expect(state()).not.to.eql(first);
      events.length = 0;
      await click(form.lastChild);
      expect([state(), events.length]).to.eql([first, 1]);
    });

  it('changes nothing if the reset is cancelled, and follows one that is only stopped', async () => {
    const { form, field } = mountInForm(w('intbox', { value: 1 }));
    await enter(field, '2');
    document.addEventListener('reset', (event) => event.preventDefault(), { once: true });
    form.reset();
    await nextTask();
    expect(field.getValue()).to.equal(2);
    form.addEventListener('reset', (event) => event.stopPropagation());
    form.reset();
    await until(() => field._value === 1);
  });
});

describe('a disabled fieldset', () => {
  for (const title of ['spinner', 'calendar', 'checkbox', 'radiogroup', 'slider'])
    it(`disables a ${title}`, async () => {
      const [spec, edit, property = 'value'] = FIELDS[title];
      const { form, field } = mountInForm(spec);
      const first = field.get(property);
      form.firstChild.disabled = true;
      await edit(field);
      expect(field.get(property)).to.equal(first);
    });

  it('dims a datebox, and keeps it closed', async () => {
    const { form, field } = mountInForm(w('datebox', { readonly: true }));
    form.firstChild.disabled = true;
    await clickInput(field);
    await click(field.$n('btn'));
    expect([field.isOpen(), getComputedStyle(field.$n()).opacity]).to.eql([false, '0.55']);
  });
});

describe('native attributes', () => {
  const given = { autocomplete: 'bday', inputmode: 'numeric' };
  const shown = (field) => Object.keys(given).map((key) => field.getInputNode().getAttribute(key));

  for (const tag of ['intbox', 'datebox', 'combobox', 'bandbox', 'spinner'])
    it(`reach the input of a ${tag}, and leave it again`, async () => {
      const field = mountField(w(tag, { attrs: given }));
      for (const [change, expected] of [
        [() => {}, ['bday', 'numeric']],
        [() => field.setDomExtraAttrs(null), ['off', null]],
        [() => field.setInputAttributes(given), ['bday', 'numeric']],
        [() => field.setInputAttributes('autocomplete=tel; inputmode=tel'), ['tel', 'tel']],
        [() => field.setInputAttributes(null).setDomExtraAttrs(given), ['bday', 'numeric']],
      ]) {
        change();
        await nextTask();
        expect(shown(field)).to.eql(expected);
      }
    });

  it('cannot run code, or take over the field', () => {
    const log = captureLog();
    const field = mountField(w('textbox', { inputAttributes: { type: 'file', title: '"><b>' } }));
    expect([field.$n().type, field.$n().title, log.length]).to.eql(['text', '"><b>', 1]);
    expect(() => field.setInputAttributes('onfocus=alert(1)')).to.throw(/can run code/);
    expect(() => field.setInputAttributes({ 'a b': '' })).to.throw(/not an attribute name/);
  });
});

describe('validate', () => {
  for (const [type, good, message] of [
    ['email', 'ada@example.org', /email address/],
    ['url', 'https://example.org', /web address/],
  ])
    it(`checks the text of type ${type}`, async () => {
      const field = mountField(w('textbox', { type, text: 'no address' }));
      expect(field.validate()).to.equal(false);
      expect(shownError(field)).to.match(message);
      await enter(field, good);
      expect([shownError(field), field.validate(), field.setValue('').validate()]).to.eql([
        undefined,
        true,
        true,
      ]);
    });

  it("judges the constraint, and leaves the backend's message to the backend", async () => {
    const field = mountField(w('intbox', { value: 5, errorMessage: 'Too high for Peru' }));
    expect([field.validate(), shownError(field)]).to.eql([true, 'Too high for Peru']);
    await enter(field, 'xx');
    await press('Shift+Tab');
    expect([field.validate(), shownError(field)]).to.eql([false, 'Enter a number, such as 1234.']);
  });
});
