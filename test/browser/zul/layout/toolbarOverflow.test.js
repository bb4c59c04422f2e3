import { expect } from 'chai';
import { Widget } from '../../../../src/index.ts';
import { click, loadTheme, mount, press, until, w } from '../../../support/page.js';

describe('A toolbar with overflowPopup', () => {
  before(loadTheme);

  const button = (label) => w('toolbarbutton', { label, width: 60 });
  const mountBar = (props) =>
    mount(w('toolbar', { overflowPopup: true, width: 200, ...props }, ...[...'ABCD'].map(button)));
  const moreOf = (bar) => bar.$n('overflowpopup-button');
  /** The labels in the line, and after a bar those in the popup. */
  const placesOf = (bar) =>
    [bar.$n(), bar.$n('pp')]
      .map((parent) =>
        [...parent.querySelectorAll(':scope > .z-toolbarbutton')].map((each) => each.textContent).join(''),
      )
      .join('|');

  it('keeps one line as its width and its children change', async () => {
    const bar = mountBar();
    expect(placesOf(bar)).to.equal('AB|CD');
    expect(placesOf(mountBar({ align: 'end' }))).to.equal('AB|CD');
    bar.insertBefore(Widget.newInstance('toolbarbutton', button('X').props), bar.lastChild);
    await until(() => placesOf(bar) === 'AB|CXD');
    bar.firstChild.detach();
    await until(() => placesOf(bar) === 'BC|XD');
    bar.setWidth(280);
    await until(() => placesOf(bar) === 'BCXD|');
    expect(moreOf(bar).checkVisibility()).to.equal(false);
  });

  it('opens the rest with a click, and closes after a choice', async () => {
    const bar = mountBar();
    let clicks = 0;
    bar.lastChild.listen({ onClick: () => clicks++ });
    await click(moreOf(bar));
    await click(bar.lastChild);
    expect(clicks).to.equal(1);
    expect(bar.$n('pp').checkVisibility()).to.equal(false);
  });

  it('works by keyboard', async () => {
    const bar = mountBar();
    bar.firstChild.focus();
    await press('End');
    await press('Enter');
    expect(moreOf(bar).ariaExpanded).to.equal('true');
    await press('Tab');
    expect(document.activeElement.textContent).to.equal('D');
    await press('Escape');
    expect(document.activeElement).to.equal(moreOf(bar));
    expect(moreOf(bar).ariaExpanded).to.equal('false');
  });
});
