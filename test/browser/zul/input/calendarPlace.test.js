// Which day a calendar shows, when it opens and when it is updated.
import { expect } from 'chai';
import { loadTheme, nextFrame, press, w } from '../../../support/page.js';
import { mountField } from './support.js';

before(loadTheme);

const focusedDay = () => document.activeElement.dataset.day;

async function enterCalendar(tag, props) {
  const field = mountField(w(tag, props));
  field.focus();
  if (tag === 'datebox') await press('ArrowDown');
  return field;
}

for (const tag of ['datebox', 'calendar'])
  describe(`the month of a ${tag}`, () => {
    it('stays through the same value and a redraw, and follows a new value', async () => {
      const field = await enterCalendar(tag, { value: '2024-01-05' });
      await press('PageDown');
      field.setValue('2024-01-05');
      expect(focusedDay()).to.equal('2024-02-05');
      field.parent.rerender(-1);
      expect(focusedDay()).to.equal('2024-02-05');
      field.setValue('2023-06-01');
      expect(focusedDay()).to.equal('2023-06-01');
    });

    for (const [constraint, day] of [
      ['before 20080101', '2008-01-01'],
      ['between 29000301 and 29000305', '2900-03-01'],
    ])
      it(`starts at the nearest day that is ${constraint}`, async () => {
        await enterCalendar(tag, { constraint });
        expect(focusedDay()).to.equal(day);
      });
  });

it('scrolls a low drop-down to the focused day', async () => {
  const field = mountField(w('datebox', { value: '2024-03-28' }));
  field.$n('pp').style.maxHeight = '150px';
  field.focus();
  await press('ArrowDown');
  await nextFrame();
  const { left, bottom } = document.activeElement.getBoundingClientRect();
  expect(document.elementFromPoint(left + 10, bottom - 3).dataset.day).to.equal('2024-03-28');
});
