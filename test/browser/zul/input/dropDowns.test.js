import { expect } from 'chai';
import { formatDate } from '../../../../src/format/dateFormat.ts';
import { Comboitem } from '../../../../src/zul.ts';
import { click, loadTheme, press, type, until, w } from '../../../support/page.js';
import { enter, mountField, record, retype, shownError } from './support.js';

before(loadTheme);

const isShown = (box) => box.$n('pp').matches(':popover-open');
const pressAll = async (...keys) => {
  for (const key of keys) await press(key);
};

describe('combobox', () => {
  const fruit = (props) =>
    mountField(
      w(
        'combobox',
        props,
        w('comboitem', { label: 'Apple', value: 1 }),
        w('comboitem', { label: 'Banana', disabled: true }),
        w('comboitem', { label: 'Cherry', value: 3 }),
        w('comboitem', { label: 'Cherry', value: 4 }),
      ),
    );
  const activeIndex = (box) =>
    box.getItems().findIndex(({ uuid }) => uuid === box.getInputNode().getAttribute('aria-activedescendant'));
  const summary = (events) => events.map(([name, data]) => `${name} ${data.open ?? data.value}`);

  it('opens, passes disabled items and picks by keys, without onOK', async () => {
    const box = fruit({});
    const events = record(box, 'onOpen', 'onChange', 'onSelect', 'onOK');
    box.focus();
    await pressAll('ArrowDown', 'ArrowDown');
    expect([isShown(box), box.getInputNode().ariaExpanded, activeIndex(box)]).to.eql([true, 'true', 2]);
    await press('Enter');
    expect(summary(events)).to.eql(['onOpen true', 'onChange Cherry', 'onSelect 3', 'onOpen false']);
    expect(events[2][1]).to.eql({
      items: [box.getChildAt(2)],
      reference: box.getChildAt(2),
      index: 2,
      value: 3,
    });
  });

  it('picks by clicks, and tells equal labels apart', async () => {
    const box = fruit({ selectedIndex: 2 });
    const events = record(box, 'onChange', 'onSelect');
    await click(box.$n('btn'));
    await click(box.getChildAt(1));
    expect([isShown(box), activeIndex(box)]).to.eql([true, 2]);
    await click(box.lastChild);
    expect([summary(events), box.getSelectedIndex(), isShown(box)]).to.eql([['onSelect 4'], 3, false]);
    expect(document.activeElement).to.equal(box.getInputNode());
  });

  it('closes on Escape with no choice and no onCancel', async () => {
    const box = fruit({ value: 'Apple' });
    const events = record(box, 'onChange', 'onSelect', 'onCancel');
    box.focus();
    await pressAll('ArrowDown', 'ArrowDown', 'Escape', 'Tab');
    expect([box.isOpen(), box.getValue(), events]).to.eql([false, 'Apple', []]);
  });

  it('completes what is typed, reports only the typed part, and lets Backspace undo that', async () => {
    const box = fruit({ autodrop: true });
    const events = record(box, 'onChanging', 'onChange', 'onSelect');
    await retype(box, 'ap');
    expect([box.getText(), isShown(box), activeIndex(box)]).to.eql(['apple', true, 0]);
    await press('Backspace');
    expect([box.getText(), activeIndex(box)]).to.eql(['ap', -1]);
    await type('p');
    await press('Tab');
    expect(summary(events)).to.eql([
      'onChanging a',
      'onChanging ap',
      'onChanging ap',
      'onChanging app',
      'onChange Apple',
      'onSelect 1',
    ]);
  });

  it('takes free text unless strict', async () => {
    const box = fruit({ value: 'Apple' });
    const events = record(box, 'onSelect');
    await enter(box, 'Fig');
    expect([box.getValue(), events[0][1].index]).to.eql(['Fig', -1]);
    box.setConstraint('strict');
    await enter(box, 'Banana');
    expect(shownError(box)).to.equal('Choose one of the listed items.');
  });

  it('acts as a select when readonly', async () => {
    const box = fruit({ readonly: true });
    await click(box.getInputNode());
    await type('c');
    expect(activeIndex(box)).to.equal(2);
    await pressAll('Home', 'Enter');
    expect(box.getValue()).to.equal('Apple');
  });

  it('stays open, with the typed text, while its items are replaced', async () => {
    const box = fruit({ autodrop: true, autocomplete: false });
    await retype(box, 'x');
    await press('ArrowDown');
    box.clear();
    box.insertChildren(Array.from({ length: 50 }, (_, index) => new Comboitem({ label: `x${index}` })));
    expect([isShown(box), box.getText(), activeIndex(box)]).to.eql([true, 'x', -1]);
    await press('ArrowUp');
    expect(box.$n('pp').scrollTop).to.be.above(500);
    await press('Enter');
    expect(box.getValue()).to.equal('x49');
  });

  it('opens from data without an event, and closes when disabled', () => {
    const box = fruit({ open: true });
    const events = record(box, 'onOpen');
    expect(isShown(box.rerender(-1))).to.equal(true);
    expect([isShown(box.setDisabled(true)), events]).to.eql([false, []]);
  });
});

describe('bandbox', () => {
  it('lets the keyboard into its popup and out again, as one field', async () => {
    const box = mountField(w('bandbox', { constraint: 'no empty' }, w('bandpopup', w('textbox'))));
    const inner = box.firstChild.firstChild;
    const events = record(box, 'onOpen', 'onChange', 'onError');
    box.focus();
    await pressAll('ArrowDown', 'ArrowDown');
    await type('in');
    expect([inner.getValue(), box.getValue()]).to.eql(['in', '']);
    await press('Escape');
    expect(document.activeElement).to.equal(box.getInputNode());
    expect(events).to.eql([
      ['onOpen', { open: true, value: '' }],
      ['onOpen', { open: false, value: '' }],
    ]);
  });

  it('closes on a click outside', async () => {
    const box = mountField(w('bandbox', {}, w('bandpopup', w('label', { value: 'x' }))));
    await click(box.$n('btn'));
    await click(box.firstChild);
    expect(box.isOpen()).to.equal(true);
    await click(box.nextSibling);
    expect(box.isOpen()).to.equal(false);
  });
});

