import assert from 'node:assert/strict';
import { test } from 'node:test';
import { accessibilityViolations, useDemo } from '../support/e2e.mjs';

const site = useDemo();

async function openInputs(options) {
  const page = await site.open('/gallery/?only=input', options);
  await page.waitForSelector('body[data-ready]');
  return page;
}

const file = (name, content, mimeType = 'text/plain') => ({ name, mimeType, buffer: Buffer.from(content) });

async function choose(page, label, files) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByText(label, { exact: true }).click(),
  ]);
  await chooser.setFiles(files);
}

for (const colorScheme of ['light', 'dark']) {
  test(`errors and drop-downs meet WCAG 2.2 AA in the ${colorScheme} scheme`, async () => {
    const page = await openInputs({ colorScheme });
    await choose(page, 'Attach files', file('a.exe', 'x', 'application/x-msdownload'));
    await page.getByLabel('E-mail').fill('ada');
    await page.keyboard.press('Enter');
    await page.waitForSelector('.z-errorbox');
    assert.deepEqual(await accessibilityViolations(page), []);
    for (const name of ['Departure, in French', 'Shipping', 'City', 'Toppings']) {
      await page.getByRole('combobox', { name }).press('ArrowDown');
      await page.waitForSelector('.z-field-popup:popover-open');
      assert.deepEqual(await accessibilityViolations(page), [], name);
      await page.keyboard.press('Escape');
    }
  });
}

for (const timezoneId of ['Pacific/Kiritimati', 'Pacific/Pago_Pago']) {
  test(`a day is the same day in ${timezoneId}`, async () => {
    const page = await openInputs({ timezoneId });
    const field = page.getByRole('combobox', { name: 'Due date' });
    assert.equal(await field.inputValue(), 'Mar 12, 2027');
    for (const key of ['ArrowDown', 'ArrowRight', 'Enter'])
      await (key === 'ArrowDown' ? field : page.keyboard).press(key);
    await page.getByText('onChange "2027-03-13"').waitFor();
  });
}

test('a real IME composition fires nothing until it ends', async () => {
  const page = await openInputs();
  await page.getByLabel('Name', { exact: true }).focus();
  await page.evaluate(() => {
    window.heard = [];
    const hear = ({ name, data }) => window.heard.push(`${name} ${data.value}`);
    zk.$(document.activeElement).setInstant(true).listen({ onChanging: hear, onChange: hear });
  });
  const session = await page.context().newCDPSession(page);
  for (const text of ['に', 'にほ'])
    await session.send('Input.imeSetComposition', { text, selectionStart: 1, selectionEnd: 1 });
  await session.send('Input.insertText', { text: '日本' });
  assert.deepEqual(await page.evaluate(() => window.heard), ['onChanging 日本', 'onChange 日本']);
});

test('chosen files reach the backend, and leave nothing on the page', async () => {
  const page = await openInputs();
  await choose(page, 'Attach files', [
    file('Grüße.TXT', 'hello'),
    file('b.png', 'x'.repeat(2048 * 1024), 'image/png'),
  ]);
  await page.getByText('The backend got Grüße.TXT (5 bytes), b.png (2097152 bytes).').waitFor();
  await page.waitForSelector('.z-upload-tray, input[type=file]', { state: 'detached' });
});

test('a file that is too large, of another type, or refused by the backend gets a message', async () => {
  const page = await openInputs();
  for (const [chosen, message] of [
    [file('big.txt', 'x'.repeat(2048 * 1024 + 1)), 'big.txt is larger than 2048 kB.'],
    [file('<b>.csv', 'x', 'text/csv'), '<b>.csv is not of an accepted type (image/*, .txt).'],
    [file('none.txt', ''), 'none.txt is empty.'],
  ]) {
    await choose(page, 'Attach files', [file('good.txt', 'x'), chosen]);
    assert.ok((await page.locator('.z-upload [role=alert]').textContent()).includes(message), message);
    await page.locator('.z-upload button').click();
  }
  await page.getByText('Nothing is attached yet.', { exact: true }).waitFor();
});

test('a button and a menu item upload too, and the user can cancel', async () => {
  const page = await openInputs();
  await page.evaluate(() => {
    const uploader = (type, label) => ({
      type,
      id: type,
      props: { label, upload: true },
      on: { onUpload: true },
    });
    const children = [
      uploader('button', 'Send'),
      { type: 'menubar', children: [uploader('menuitem', 'Import')] },
    ];
    zk.mount(
      document.querySelector('main').appendChild(document.createElement('div')),
      { type: 'div', children },
      { transport: '/slow' },
    );
  });
  await page.route('**/slow', () => {});
  for (const [label, id] of [
    ['Send', 'button'],
    ['Import', 'menuitem'],
  ]) {
    const sent = page.waitForRequest('**/slow');
    await choose(page, label, file('a.txt', 'x'));
    assert.match((await sent).postData(), new RegExp(`"name":"onUpload".*"id":"${id}"`));
    await Promise.all([
      page.waitForEvent('requestfailed'),
      page.getByRole('button', { name: 'Cancel' }).click(),
    ]);
    assert.equal(await page.locator('.z-upload-tray').count(), 0);
  }
});
