// Popups that code with no jQuery puts in the body while a modal window is open.
import { expect } from 'chai';
import { click, loadTheme, until } from '../../../support/page.js';
import { $, open } from '../../../support/scripts.js';

before(loadTheme);

it('a modal window takes in a popup beside its focused field, and no other element', async () => {
  await open('<window id="w" mode="modal" title="Date" width="300px"><textbox id="day"/></window>');
  await click($('day'));
  const { left, bottom } = $('day').$n().getBoundingClientRect();
  const add = (css) => {
    const element = document.body.appendChild(document.createElement('div'));
    element.style.cssText = css;
    return element;
  };
  const others = [add('position:fixed;left:0;top:0;width:9px;height:9px'), add('position:fixed;inset:0')];
  const popup = add(`position:absolute;left:${left}px;top:${bottom + 2}px;width:80px;height:80px`);
  try {
    await until(() => document.elementFromPoint(left + 40, bottom + 40) === popup);
    expect(others.map(({ parentNode }) => parentNode === document.body)).to.eql([true, true]);
    document.body.removeChild(popup);
    expect(popup.isConnected).to.equal(false);
    $('w').detach();
    await until(() => !Object.hasOwn(document.body, 'removeChild'));
  } finally {
    for (const element of [popup, ...others]) element.remove();
  }
});
