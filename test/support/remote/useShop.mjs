import assert from 'node:assert/strict';
import { after, afterEach, before } from 'node:test';
import * as builtServer from 'jqzk/server';
import { chromium } from 'playwright-core';
import { findChromium } from '../browsers.mjs';
import { mountForm, startShop } from './shop.mjs';

/**
 * Gives this file's tests a browser. The function returned starts a shop, and gives it with a `page` that shows the
 * form. A test fails on an uncaught error in a page.
 */
export function useShop({ ignoreDefaultArgs } = {}) {
  const cleanups = [];
  const uncaught = [];
  let browser;
  before(async () => {
    const { executablePath, args } = await findChromium();
    browser = await chromium.launch({ executablePath, args, ignoreDefaultArgs });
  });
  afterEach(async () => {
    for (const cleanup of cleanups.splice(0)) await cleanup();
    assert.deepEqual(uncaught.splice(0), []);
  });
  after(() => browser.close());

  return async ({ server = builtServer, prepare, ...options } = {}) => {
    const shop = await startShop(server, options);
    const context = await browser.newContext();
    cleanups.push(() => context.close(), shop.close);
    shop.log = [];
    shop.openTab = async () => {
      const page = await context.newPage();
      page.on('pageerror', (error) => uncaught.push(error.message));
      page.on('console', (message) => shop.log.push(message.text()));
      await page.goto(shop.url);
      return page;
    };
    shop.page = await shop.openTab();
    await prepare?.(shop);
    await mountForm(shop.page, options);
    return shop;
  };
}
