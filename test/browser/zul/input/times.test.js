import { expect } from 'chai';
import { jq, zk } from '../../../../src/index.ts';
import { click, loadTheme, press, w } from '../../../support/page.js';
import { enter, mountField, record } from './support.js';

before(loadTheme);

const plain = (text) => text.replace(/\s/g, ' ');
const cell = (day) => document.querySelector(`[data-day="${day}"]`);

describe('a timebox', () => {
  it('reads back what it shows, in each format and locale', () => {
    for (const locale of ['en-US', 'de', 'fi', 'ko', 'zh-TW', 'ar-EG'])
      for (const format of ['', 'short', 'HH:mm', 'hh:mm a', 'HHmm'])
        for (const value of ['00:05:00', '09:30:00', '12:00:00', '23:59:00']) {
          const box = zk.build(w('timebox', { locale, format, value }));
          expect(box.setText(box.getText()).getValue(), `${locale} ${format}`).to.equal(value);
        }
  });

  it('keeps the day of its value, also after being emptied', async () => {
    const box = mountField(
      w('timebox', { format: 'HH:mm', value: new Date('2024-03-15T23:30Z'), timeZone: 'GMT+1' }),
    );
    const events = record(box, 'onChange');
    expect(box.getText()).to.equal('00:30');
    await enter(box, '');
    await enter(box, '930');
    expect(events.map(([, { value }]) => value)).to.eql([null, '2024-03-16T09:30:00']);
  });

  it('refuses an impossible time, one that could be two, and one outside its constraint', async () => {
    const box = mountField(w('timebox', { format: 'short', constraint: 'between 090000 and 170000' }));
    const events = record(box, 'onError', 'onChange');
    for (const text of ['25:00', '3:00', '8am', '5pm']) await enter(box, text);
    expect(events.map(([, { message, value }]) => plain(message ?? value))).to.eql([
      'Enter a time, such as 3:45 PM.',
      'Enter a time, such as 3:45 PM.',
      'Enter 9:00 AM or a later time.',
      '17:00:00',
    ]);
    expect(() => zk.build(w('datebox', { constraint: 'after 120101' }))).to.throw('yyyyMMdd');
  });

  it('steps the part at the caret, around the clock', async () => {
    const box = mountField(w('timebox', { format: 'h:mm:ss a', value: '23:59:30' }));
    const after = async (caret, key) => {
      box.focus();
      box.select(caret, caret);
      await press(key);
      return box.getValue();
    };
    expect(await after(4, 'ArrowUp')).to.equal('00:00:30');
    expect(await after(1, 'ArrowDown')).to.equal('23:00:30');
    expect(await after(7, 'PageUp')).to.equal('23:00:40');
    expect(await after(10, 'ArrowUp')).to.equal('11:00:40');
    box.select(11, 11);
    await click(box.$n('btn-down'));
    expect(box.getValue()).to.equal('10:59:40');
  });
});

describe('a datebox', () => {
  it('picks a month, at its first day that is allowed', async () => {
    const props = {
      selectLevel: 'month',
      format: 'yyyy-MM',
      value: '2024-06-15',
      constraint: 'after 20240310',
    };
    const box = mountField(w('datebox', props)).open();
    expect(jq('.z-calendar-disabled').text()).to.equal('JanFeb');
    await click(cell('2024-03-01'));
    expect(box.getValue()).to.equal('2024-03-10');
  });

  it('picks a year with the keys', async () => {
    const box = mountField(w('datebox', { selectLevel: 'year', format: 'yyyy', value: '2024-06-15' }));
    box.focus();
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowRight', 'Enter']) await press(key);
    expect(box.getValue()).to.equal('2029-01-01');
  });

  it('opens at defaultDateTime, and takes its time', async () => {
    const box = mountField(
      w('datebox', { format: 'yyyy-MM-dd HH:mm', defaultDateTime: '1990-02-03T04:05' }),
    ).open();
    await click(cell('1990-02-10'));
    expect(box.getValue()).to.equal('1990-02-10T04:05:00');
  });

  it('takes only its format if it is not lenient', async () => {
    const box = mountField(w('datebox', { format: 'dd.MM.yyyy', lenient: false }));
    await enter(box, '5.3.24');
    expect(box.getErrorMessage()).to.equal('Enter a date, such as 05.03.2024.');
    await enter(box, '05.03.2024');
    expect(box.getValue()).to.equal('2024-03-05');
  });

  it('shows an instant in the zone that the user chooses', async () => {
    const props = {
      format: 'HH:mm',
      value: new Date('2024-03-15T14:30Z'),
      displayedTimeZones: 'GMT+8, Europe/Paris',
    };
    const box = mountField(w('datebox', props)).open();
    const events = record(box, 'onTimeZoneChange');
    expect(box.getText()).to.equal('22:30');
    box.$n().querySelector('.z-datebox-timezone select').focus();
    await press('ArrowDown');
    await zk.whenIdle();
    expect(events).to.eql([['onTimeZoneChange', { timezone: 'Europe/Paris' }]]);
    expect([box.getText(), box.isOpen()]).to.eql(['15:30', false]);
  });
});

it('a calendar numbers its weeks as the locale does', async () => {
  const calendar = mountField(w('calendar', { weekOfYear: true, value: '2021-01-15', locale: 'de' }));
  const events = record(calendar, 'onWeekClick', 'onChange');
  const weeks = () => [...calendar.$n().querySelectorAll('tbody th')];
  expect(
    weeks()
      .map((head) => head.textContent)
      .join(),
  ).to.equal('53,1,2,3,4,5');
  calendar.setLocale('en-US').rerender(-1);
  await click(weeks()[0]);
  expect(events).to.eql([['onWeekClick', { value: 1 }]]);
});
