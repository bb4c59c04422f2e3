import { expect } from 'chai';
import sinon from 'sinon';
import { zk } from '../../../../src/index.ts';
import { click, hover, loadTheme, mount, nextFrame, press, until, w } from '../../../support/page.js';
import { $, boxOf, clickAt, focusAfter, focused, isReachable, moveTo, record } from './support.js';

before(loadTheme);
afterEach(() => moveTo(700, 500));

const item = (label, props) => w(`menuitem$${label}`, { label, ...props });
const menu = (label, ...entries) => w(`menu$${label}`, { label }, w(`menupopup$${label}Menu`, ...entries));
const openMenus = () =>
  [...document.querySelectorAll('.z-menupopup:popover-open')].map(
    (element) => zk.$(element).parent.id ?? 'context',
  );
const entry = (id) => $(id).getFocusNode_();

function mountBar(props = {}, rootProps = {}, options = undefined) {
  const file = menu(
    'File',
    item('New'),
    item('Hidden', { visible: false }),
    w('menuseparator'),
    menu('Export', item('Csv'), item('Pdf')),
    item('Print', { disabled: true, href: '#print' }),
  );
  const view = menu('View', item('Totals', { autocheck: true }), item('Top', { href: '#top' }));
  const bar = w('menubar$bar', props, file, view, item('Help'));
  const root = mount(
    w('div', rootProps, w('button$before', { label: 'Before' }), bar, w('button$after', { label: 'After' })),
    options,
  );
  const clicks = [];
  $('bar').listen({ onClick: ({ target }) => target.widgetName === 'menuitem' && clicks.push(target.id) });
  return { root, clicks };
}

describe('a menubar, by keyboard', () => {
  it('is one stop for Tab, which remembers its entry', async () => {
    mountBar();
    $('before').focus();
    expect(await focusAfter('Tab', 'ArrowLeft', 'Home', 'End', 'v', 'Tab', 'Shift+Tab', 'Shift+Tab')).to.eql([
      'File',
      'Help',
      'File',
      'Help',
      'View',
      'after',
      'View',
      'before',
    ]);
    $('View').detach();
    $('File').hide();
    expect(await focusAfter('Tab')).to.eql(['Help']);
  });

  it('opens, walks and leaves its menus', async () => {
    mountBar();
    $('File').focus();
    expect(await focusAfter('ArrowUp', 'ArrowDown', 'ArrowDown', 'ArrowRight', 'p')).to.eql([
      'Print',
      'New',
      'Export',
      'Csv',
      'Pdf',
    ]);
    expect([openMenus(), entry('Export').ariaExpanded]).to.eql([['File', 'Export'], 'true']);
    expect(await focusAfter('ArrowLeft', 'Enter', 'Escape', 'Escape')).to.eql([
      'Export',
      'Csv',
      'Export',
      'File',
    ]);
    expect([openMenus(), entry('File').ariaExpanded]).to.eql([[], 'false']);
    expect(await focusAfter(' ', 'ArrowRight')).to.eql(['New', 'View']);
    expect(openMenus()).to.eql(['View']);
    expect(await focusAfter('ArrowDown', 'ArrowLeft', 'ArrowDown', 'Tab')).to.eql([
      'Totals',
      'File',
      'New',
      'after',
    ]);
    expect(openMenus()).to.eql([]);
  });

  it('chooses with Enter or Space, but not a disabled item, and fires no onOK', async () => {
    const { root, clicks } = mountBar();
    const events = record(root, 'onOK');
    $('File').focus();
    await focusAfter('ArrowUp', 'Enter');
    expect([clicks, openMenus(), location.hash]).to.eql([[], ['File'], '']);
    expect(await focusAfter('ArrowUp', 'Enter', ' ', 'End', 'Enter')).to.eql([
      'Export',
      'Csv',
      'File',
      'Help',
      'Help',
    ]);
    expect([clicks, openMenus(), events]).to.eql([['Csv', 'Help'], [], []]);
  });

  it('follows a link', async () => {
    mountBar();
    $('View').focus();
    await focusAfter('ArrowUp', 'Enter');
    await until(() => location.hash === '#top');
    history.replaceState(null, '', location.pathname + location.search);
  });

  it('swaps Left and Right where text runs from right to left', async () => {
    mountBar({}, { attrs: { dir: 'rtl' } });
    $('View').focus();
    expect(await focusAfter('ArrowRight', 'ArrowDown', 'e', 'ArrowLeft')).to.eql([
      'File',
      'New',
      'Export',
      'Csv',
    ]);
    expect(boxOf($('ExportMenu')).right).to.be.at.most(boxOf($('Export')).left);
  });

  it('runs downwards when vertical', async () => {
    mountBar({ orient: 'vertical' });
    $('File').focus();
    expect(await focusAfter('ArrowDown', 'ArrowRight')).to.eql(['View', 'Totals']);
    expect(boxOf($('ViewMenu')).left).to.be.at.least(boxOf($('View')).right);
    expect(await focusAfter('ArrowLeft', 'ArrowUp')).to.eql(['View', 'File']);
  });

  it('keeps its open menus and the focus through a redraw', async () => {
    const { root } = mountBar();
    $('File').focus();
    await focusAfter('ArrowDown', 'ArrowDown', 'ArrowRight', 'ArrowDown');
    root.rerender(-1);
    await nextFrame();
    expect([openMenus(), focused(), isReachable($('Pdf'))]).to.eql([['File', 'Export'], 'Pdf', true]);
    expect(await focusAfter('Escape', 'Escape')).to.eql(['Export', 'File']);
  });
});

