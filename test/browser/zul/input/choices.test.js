import { expect } from 'chai';
import { jq, zk } from '../../../../src/index.ts';
import { $, show } from '../../../support/binding.js';
import { captureLog, click, loadTheme, mount, nextTask, press, w } from '../../../support/page.js';
import { mountField, record } from './support.js';

before(loadTheme);

const towns = () => ['Oslo', 'Rome', 'Bern'].map((name, id) => ({ id, name }));
const textsOf = (widget) => widget.getChildren().map((child) => child.$n().textContent);

for (const tag of ['selectbox', 'combobox', 'radiogroup']) {
  describe(`the model of a ${tag}`, () => {
    it('shows its items by name, by a template and by a renderer', () => {
      const widget = mountField(w(tag, { model: towns() }));
      expect(textsOf(widget)).to.eql(['Oslo', 'Rome', 'Bern']);
      expect(textsOf(widget.setTemplate('{id}: {name}'))).to.eql(['0: Oslo', '1: Rome', '2: Bern']);
      widget.setItemRenderer(({ name }, index) => name[index]);
      expect(textsOf(widget)).to.eql(['O', 'o', 'r']);
      expect(textsOf(widget.setItemRenderer(null).setTemplate(null))).to.eql(['Oslo', 'Rome', 'Bern']);
      expect(textsOf(widget.setModel(null))).to.eql([]);
    });

    it('keeps the selected item through a new order, and drops it with the item', () => {
      const widget = mountField(w(tag, { selectedIndex: 2, model: towns() }));
      expect(widget.getSelectedIndex()).to.equal(2);
      widget.setModel(towns().reverse());
      expect(textsOf(widget)).to.eql(['Bern', 'Rome', 'Oslo']);
      expect(widget.getSelectedIndex()).to.equal(0);
      expect(widget.setModel(towns().slice(0, 2)).getSelectedIndex()).to.equal(-1);
    });

    it('takes an index for the model that follows it in one update', async () => {
      const widget = mountField(w(tag, { model: ['a', 'b'] }));
      widget.setSelectedIndex(1).setModel(['b', 'c', 'a']);
      expect(widget.getSelectedIndex()).to.equal(1);
      await nextTask();
      expect(widget.setModel(['c']).getSelectedIndex()).to.equal(0);
    });

    it('follows any series of lists, with repeated items too', () => {
      const widget = mountField(w(tag));
      let seed = 7;
      const random = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
      for (let round = 0; round < 40; round++) {
        const items = Array.from({ length: random(6) }, () => 'abcde'[random(5)]);
        expect(textsOf(widget.setModel(items))).to.eql(items);
      }
    });

    it('stays as it was when it is given what is no list', () => {
      const widget = mountField(w(tag, { model: ['tea'] }));
      expect(() => widget.setModel('coffee')).to.throw(/"model".*expected an array/);
      expect(textsOf(widget)).to.eql(['tea']);
    });

    const row = {
      selectbox: '${town.name}!',
      combobox: '<comboitem label="${town.name}!"/>',
      radiogroup: '<radio label="${town.name}!"/>',
    }[tag];
    for (const model of ['@load(vm.towns)', '${vm.towns}'])
      it(`binds its choice to the item, with model="${model}" and a template`, async () => {
        const all = towns();
        const vm = await show(
          `<${tag} id="town" model="${model}" selectedItem="@bind(vm.town)">
            <template name="model" var="town">${row}</template></${tag}>`,
          { towns: all, town: all[1] },
        );
        expect(textsOf($('town'))).to.eql(['Oslo!', 'Rome!', 'Bern!']);
        expect($('town').getSelectedIndex()).to.equal(1);
        if (tag === 'radiogroup') $('town').getSelectedItem().focus();
        else $('town').focus();
        const keys = tag === 'combobox' ? ['ArrowDown', 'ArrowDown', 'Enter'] : ['ArrowDown'];
        for (const key of keys) await press(key);
        await zk.whenIdle();
        expect(vm.town).to.eql(all[2]);
      });
  });
}

