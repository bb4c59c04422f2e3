import assert from 'node:assert/strict';
import { it } from 'node:test';
import { findAllScript, findScript, selectorEngine, whenIdleScript } from 'jqzk/testing';
import { selectors } from 'playwright-core';
import puppeteer from 'puppeteer-core';
import { Builder, By, Key, until } from 'selenium-webdriver';
import chrome from 'selenium-webdriver/chrome.js';
import { findChromium, findOnPath } from '../support/browsers.mjs';
import { useDemo } from '../support/e2e.mjs';

await selectors.register('zk', selectorEngine);
const site = useDemo();
const LAST_TASK = '$todo @label.task-title:last';

it('Playwright finds widgets, and waits for them, with no zk global', async () => {
  const page = await site.open('/board/');
  await page.evaluate(() => delete window.zk);
  await page.locator('zk=@vlayout[sclass="board"] $newTitle').fill('By Playwright');
  await page.locator('zk=$add').click();
  await page.locator('zk=$todo').locator('zk=@label[value="By Playwright"]').click();
  assert.equal(await page.locator('zk=$done').locator('zk=@checkbox').count(), 1);
  await assert.rejects(page.locator('zk=@button[').count(), /column 8/);
});

it('Puppeteer finds widgets, and waits until the page is idle', async () => {
  const browser = await puppeteer.launch(await findChromium());
  try {
    const page = await browser.newPage();
    await page.goto(`${site.url}/board/`);
    await (await page.waitForFunction(findScript('$newTitle'))).type('By Puppeteer\n');
    await page.evaluate(whenIdleScript);
    assert.equal(await page.evaluate(`${findScript(LAST_TASK)}.textContent`), 'By Puppeteer');
  } finally {
    await browser.close();
  }
});

const chromedriver = findOnPath('chromedriver');
const skip = !chromedriver && !process.env.CI && 'chromedriver is not on PATH';

it('Selenium finds widgets, and waits until the page is idle', { skip }, async () => {
  const { executablePath, args } = await findChromium();
  const driver = await new Builder()
    .forBrowser('chrome')
    .setChromeService(new chrome.ServiceBuilder(chromedriver).setHostname('127.0.0.1'))
    .setChromeOptions(
      new chrome.Options().setChromeBinaryPath(executablePath).addArguments('--headless', ...args),
    )
    .build();
  const widget = (selector) => By.js(`return ${findAllScript(selector)}`);
  try {
    await driver.get(`${site.url}/board/`);
    await driver.wait(until.elementLocated(widget('$newTitle'))).sendKeys('By Selenium', Key.ENTER);
    await driver.executeScript(`return ${whenIdleScript}`);
    assert.equal(await driver.findElement(widget(LAST_TASK)).getText(), 'By Selenium');
    assert.equal((await driver.findElements(widget('@vlayout.column'))).length, 3);
  } finally {
    await driver.quit();
  }
});

it('the inspector loads on request, under a strict CSP', async () => {
  const page = await site.open('/board/');
  await page.locator('zk=$add').waitFor();
  await page.evaluate(() =>
    zk.loadScript('/dist/testing.min.js').then(() => void zk.testing.openInspector()),
  );
  await page.locator('zk=$add').click();
  assert.equal(await page.getByLabel('Widget inspector').locator('code').textContent(), '$add');
  await page.locator('zk=$add').click();
  await page.getByText('← focus').waitFor();
});
