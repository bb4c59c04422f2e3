import { expect } from 'chai';
import { zuml } from '../../../../src/zuml.ts';
import { click, fixture, loadTheme, mount, until, w } from '../../../support/page.js';

const [ada, alan, grace] = ['Ada', 'Alan', 'Grace'].map((name, id) => ({ id, name, note: `On ${name}` }));
/** The labels of the tabs, and what the open panel says. */
const shownBy = (tabbox) => [
  tabbox
    .getTabs()
    .getChildren()
    .map((tab) => tab.getLabel())
    .join(),
  tabbox.getTabpanels().$n().innerText.trim(),
];

describe('The model of a tabbox', () => {
  before(loadTheme);

  it('needs no children', () => {
    expect(shownBy(mount(w('tabbox', { model: ['a', 'b'], selectedIndex: 1 })))).to.eql(['a,b', 'b']);
    const late = mount(w('tabbox')).setModel(new Set(['a', 'b']).values());
    expect(shownBy(late)).to.eql(['a,b', 'a']);
    expect(shownBy(late.setModel(null))).to.eql(['', '']);
    expect(() => late.setModel('ab')).to.throw('model must be an array');
  });

  it('keeps the selection with its item', async () => {
    const panel = w('tabpanel', w('label', { value: '{note}' }));
    const groups = [w('tabs', { template: '{name}' }), w('tabpanels', { template: panel })];
    const tabbox = mount(w('tabbox', { model: [ada, alan] }, ...groups));
    await click(tabbox.getTabs().lastChild);
    tabbox.setModel([grace, { ...alan, note: 'New' }, ada]);
    expect(shownBy(tabbox)).to.eql(['Grace,Alan,Ada', 'New']);
    expect(shownBy(tabbox.setModel([grace, ada]))).to.eql(['Grace,Ada', 'On Ada']);
  });

  it('is bound in markup, with a template for tabs and one for panels', async () => {
    const people = {
      list: [ada, alan],
      add() {
        this.list.unshift(grace);
      },
    };
    const page = await zuml.mount(
      fixture(),
      `<div viewModel="@id('vm') @init(people)">
        <tabbox id="box" model="@load(vm.list)">
          <template name="model:tab"><tab label="@load(each.name)"/></template>
          <template name="model:tabpanel"><tabpanel><label value="@load(each.note)"/></tabpanel></template>
        </tabbox>
        <button id="add" label="Add" onClick="@command('add')"/>
      </div>`,
      { variables: { people } },
    );
    const tabbox = page.$f('box');
    expect(shownBy(tabbox)).to.eql(['Ada,Alan', 'On Ada']);
    await click(page.$f('add'));
    await until(() => tabbox.getTabs().nChildren === 3);
    expect(shownBy(tabbox)).to.eql(['Grace,Ada,Alan', 'On Ada']);
  });
});
