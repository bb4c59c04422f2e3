import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Desktop, jq, zk } from 'jqzk';
import { showMessagebox } from 'jqzk/zul';
import { zuml } from 'jqzk/zuml';
// It comes last, as the order of imports must not matter.
import { FakeBackend } from 'jqzk/testing';
import { SAMPLES } from '../browser/contract/samples.js';

/** The widgets that only a ZK server makes. */
const OF_ZK_SERVER = /^(zknative|zktext|macro|placeholder)\b/;

let problems;
beforeEach(() => {
  document.body.innerHTML = '<div id="app"></div>';
  problems = vi.spyOn(console, 'error');
});
afterEach(() => {
  for (const desktop of Object.values(Desktop.all)) desktop.destroy();
  const logged = problems.mock.calls.map(String);
  vi.restoreAllMocks();
  expect(logged).toEqual([]);
});

for (const [name, { spec, changes, open }] of Object.entries(SAMPLES)) {
  if (OF_ZK_SERVER.test(name)) continue;
  it(`${name} mounts, takes properties, fires a click and unmounts`, async () => {
    const root = zk.mount('#app', spec);
    await zk.whenIdle();
    const widget = zk.$(`@${name.split(' ')[0]}`);
    open?.(widget);

    const onClick = vi.fn();
    widget.listen({ onClick });
    widget.$n().click();
    // Plain markup has no events, in a browser either.
    expect(onClick).toHaveBeenCalledTimes(name === 'native' ? 0 : 1);

    widget.setSclass('changed');
    expect(widget.getSclass()).toBe('changed');
    for (const [property, value] of Object.entries(changes ?? {})) widget.set(property, value);
    await zk.whenIdle();

    zk.unmount(root);
    expect(document.querySelector('#app').innerHTML).toBe('');
  });
}

it('runs the example of the manual', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('virtual:example');
  expect(log.mock.calls).toEqual([[[{ name: 'Ada' }], '@window\n  @label$out value="Hello Ada"']]);
});

it('sends what is typed and clicked to a backend, and shows its answer', async () => {
  const backend = new FakeBackend({ commands: { save: (args, ui) => ui.set('$save', { label: 'Saved' }) } });
  const children = [
    { type: 'intbox', id: 'age', props: { constraint: 'no negative' }, on: { onChange: true } },
    { type: 'button', id: 'save', on: { onClick: 'save' } },
  ];
  zk.mount(
    '#app',
    { type: 'window', props: { mode: 'modal', title: 'Edit' }, children },
    { transport: backend },
  );
  const input = zk.$('$age').getInputNode();
  for (const text of ['-1', '36']) {
    input.focus();
    input.value = text;
    input.dispatchEvent(new Event('input', { bubbles: true }));
    input.blur();
    await zk.whenIdle();
    expect(document.body.textContent.includes('cannot be negative')).toBe(text === '-1');
  }
  jq('$save')[0].click();
  await zk.whenIdle();
  expect(backend.received('onChange')).toMatchObject([{ value: 36 }]);
  expect(jq('$save').text()).toBe('Saved');
});

it('answers a message box', async () => {
  const answer = showMessagebox('Delete?', { buttons: ['Yes', 'No'] });
  jq('@button:contains(No)')[0].click();
  expect(await answer).toBe('No');
});

it('runs a ZUML page', async () => {
  await zuml.mount(
    '#app',
    `<vlayout><label forEach="a, b" value="\${each}"/><button label="Go" onClick='self.setLabel("Gone")'/></vlayout>`,
  );
  jq('@button')[0].click();
  await zk.whenIdle();
  expect(jq('#app').text()).toBe('abGone');
});
