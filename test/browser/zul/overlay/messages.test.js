import { expect } from 'chai';
import sinon from 'sinon';
import { zk } from '../../../../src/index.ts';
import { showMessagebox, showNotification } from '../../../../src/zul.ts';
import {
  captureLog,
  click,
  hover,
  loadTheme,
  mount,
  nextTask,
  press,
  until,
  w,
} from '../../../support/page.js';
import { $, boxOf, clickAt, focusAfter, focused, isReachable, moveTo } from './support.js';

before(loadTheme);
afterEach(() => moveTo(5, 300));

const find = (selector) => document.querySelector(selector);
const shownCard = () => until(() => find('.z-notification-content:not(:empty)')?.parentNode);

/** Mounts a button whose command the backend answers with these updates, and presses it. */
async function answerWith(...updates) {
  const commands = [];
  const transport = ({ messages }) => (commands.push(...messages) > 1 ? {} : { updates });
  const root = mount(w('div', w('button$go', { label: 'Go', on: { onClick: 'go' } })), { transport });
  await click($('go'));
  return { root, commands };
}

describe('a message box', () => {
  it('shows text, gives the button that was pressed, and leaves nothing behind', async () => {
    mount(w('button$go', { label: 'Go' })).focus();
    const count = document.querySelectorAll('*').length;
    const answer = showMessagebox('<b>Sure?</b>', { icon: 'QUESTION', buttons: ['YES', 'NO'], focus: 'NO' });
    const box = find('[role=alertdialog]:modal');
    expect(document.getElementById(box.getAttribute('aria-describedby')).textContent).to.equal(
      '<b>Sure?</b>',
    );
    expect([zk.$(box).getTitle(), focused()]).to.eql(['Question', 'No']);
    await focusAfter('Shift+Tab', 'Enter');
    expect([await answer, focused()]).to.eql(['YES', 'go']);
    expect([document.querySelectorAll('*').length, Object.keys(zk.Desktop.all).length]).to.eql([count, 1]);
  });

  it('gives undefined for Escape, the later box first', async () => {
    const answers = [];
    for (const name of ['first', 'second'])
      showMessagebox(name).then((button) => answers.push([name, button]));
    await focusAfter('Escape', 'Enter');
    expect(answers).to.eql([
      ['second', undefined],
      ['first', 'OK'],
    ]);
  });

  it('is translated', async () => {
    Object.assign(zk.messages, { Cancel: 'Abbrechen' });
    const answer = showMessagebox('', { buttons: ['Cancel'] });
    delete zk.messages.Cancel;
    expect(focused()).to.equal('Abbrechen');
    await press('Enter');
    expect(await answer).to.equal('Cancel');
  });

  it('refuses bad options before it shows', () => {
    expect(() => showMessagebox('', { icon: 'smile' })).to.throw('Message box icon: expected one of');
    expect(() => showMessagebox('', { buttons: 'OK' })).to.throw('expected an array of names');
    expect(() => showMessagebox('', { focus: 'Yes' })).to.throw('there is no "Yes" to focus');
    expect(find('dialog')).to.equal(null);
  });

  it('comes from the backend, which gets the answer as a command', async () => {
    const { commands } = await answerWith({
      op: 'messagebox',
      message: 'Delete?',
      buttons: ['Yes', 'No'],
      command: 'remove',
      args: { order: 7 },
    });
    await until(() => focused() === 'Yes');
    await press('Enter');
    await until(() => commands[1]);
    expect(commands[1]).to.deep.include({ name: 'remove', data: { order: 7, button: 'Yes' } });
  });

  it('shows the op alert', async () => {
    await answerWith({ op: 'alert', message: 'Done', title: 'Import' });
    expect((await until(() => find('dialog'))).textContent).to.equal('ImportDoneOK');
  });
});