describe('a menubar, by pointer', () => {
  it('toggles a menu, and while one is open follows the pointer', async () => {
    const { clicks } = mountBar();
    await hover($('View'));
    await click($('File'));
    await click($('File'));
    expect(openMenus()).to.eql([]);
    await click($('File'));
    await hover($('View'));
    expect(openMenus()).to.eql(['View']);
    await hover($('File'));
    await hover($('Export'));
    await until(() => openMenus().length === 2);
    await hover($('New'));
    await until(() => openMenus().length === 1);
    await click($('Print'));
    await click($('Export'));
    await click($('Pdf'));
    expect([clicks, openMenus()]).to.eql([['Pdf'], []]);
  });

  it('with autodrop, opens and closes as the pointer comes and goes, and leaves the focus alone', async () => {
    mountBar({ autodrop: true });
    $('after').focus();
    await hover($('File'));
    await hover($('View'));
    expect([openMenus(), focused()]).to.eql([['View'], 'after']);
    await hover($('Totals'));
    await moveTo(600, 400);
    await until(() => !openMenus().length);
    expect(focused()).to.equal('after');
  });

  it('checks an item, and a setter fires nothing', async () => {
    mountBar();
    const events = record($('Totals'), 'onCheck');
    await click($('View'));
    await click($('Totals'));
    expect([$('Totals').isChecked(), entry('Totals').role, entry('Totals').ariaChecked]).to.eql([
      true,
      'menuitemcheckbox',
      'true',
    ]);
    $('Totals').setChecked(false);
    expect([entry('Totals').ariaChecked, events]).to.eql(['false', [['onCheck', { checked: true }]]]);
  });

  it('asks for files with upload', async () => {
    const choose = sinon.stub(HTMLInputElement.prototype, 'click');
    mount(w('menubar', item('Import', { upload: 'true,multiple=true' })));
    await click($('Import'));
    expect(choose.thisValues.map(({ type, multiple }) => [type, multiple])).to.eql([['file', true]]);
    choose.thisValues[0].remove();
  });

  it('with autodisable, sends one command until the backend has answered', async () => {
    const [sent, { promise, resolve }] = [[], Promise.withResolvers()];
    const transport = ({ messages }) => (sent.push(...messages), promise);
    mount(w('menubar', item('Pay', { autodisable: 'self', on: { onClick: 'pay' } })), { transport });
    await click($('Pay'));
    await click($('Pay'));
    expect(entry('Pay').ariaDisabled).to.equal('true');
    resolve({});
    await until(() => !$('Pay').isDisabled());
    expect(sent.length).to.equal(1);
  });

  it('takes entries that arrive after onOpen', async () => {
    mount(w('menubar', menu('Recent')));
    await click($('Recent'));
    $('RecentMenu').appendChild(zk.Widget.newInstance('menuitem', { label: '<i>Late</i>' }));
    expect(await focusAfter('ArrowDown')).to.eql(['<i>Late</i>']);
    expect($('RecentMenu').$n().textContent).to.equal('<i>Late</i>');
    await clickAt(600, 400);
    expect(openMenus()).to.eql([]);
  });
});

describe('a menupopup of a widget', () => {
  const actions = w(
    'menupopup$actions',
    { on: { onOpen: true } },
    item('Copy', { on: { onClick: true } }),
    item('Cut'),
  );

  it('tells the backend what it opened for, then of the choice, then that it closed', async () => {
    const sent = [];
    const transport = ({ messages }) => void sent.push(...messages);
    mount(w('div', w('label$row', { value: 'Row', context: 'actions', uuid: 'row1' }), actions), {
      transport,
    });
    await click($('row'), 'right');
    expect(await focusAfter('ArrowUp', 'c', 'Enter')).to.eql(['Cut', 'Copy', 'body']);
    await until(() => sent.length === 3);
    expect(sent.map(({ id, name, data }) => [id, name, data.open, data.reference].join())).to.eql([
      'actions,onOpen,true,row1',
      'Copy,onClick,,',
      'actions,onOpen,false,row1',
    ]);
  });

  it('gives the focus to a dialog that its command opens, and that gives it back to the button', async () => {
    const dialog = w('window$win', { mode: 'modal', visible: false, closable: true }, w('textbox$name'));
    mount(w('div', w('button$more', { label: 'More', popup: 'actions' }), actions, dialog));
    $('Copy').listen({ onClick: () => $('win').show() });
    $('more').focus();
    expect($('more').$n().ariaHasPopup).to.equal('menu');
    expect(await focusAfter('Enter', 'Enter')).to.eql(['Copy', 'name']);
    await press('Escape');
    expect(focused()).to.equal('more');
  });
});
