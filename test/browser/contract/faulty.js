// Widgets that each break one part of the contract, to prove that the situations can fail.
import { zk, zUtl } from '../../../src/index.ts';
import { w } from '../../support/page.js';

const { html, raw } = zUtl;
let count = 0;

/** Registers a widget that draws `content` and runs `bound` on its element, and gives a sample of it. */
function faulty(content, { bound, members, ...more } = {}) {
  class Faulty extends zk.withProps(zk.Widget, { note: '' }) {
    redraw(out) {
      out.push(html`<div${raw(this.domAttrs_())}>${raw(content)}${this._note}</div>`);
    }

    bind_(...args) {
      super.bind_(...args);
      bound?.(this.$n(), this);
    }
  }
  Object.assign(Faulty.prototype, members);
  count++;
  const tag = `faulty${count}`;
  zk.Widget.register(`test.Faulty${count}`, Faulty);
  return { name: tag, tag, spec: w(tag, { note: 'Note' }), ...more };
}

/** Draws itself anew for every `set`, even of the same value, and so also for a `replace`. */
const FORGETFUL = {
  setNote(note) {
    this._note = note;
    this.rerender(-1);
  },
};
const FIELD = { field: { submits: 'text', key: 'Backspace' } };
const INPUT = '<input name="f" value="text">';

function followPointer(element) {
  let isPressed = false;
  element.addEventListener('pointerdown', () => (isPressed = true));
  element.addEventListener('pointerup', () => {
    if (isPressed) element.parentElement.parentElement.style.paddingTop = '9px';
  });
}

function fixedFloat(more) {
  const content = '<div popover="manual" style="inset:200px auto auto 40px;margin:0;padding:20px">List</div>';
  return faulty(content, { open: (widget) => widget.$n().firstChild.showPopover(), ...more });
}

function hideInPrint(element, widget) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`@media print { #${CSS.escape(element.id)} { display: none } }`);
  document.adoptedStyleSheets.push(sheet);
  widget.untilUnbind_(() =>
    document.adoptedStyleSheets.splice(document.adoptedStyleSheets.indexOf(sheet), 1),
  );
}

const sizeChild = (measure) => ({
  bound: (element) => (element.firstChild.style.width = `${measure(element) / 2}px`),
});

/** For each kind of situation: functions that make a faulty sample, by the words that must describe its fault. */
export const FAULTY = {
  work: {
    'value of input': () => faulty(INPUT, { members: FORGETFUL }),
    'scroll of p': () =>
      faulty('<p style="height:20px;overflow:auto">1<br>2<br>3<br>4</p>', { members: FORGETFUL }),
    'frame of iframe': () => faulty('<iframe></iframe>', { members: FORGETFUL }),
    'element of div': () => fixedFloat({ members: FORGETFUL }),
  },
  composition: { 'cut off': () => faulty(INPUT, { members: FORGETFUL }) },
  drag: { 'box of': () => faulty('', { members: FORGETFUL, bound: followPointer, grip: '.z-div > *' }) },
  hidden: {
    'box of p': () =>
      faulty(
        '<p>Half</p>',
        sizeChild((element) => element.offsetWidth),
      ),
  },
  late: { 'note: text': () => faulty('', { members: { noteChanged_() {} }, changes: { note: 'Other' } }) },
  reset: {
    'submits ""': () => faulty('<input value="text">', FIELD),
    'value of input': () =>
      faulty(INPUT, {
        ...FIELD,
        bound: ({ firstChild: input }) =>
          input.addEventListener('input', () => (input.defaultValue = input.value)),
      }),
  },
  fieldset: {
    'can be changed': () =>
      faulty(`<input type="hidden" name="f" value="text">`, {
        ...FIELD,
        bound: (element) =>
          element.addEventListener('pointerdown', () => (element.firstChild.value = 'other')),
      }),
  },
  label: { 'does not focus': () => faulty('<span tabindex="0">Field</span>', FIELD) },
  attributes: { 'autocomplete misses': () => faulty(INPUT, FIELD) },
  'under CSS zoom': {
    'box of p': () =>
      faulty(
        '<p>Half</p>',
        sizeChild((element) => element.getBoundingClientRect().width),
      ),
  },
  'right to left': { 'box of p': () => faulty('<p style="margin-left:40px">Indented</p>') },
  'in a modal window': {
    'element of p': () =>
      faulty('<p>Text</p>', {
        bound: (element) => (element.firstChild.hidden = !!element.closest('dialog')),
      }),
  },
  'in a shadow root': {
    'text of p': () =>
      faulty('<p></p>', { bound: ({ id }) => document.getElementById(id)?.firstChild.append('Found') }),
  },
  phone: { '450 px wide': () => faulty('<p style="width:450px">Wide</p>') },
  print: { 'not printed': () => faulty('', { bound: hideInPrint }) },
  follows: { 'stays behind': fixedFloat },
  dragsNothing: {
    'drags the widget': () =>
      fixedFloat({
        bound(element) {
          const handOn = (event) => element.dispatchEvent(new PointerEvent(event.type, event));
          element.firstChild.addEventListener('pointerdown', (event) => {
            event.stopPropagation();
            handOn(event);
          });
        },
      }),
  },
  focus: { 'out of sight': () => faulty('<input style="position:fixed;left:-900px">') },
  removed: {
    'a listener': () => faulty('', { bound: () => document.addEventListener('contract', () => {}) }),
    'a timer': () => faulty('', { bound: () => setTimeout(() => {}, 60_000) }),
    'a ResizeObserver': () =>
      faulty('', { bound: (element) => new ResizeObserver(() => {}).observe(element) }),
    'an element': () =>
      faulty('', { bound: (element) => element.closest('form').after(document.createElement('p')) }),
  },
};
