// The basic and layout widgets in the built files, under a strict CSP with Trusted Types.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { accessibilityViolations, useDemo } from '../support/e2e.mjs';

const site = useDemo();

async function openSection(name, options) {
  const page = await site.open(`/gallery/?only=${name}`, options);
  await page.waitForSelector('body[data-ready]');
  return page;
}

test('html, style and iframe work under the policy', async () => {
  const page = await openSection('basic', { colorScheme: 'light' });
  const styleOf = (selector, name) =>
    page.$eval(selector, (element, key) => getComputedStyle(element)[key], name);
  assert.equal(await page.locator('.release script').count(), 0);
  assert.equal(await styleOf('.release li:last-child', 'color'), 'rgb(24, 116, 63)');
  assert.equal(await styleOf('.release', 'borderLeftWidth'), '3px');
  await page.frameLocator('.z-iframe').getByText('page 2').click();
  await page.getByText('onURIChange: /gallery/frame.html?page=2').waitFor();
});

for (const colorScheme of ['light', 'dark']) {
  test(`collapsed, slid out and maximized states meet WCAG 2.2 AA in the ${colorScheme} scheme`, async () => {
    const page = await openSection('layout', { colorScheme });
    await page.locator('#splitter .z-collapses-before').press('Enter');
    await page.getByRole('button', { name: 'Shipping', expanded: true }).click();
    await page.getByRole('button', { name: 'Maximize' }).click();
    await page.getByRole('tab', { name: 'Order 1042' }).click();
    await page.getByRole('button', { name: 'Navigation', expanded: true }).click();
    await page.locator('.z-east-title.z-region-title').click();
    await page.getByText('East', { exact: true }).waitFor();
    assert.deepEqual(await accessibilityViolations(page), []);
  });
}
