import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { findViolation } from '../../../../src/zul/input/constraint.ts';
import { rulesOf } from '../../../../src/zul/input/constraintProp.ts';
import {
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
import { enter, mountField, record, retype, shownError } from './support.js';

before(loadTheme);

describe('textbox', () => {
  it('fires onChanging for each key, and onChange once, before onOK', async () => {
    const box = mountField(w('textbox'));
    const events = record(box, 'onChanging', 'onChange', 'onOK', 'onCancel', 'onFocus', 'onBlur');
    await click(box);
    await type('ab');
    expect(box.getValue()).to.equal('ab');
    for (const key of ['Enter', 'Escape', 'Tab']) await press(key);
    expect(events.map(([name, data]) => `${name} ${data?.value ?? ''}`.trim())).to.eql([
      'onFocus',
      'onChanging a',
      'onChanging ab',
      'onChange ab',
      'onOK',
      'onCancel',
      'onBlur',
    ]);
  });

  it('lets setValue write over typing, and fires nothing', async () => {
    const box = mountField(w('textbox', { value: 'a' }));
    const events = record(box, 'onChange');
    await retype(box, 'typed');
    box.setValue('a');
    expect(box.$n().value).to.equal('a');
    box.setValue('one\r\ntwo');
    await press('Tab');
    expect(events).to.eql([]);
  });

  it('keeps typed text, the caret and the owed onChange across a redraw', async () => {
    const box = mountField(w('textbox'));
    const events = record(box, 'onChange');
    await retype(box, 'ac');
    await press('ArrowLeft');
    box.parent.rerender(-1);
    await type('b');
    expect(events).to.eql([]);
    await press('Tab');
    expect(events).to.eql([['onChange', { value: 'abc' }]]);
  });

  it('is quiet during IME composition', () => {
    const box = mountField(w('textbox', { instant: true }));
    const events = record(box, 'onChanging', 'onChange');
    box.$n().value = 'に';
    box.$n().dispatchEvent(new InputEvent('input', { isComposing: true }));
    box.commit_();
    expect(events).to.eql([]);
    box.$n().value = '日';
    box.$n().dispatchEvent(new CompositionEvent('compositionend'));
    expect(events).to.eql([
      ['onChanging', { value: '日' }],
      ['onChange', { value: '日' }],
    ]);
  });

  it('fires onChange on blur for text that a script wrote', async () => {
    const box = mountField(w('textbox'));
    const events = record(box, 'onChange');
    box.focus();
    box.$n().value = '(555) 123';
    await press('Tab');
    expect(events).to.eql([['onChange', { value: '(555) 123' }]]);
  });

  it('with instant, reports each edit, also the way back', async () => {
    const box = mountField(w('textbox', { instant: true }));
    const events = record(box, 'onChange');
    await retype(box, 'a');
    await press('Backspace');
    await press('Tab');
    expect(events.map(([, { value }]) => value)).to.eql(['a', '']);
  });

  it('takes Enter as a new line when multiline, and keeps markup as text', async () => {
    const box = mountField(w('textbox', { multiline: true, value: '\n</textarea>' }));
    const events = record(box, 'onOK');
    box.focus();
    box.select(12);
    await press('Enter');
    expect([box.getValue(), events]).to.eql(['\n</textarea>\n', []]);
  });

  it('keeps a password masked and out of the markup', () => {
    const box = mountField(w('textbox', { type: 'password', rows: 2, value: 'secret' }));
    expect([box.$n().type, box.$n().value]).to.eql(['password', 'secret']);
    expect(box.$n().outerHTML).not.to.include('secret');
  });
});

describe('errors', () => {
  const seenErrorbox = () =>
    [...document.querySelectorAll('.z-errorbox')].find((box) =>
      box.checkVisibility({ opacityProperty: true }),
    );

  it('shows and announces a broken constraint under the field, until it is mended', async () => {
    const box = mountField(
      w('textbox', { value: 'a', constraint: 'no empty', attrs: { 'aria-describedby': 'hint' } }),
    );
    const events = record(box, 'onChange', 'onError');
    await retype(box, '');
    await press('Enter');
    const alert = await until(seenErrorbox);
    expect([shownError(box), box.$n().ariaInvalid, box.$n().validity.valid]).to.eql([
      'Fill in this field.',
      'true',
      false,
    ]);
    expect(alert.getBoundingClientRect().top - box.$n().getBoundingClientRect().bottom).to.be.within(-1, 12);
    expect(Math.abs(centerOf(alert)[0] - centerOf(box)[0])).to.be.below(3);

    await retype(box, 'a');
    expect([alert.isConnected, box.$n().getAttribute('aria-describedby')]).to.eql([false, 'hint']);
    await press('Tab');
    expect(events).to.eql([
      ['onError', { value: '', message: 'Fill in this field.' }],
      ['onChange', { value: 'a' }],
    ]);
  });

  it('checks an untouched field when it is left or validated', async () => {
    const box = mountField(w('textbox', { constraint: 'no empty' }));
    expect([box.isValid(), shownError(box), box.$n().ariaRequired]).to.eql([false, undefined, 'true']);
    box.focus();
    await press('Tab');
    expect(shownError(box)).to.equal('Fill in this field.');
    box.setValue('');
    expect(shownError(box)).to.equal(undefined);
    expect([box.validate(), shownError(box)]).to.eql([false, 'Fill in this field.']);
  });

  it('loses no click to a message that appears, and gives way to the focus', async () => {
    const box = mountField(w('textbox', { constraint: 'no empty' }));
    const clicks = record(box.nextSibling, 'onClick');
    box.focus();
    await click(box.nextSibling);
    expect(clicks).to.have.length(1);
    const message = await until(seenErrorbox);
    expect(message.getBoundingClientRect().top).to.be.at.least(
      box.nextSibling.$n().getBoundingClientRect().bottom,
    );
    box.hide();
    await until(() => !seenErrorbox());
  });

  it('keeps the message at its field through scrolling, and clips it with the field', async () => {
    const pane = mount(
      w(
        'div',
        { height: '200px', style: 'overflow:auto' },
        w('div', { height: '100px' }),
        w('textbox', { errorMessage: 'Wrong', width: '100%' }),
        w('div', { height: '900px' }),
      ),
    );
    const isUnderField = () => {
      const gap =
        seenErrorbox()?.getBoundingClientRect().top - pane.getChildAt(1).$n().getBoundingClientRect().bottom;
      return gap >= 0 && gap < 10;
    };
    await until(isUnderField);
    pane.$n().scrollTop = 60;
    await until(isUnderField);
    const message = seenErrorbox();
    const isHit = () => {
      const { left, bottom } = message.getBoundingClientRect();
      return document.elementFromPoint(left + 5, bottom - 2) === message;
    };
    await until(isHit);
    // The message is now just above the pane, and still within the window.
    pane.$n().scrollTop += message.getBoundingClientRect().bottom - pane.$n().getBoundingClientRect().top + 1;
    await nextFrame();
    expect(isHit()).to.equal(false);
  });

  it('holds back onOK while the text is refused', async () => {
    const box = mountField(w('intbox', { value: 1 }));
    const events = record(box.parent, 'onOK');
    await retype(box, 'x');
    await press('Enter');
    expect(events).to.eql([]);
    await retype(box, '2');
    await press('Enter');
    expect(events).to.have.length(1);
  });

  it("keeps the backend's message, as text, until the user changes the value", async () => {
    const box = mountField(w('textbox', { errorMessage: '<b>Taken</b>', value: 'ada' }));
    const events = record(box, 'onError');
    box.rerender(-1).focus();
    await press('Tab');
    expect([shownError(box), document.querySelectorAll('.z-errorbox').length]).to.eql(['<b>Taken</b>', 1]);
    await enter(box, 'ada2');
    expect([shownError(box), events]).to.eql([undefined, []]);
    box.setErrorMessage('Again').detach();
    expect(document.querySelector('.z-errorbox')).to.equal(null);
  });

  it('clears a message with clearErrorMessage, and keeps the text', async () => {
    const box = mountField(w('intbox', { value: 1, constraint: 'max 5', errorMessage: 'Taken' }));
    const input = box.getInputNode();
    const events = record(box, 'onChange');
    const state = () => [box.getErrorMessage(), shownError(box), input.ariaInvalid, input.validity.valid];
    const cleared = [undefined, undefined, null, true];
    expect(state()).to.eql(['Taken', 'Taken', 'true', false]);
    expect(box.clearErrorMessage()).to.equal(box);
    expect([...state(), box.isValid()]).to.eql([...cleared, true]);

    await enter(box, '9');
    expect(shownError(box)).to.equal('Enter 5 or less.');
    box.clearErrorMessage();
    expect([...state(), box.getText(), box.isValid()]).to.eql([...cleared, '9', false]);
    expect([box.validate(), shownError(box), events]).to.eql([false, 'Enter 5 or less.', []]);
  });

  // A parser that reads the rest of the text at each comma would need minutes for these.
  it('reads a constraint with very many unclosed brackets', () => {
    const box = mountField(w('textbox'));
    for (const message of [`a${',/['.repeat(200_000)}`, `a${',/['.repeat(200_000)}]`]) {
      box.setConstraint(`no empty: ${message}`);
      expect(findViolation(rulesOf(box.getConstraint()), { text: '' })).to.equal(message);
    }
    box.setConstraint(`${'strict:{,'.repeat(200_000)}no empty:{last`).validate();
    expect(shownError(box)).to.equal('{last');
  });

  it('takes a function as the constraint, and names a bad one', async () => {
    const box = mountField(w('intbox', { constraint: (value) => (value % 2 ? 'Even, please' : undefined) }));
    await enter(box, '3');
    expect(shownError(box)).to.equal('Even, please');
    box.setConstraint(null);
    expect(shownError(box)).to.equal(undefined);
    expect(() => box.setConstraint('no emtpy')).to.throw('property "constraint": "no emtpy"');
  });
});

describe('number fields', () => {
  for (const [tag, props, typed, value, text] of [
    ['intbox', { format: '#,##0' }, '-1 234', -1234, '-1,234'],
    ['intbox', { value: 5 }, '', null, ''],
    ['longbox', {}, '9223372036854775807', '9223372036854775807', '9223372036854775807'],
    ['doublebox', { format: '0.#%' }, '7', 0.07, '7%'],
    [
      'decimalbox',
      { format: '#,##0.00', locale: 'de_DE' },
      '12345678901234567,891',
      '12345678901234567.891',
      '12.345.678.901.234.567,891',
    ],
    ['decimalbox', { scale: '2', roundingMode: 4 }, '1.005', '1.01', '1.01'],
    ['decimalbox', { format: 'locale:de' }, '1234,5', '1234.5', '1.234,5'],
  ]) {
    it(`${tag} ${JSON.stringify(props)} reads "${typed}"`, async () => {
      const box = mountField(w(tag, props));
      const events = record(box, 'onChange', 'onError');
      await enter(box, typed);
      expect([events, box.getValue(), box.getText()]).to.eql([[['onChange', { value }]], value, text]);
    });
  }

  for (const [tag, typed, message] of [
    ['intbox', '1.5', 'Enter a whole number.'],
    ['intbox', '2147483648', 'Enter 2147483647 or less.'],
    ['doublebox', '9007199254740993', 'This number has too many digits.'],
    ['decimalbox', '1,5', 'This could mean more than one number. Write decimals as in 1234.5.'],
  ]) {
    it(`${tag} refuses "${typed}", and keeps the text`, async () => {
      const box = mountField(w(tag, { value: 1 }));
      const events = record(box, 'onChange', 'onError');
      await enter(box, typed);
      expect([events, box.getValue(), box.getText()]).to.eql([
        [['onError', { value: typed, message }]],
        undefined,
        typed,
      ]);
    });
  }

  it('follows the nearest lang, and keeps a value that the format shows rounded', async () => {
    const box = mountField(w('decimalbox', { value: '1234.567', format: '#,##0.0' }), 'de');
    const events = record(box, 'onChange');
    box.focus();
    await press('Tab');
    expect([box.getText(), box.getValue(), events]).to.eql(['1.234,6', '1234.567', []]);
    box.setFormat('0.0000');
    await nextFrame();
    expect(box.getText()).to.equal('1234,5670');
  });

  it('refuses a value from data that is no number, and keeps the old one', () => {
    const box = mount(w('intbox', { value: '7' }));
    for (const bad of ['1,5', 1.5, {}, true]) expect(() => box.setValue(bad)).to.throw('property "value"');
    expect(box.getValue()).to.equal(7);
  });
});

describe('spinner', () => {
  it('steps by keys and buttons, within its constraint', async () => {
    const box = mountField(w('spinner', { value: 2, constraint: 'min 1 max 5' }));
    const events = record(box, 'onChange');
    await click(box.$n('up'));
    for (const key of ['ArrowUp', 'PageUp', 'ArrowUp', 'PageDown']) await press(key);
    await click(box.$n('down'));
    expect(events.map(([, { value }]) => value).filter((value) => value !== 4)).to.eql([3, 5, 1]);
    expect(box.getInputNode()).to.include({ role: 'spinbutton', ariaValueNow: '1', ariaValueMax: '5' });
  });

  it('stops at zero under "no negative"', async () => {
    const box = mountField(w('spinner', { value: 3, constraint: 'no negative' }));
    box.focus();
    await press('PageDown');
    expect([box.getValue(), box.isValid()]).to.eql([0, true]);
  });

  it('repeats while a button is held', async () => {
    const box = mountField(w('spinner'));
    await sendMouse({ type: 'move', position: centerOf(box.$n('up')) });
    await sendMouse({ type: 'down' });
    await until(() => box.getValue() >= 3).finally(() => sendMouse({ type: 'up' }));
  });

  it('steps exactly, from what is typed', async () => {
    const box = mountField(w('doublespinner', { step: 0.2 }));
    await retype(box, '0.1');
    await press('ArrowUp');
    expect(box.getValue()).to.equal(0.3);
  });
});

describe('slider', () => {
  it('moves by keys and the pointer, and fires nothing for a set', async () => {
    const slider = mountField(
      w('slider', { curpos: 150, maxpos: 200, step: 10, pageIncrement: 30, slidingtext: '{0} kg' }),
    );
    const events = record(slider, 'onScroll');
    slider.focus();
    for (const key of ['ArrowRight', 'PageUp']) await press(key);
    await click(slider);
    expect([slider.getCurpos(), slider.$n().ariaValueText]).to.eql([100, '100 kg']);
    slider.setCurpos(20);
    expect([slider.$n().value, events.map(([, { value }]) => value)]).to.eql(['20', [160, 190, 100]]);
  });
});

describe('checkbox', () => {
  it('fires onCheck and onClick once for a click on its label, and takes Space', async () => {
    const box = mountField(w('checkbox', { label: 'Gift' }));
    const [checks, clicks] = [record(box, 'onCheck'), record(box, 'onClick')];
    await click(box.$n('cnt'));
    expect([box.isChecked(), clicks.length]).to.eql([true, 1]);
    await type(' ');
    box.setChecked(true);
    expect(checks).to.eql([
      ['onCheck', { checked: true }],
      ['onCheck', { checked: false }],
    ]);
  });

  it('goes round three states as a tristate', async () => {
    const box = mountField(w('checkbox', { mold: 'tristate' }));
    const input = box.getInputNode();
    for (const state of [
      [false, true],
      [true, false],
      [false, false],
    ]) {
      await click(input);
      expect([box.isChecked(), box.isIndeterminate(), input.checked, input.indeterminate]).to.eql([
        ...state,
        ...state,
      ]);
    }
  });
});

describe('radiogroup', () => {
  const radios = (...labels) => labels.map((label) => w('radio', { label, value: label.toLowerCase() }));
  const states = (group) =>
    group
      .getItems()
      .map((radio) => Number(radio.isChecked() && radio.getInputNode().checked))
      .join('');

  it('selects by index before its radios exist, and by arrows, at any depth', async () => {
    const group = mountField(
      w('radiogroup', { selectedIndex: '1' }, ...radios('A', 'B'), w('div', ...radios('C'))),
    );
    const events = record(group, 'onCheck');
    expect(states(group)).to.equal('010');
    group.getSelectedItem().focus();
    await press('ArrowDown');
    expect([states(group), group.getSelectedIndex()]).to.eql(['001', 2]);
    group.firstChild.setSelected(true);
    expect(states(group)).to.equal('100');
    group.setSelectedIndex(-1);
    expect(states(group)).to.equal('000');
    expect(events).to.eql([
      ['onCheck', { checked: true, reference: group.getItems()[2], index: 2, value: 'c' }],
    ]);
  });

  it('takes radios that name it, or come later, and disables them all', async () => {
    const root = mount(
      w('div', w('radio', { radiogroup: 'g', checked: true }), w('radiogroup$g', ...radios('A'))),
    );
    const group = root.lastChild;
    await click(group.firstChild.getInputNode());
    expect([root.firstChild.isChecked(), states(group)]).to.eql([false, '10']);
    group.appendChild(new group.firstChild.constructor({ checked: true }));
    expect(group.getItems().map((radio) => radio.isChecked())).to.eql([false, true, false]);
    group.setDisabled(true);
    expect(root.$n().querySelectorAll('input:disabled')).to.have.length(3);
  });
});
