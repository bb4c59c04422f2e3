// What jQuery plugins do to the elements of widgets.
import { expect } from 'chai';
import sinon from 'sinon';
import { jq, zk } from '../../../src/index.ts';
import { captureLog, click, mount, nextTask, w } from '../../support/page.js';

function record(widget, ...names) {
  const seen = [];
  for (const name of names) widget.listen({ [name]: () => seen.push(name) });
  return seen;
}

describe('An event that jQuery triggers', () => {
  const cases = [
    ['button', {}, (field) => field.trigger('click'), 'onClick'],
    ['a', { label: 'x' }, (field) => field.trigger('click'), 'onClick'],
    ['div', {}, (field) => field.on('click', (event) => event.preventDefault()).trigger('click'), 'onClick'],
    ['div', {}, (field) => field.on('dblclick', () => false).trigger('dblclick'), ''],
    ['div', {}, (field) => field.trigger('dblclick.plugin').triggerHandler('dblclick'), ''],
    ['button', { disabled: true }, (field) => field.trigger('click'), ''],
    ['checkbox', {}, (field) => field.find('input').trigger('click'), 'onClick onCheck'],
    ['checkbox', {}, (field) => field.find('input').prop('checked', true).trigger('change'), 'onCheck'],
    [
      'textbox',
      {},
      (field) => field.val('a').trigger('input').trigger('change').trigger('blur'),
      'onChanging onChange onBlur',
    ],
    ['textbox', {}, (field) => field.trigger('focus').trigger('focus').trigger('blur'), 'onFocus onBlur'],
    ['textbox', {}, (field) => field.trigger({ type: 'keydown', which: 13 }), 'onOK'],
    [
      'combobox',
      {},
      (field) => field.find('input').val('a').trigger('input').trigger('change'),
      'onChanging onChange',
    ],
  ];
  for (const [type, props, act, expected] of cases) {
    it(`reaches a ${type} once: ${act}`, () => {
      const log = captureLog();
      const widget = mount(w(type, props));
      const seen = record(
        widget,
        ...'onClick onDoubleClick onCheck onChanging onChange onFocus onBlur onOK'.split(' '),
      );
      act(jq(widget));
      expect([seen.join(' '), log]).to.eql([expected, []]);
    });
  }

  it('gives a widget a DOM event, and calls no handler twice', () => {
    const widget = mount(w('div'));
    const [ofWidget, ofJQuery] = [sinon.spy(), sinon.spy()];
    widget.domListen_(widget.$n(), 'onPing', ofWidget);
    jq(widget).on('ping', ofJQuery).trigger('ping');
    widget.domUnlisten_(widget.$n(), 'onPing', ofWidget);
    jq(widget).trigger('ping');
    expect([ofWidget.callCount, ofJQuery.callCount]).to.eql([1, 2]);
    expect(ofWidget.firstCall.args[0].domEvent).to.be.instanceOf(Event);
    expect(ofWidget.firstCall.args[0].domTarget).to.equal(widget.$n());
  });
});

describe('A widget whose element jQuery takes out and puts back', () => {
  const roundTrips = {
    'empty and append': (box, children) => box.empty().append(children),
    'html with elements': (box, children) => box.html(children),
    'html with markup': (box) => box.html(box.html()),
    'one by one, backwards': (box, children) =>
      [...children.remove()].reverse().forEach((child) => box.prepend(child)),
    'into a wrapper': (box, children) => jq('<section>').append(children.remove()).appendTo(box),
    'by the DOM': (box, children) => box[0].append(...children.remove()),
    wrapAll: (_box, children) => children.wrapAll('<section>'),
    async later(box, children) {
      children.remove();
      await nextTask();
      box.append(children);
    },
  };
  for (const [name, roundTrip] of Object.entries(roundTrips)) {
    it(`works: ${name}`, async () => {
      const log = captureLog();
      const root = mount(
        w('div', w('button$a', { label: 'A' }), w('div$b', w('textbox$field')), w('label$c')),
      );
      const { a, b, c, field } = root.$f();
      const seen = record(a, 'onClick');
      await roundTrip(jq(root), jq(root).children());
      await click(a);
      field.setValue('new');
      expect([root.getChildren(), zk.$('$field'), seen, log]).to.eql([[a, b, c], field, ['onClick'], []]);
      expect(jq('input', root).val()).to.equal('new');
    });
  }

  it('shows what changed while it was detached', async () => {
    const log = captureLog();
    const root = mount(w('div', w('div$box', w('label$text')), w('textbox$field')));
    const { box, text, field } = root.$f();
    const away = jq(root).children().detach();
    text.setValue('a');
    box.appendChild(zk.build(w('label', { value: 'b' })));
    field.setMultiline(true);
    await nextTask();
    jq(root).append(away);
    await nextTask();
    expect([root.$n().textContent, jq('textarea', root).length, log]).to.eql(['ab', 1, []]);
  });

  it('is not taken from the parent that the application has given it since', () => {
    const root = mount(w('div', w('label$text')));
    const { text } = root.$f();
    const element = jq(text).remove();
    const other = zk.build(w('div'));
    other.appendChild(text);
    jq(root).append(element);
    expect([text.parent, root.nChildren]).to.eql([other, 0]);
  });

  const swaps = {
    replaceWith: (old, copy) => old.replaceWith(copy),
    'after and remove': (old, copy) => old.after(copy).remove(),
  };
  for (const [name, swap] of Object.entries(swaps)) {
    it(`posts commands when its data handler has swapped the element: ${name}`, async () => {
      const handler = sinon.spy((widget) => void swap(jq(widget), `<p id="${widget.uuid}"></p>`));
      const remove = zk.addDataHandler('swap', handler);
      const root = mount(w('div', w('div$box', { attrs: { 'data-swap': '' } })));
      await nextTask();
      remove();
      const command = sinon.stub(root.$binder(), 'command');
      handler.firstCall.thisValue.command('$save');
      expect([handler.callCount, root.firstChild.$n().localName, command.args[0][0]]).to.eql([
        1,
        'p',
        'swap$save',
      ]);
    });
  }
});

describe("jQuery's data", () => {
  it('stays on the children that a skipper keeps', () => {
    const box = mount(w('div', w('textbox')));
    jq(box.firstChild).data('plugin', 1);
    box.rerender(zk.Skipper.nonCaptionSkipper);
    expect(jq(box.firstChild).data('plugin')).to.equal(1);
  });

  const endings = {
    detach: (box) => box.detach(),
    clear: (box) => box.parent.clear(),
    rerender: (box) => box.rerender(-1),
    unmount: (box) => zk.unmount(box),
  };
  for (const [name, end] of Object.entries(endings)) {
    it(`is cleaned by ${name}`, () => {
      const box = mount(w('div', w('div', w('textbox')))).firstChild;
      const [input] = jq('input', box).data('plugin', {});
      end(box);
      expect(jq.hasData(input)).to.equal(false);
    });
  }
});
