// A combobox whose items come from a backend while the user types, with plain keys or in a composition.
import { expect } from 'chai';
import { zkbind } from '../../../../src/index.ts';
import { FakeBackend } from '../../../../src/testing.ts';
import { click, loadTheme, mount, nextTask, press, until, w } from '../../../support/page.js';
import { enter, mountField, record, retype, shownError } from './support.js';

before(loadTheme);

const spec = (props, labels) =>
  w('combobox$town', props, ...labels.map((label) => w('comboitem', { label, value: label.toUpperCase() })));

/** Gives the combobox, the values of its `onSelect`, and a function that has the backend replace it. */
function mountSuggesting(props, labels) {
  const transport = new FakeBackend({ commands: { draw: (next, ui) => ui.replace('$town', next) } });
  const root = mount(w('div', spec(props, labels), w('button', { label: 'Next' })), { transport });
  const box = root.firstChild;
  const selected = [];
  box.listen({ onSelect: ({ data }) => selected.push(data.value) });
  const suggest = async (next, more) => {
    await zkbind.$(root).call('draw', spec({ ...props, ...more }, next));
    await nextTask();
  };
  return { box, selected, suggest };
}

describe('suggestions', () => {
  it('reports a pick of an item that has taken the place of the last one', async () => {
    const { box, selected, suggest } = mountSuggesting({ autodrop: true }, ['Lima']);
    await click(box.open().firstChild);
    await retype(box, 'o');
    await suggest(['Oslo']);
    await click(box.firstChild);
    expect(selected).to.eql(['LIMA', 'OSLO']);
  });

  for (const [how, finish] of [
    ['a pick', (box) => click(box.firstChild)],
    ['leaving', () => press('Shift+Tab')],
  ])
    it(`reports the item at ${how}, after the backend has sent the typed text back`, async () => {
      const { box, selected, suggest } = mountSuggesting({ autodrop: true, on: { onChanging: false } }, []);
      box.$n().before(document.createElement('button'));
      await retype(box, 'Oslo');
      await suggest(['Oslo'], { value: 'Oslo' });
      expect([box.isEdited_(), selected]).to.eql([false, []]);
      await finish(box);
      expect(selected).to.eql(['OSLO']);
    });

  for (const constraint of ['strict', ''])
    for (const first of [[], ['Lima']])
      it(`takes an item that comes late, with [${first}] and the constraint "${constraint}"`, async () => {
        const { box, selected, suggest } = mountSuggesting({ constraint }, first);
        await enter(box, 'Oslo');
        expect(!!shownError(box)).to.equal(!!constraint);
        await suggest(['Oslo']);
        await suggest(['Oslo']);
        expect([shownError(box), box.getValue(), selected]).to.eql([undefined, 'Oslo', ['OSLO']]);
      });

  it('keeps the highlight on its label when the items shift', async () => {
    const { box, selected, suggest } = mountSuggesting({}, ['Lima', 'Oslo']);
    box.focus();
    await press('ArrowDown');
    await suggest(['Bern', 'Lima']);
    await press('Enter');
    expect(selected).to.eql(['LIMA']);
  });
});

describe('in a composition', () => {
  function compose(field, text) {
    field.focus();
    field.getInputNode().value = text;
    field.getInputNode().dispatchEvent(new InputEvent('input', { isComposing: true }));
  }

  it('autodrop opens and tells, and a pick commits at once', async () => {
    const box = mountField(spec({ autodrop: true, instant: true }, ['Lima']));
    const events = record(box, 'onChanging', 'onChange', 'onSelect');
    compose(box, 'l');
    expect([box.isOpen(), box.getText(), events.splice(0)]).to.eql([
      true,
      'l',
      [['onChanging', { value: 'l' }]],
    ]);
    await click(box.firstChild);
    expect(events.map(([name, { value }]) => `${name} ${value}`)).to.eql(['onChange Lima', 'onSelect LIMA']);
  });

  it('a redraw of the field or an ancestor waits, and that of a sibling does not', async () => {
    const box = mountField(w('textbox'));
    const [input, button] = [box.$n(), box.nextSibling.$n()];
    compose(box, 'にほ');
    for (const widget of [box.setMaxlength(9), box.parent, box.nextSibling]) widget.rerender();
    await nextTask();
    expect([input.isConnected, button.isConnected]).to.eql([true, false]);
    input.value = '日本';
    input.dispatchEvent(new CompositionEvent('compositionend'));
    await until(() => box.$n().maxLength === 9);
    expect([box.getText(), document.activeElement === box.$n()]).to.eql(['日本', true]);
  });

  it('the click that ends it is not lost to the redraw that waited', async () => {
    const box = mountField(w('textbox'));
    const input = box.$n();
    const clicks = record(box.nextSibling, 'onClick');
    compose(box, 'に');
    box.parent.rerender();
    await click(box.nextSibling);
    await until(() => !input.isConnected);
    expect([clicks.length, box.getValue()]).to.eql([1, 'に']);
  });
});
