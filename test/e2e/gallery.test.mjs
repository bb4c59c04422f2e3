import assert from 'node:assert/strict';
import { test } from 'node:test';
import { accessibilityViolations, useDemo } from '../support/e2e.mjs';

const site = useDemo();

async function openGallery(options) {
  const page = await site.open('/gallery/', options);
  await page.waitForSelector('body[data-ready]');
  return page;
}

for (const colorScheme of ['light', 'dark']) {
  test(`the gallery meets WCAG 2.2 AA in the ${colorScheme} scheme`, async () => {
    assert.deepEqual(await accessibilityViolations(await openGallery({ colorScheme })), []);
  });
}

test('the switches change the colour scheme and the direction', async () => {
  const page = await openGallery({ colorScheme: 'light' });
  const bodyStyle = (name) => page.evaluate((key) => getComputedStyle(document.body)[key], name);
  const light = await bodyStyle('backgroundColor');
  await page.check('#dark');
  await page.check('#rtl');
  assert.notEqual(await bodyStyle('backgroundColor'), light);
  assert.equal(await bodyStyle('direction'), 'rtl');
});

test('nothing makes a phone scroll sideways, in either direction', async () => {
  const page = await openGallery({ viewport: { width: 360, height: 740 } });
  const pageWidth = () => page.evaluate(() => document.documentElement.scrollWidth);
  assert.equal(await pageWidth(), 360);
  await page.check('#rtl');
  assert.equal(await pageWidth(), 360);
});
