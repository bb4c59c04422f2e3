import assert from 'node:assert/strict';
import { it } from 'node:test';
import { accessibilityViolations, useDemo } from '../support/e2e.mjs';

const site = useDemo();
const placeOf = (page) => page.evaluate(() => [jq('#note').css('left'), jq('#note').css('top')]);

it('the drag demo applies its options, with a ghost and under a strict CSP', async () => {
  const page = await site.open('/drag/');
  await page.getByLabel('Snap').selectOption('40');
  await page.getByLabel('Canvas scale').selectOption('1.5');
  await page.getByLabel('Drag a ghost').check();
  const { x, y } = await page.locator('#note').boundingBox();
  await page.mouse.move(x + 9, y + 9);
  await page.mouse.down();
  await page.mouse.move(x + 9 + 125, y + 9 + 55, { steps: 3 });
  await page.mouse.up();
  assert.deepEqual(await placeOf(page), ['160px', '120px']);
});

it('a pen drags at once, and no move lays the page out more than once', async () => {
  const page = await site.open('/drag/');
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable');
  const layouts = async () =>
    (await devtools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'LayoutCount').value;
  const { x, y } = await page.locator('#anchor').boundingBox();
  const pen = (type, distance) =>
    devtools.send('Input.dispatchMouseEvent', {
      type,
      x: x + 9 + distance,
      y: y + 9,
      pointerType: 'pen',
      button: 'left',
      buttons: Number(type !== 'mouseReleased'),
    });
  await page.evaluate(() => void zk('tip').stopFollowing());
  await pen('mousePressed', 0);
  await pen('mouseMoved', 10);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  const before = await layouts();
  for (let distance = 11; distance <= 30; distance++) await pen('mouseMoved', distance);
  const count = (await layouts()) - before;
  await pen('mouseReleased', 30);
  assert.ok(count <= 20, `${count} layouts for 20 moves`);
  assert.equal((await page.locator('#anchor').boundingBox()).x, x + 30);
});

it('the tip takes the placement that is chosen, and follows the anchor', async () => {
  const page = await site.open('/drag/');
  await page.getByLabel('Where').selectOption('end_before');
  await page.locator('#anchor').focus();
  for (const key of ['Space', 'ArrowRight', 'ArrowUp', 'Space']) await page.keyboard.press(key);
  await page.waitForFunction(() => {
    const [anchor, tip] = jq('#anchor, #tip')
      .get()
      .map((element) => element.getBoundingClientRect());
    return (
      jq('#anchor').css('top') === '120px' &&
      Math.hypot(tip.left - anchor.right - 6, tip.top - anchor.top) < 1
    );
  });
});

for (const colorScheme of ['light', 'dark']) {
  it(`the drag demo and jq.alert pass axe, ${colorScheme}`, async () => {
    const page = await site.open('/drag/', { colorScheme });
    await page.locator('#note').press('Space');
    await page.keyboard.press('Escape');
    assert.deepEqual(await accessibilityViolations(page), []);
    await page.evaluate(() =>
      jq.alert('Delete the note?', { icon: 'QUESTION', button: { YES: null, NO: null } }),
    );
    assert.deepEqual(await accessibilityViolations(page), []);
  });
}
