import { expect } from 'chai';
import { Widget, zk } from '../../../src/index.ts';
import { captureLog, click, mount, until, w } from '../../support/page.js';

describe('the "on" of a spec', () => {
  it('takes a function as a listener, beside routes', async () => {
    const seen = [];
    const onClick = (event) => seen.push(event.target);
    const button = mount({ type: 'button', props: { label: 'Go' }, on: { onClick, onFocus: false } });
    await click(button);
    expect([seen, button.getEventRoutes()]).to.eql([[button], { onFocus: false }]);
  });

  it('takes a function in a row template, also after the rows change', async () => {
    const seen = [];
    const onClick = (event) => seen.push(event.target.getLabel());
    const button = { type: 'button', props: { label: '{name}' }, on: { onClick } };
    const template = { type: 'listitem', children: [{ type: 'listcell', children: [button] }] };
    const list = mount(w('listbox', { template, model: [{ id: 1, name: 'Ada' }] }));
    list.setModel([{ id: 1, name: 'Bo' }]);
    await until(() => list.$n().querySelector('button')?.textContent === 'Bo');
    await click(list.$n().querySelector('button'));
    expect(seen).to.eql(['Bo']);
  });

  it("warns of a mistaken name, but not of an application's own events or widgets", () => {
    const log = captureLog();
    Widget.register('app.Knob', class extends Widget.getClass('button') {});
    zk.build(w('knob', { on: { onClack: true } }));
    zk.build(w('button', { on: { onSave: true, onRefresh: true, onClick: true } }));
    expect(JSON.stringify(log)).not.to.include('has no event');
    zk.build(w('button', { on: { onClik: 'save' } }));
    zk.build(w('checkbox', { on: { onChange: true } }));
    expect(JSON.stringify(log)).to.match(/onClik.*did you mean.*onClick.*onChange.*did you mean.*onCheck/);
  });
});
