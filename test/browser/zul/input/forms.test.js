import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { zk } from '../../../../src/index.ts';
import {
  captureLog,
  centerOf,
  click,
  loadTheme,
  mount,
  nextFrame,
  press,
  type,
  until,
  w,
} from '../../../support/page.js';
import { record, retype } from './support.js';

before(loadTheme);

const boxOf = (element) => element.getBoundingClientRect();
const messagesIn = (root) => [...root.$n().querySelectorAll('.z-errorbox')];
const textsIn = (root) => messagesIn(root).map((message) => message.textContent);
const options = (tag) => ['a', 'b'].map((value) => w(tag, { label: value.toUpperCase(), value }));

function overlap(first, second) {
  const [a, b] = [boxOf(first), boxOf(second)];
  return a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
}

function hidesNothing(root) {
  const others = [...root.$n().querySelectorAll('input, button, label, .z-label, .z-errorbox')];
  return messagesIn(root).every((message) =>
    others.every((other) => other === message || !overlap(message, other)),
  );
}

describe('error messages', () => {
  const errorMessage = 'This message is long enough to need more than one line under its field.';

  for (const layout of ['hlayout', 'vlayout', 'div']) {
    for (const props of [
      {},
      { constraint: 'after_start' },
      { constraint: 'end_center' },
      { fieldLabel: 'Name' },
    ]) {
      it(`hide nothing in ${layout} with ${JSON.stringify(props)}`, async () => {
        const fields = ['textbox', 'datebox'].map((tag) => w(tag, { errorMessage, width: '40%', ...props }));
        const row = w(layout, ...fields, w('button', { label: 'Go' }));
        const root = mount(w('div', row, w('button', { label: 'Below', width: '100%' })));
        for (const width of ['700px', '390px']) {
          root.setWidth(width);
          await nextFrame();
          await until(() => hidesNothing(root));
          expect(messagesIn(root).filter((message) => boxOf(message).height > 10)).to.have.length(2);
        }
      });
    }
  }

  it('keep a position that covers nothing', async () => {
    const root = mount(w('div', w('textbox', { errorMessage: 'Wrong', constraint: 'end_center' })));
    const message = await until(() => root.$n().querySelector('.z-errorbox:popover-open'));
    expect(boxOf(message).left - boxOf(root.firstChild.$n()).right).to.be.within(0, 12);
  });

  it('neither come nor go during a press', async () => {
    const root = mount(w('vlayout', w('textbox', { constraint: 'no empty' }), w('button', { label: 'Go' })));
    const [field, button] = root.getChildren();
    const clicks = record(button, 'onClick');
    field.focus();
    for (const expected of [1, 0]) {
      const { top } = boxOf(button.$n());
      await sendMouse({ type: 'move', position: centerOf(button) });
      await sendMouse({ type: 'down' });
      if (!expected) field.setValue('Ada');
      await nextFrame();
      const moved = boxOf(button.$n()).top - top;
      await sendMouse({ type: 'up' });
      expect(moved).to.equal(0);
      await until(() => messagesIn(root).length === expected);
    }
    expect([clicks.length, field.$n().getAttribute('style')]).to.eql([2, null]);
  });
});

describe('labels and help text', () => {
  const KINDS = {
    ...Object.fromEntries(
      ['textbox', 'spinner', 'datebox', 'combobox', 'checkbox', 'slider', 'calendar'].map((tag) => [
        tag,
        [{}],
      ]),
    ),
    radiogroup: [{}, ...options('radio')],
    listbox: [{ mold: 'select' }, ...options('listitem')],
  };

  for (const [tag, [props, ...children]] of Object.entries(KINDS)) {
    it(`belong to a ${tag}, and follow it`, async () => {
      const parts = { fieldLabel: '<b>Name', fieldHelp: 'Help', fieldRequired: true };
      const root = mount(w('vlayout', w(tag, { ...props, ...parts }, ...children)));
      const field = root.firstChild;
      field.rerender(-1);
      root.insertBefore(zk.build(w('button')), field);
      const [button, wrapper, ...rest] = root.$n().children;
      const label = wrapper.firstChild;
      const control = field.getFocusNode_();
      expect([button.localName, rest, label.textContent]).to.eql(['button', [], '<b>Name']);
      expect(control.labels?.[0]?.id ?? control.getAttribute('aria-labelledby')).to.equal(label.id);
      expect(document.getElementById(control.getAttribute('aria-describedby')).textContent).to.equal('Help');
      expect(getComputedStyle(label, '::after').content).to.include('*');
      await click(label);
      expect(field.$n().contains(document.activeElement)).to.equal(true);
      field.hide();
      await until(() => !label.checkVisibility());
      field.setFieldLabel('').setFieldHelp('');
      await until(() => field.$n().parentNode === root.$n());
      field.setFieldLabel('Again').rerender(-1).detach();
      expect(root.$n().children).to.have.length(1);
    });
  }
});

