import { expect } from 'chai';
import { jq } from '../../../../src/index.ts';
import '../../../../src/zul.ts';
import { zuml } from '../../../../src/zuml.ts';
import { fixture, mount, w } from '../../../support/page.js';

const found = (selector) => [...jq(selector)].map((element) => `${element.localName} ${element.textContent}`);

it("finds a select and labelled items by ZK's tags", () => {
  mount(w('listbox', { mold: 'select' }, w('listitem', { label: 'o' })));
  expect([found('@select @option'), found('@listbox')]).to.eql([['option o'], ['select o']]);
  const box = mount(
    w('listbox', w('listitem', { label: 'a' }), w('listitem', w('listcell', { label: 'b' }))),
  );
  expect([found('@listitem > @listcell'), box.firstChild.nChildren]).to.eql([['td a', 'td b'], 0]);
  expect(found('@listcell[label=a]')).to.eql(['td a']);
  expect(jq(box).find('@listcell').length).to.equal(2);
  mount(w('tree', w('treechildren', w('treeitem', { label: 't' }))));
  expect([found('@treerow'), found('@treerow > @treecell')]).to.eql([['tr t'], ['td t']]);
});

it('takes autosort as a custom attribute of markup', async () => {
  const source = `<listbox><custom-attributes org.zkoss.zul.listbox.autosort="true"/>
    <listhead><listheader sort="auto" sortDirection="ascending"/></listhead>
    <listitem label="b"/><listitem label="a"/></listbox>`;
  await zuml.mount(fixture(), source);
  expect(found('@listitem')).to.eql(['tr a', 'tr b']);
});
