// The members that ZK's documents state. What each does is tested beside its kin, and against ZK in test/interop.
import { expect } from 'chai';
import { messages } from '../../../src/core/messages.ts';
import { exposeZkMessages } from '../../../src/core/zkMessages.ts';
import { jq, zk, zkbind } from '../../../src/index.ts';
import { captureLog, click, fixture, loadTheme, mount, w } from '../../support/page.js';

const OF_OBJECTS = '$init $instanceof $super $supers afterInit afterCreated_ get$Class proxy';
const METHODS = [
  [
    'jq',
    () => jq,
    '$$ alert borders clearSelection confirm css d2j evalJSON filterTextStyle focusOut head innerHeight innerWidth innerX innerY isAncestor isOverlapped j2d margins newFrame newHidden newStackup nodeName onzsync paddings parseStyle px px0 scrollbarWidth toJSON unzsync zsync',
  ],
  [
    'a selection',
    () => jq(),
    'after append before empty hide prepend remove replaceWith show push sort splice',
  ],
  [
    'a jqzk',
    () => zk(),
    'absolutize center cmOffset contentHeight contentWidth defaultAnimaOpts dimension disableSelection enableSelection focus getAnimationSpeed isRealVisible isVisible makeVParent position redoCSS relativize revisedHeight revisedOffset revisedWidth scrollOffset select setSelectionRange setStyles slideDown slideIn slideOut slideUp sumStyles textSize textWidth undoVParent vparentNode',
  ],
  ['Draggable', () => zk.Draggable, 'ignoreClick ignoreMouseUp ignoreStop isAssignableFrom isInstance'],
  ['a Draggable', () => zk.Draggable.prototype, `${OF_OBJECTS} currentDelta destroy snap_`],
  ['Binder', () => zkbind.Binder, 'isAssignableFrom isInstance postCommand postGlobalCommand'],
  [
    'a Binder',
    () => zkbind.Binder.prototype,
    `${OF_OBJECTS} $doAfterCommand after command destroy globalCommand unAfter upload`,
  ],
];

describe("ZK's documented members", () => {
  for (const [name, holder, methods] of METHODS) {
    it(`are on ${name}`, () => {
      expect(methods.split(' ').filter((method) => typeof holder()[method] !== 'function')).to.eql([]);
    });
  }

  it('a Binder knows the widget that it was found from', () => {
    const root = mount(w('div', w('label$out')));
    const binder = zkbind.$('$out');
    expect([binder.$view, binder.$currentTarget, binder.get$Class()]).to.eql([
      root,
      root.firstChild,
      zkbind.Binder,
    ]);
  });

  it('styleonly gives the declaration that wins, as it was written', () => {
    const sheet = '<style>#sized{height:3em} p{height:9em} @media print{#sized{height:1em}}</style>';
    const element = fixture(`${sheet}<p id="sized" style="width:2rem"></p>`).lastChild;
    expect(['height', 'width'].map((name) => jq.css(element, name, 'styleonly'))).to.eql(['3em', '2rem']);
  });

  it('a spec cannot reach what only a constructor takes', () => {
    const log = captureLog();
    const label = mount(w('label', { value: 'a', overrides: { getValue: 'b' } }));
    expect([label.getValue(), log.join()]).to.eql(['a', '@label does not support the property "overrides"']);
  });

  it('msgzul changes the built-in strings, also when it is assigned whole', () => {
    exposeZkMessages();
    const original = { ...window.msgzul };
    window.msgzul = { EMPTY_NOT_ALLOWED: 'Fill in' };
    const field = mount(w('textbox', { constraint: 'no empty' }));
    field.validate();
    window.msgzul = original;
    expect([field.getErrorMessage(), messages]).to.eql(['Fill in', {}]);
  });

  it("a field's error is a widget whose cross hides it", async () => {
    await loadTheme();
    const root = mount(w('div', w('textbox$field', { errorMessage: 'Wrong' })));
    const errorbox = zk.$('@errorbox');
    expect([errorbox.parent, jq('@errorbox .z-errorbox-content', root).text()]).to.eql([
      root.firstChild,
      'Wrong',
    ]);
    await click(errorbox.$n('cls'));
    expect([jq('@errorbox').length, root.firstChild.isValid()]).to.eql([0, false]);
  });
});
