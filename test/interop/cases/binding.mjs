// Markup for BindingViewModel, with what a user does there. A step is `click what`, `type $id text`, `pick $id label`
// in a combobox, or `select $id label` in a select.
const button = (id, args = `'${id}'`) => `<button id="${id}" label="${id}" onClick="@command(${args})"/>`;
const buttons = (...names) => names.map((name) => button(name)).join('');
const show = (...expressions) =>
  `<div>${expressions.map((expression) => `[<label value="@load(${expression})"/>]`).join('')}</div>`;
const template = (content, name = 'model') => `<template name="${name}">${content}</template>`;

const CHOOSE = button('second', "'choose', at=1") + button('none', "'choose', at=-1");
const CHOICE = show('vm.choice', 'vm.kind');
const SET_LISTS = buttons('listFirst', 'choiceFirst');
const CHOSEN = 'selectedItem="@bind(vm.choice)"';
const CHECKED_TEXT = '@bind(vm.text) @validator(vm.longEnough)';

const FIELDS = `<textbox id="a" value="@bind(vm.text)"/><textbox id="b" value="@load(vm.other) @save(vm.other, before='go')"/>
  <textbox id="c" value="@init(vm.text) @save(vm.text, after='go')"/><intbox id="n" value="@bind(vm.count)"/>
  <checkbox id="k" label="flag" checked="@bind(vm.flag)"/>${buttons('go', 'fill')}
  ${show('vm.text', 'vm.other', 'vm.count', 'vm.flag', 'vm.log', "vm.text, after='go'", "vm.other, before='go'")}`;

const FORM = `<div form="@id('fx') @load(vm.user) @save(vm.user, before='save') @validator(vm.adult)">
  <textbox id="a" value="@bind(fx.name)"/><intbox id="n" value="@bind(fx.age)"/>${buttons('save')}
  ${show('fx.name', 'fxStatus.dirty', 'vm.user.title', "faults['age']")}</div>`;

const PEOPLE = `<listbox id="l" model="@load(vm.people)" selectedItem="@bind(vm.pick)">
  ${template('<listitem><listcell label="@load(each.name)"/><listcell label="@load(forEachStatus.index)"/></listitem>')}</listbox>
  <textbox id="a" value="@bind(vm.pick.name)" disabled="@load(empty vm.pick)"/>
  <div children="@load(vm.people) @template(each.age lt 18 ? 'young' : 'old')">
  ${template('<label value="@load(each.title)"/>', 'old')}${template('(<label value="@load(each.name)"/>)', 'young')}</div>
  ${CHOOSE}${buttons('add', 'reverse')}${show('vm.pick.title')}`;

/** The same steps for each widget that chooses one item of a model. */
const choosers = Object.entries({
  combobox: 'pick $l',
  selectbox: 'select $l',
  'listbox mold="select"': 'select $l',
  listbox: 'click',
  radiogroup: 'click',
}).flatMap(([tag, choose]) => [
  [
    `<${tag}> of objects, two with one id`,
    `<${tag} id="l" model="@load(vm.people)" ${CHOSEN}/>${CHOICE}${CHOOSE}${buttons('reverse')}`,
    `${choose} Ann; click $second; click $reverse; ${choose} Cy; ${choose} Bob; click $none`,
  ],
  [
    `<${tag}> whose list and choice change together`,
    `<${tag} id="l" model="@load(vm.words)" ${CHOSEN}/>${CHOICE}${SET_LISTS}`,
    `${choose} a; click $listFirst; click $choiceFirst; ${choose} v; click $listFirst`,
  ],
]);

