import { afterPaint, expect, host, listOf } from './timing.js';

const MARKUP = `
  <window id="win" title="Leaks" viewModel="@init(vm)" form="@id('fx') @load(vm.user) @save(vm.user, before='save')">
    <div id="card" draggable="true" width="80px" height="30px">Card</div>
    <div id="bin" droppable="true" height="30px" onDrop="@command('save')">Bin</div>
    <textbox value="@bind(fx.name)"/><datebox id="day"/>
    <button id="more" label="More" popup="menu"/>
    <menupopup id="menu"><menuitem label="@load(vm.user.name)"/></menupopup>
    <listbox height="150px" model="@load(vm.rows)">
      <template name="model"><listitem label="@load(each.name)"/></template>
    </listbox>
    <forEach items="@load(vm.rows)"><label value="@load(each.name)"/></forEach>
  </window>`;

/** It outlives every page, as an application's store does, and must keep none of them. */
const vm = zk.mvvm.observe({
  user: { name: 'Ada' },
  rows: listOf(50, (id) => ({ id, name: `Row ${id}` })),
  saves: 0,
  save() {
    this.saves++;
  },
});

let page;

/** Gives the places for the mouse to drag between. */
export async function mount() {
  page = await zk.zuml.mount(host, MARKUP, { variables: { vm }, transport: () => ({}) });
  vm.saves = 0;
  vm.rows.reverse();
  return ['$card', '$bin'].map((selector) => {
    const { x, y } = jq(selector)[0].getBoundingClientRect();
    return [x + 10, y + 10];
  });
}

/** Leaves with popups open. */
export async function unmount() {
  await zk.whenIdle();
  expect('drops', vm.saves, 1);
  zk.$('$day').open();
  zk.$('$menu').open(zk.$('$more'));
  expect('the menu is open', zk.$('$menu').isOpen(), true);
  zk.unmount(page);
  page = undefined;
  await afterPaint();
}
