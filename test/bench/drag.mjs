// What a pointer move costs with 5,000 drop targets, against 10 on a page of the same size. Build first.
import { startDemo } from '../../demo/server.mjs';
import { launchChromium } from '../support/e2e.mjs';

const MAX_RATIO = 1.5;

/** Runs in the page. Gives the milliseconds for one move, over the first ten cells. */
function measure(targets) {
  const { zk } = window;
  const host = document.body.appendChild(document.createElement('div'));
  host.style.cssText = 'position:fixed;inset:0';
  const cell = (props) => ({ type: 'div', props: { style: 'float:left;width:12px;height:9px', ...props } });
  const cells = Array.from({ length: 5000 }, (_, index) => cell({ droppable: index < targets }));
  const root = zk.mount(host, { type: 'div', children: [cell({ draggable: true }), ...cells] });
  const send = (type, clientX) =>
    root.firstChild
      .$n()
      .dispatchEvent(
        new PointerEvent(type, { bubbles: true, isPrimary: true, buttons: 1, clientX, clientY: 4 }),
      );
  send('pointerdown', 4);
  send('pointermove', 16);
  const start = performance.now();
  for (let move = 0; move < 300; move++) send('pointermove', 16 + (move % 10) * 12);
  const time = (performance.now() - start) / 300;
  if (!host.querySelector('.z-drag-over')) throw new Error('The drag found no target');
  zk.unmount(root);
  host.remove();
  return time;
}

const [site, browser] = await Promise.all([startDemo(), launchChromium()]);
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(`${site.url}/board/`);
  const times = { 10: [], 5000: [] };
  for (let round = 0; round < 5; round++)
    for (const targets in times) times[targets].push(await page.evaluate(measure, Number(targets)));
  const [few, many] = Object.values(times).map((each) => Math.min(...each));
  console.log(
    `A move: ${few.toFixed(2)} ms with 10 targets, ${many.toFixed(2)} ms with 5,000; ratio ${(many / few).toFixed(2)}`,
  );
  if (many / few > MAX_RATIO) process.exitCode = 1;
} finally {
  await Promise.all([browser.close(), site.close()]);
}