describe('a selectbox', () => {
  it('starts with no choice, and reports the index and the item', async () => {
    const box = mountField(w('selectbox', { model: towns() }));
    const events = record(box, 'onSelect');
    expect([box.getValue(), box.$n().value]).to.eql([null, '']);
    box.focus();
    await press('Home');
    expect(events).to.eql([['onSelect', { index: 0, value: towns()[0] }]]);
  });

  it('takes a value before its model, and warns of one that no item matches', async () => {
    const log = captureLog();
    const box = mountField(w('selectbox', { value: { id: 2 }, model: towns() }));
    await nextTask();
    expect([box.$n().value, log]).to.eql(['Bern', []]);
    box.setValue({ id: 9 });
    await nextTask();
    expect(log.join()).to.include('has no item');
  });
});

it('a combobox with instantSelect selects as the arrows move', async () => {
  const box = mountField(w('combobox', { model: ['tea', 'milk'], instantSelect: true }));
  const events = record(box, 'onSelect');
  box.focus();
  await press('ArrowDown');
  await press('ArrowDown');
  expect(events.map(([, { value }]) => value)).to.eql(['tea', 'milk']);
  expect(jq('.z-combobox-open').toArray()).to.eql([box.$n(), box.$n('pp')]);
});

it("a comboitem's content is sanitized, and a click on it picks the item", async () => {
  const box = mountField(
    w('combobox', w('comboitem', { label: 'Tea', content: '<b onclick="x()">hot</b>' })),
  );
  const bold = box.open().$n().querySelector('b');
  expect(bold.outerHTML).to.equal('<b>hot</b>');
  await click(bold);
  expect(box.getValue()).to.equal('Tea');
});

describe('a rating', () => {
  const stars = (rating) => [...rating.$n().querySelectorAll('.z-rating-icon')];
  const lit = (rating) =>
    stars(rating)
      .map((star) => Number(star.matches('.z-rating-selected')))
      .join('');

  it('follows clicks and keys, and a second click cancels', async () => {
    const rating = mountField(w('rating', { rating: 2 }));
    const events = record(rating, 'onChange');
    expect(lit(rating)).to.equal('11000');
    await click(stars(rating)[3]);
    await press('ArrowLeft');
    expect(lit(rating)).to.equal('11100');
    await click(stars(rating)[2]);
    expect(events.map(([, data]) => data)).to.eql([{ rating: 4 }, { rating: 3 }, { rating: 0 }]);
  });

  for (const props of [{ cancelable: false }, { readonly: true }, { disabled: true }])
    it(`stays at 1 with ${JSON.stringify(props)}`, async () => {
      const rating = mountField(w('rating', { rating: 1, ...props }));
      await click(stars(rating)[0]);
      rating.focus();
      await press('ArrowLeft');
      expect([rating.getRating(), rating.getInputNode().value]).to.eql([1, '1']);
    });

  it('counts from the bottom when vertical', () => {
    expect(lit(mountField(w('rating', { rating: 1, max: 3, orient: 'vertical' })))).to.equal('001');
  });
});

it('a formbox reads, writes and checks the new fields', () => {
  const form = mount(
    w(
      'formbox',
      w('rating', { name: 'stars', fieldRequired: true }),
      w('selectbox', { name: 'drink', model: ['tea', 'milk'], fieldRequired: true }),
      w('inputgroup', w('label', { value: 'at' }), w('timebox', { name: 'time' })),
    ),
  );
  expect(form.getValues()).to.eql({ stars: 0, drink: null, time: null });
  expect(form.validate()).to.equal(false);
  expect(jq('.z-errorbox')).to.have.length(2);
  form.setValues({ stars: 3, drink: 'milk', time: '09:30' });
  expect(form.validValues_()).to.eql({ stars: 3, drink: 'milk', time: '09:30:00' });
});

it('an inputgroup joins its children, as they come and go', () => {
  const group = mountField(w('inputgroup', { width: '400px' }, w('textbox'), w('button', { label: 'Go' })));
  const label = zk.build(w('label', { value: '@' }));
  group.insertBefore(label, group.firstChild);
  const [text, field, button] = [...group.$n().children].map((part) => part.getBoundingClientRect());
  expect(field.left).to.be.closeTo(text.right, 1.1);
  expect(button.left).to.be.closeTo(field.right, 1.1);
  expect(button.right - text.left).to.be.closeTo(400, 1);
  expect(label.setVisible(false).$n().parentElement.checkVisibility()).to.equal(false);
  label.detach();
  expect(group.$n().children).to.have.length(2);
});
