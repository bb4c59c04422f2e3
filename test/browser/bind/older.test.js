// ZK's older binding, `@{…}`.
import { expect } from 'chai';
import { zk } from '../../../src/index.ts';
import { zuml } from '../../../src/zuml.ts';
import { $, enter } from '../../support/binding.js';
import { failure, show, textOf } from '../../support/markup.js';
import { captureLog, click, fixture } from '../../support/page.js';

const valuesOf = (...ids) => ids.map((id) => $(id).getValue());
const people = () => [{ name: 'Ada' }, { name: 'Bob' }];

async function clickAndWait(target) {
  await click(target);
  await zk.whenIdle();
}

describe('@{…}', () => {
  it('loads what is declared anywhere in the page, saves edits, and shows them elsewhere', async () => {
    const [log, user] = [captureLog(), { name: 'Ada', age: 3, active: true }];
    const source = `<?init class="org.zkoss.zkplus.databind.AnnotateDataBinderInit" root="./w"?>
      <window id="w"><textbox id="name" value="@{who.name}"/><label id="copy" value="@{ who.name }"/>
        <intbox id="age" value="@{who.age}"/><checkbox id="on" label="On" checked="@{who.active}"/>
        <textbox id="none" value="@{nobody.name}"/><variables who="\${user}"/></window>`;
    await zuml.mount(fixture(), source, { variables: { user } });
    expect([...valuesOf('name', 'copy', 'age'), $('on').isChecked()]).to.eql(['Ada', 'Ada', 3, true]);
    await enter('name', 'Eve');
    await enter('age', '4');
    await enter('none', 'x');
    await clickAndWait($('on'));
    expect([user, ...valuesOf('copy'), log]).to.eql([{ name: 'Eve', age: 4, active: false }, 'Eve', []]);
  });

  it('saves on save-when before the handler, all or nothing, and keeps a draft meanwhile', async () => {
    const [user, seen] = [{ name: 'Ada', town: 'Leeds', note: '' }, []];
    await show(
      `<textbox id="name" value="@{user.name, save-when='ok.onClick'}"/><textbox id="note" value="@{user.note}"/>
       <textbox id="town" constraint="no empty" value="@{user.town, save-when=ok.onClick}"/>
       <separator height="60px"/><button id="ok" label="OK" onClick="seen.add(user.name)"/>`,
      { variables: { user, seen } },
    );
    await enter('name', 'Eve');
    await enter('note', 'saved at once');
    await enter('town', '');
    await clickAndWait($('ok'));
    expect([user.name, seen, ...valuesOf('name')]).to.eql(['Ada', [], 'Eve']);
    await enter('town', 'York');
    await clickAndWait($('ok'));
    expect([user, seen]).to.eql([{ name: 'Eve', town: 'York', note: 'saved at once' }, ['Eve']]);
  });

  it('loads on load-when after the handler, and when a script asks the binder', async () => {
    const user = { n: 0 };
    await show(
      `<label id="a" value="@{user.n, load-when='other.onClick, add.onClick'}"/><label id="b" value="@{user.n, load-after=other.onClick,add.onClick}"/>
       <intbox id="c" value="@{user.n, save-when='none'}"/><button id="other" label="Other"/>
       <button id="add" label="+" onClick="user.n = user.n + 1"/><button id="all" label="All" onClick="binder.loadAll()"/>
       <button id="save" label="Save" onClick="binder.saveAttribute(c, 'value')"/>`,
      { variables: { user } },
    );
    await clickAndWait($('add'));
    expect(valuesOf('a', 'b', 'c')).to.eql(['1', '1', 0]);
    await clickAndWait($('all'));
    await enter('c', '7');
    await clickAndWait($('all'));
    expect(valuesOf('c')).to.eql([1]);
    await enter('c', '8');
    await clickAndWait($('save'));
    expect(valuesOf('a', 'b', 'c')).to.eql(['8', '8', 8]);
  });

  it('obeys access and converter, and reads a composer', async () => {
    const composer = { a: 'a', b: 'b', c: 'c', doAfterCompose() {} };
    const Upper = { coerceToUi: (text) => text.toUpperCase(), coerceToBean: (text) => text.toLowerCase() };
    await show(
      `<window id="w" apply="Form"><textbox id="a" value="@{w$composer.a, access='load'}"/><textbox id="b" value="@{$composer.b, access=save}"/>
       <textbox id="c" value="@{$composer.c, converter='shop.Upper'}"/></window>`,
      { classes: { Form: composer, 'shop.Upper': Upper } },
    );
    expect(valuesOf('a', 'b', 'c')).to.eql(['a', '', 'C']);
    for (const id of ['a', 'b', 'c']) await enter(id, 'Xy');
    expect([composer.a, composer.b, composer.c, ...valuesOf('c')]).to.eql(['a', 'Xy', 'xy', 'XY']);
  });

  it('draws a listbox from each, with its selection, and follows the list on loadAll', async () => {
    const all = people();
    const variables = { all, chosen: all[1] };
    await show(
      `<listbox id="list" selectedItem="@{chosen}" model="@{all}"><listhead><listheader label="Name"/></listhead>
         <listitem self="@{each='person'}" value="@{person}"><listcell id="cell" label="@{person.name}"/></listitem></listbox>
       <textbox id="name" value="@{chosen.name}"/><button id="add" label="+" onClick="all.add({'name': 'Cy'}); binder.loadAll()"/>`,
      { variables },
    );
    const names = () => $('list').getItems().map(textOf);
    expect([names(), ...valuesOf('name')]).to.eql([['Ada', 'Bob'], 'Bob']);
    await clickAndWait($('list').getItems()[0]);
    expect(variables.chosen).to.equal(all[0]);
    await enter('name', 'Eve');
    await clickAndWait($('add'));
    expect([names(), $('list').getSelectedIndex()]).to.eql([['Eve', 'Bob', 'Cy'], 0]);
  });

  it('edits in the rows of a grid, whose ids belong to each row', async () => {
    const all = people();
    await show(
      `<grid id="grid" model="@{all}"><rows><row self="@{bind(each='p')}"><textbox id="name" value="@{p.name, save-when='keep.onClick'}"/>
         <button id="keep" label="Keep"/></row></rows></grid>`,
      { variables: { all } },
    );
    await zk.whenIdle();
    const rows = $('grid').firstChild.getChildren();
    for (const row of rows) row.firstChild.setValue('Eve');
    await clickAndWait(rows[1].lastChild);
    expect(all).to.eql([{ name: 'Ada' }, { name: 'Eve' }]);
  });

  it('follows a ListModelList with no call of the binder', async () => {
    await show(
      `<zscript language="javascript">var drinks = new ListModelList(); drinks.add('tea');</zscript>
       <listbox id="list" model="@{drinks}"><listitem self="@{each=drink}" label="@{drink}"/></listbox>
       <button id="add" label="+" onClick="drinks.add('milk')"/>`,
      { scripts: true },
    );
    await clickAndWait($('add'));
    await clickAndWait($('add'));
    expect($('list').getItems().map(textOf)).to.eql(['tea', 'milk', 'milk']);
  });

  it('fills a combobox and a radiogroup', async () => {
    const all = people();
    const variables = { all, chosen: all[0] };
    await show(
      `<combobox id="c" model="@{all}" selectedItem="@{chosen}"><comboitem self="@{each=p}" label="@{p.name}"/></combobox>
       <radiogroup id="r" model="@{all}" selectedItem="@{chosen}"><radio self="@{each=p}" label="@{p.name}"/></radiogroup>`,
      { variables },
    );
    await zk.whenIdle();
    expect(valuesOf('c')).to.eql(['Ada']);
    await clickAndWait($('r').lastChild);
    expect([variables.chosen === all[1], ...valuesOf('c')]).to.eql([true, 'Bob']);
  });

  it('names the place of a fault', async () => {
    expect(await failure(show(`\n<label value="@{a, load-when='x.onClick'}"/>`))).to.match(
      /2:8: there is no widget "x"/,
    );
    expect(await failure(show(`<label value="@{a, access='all'}"/>`))).to.match(/access must be/);
  });
});

it('a model that no binding gives is drawn from the template too', async () => {
  await show(
    `<listbox id="a" model="\${all}"><template name="model"><listitem label="\${forEachStatus.index}\${each.name}"/></template></listbox>
     <grid id="b" onCreate="self.model = all"><rows><row self="@{each=p}"><label value="@{p.name}"/></row></rows></grid>`,
    { variables: { all: people() } },
  );
  await zk.whenIdle();
  expect([textOf($('a')), textOf($('b'))]).to.eql(['0Ada1Bob', 'AdaBob']);
});
