import assert from 'node:assert/strict';
import { it } from 'node:test';
import { accessibilityViolations, useDemo } from '../support/e2e.mjs';
import { schemaFault } from '../support/remote/schema.mjs';
import { startServer } from './processes.mjs';

const site = useDemo();

it('a form is validated and saved by its view model in Python', async (t) => {
  const { url, stop } = await startServer('python3', ['demo/backends/python/signup.py']);
  t.after(stop);
  const page = await site.open(url);
  const traffic = [];
  page.on('response', (response) => response.request().method() === 'POST' && traffic.push(response));
  const read = async (selector) => {
    await page.evaluate(() => zk.whenIdle());
    return (await page.locator(selector).allInnerTexts()).map((text) => text.trim().replace(/\s+/g, ' '));
  };
  const book = async (fields) => {
    for (const [label, text] of Object.entries(fields)) await page.getByLabel(label).fill(text);
    await page.keyboard.press('Enter');
    return read('p[role=alert]');
  };

  await page.getByText('Ada').waitFor();
  assert.deepEqual(await book({ Email: 'no@body', Seats: '11' }), [
    'Enter your name.',
    'Enter an address such as you@example.org.',
    'Seats left: 10.',
  ]);
  assert.equal(await page.getByLabel('Email').getAttribute('aria-invalid'), 'true');
  assert.deepEqual(await accessibilityViolations(page), []);
  assert.deepEqual(await book({ Name: '<Zoë>', Email: 'ADA@example.org', Seats: '3' }), [
    '',
    'This address has signed up already.',
    '',
  ]);
  assert.deepEqual(await read('.z-row'), ['Ada 2']);

  assert.deepEqual(await book({ Email: 'zoe@example.org' }), ['', '', '']);
  assert.deepEqual(await read('.z-row, .z-foot'), ['Ada 2', '<Zoë> 3', 'Still free 7']);
  await page.getByText('Thank you, <Zoë>.').waitFor();
  const values = () => page.locator('input').evaluateAll((all) => all.map(({ value }) => value));
  assert.deepEqual(await values(), ['', '', '1']);

  await book({ Name: 'Bo' });
  await page.getByRole('button', { name: 'Reset' }).click();
  assert.deepEqual(
    [await read('p[role=alert]'), await values()],
    [
      ['', '', ''],
      ['', '', '1'],
    ],
  );

  assert.ok(traffic.length >= 4);
  for (const response of traffic) {
    assert.equal(schemaFault('request', response.request().postDataJSON()), undefined);
    assert.equal(schemaFault('reply', await response.json()), undefined);
  }
});

it('a half-filled form outlives a restart of Python', async (t) => {
  const start = async (env) => {
    const server = await startServer('python3', ['demo/backends/python/signup.py'], { env });
    t.after(server.stop);
    return server;
  };
  const old = await start();
  const page = await site.open(old.url);
  await page.getByText('Ada').waitFor();
  await page.getByLabel('Name').fill('Bo');
  await page.getByLabel('Email').fill('bo@example.org');
  await page.getByLabel('Seats').focus();
  await page.evaluate(() => zk.whenIdle());

  await old.stop();
  await start({ PORT: new URL(old.url).port });
  await page.keyboard.press('Enter');
  await page.getByText('Thank you, Bo.').waitFor();
  assert.equal(await page.locator('.z-row').count(), 2);
});
