import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { useDemo } from '../support/e2e.mjs';

const site = useDemo();

it('the theme keeps its colours when light-dark() is rewritten as Lightning CSS does', async () => {
  const theme = readFileSync('dist/zul.css', 'utf8');
  const lowered = theme.replace(
    /light-dark\((#\w+), ?(#\w+)\)/g,
    'var(--lightningcss-light,$1) var(--lightningcss-dark,$2)',
  );
  assert.notEqual(lowered, theme);
  const page = await site.open('about:blank');
  await page.setContent(`<style>${lowered}</style><div class="z-page"></div>`);
  assert.equal(
    await page.locator('.z-page').evaluate((node) => getComputedStyle(node).color),
    'rgb(27, 33, 48)',
  );
});
