import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { createServer } from 'vite';
import { expect, test } from './fixtures.js';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const field = (page: Page, name: string) => page.locator(`zk=@formbox [name="${name}"]`);
const rows = (page: Page) => page.locator('zk=$list @listitem');
const count = (page: Page) => page.locator('zk=$count');

test('signs in at a deep link, and out again', async ({ page, server }) => {
  await page.goto('/#customer/1');
  await field(page, 'name').fill('sales');
  await field(page, 'password').fill('wrong');
  await page.keyboard.press('Enter');
  await expect(field(page, 'password')).toHaveAccessibleDescription(/The user name or the password is wrong/);
  await field(page, 'password').fill(server.passwordOf('sales'));
  await button(page, 'Sign in').click();
  await expect(field(page, 'name')).toHaveValue('Alpine Bay Bakery AB');

  await page.keyboard.press('Escape');
  const cookies = await page.context().cookies();
  await button(page, 'Sign out').click();
  await expect(button(page, 'Sign in')).toBeVisible();
  await page.context().addCookies(cookies);
  expect(await (await page.request.get('/session')).json()).toBeNull();
});

test('searches and sorts on the backend, and follows Back and Forward', async ({ page, server }) => {
  await server.signIn(page);
  await page.goto('/');
  await expect(count(page)).toHaveText('50,000 customers');
  expect(await rows(page).count()).toBeLessThan(100);

  await page.locator('zk=$search').fill('100% & #ü');
  await expect(count(page)).toHaveText('No customers');
  await page.reload();
  await expect(page.locator('zk=$search')).toHaveValue('100% & #ü');
  await page.locator('zk=$search').fill('ZURICH');
  await expect(rows(page).first()).toContainText('Zürich');
  await page.locator('zk=$search').fill('polar lake');
  await expect(count(page)).toHaveText('100 customers');
  await page.locator('zk=@listheader[field="name"]').click();
  await expect(rows(page).first()).toContainText('Polar Lake Tools Ltd');

  await rows(page).first().click();
  await expect(field(page, 'name')).toHaveValue('Polar Lake Tools Ltd');
  await expect(page).toHaveURL(/#customer\/\d+\/search\/polar%20lake$/);
  await page.goBack();
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.goForward();
  await expect(field(page, 'name')).toHaveValue('Polar Lake Tools Ltd');
});

test("adds a customer after the backend's messages, and deletes it after a question", async ({
  page,
  server,
}) => {
  await server.signIn(page);
  await page.goto('/#search/<b>');
  await button(page, 'New customer').click();
  await button(page, 'Save').click();
  await expect(field(page, 'name')).toHaveAccessibleDescription(/Fill in this field/);

  const values = {
    name: '<b>Bold</b> & Co',
    email: 'INFO@alpine-bay-bakery-ab.example',
    city: 'Bern',
    since: '2024-03-15',
    creditLimit: '2000000',
  };
  for (const [name, value] of Object.entries(values)) await field(page, name).fill(value);
  await button(page, 'Save').click();
  await expect(field(page, 'creditLimit')).toHaveAccessibleDescription(/from 0 to 1,000,000/);
  await field(page, 'creditLimit').fill('2500');
  await button(page, 'Save').click();
  await expect(field(page, 'email')).toHaveAccessibleDescription(/Another customer has this address/);
  await field(page, 'email').fill('info@bold.example');
  await page.keyboard.press('Enter');
  await expect(rows(page)).toHaveText([/<b>Bold<\/b> & Co.*Bern.*Mar 15, 2024.*2,500/]);

  await rows(page).click();
  await button(page, 'Delete').click();
  await button(page, 'No').click();
  await button(page, 'Delete').click();
  await button(page, 'Yes').click();
  await expect(count(page)).toHaveText('No customers');
  await page.goBack();
  await expect(page.getByText('This customer does not exist any more.').first()).toBeVisible();
});

for (const [signal, id] of Object.entries({ SIGTERM: 2, SIGKILL: 3 })) {
  test(`saves an edit that began before ${signal} and a restart`, async ({ page, server }) => {
    await server.signIn(page);
    await page.goto(`/#customer/${id}`);
    await field(page, 'name').fill(`Renamed before ${signal}`);
    await server.stop(signal === 'SIGKILL' ? signal : undefined);
    await field(page, 'city').fill('Tartu');
    await server.start();
    await button(page, 'Save').click();
    await expect(page.getByText(`Renamed before ${signal} is saved.`).first()).toBeVisible();

    await page.goBack();
    await expect(field(page, 'name')).toHaveValue(`Renamed before ${signal}`);
    await expect(field(page, 'city')).toHaveValue('Tartu');
  });
}

test('Enter on Cancel saves nothing', async ({ page, server, whenIdle }) => {
  await server.signIn(page);
  await page.goto('/#customer/8');
  await field(page, 'name').fill('Not wanted');
  await button(page, 'Cancel').press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
  await whenIdle();
  await page.goBack();
  await expect(field(page, 'name')).toHaveValue('Alpine Bay Books BV');
});

test('asks for the password when the session has ended, and then saves the edit', async ({
  page,
  server,
}) => {
  await server.signIn(page);
  await page.goto('/#customer/4');
  await field(page, 'city').fill('Bergen');
  await page.context().clearCookies();
  await button(page, 'Save').click();
  await field(page, 'password').fill(server.passwordOf('sales'));
  await page.keyboard.press('Enter');
  await expect(rows(page).filter({ hasText: 'Bergen' })).toHaveCount(1);
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('uploads a file, which only those who are signed in can download', async ({ page, server, request }) => {
  await server.signIn(page);
  await page.goto('/#customer/5');
  const content = 'Agreed. '.repeat(100_000);
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Attach a file').click();
  await (
    await chooser
  ).setFiles({ name: 'Vertrag für 2025.txt', mimeType: 'text/plain', buffer: Buffer.from(content) });

  const started = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Vertrag für 2025.txt' }).click();
  const download = await started;
  expect(await readFile(await download.path(), 'utf8')).toBe(content);
  expect((await request.get(download.url())).status()).toBe(401);
});

test('pushes a change to another user, whose older edit cannot overwrite it', async ({
  page,
  server,
  browser,
}) => {
  const other = await browser.newPage();
  await server.signIn(other, 'support');
  await other.goto(`${server.url}/#customer/6`);
  await field(other, 'city').fill('Turku');

  await server.signIn(page);
  await page.goto('/#customer/6');
  await field(page, 'city').fill('Ghent');
  await button(page, 'Save').click();
  await expect(other.getByText('sales has saved Alpine Bay Books AB.').first()).toBeVisible();
  await expect(rows(other).filter({ hasText: 'Ghent' })).toHaveCount(1);

  await button(other, 'Save').click();
  await expect(other.getByText('Someone has changed this customer').first()).toBeVisible();
  await other.close();
});

test('speaks German, also in numbers, dates and built-in messages', async ({ page, server }) => {
  await server.signIn(page);
  await page.goto('/');
  await button(page, 'Deutsch').click();
  await expect(count(page)).toHaveText('50.000 Kunden');
  await rows(page).first().click();
  await expect(field(page, 'since')).toHaveValue('01.01.2005');
  await field(page, 'creditLimit').fill('2.000.000');
  await button(page, 'Speichern').click();
  await expect(field(page, 'creditLimit')).toHaveAccessibleDescription(/von 0 bis 1\.000\.000/);
  await button(page, 'Löschen').click();
  await expect(button(page, 'Nein')).toBeFocused();
});

test("reaches the backend through Vite's development server", async ({ page, server }) => {
  process.env.PORT = new URL(server.url).port;
  const vite = await createServer({ server: { host: '127.0.0.1', port: 0 }, logLevel: 'warn' });
  try {
    await vite.listen();
    await server.signIn(page);
    await page.goto(`${vite.resolvedUrls?.local[0]}#customer/7`);
    await button(page, 'Save').click();
    await expect(page.getByText('Alpine Bay Books AG is saved.').first()).toBeVisible();
  } finally {
    await page.close();
    await vite.close();
  }
});
