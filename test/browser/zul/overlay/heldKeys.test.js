import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import sinon from 'sinon';
import { jq } from '../../../../src/index.ts';
import { showMessagebox } from '../../../../src/zul.ts';
import { click, loadTheme, mount, nextFrame, press, w } from '../../../support/page.js';
import { $ } from './support.js';

/** Holds a key until it has repeated twice. `meanwhile` runs before the first repeat. */
async function hold(key, meanwhile) {
  await sendKeys({ down: key });
  meanwhile?.();
  await sendKeys({ down: key });
  await sendKeys({ down: key });
  await sendKeys({ up: key });
}

const modal = (...children) => mount(w('window', { mode: 'modal', title: 'A', closable: true }, ...children));
const ask = (answers) =>
  showMessagebox('Sure?', { buttons: ['Yes', 'No'] }).then((name) => answers.push(name));

describe('a held key', () => {
  before(loadTheme);

  it('does not answer the box that it opened, nor open it again after answering', async () => {
    const answers = [];
    const onClick = sinon.spy(() => void ask(answers));
    mount(w('button', { label: 'Delete' }))
      .listen({ onClick })
      .focus();
    await hold('Enter');
    expect(answers).to.eql([]);
    await hold('Enter');
    expect([answers, onClick.callCount]).to.eql([['Yes'], 1]);
  });

  it('does not press a button of a box that comes while the space bar is down', async () => {
    const answers = [];
    mount(w('textbox')).focus();
    await hold(' ', () => ask(answers));
    expect(answers).to.eql([]);
    await press('Space');
    expect(answers).to.eql(['Yes']);
  });

  it('closes one thing for each press of Escape', async () => {
    const win = modal(w('combobox$city', w('comboitem', { label: 'Lima' })));
    const answers = [];
    ask(answers);
    await hold('Escape');
    expect([answers, !!win.desktop]).to.eql([[undefined], true]);
    $('city').open();
    await hold('Escape');
    expect([$('city').isOpen(), !!win.desktop]).to.eql([false, true]);
    await press('Escape');
    expect(win.desktop).to.equal(undefined);
  });

  it('does not answer jq.alert', async () => {
    const OK = sinon.spy();
    mount(w('button', { label: 'Go' }))
      .listen({ onClick: () => jq.alert('Done', { button: { OK } }) })
      .focus();
    await hold('Enter');
    expect(OK.callCount).to.equal(0);
    await press('Enter');
    expect(OK.callCount).to.equal(1);
  });

  it('does not choose from the menu that it opened', async () => {
    mount(
      w('menubar', w('menu$file', { label: 'File' }, w('menupopup$list', w('menuitem', { label: 'Erase' })))),
    );
    $('file').focus();
    await hold('Enter');
    expect($('list').isOpen()).to.equal(true);
  });

  it('does not submit after picking from a list', async () => {
    const onOK = sinon.spy();
    mount(w('div', w('combobox$city', w('comboitem', { label: 'Lima' })))).listen({ onOK });
    $('city').focus();
    $('city').open();
    await press('ArrowDown');
    await hold('Enter');
    expect([$('city').getValue(), onOK.callCount]).to.eql(['Lima', 0]);
  });

  it('types nothing in a dialog that comes, but repeats when pressed in it', async () => {
    await click(mount(w('textbox')));
    await hold('a', () => modal(w('textbox$note', { multiline: true })));
    await nextFrame();
    await hold('b');
    await hold('Enter');
    expect($('note').getValue()).to.equal('bbb\n\n\n');
  });
});