const cell = (widget, day) => widget.$n().querySelector(`[data-day="${day}"]`);
const focusedDay = () => document.activeElement.dataset.day;

describe('datebox', () => {
  it('reads typed dates in its locale, and sends ISO text', async () => {
    const box = mountField(w('datebox'), 'de');
    const events = record(box, 'onChange', 'onError');
    await enter(box, '5 mai 24');
    expect(box.getText()).to.equal('05.05.2024');
    await enter(box, '31.4.24');
    expect(events.map(([name, { value }]) => [name, value])).to.eql([
      ['onChange', '2024-05-05'],
      ['onError', '31.4.24'],
    ]);
  });

  it("reads back what this browser's Intl writes", () => {
    for (const locale of ['en', 'de', 'fr', 'es', 'ru', 'ar-EG', 'th', 'vi', 'ja', 'zh-TW', 'ko']) {
      for (const format of ['short+short', 'medium+medium', 'full+short']) {
        const box = mountField(w('datebox', { locale, format }));
        for (const value of ['2024-03-05T00:05:00', '2024-09-30T12:30:00', '2024-11-17T21:00:00'])
          expect(box.setText(formatDate(value, format, locale)).getValue(), `${locale} ${format}`).to.equal(
            value,
          );
      }
    }
  });

  it('shows the century where two digits would mislead', () => {
    const box = mountField(w('datebox', { format: 'dd/MM/yy', value: '1905-01-02' }));
    expect([box.getText(), box.setValue('2005-01-02').getText()]).to.eql(['02/01/1905', '02/01/05']);
  });

  it('shows an instant in its time zone, whatever the order of the properties', () => {
    const box = mountField(
      w('datebox', { value: new Date('2024-01-05T20:30Z'), format: 'yyyy-MM-dd HH:mm', timeZone: 'GMT+8' }),
    );
    expect([box.getText(), box.getValue()]).to.eql(['2024-01-06 04:30', '2024-01-06T04:30:00']);
  });

  it('moves through the calendar by keys, and picks with Enter', async () => {
    const box = mountField(w('datebox', { value: '2024-01-31' }));
    const events = record(box, 'onChange', 'onOK', 'onBlur');
    box.focus();
    for (const [key, day] of [
      ['ArrowDown', '2024-01-31'],
      ['PageDown', '2024-02-29'],
      ['Shift+PageUp', '2023-02-28'],
      ['ArrowRight', '2023-03-01'],
      ['Home', '2023-02-26'],
      ['ArrowUp', '2023-02-19'],
      ['End', '2023-02-25'],
    ]) {
      await press(key);
      expect(focusedDay(), key).to.equal(day);
    }
    await press('Enter');
    expect([events, box.getText(), isShown(box)]).to.eql([
      [['onChange', { value: '2023-02-25' }]],
      'Feb 25, 2023',
      false,
    ]);
    expect(document.activeElement).to.equal(box.getInputNode());
  });

  it('picks only allowed days by click, and keeps the time', async () => {
    const box = mountField(
      w('datebox', {
        value: '2024-01-15T09:30',
        format: 'short+short',
        constraint: 'no empty, before 20240120',
      }),
    );
    await click(box.$n('btn'));
    await click(cell(box, '2024-01-21'));
    expect(isShown(box)).to.equal(true);
    await click(cell(box, '2024-01-20'));
    expect(box.getValue()).to.equal('2024-01-20T09:30:00');
  });

  it('changes the time, and picks today', async () => {
    const box = mountField(
      w('datebox', { value: '2024-01-15T09:30', format: 'short+short', showTodayLink: true }),
    );
    await click(box.$n('btn'));
    box.$n().querySelector('[type=time]').focus();
    await press('ArrowUp');
    await until(() => box.getValue() === '2024-01-15T10:30:00');
    await click(box.$n().querySelector('.z-calendar-today'));
    expect(box.getValue()).to.equal(`${formatDate(new Date(), 'yyyy-MM-dd', 'en')}T10:30:00`);
  });

  it('gives the focus back on Escape, with no error for being empty yet', async () => {
    const box = mountField(w('datebox', { constraint: 'no empty' }));
    await click(box.$n('btn'));
    await press('Escape');
    expect([document.activeElement, shownError(box)]).to.eql([box.getInputNode(), undefined]);
  });
});

describe('calendar', () => {
  it("starts weeks on the locale's day, and turns months and years", async () => {
    const calendar = mountField(w('calendar', { value: '2024-01-15' }), 'de');
    const events = record(calendar, 'onChange');
    const part = (selector) => calendar.$n().querySelector(selector);
    expect([part('th').abbr, part('[aria-selected=true]').ariaLabel]).to.eql([
      'Montag',
      'Montag, 15. Januar 2024',
    ]);
    await click(part('.z-calendar-right'));
    expect(part('table').ariaLabel).to.equal('Februar 2024');
    await press('Shift+Tab');
    await type('1987');
    await press('Enter');
    await type(' ');
    expect(events).to.eql([['onChange', { value: '1987-02-15' }]]);
  });

  it('mirrors the arrows from right to left', async () => {
    const calendar = mountField(w('calendar', { value: '2024-01-15', attrs: { dir: 'rtl' } }));
    expect(calendar.focus()).to.equal(true);
    await press('ArrowLeft');
    expect(focusedDay()).to.equal('2024-01-16');
  });
});
