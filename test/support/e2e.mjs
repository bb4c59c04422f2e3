// What end-to-end tests share. They run the built files, so build first.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { after, afterEach, before } from 'node:test';
import { chromium } from 'playwright-core';
import { startDemo } from '../../demo/server.mjs';
import { findChromium } from './browsers.mjs';

export async function launchChromium() {
  const { executablePath, args } = await findChromium();
  return chromium.launch({ executablePath, args });
}

/**
 * Gives this file's tests a browser and a demo server. `open(path or URL, contextOptions)` gives a page.
 * A test fails if its page has an uncaught error, a console error or a CSP violation, unless it takes
 * them out of `page.problems`.
 */
export function useDemo() {
  const pages = [];
  const site = {
    async open(path, options) {
      const page = await site.browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
      pages.push(Object.assign(page, { problems: [] }));
      page.on('pageerror', (error) => page.problems.push(error.message));
      page.on('console', (message) => message.type() === 'error' && page.problems.push(message.text()));
      await page.addInitScript(() =>
        addEventListener('securitypolicyviolation', (event) =>
          console.error(`CSP: ${event.violatedDirective}`),
        ),
      );
      await page.goto(new URL(path, site.url).href);
      return page;
    },
  };
  before(async () => Object.assign(site, await startDemo(), { browser: await launchChromium() }));
  afterEach(async () => {
    const opened = pages.splice(0);
    const problems = opened.flatMap((page) => page.problems);
    await Promise.all(opened.map((page) => page.close()));
    assert.deepEqual(problems, []);
  });
  after(() => Promise.all([site.browser.close(), site.close()]));
  return site;
}

/** The WCAG 2.2 AA violations that axe-core finds on the page as it is now, one line for each. */
export async function accessibilityViolations(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
  const { violations } = await page.evaluate((options) => window.axe.run(options), {
    runOnly,
    preload: false,
  });
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}
