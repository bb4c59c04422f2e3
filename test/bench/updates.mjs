// What applying updates costs, beside making the same changes by hand. Build first.
/* global zk, zAu */
import { startDemo } from '../../demo/server.mjs';
import { launchChromium } from '../support/e2e.mjs';

async function measure() {
  const label = (uuid, value) => ({ type: 'label', uuid, props: { value } });
  const uuids = Array.from({ length: 10_000 }, (_, index) => `l${index}`);
  const tree = (changed) => ({
    type: 'div',
    uuid: 'root',
    children: uuids.map((uuid, index) => label(uuid, index ? uuid : changed)),
  });
  const [targets, host] = [uuids.slice(-1000), document.querySelector('main')];
  let updates;
  const mount = () => zk.mount(host, tree('first'), { transport: () => ({ updates }) });
  let root = mount();
  const apply = (list) => {
    updates = list;
    const done = root.$binder().call('go');
    zAu.sendNow();
    return done;
  };
  const cases = {
    '1,000 setValue calls': (value) => targets.forEach((uuid) => zk.$(uuid).setValue(value)),
    '1,000 set updates': (value) => apply(targets.map((target) => ({ op: 'set', target, props: { value } }))),
    'mounting 10,000 anew': () => (zk.unmount(root), (root = mount())),
    'replace of 10,000, one changed': (value) =>
      apply([{ op: 'replace', target: 'root', widget: tree(value) }]),
  };
  const medians = [];
  for (const [name, run] of Object.entries(cases)) {
    const times = [];
    for (let round = 0; round < 9; round++) {
      const start = performance.now();
      await run(`${name} ${round}`);
      host.getBoundingClientRect();
      times.push(performance.now() - start);
    }
    medians.push([name, times.sort((a, b) => a - b)[4]]);
  }
  return medians;
}

const [site, browser] = [await startDemo(), await launchChromium()];
const page = await browser.newPage();
await page.goto(`${site.url}/board/`);
const medians = await page.evaluate(measure);
medians.forEach(([name, time], index) => {
  const ratio = index % 2 ? `, ${(time / medians[index - 1][1]).toFixed(2)} times the line above` : '';
  console.log(`${name}: ${time.toFixed(1)} ms${ratio}`);
});
await Promise.all([browser.close(), site.close()]);
