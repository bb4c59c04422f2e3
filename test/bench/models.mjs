// How long 100,000 rows of a model take to open, against 1,000. Build first.
import { startDemo } from '../../demo/server.mjs';
import { launchChromium } from '../support/e2e.mjs';

const MAX_RATIO = 2;

/** Runs in the page. Times a mount through layout, until the rows in view are drawn. */
async function measure(rounds) {
  const { zk } = window;
  const host = document.body.appendChild(document.createElement('div'));
  const cases = [
    ['grid', 'columns', 'column'],
    ['listbox', 'listhead', 'listheader'],
    ['tree', 'treecols', 'treecol'],
  ].flatMap((tags) => ['array', 'fetched'].map((source) => ({ tags, source })));
  const itemsBySize = new Map(
    [1000, 100_000].map((size) => [
      size,
      Array.from({ length: size }, (_, id) => ({ id, name: `Row ${id}`, total: id % 997 })),
    ]),
  );

  const open = async ([type, head, header], source, items) => {
    const load = ({ start, count }) => ({ total: items.length, items: items.slice(start, start + count) });
    const columns = ['id', 'name', 'total'].map((field) => ({
      type: header,
      props: { label: field, field },
    }));
    const props = { height: '600px', model: source === 'array' ? items : load };
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const started = performance.now();
    const mesh = zk.mount(host, { type, props, children: [{ type: head, children: columns }] });
    while (!host.textContent.includes('Row 15')) await null;
    void host.offsetHeight;
    const result = { time: performance.now() - started, nodes: host.querySelectorAll('*').length };
    zk.unmount(mesh);
    return result;
  };

  const results = [];
  for (const { tags, source } of cases) {
    const runs = [[], []];
    for (let round = 0; round < rounds; round++) {
      for (const [position, items] of [...itemsBySize.values()].entries())
        runs[position].push(await open(tags, source, items));
    }
    const [small, large] = runs.map(
      (each) => each.slice(5).sort((a, b) => a.time - b.time)[(rounds - 5) >> 1],
    );
    results.push({
      case: `${tags[0]}, ${source}`,
      '1,000 (ms)': +small.time.toFixed(1),
      '100,000 (ms)': +large.time.toFixed(1),
      ratio: +(large.time / small.time).toFixed(2),
      elements: `${small.nodes} / ${large.nodes}`,
    });
  }
  return results;
}

const [demo, browser] = await Promise.all([startDemo(), launchChromium()]);
try {
  const page = await browser.newPage();
  await page.goto(`${demo.url}/gallery/?only=none`);
  const results = await page.evaluate(measure, 36);
  console.table(results);
  if (results.some(({ ratio }) => ratio > MAX_RATIO)) process.exitCode = 1;
} finally {
  await Promise.all([browser.close(), demo.close()]);
}