describe('a notification', () => {
  it('fills a live region that is there already, and leaves the focus alone', async () => {
    mount(w('textbox$name')).focus();
    const close = showNotification('<b>Saved</b>');
    expect(find('.z-notification [role=status]').textContent).to.equal('');
    expect([(await shownCard()).textContent, focused()]).to.eql(['<b>Saved</b>', 'name']);
    close();
    close();
    expect(find('.z-notifications')).to.equal(null);
  });

  it('goes after its time, but not under the pointer, and an error stays', async () => {
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const closeError = showNotification('Failed', { type: 'error', position: 'top_center' });
    showNotification('Saved');
    clock.tick(100);
    await hover(find('.z-notification-info'));
    clock.tick(60_000);
    expect(!!find('.z-notification-info')).to.equal(true);
    await moveTo(5, 300);
    clock.tick(6000);
    expect([!!find('.z-notification-info'), find('[role=alert]').textContent]).to.eql([false, 'Failed']);
    closeError();
  });

  it('can be used above a modal window that comes, is redrawn and goes', async () => {
    const win = mount(w('window', { mode: 'modal', closable: true, visible: false }, w('textbox$name')));
    showNotification('Failed', { type: 'error' });
    const card = await shownCard();
    for (const change of [() => win.show(), () => win.rerender(-1), () => win.hide(), () => win.show()]) {
      change();
      await nextTask();
      expect(isReachable(card)).to.equal(true);
    }
    expect(await focusAfter('Tab')).to.eql(['Close']);
    expect(await focusAfter('Escape')).to.eql(['name']);
    expect([card.isConnected, win.$n().matches(':modal')]).to.eql([false, true]);
    showNotification('Again', { duration: 0, closable: false });
    await click((await shownCard()).querySelector('button'));
    expect([find('.z-notification'), focused()]).to.eql([null, 'name']);
  });

  it('comes from the backend, at a widget', async () => {
    await answerWith({
      op: 'notification',
      message: 'Here',
      type: 'warning',
      target: '$go',
      position: 'end_center',
    });
    const card = await shownCard();
    expect(boxOf(card).left).to.equal(boxOf($('go')).right + 6);
    await clickAt(600, 400);
    expect(card.isConnected).to.equal(true);
    await press('Escape');
    expect(card.isConnected).to.equal(false);
  });

  it('moves to a corner when its widget goes', async () => {
    const root = mount(w('div', w('window$win', { mode: 'modal' }, w('button$save', { label: 'Save' }))));
    const close = showNotification('Saved', { reference: $('save'), duration: 0 });
    root.clear();
    const card = await until(() => find('.z-notifications > .z-notification'));
    expect(isReachable(card)).to.equal(true);
    close();
  });
});

describe('the boxes of the engine', () => {
  it('stay removed when that happens just after their modal window went', async () => {
    const win = mount(w('window', { mode: 'modal' }));
    zk.error('No connection', true);
    win.detach();
    zk.errorDismiss();
    await nextTask();
    expect(find('#zk_err')).to.equal(null);
  });

  it('can be read and closed above a modal window, and outlast it', async () => {
    const win = mount(w('window', { mode: 'modal' }, w('textbox')));
    zk.error('No connection', true);
    expect(isReachable(find('#zk_err button'))).to.equal(true);
    win.detach();
    await nextTask();
    await click(find('#zk_err button'));
    await nextTask();
    expect(find('#zk_err')).to.equal(null);
  });
});

describe('messages from a backend', () => {
  it('go with their desktop', async () => {
    const { root, commands } = await answerWith(
      { op: 'notification', message: 'A', duration: 0 },
      { op: 'messagebox', message: 'B', command: 'answer' },
    );
    await shownCard();
    zk.unmount(root);
    await nextTask();
    expect([find('dialog, .z-notifications'), commands.length, zk.Desktop.all]).to.eql([null, 1, {}]);
  });

  it('are refused with the cause when malformed', async () => {
    const lines = captureLog();
    await answerWith(
      { op: 'notification' },
      { op: 'notification', message: 'A', type: 'loud' },
      { op: 'messagebox', message: 'B', args: 1 },
    );
    await until(() => lines.length >= 3);
    expect(lines.join('\n')).to.match(
      /"message" must be text.*\n.*expected one of info.*\n.*"args" must be an object/,
    );
    expect(find('dialog, .z-notification')).to.equal(null);
  });
});