describe('formbox', () => {
  const VALUES = { name: 'Ada', count: 2, agreed: true, size: 'b', kind: 'a', level: 7 };

  function mountForm(props) {
    const form = mount(
      w(
        'formbox',
        props,
        w('textbox', { name: 'name', fieldRequired: true }),
        w('div', w('intbox', { name: 'count', constraint: 'min 1' })),
        w('checkbox', { name: 'agreed', label: 'I agree', fieldRequired: true }),
        w('radiogroup', { name: 'size', fieldRequired: true }, ...options('radio')),
        w('listbox', { name: 'kind', mold: 'select', fieldRequired: true }, ...options('listitem')),
        w('slider', { name: 'level' }),
        w('textbox', { fieldRequired: true, disabled: true }),
        w('textbox', { fieldRequired: true, visible: false }),
        w('button', { label: 'Save', on: { onClick: { command: 'save', args: { id: 1 }, withForm: true } } }),
      ),
      { transport: '/unused' },
    );
    const posted = [];
    form.$binder().command = (...args) => posted.push(args);
    return { form, posted };
  }

  it('reads and sets values, and knows when they differ', async () => {
    const { form } = mountForm({ values: { ...VALUES, other: 1 } });
    expect([form.getValues(), form.isDirty()]).to.eql([VALUES, false]);
    await retype(form.firstChild, 'Bo');
    expect([form.getValues().name, form.isDirty()]).to.eql(['Bo', true]);
    form.setValues({ name: 'Cy', size: null, kind: 'b' });
    expect([form.getValues(), form.isDirty()]).to.eql([
      { ...VALUES, name: 'Cy', size: null, kind: 'b' },
      false,
    ]);
    expect(() => form.setValues({ kind: 'z' })).to.throw(/field "kind".*no item has the value "z"/);
    form.appendChild(zk.build(w('textbox', { name: 'name' })));
    expect(() => form.getValues()).to.throw(/two fields named "name"/);
  });

  it('holds a command back until the fields are valid', async () => {
    const { form, posted } = mountForm({});
    await click(form.lastChild);
    await until(() => messagesIn(form).length === 4);
    expect([posted, document.activeElement.name]).to.eql([[], 'name']);
    form.setValues(VALUES);
    await click(form.lastChild);
    expect([posted, textsIn(form)]).to.eql([[['save', { ...VALUES, id: 1 }]], []]);
  });

  it("shows the backend's messages by name, until the user changes the field", async () => {
    const log = captureLog();
    const { form } = mountForm({ values: VALUES });
    form.setErrors({ size: 'Sold out', count: 'Too many', nmae: 'Lost' });
    expect([textsIn(form), document.activeElement.name]).to.eql([['Too many', 'Sold out'], 'count']);
    expect(JSON.stringify(log)).to.include('nmae');
    await click(form.getChildAt(3).firstChild.getInputNode());
    await until(() => textsIn(form).join() === 'Too many');
    expect(form.validate()).to.equal(true);
    expect(textsIn(form.setErrors(null))).to.eql([]);
  });
});

describe('instantDelay', () => {
  it('reports once typing pauses, also across a redraw, and at once on Enter', async () => {
    const field = mount(w('div', w('textbox', { instant: true, instantDelay: 60_000 }))).firstChild;
    const events = record(field, 'onChange');
    await retype(field, 'abc');
    expect(events).to.eql([]);
    await press('Enter');
    await type('d');
    expect(events).to.eql([['onChange', { value: 'abc' }]]);
    field.setInstantDelay(1).rerender(-1);
    await until(() => events.length === 2);
    expect(events[1]).to.eql(['onChange', { value: 'abcd' }]);
  });
});
