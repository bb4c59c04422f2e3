import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { accessibilityViolations, useDemo } from '../support/e2e.mjs';

const site = useDemo();
const shows = (page, text) => page.locator('#preview').getByText(text).waitFor();

describe('the ZUML editor, under a strict CSP', () => {
  it('runs the handlers of the example in three languages', async () => {
    const page = await site.open('/editor/');
    await page.getByLabel('Your name').fill('<b>${1}');
    await page.getByRole('button', { name: 'Tea' }).dblclick();
    await shows(page, '<b>${1} has ordered 2 items: 7.00 €');
    assert.deepEqual(await accessibilityViolations(page), []);

    await page.getByLabel('Language').selectOption('de');
    await page.getByRole('button', { name: 'Kuchen' }).click();
    await shows(page, 'Ada hat einen Artikel bestellt: 5,25 €');
    await page.getByLabel('Language').selectOption('ja');
    await shows(page, 'Corner Café で注文');
    await page.getByLabel('Example').selectOption('chart');
    await shows(page, '2,085');
  });

  it('colours what is typed', async () => {
    const page = await site.open('/editor/');
    await shows(page, 'Order at');
    await page.getByLabel('ZUML source').fill('<label value="Tea"/>');
    assert.equal(await page.locator('#colours').textContent(), '<label value="Tea"/>');
    assert.equal(await page.locator('#colours .token-attr-name').textContent(), 'value');
  });

  it('runs the Java of the third example', async () => {
    const page = await site.open('/editor/');
    await page.getByLabel('Example').selectOption('bill');
    await page.getByRole('button', { name: 'Risotto 12.75' }).click();
    await page.getByRole('button', { name: 'Soup 4.50' }).click();
    await shows(page, '17.25 in all: 5.75 each, and 0 cents over');
    await page.getByRole('spinbutton').fill('4');
    await page.keyboard.press('Tab');
    await shows(page, '17.25 in all: 4.31 each, and 1 cents over');
  });

  it('draws what is typed, and keeps the last good page while there is a fault', async () => {
    const page = await site.open('/editor/');
    const source = page.getByLabel('ZUML source');
    await shows(page, 'Order at');
    await source.fill('');
    await source.pressSequentially('<zk>\n<button label="${6 * 7}"/></zk>');
    await shows(page, '42');

    await source.fill('<zk>\n  <buton/></zk>');
    await page.getByRole('button', { name: /order\.zul:2:3: .* did you mean "button"/ }).click();
    assert.equal(await source.evaluate((field) => field.selectionStart), 7);
    assert.deepEqual(await page.locator('#preview .z-page').allTextContents(), ['42']);
    assert.deepEqual(await accessibilityViolations(page), []);
  });

  it('runs a zscript module, and explains why inline code cannot run', async () => {
    const page = await site.open('/editor/');
    await page.route('**/sum.js', (route) =>
      route.fulfill({ contentType: 'text/javascript', body: 'export const sum = (a, b) => a + b;' }),
    );
    await shows(page, 'Order at');
    await page
      .getByLabel('ZUML source')
      .fill('<zk><zscript src="sum.js"/><style>b { order: 1 }</style>= ${sum(20, 3)}</zk>');
    await shows(page, '= 23');
    assert.deepEqual(page.problems, []);

    const message = await page.evaluate(async () => {
      // The policy does not hold during the driver's own call.
      await new Promise((resolve) => setTimeout(resolve));
      // The editor has Java loaded, which would run what is valid in both languages.
      return zk.zuml
        .toSpec('<zscript>var a = () => 1;</zscript>', { scripts: true })
        .catch((error) => error.message);
    });
    assert.match(message, /^zuml:1:1: the page's Content Security Policy forbids inline JavaScript/);
    await page.close();
    page.problems.length = 0;
  });
});