export const CASES = [
  ...choosers,
  [
    'saves and loads around a command',
    FIELDS,
    'type $a one; type $b two; type $c three; click $go; type $n 3; click flag; click $fill',
  ],
  ['a form', FORM, 'type $a Uma; type $n 12; click $save; type $n 19; click $save'],
  [
    'a list, its selection and its templates',
    PEOPLE,
    'click Bob; type $a Rob; click $add; click $reverse; click Ann; click $none',
  ],
  [
    'radios whose values are objects',
    `<radiogroup ${CHOSEN}><div children="@load(vm.people)">${template('<radio label="@load(each.name)" value="@load(each)"/>', 'children')}</div></radiogroup>${CHOICE}${CHOOSE}`,
    'click Cy; click $second; click Ann; click $none',
  ],
  [
    'radios whose values are booleans and numbers',
    `<radiogroup ${CHOSEN}><radio label="No" value="\${false}"/><radio label="Zero" value="\${0}"/><radio label="Word" value="w"/></radiogroup>${CHOICE}
    <radiogroup selectedItem="@bind(vm.flag)"><radio label="Off" value="\${false}"/><radio label="On" value="\${true}"/></radiogroup>${show("vm.flag ? 'y' : 'n'")}${buttons('fill')}`,
    'click No; click Zero; click Word; click On; click Off; click $fill',
  ],
  [
    'comboitems and listitems with values',
    `<combobox id="l" ${CHOSEN}><comboitem label="No" value="\${false}"/><comboitem label="User" value="@load(vm.user)"/></combobox>
    <listbox ${CHOSEN}><listitem label="Off" value="\${false}"/><listitem label="Me" value="@load(vm.user)"/></listbox>${CHOICE}`,
    'pick $l No; pick $l User; click Off; click Me',
  ],
  [
    'a combobox with a template',
    `<combobox id="l" model="@load(vm.people)" selectedItem="@bind(vm.pick)" onSelect="@command('note', what=self.selectedItem.value)">${template('<comboitem label="@load(each.title)"/>')}</combobox>${CHOOSE}${show('vm.pick', 'vm.log')}`,
    'pick $l Cy/52; click $second; click $none',
  ],
  [
    'a selectbox with a template',
    `<selectbox id="l" model="@load(vm.people)" selectedIndex="@bind(vm.count)">${template('${each.title}')}</selectbox>${show('vm.count')}${buttons('fill')}`,
    'select $l Ann/30; click $fill',
  ],
  [
    'several selected items',
    `<listbox multiple="true" checkmark="true" model="@load(vm.people)" selectedItems="@bind(vm.picks)"/>${show('vm.picked')}${CHOOSE}`,
    'click Ann; click Cy; click $second; click $none',
  ],
  [
    'tabs, a rating and a spinner',
    `<tabbox selectedIndex="@bind(vm.count)"><tabs><tab label="T0"/><tab label="T1"/><tab label="T2"/></tabs><tabpanels><tabpanel>P0</tabpanel><tabpanel>P1</tabpanel><tabpanel>P2</tabpanel></tabpanels></tabbox>
    <rating id="r" max="2" rating="@bind(vm.count)"/><spinner id="n" value="@bind(vm.count)"/>${show('vm.count')}`,
    'click T0; click $r .z-rating-icon; type $n 2',
  ],
  [
    'a timebox and a datebox',
    `<datebox id="d" format="yyyy-MM-dd HH:mm" value="@bind(vm.time)"/><timebox format="HH:mm" value="@load(vm.time)"/>`,
    'type $d 2020-03-04 05:06',
  ],
  [
    'a refused save, its message and its command',
    `<textbox id="a" value="${CHECKED_TEXT}" onChange="@command('go')"/>${buttons('go', 'fill')}${show('faults[a]', "faults['short']", 'vm.text', 'vm.log')}`,
    'type $a x; click $go; click $fill; type $a y; type $a long',
  ],
  [
    'a refused save that a command waits for',
    `<textbox id="a" value="@load(vm.text) @save(vm.text, before='go') @validator(vm.longEnough)"/><textbox id="b" value="@save(vm.other, before='go')"/>
    <button id="go" label="go" onClick="@command('go') @global-command('hear', what=1)"/>${buttons('fill')}${show('faults[a]', 'vm.text', 'vm.other', 'vm.log')}`,
    'type $a x; type $b two; click $go; click $fill; click $go',
  ],
  [
    'a refused save beside a global command',
    `<textbox id="a" value="${CHECKED_TEXT}" onChange="@global-command('hear', what=event.value)"/>${show('faults[a]', 'vm.log')}`,
    'type $a x',
  ],
  [
    'null for booleans',
    `<label value="seen" visible="@load(vm.pick.name)"/><checkbox label="k" checked="@load(vm.choice)"/><button label="b" disabled="@load(vm.choice)"/>`,
    '',
  ],
  [
    'the forms of a command',
    `<div onCreate="@command('note', what='made')"/><button id="a" label="a" onClick="@('go')"/>${button('b', "'pair', 'a', 7")}${button('c', "vm.flag ? 'go' : 'fill'")}
    <textbox id="t" value="@(vm.text)"/>${show('vm.log', 'vm.text')}`,
    'click $a; click $b; click $c; click $c; type $t new',
  ],
  [
    'the properties of events',
    `<textbox id="a" value="old" onChange="@command('note', what=event.previousValue)"/><intbox id="n" value="4" onChange="@command('note', what=event.previousValue)"/>
    <textbox id="b" onChange="@command('note', what=event.value)" onOK="@command('note', what=event.keyCode)"/><checkbox label="k" onCheck="@command('note', what=event.checked)"/>
    <listbox model="@load(vm.people)" onSelect="@command('note', what=event.reference.value)"/>
    <listbox model="@load(vm.words)" onSelect="@command('note', what=event.selectedObjects)"/>
    <listbox model="@load(vm.live)" onSelect="@command('note', what=self.selectedItem.value)"/>
    <button id="e" label="e" onClick="@command('note', what=event.target.id.concat(event.name))"/>${show('vm.log')}`,
    'type $a new; type $a newer; type $n 5; type $b text; click k; click Bob; click c; click q; click $e',
  ],
  [
    'the value of a row',
    `<grid model="@load(vm.people)">${template(`<row onClick="@command('note', what=self.value)"><label value="@load(each.name)"/></row>`)}</grid>
    <listbox model="@load(vm.people)">${template(`<listitem label="@load(each.title)" onClick="@command('age', person=self.value)"/>`)}</listbox>${show('vm.log')}`,
    'click Bob; click Cy/52',
  ],
  [
    'nested view models and global commands',
    `<div viewModel="@id('inner') @init('VIEW_MODEL', text='in')">${buttons('go')}${button('outer', "'$vm.go'")}${button('own', "'$inner.go'")}
    <button id="all" label="all" onClick="@global-command('hear', what=inner.text)"/>${show('inner.log', 'vm.text')}</div>${buttons('tell')}${show('vm.log')}`,
    'click $go; click $outer; click $own; click $all; click $tell',
  ],
  [
    'converters',
    `<textbox id="a" value="@bind(vm.text) @converter(vm.marked, mark='#')"/><textbox id="n" value="@bind(vm.count) @converter('formattedNumber', format='#,##0')"/>
    ${show('vm.text', 'vm.count')}`,
    'type $a #one; type $a two; type $n 12345',
  ],
  [
    'a list that shows its own changes',
    `<listbox model="@load(vm.live)" ${CHOSEN}/><div children="@load(vm.live)"/>${buttons('grow')}${CHOICE}`,
    'click $grow; click n2; click $grow',
  ],
  [
    'the selection that a model holds',
    `<listbox model="@load(vm.live)"/>${buttons('mark', 'ask', 'grow')}${show('vm.log')}`,
    'click $ask; click $mark; click $grow; click $ask; click p; click $ask',
  ],
].map(([title, markup, steps]) => ({ title, markup, steps: steps ? steps.split('; ') : [] }));

/** Pages on which any of these steps can follow any other. */
export const RICH_PAGES = [
  [
    'fields',
    FIELDS,
    'type $a one; type $a two; type $b three; type $c four; type $n 2; click flag; click $go; click $fill',
  ],
  ['form', FORM, 'type $a Uma; type $a Ute; type $n 12; type $n 19; click $save; click $save'],
  [
    'people',
    PEOPLE,
    'click $l .z-listitem; click Cy; click $add; click $reverse; click $second; click $none',
  ],
].map(([title, markup, steps]) => ({ title, markup, steps: steps.split('; ') }));
