// The server and the browser that all the suites share.
import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { launchChromium } from '../support/e2e.mjs';
import { referenceServerAt, startReferenceServer } from './referenceServer.mjs';
import { User } from './User.mjs';

/** The browser's zone is not the server's, so that a date which mixes them up shows. */
const CONTEXT = { viewport: { width: 1280, height: 800 }, timezoneId: 'America/New_York', locale: 'en-US' };

export let server;
let browser;

before(async () => {
  const running = process.env.REFERENCE_URL;
  const starting = running ? referenceServerAt(running) : startReferenceServer();
  [server, browser] = await Promise.all([starting, launchChromium()]);
});
after(() => Promise.all([server?.close(), browser?.close()]));

async function visit(test, path, isReady) {
  const page = await browser.newPage(CONTEXT);
  const user = Object.assign(new User(page), { problems: [] });
  test.after(() => page.close());
  page.on('pageerror', (error) => user.problems.push(error.message));
  page.on('console', (message) => /error|warning/.test(message.type()) && user.problems.push(message.text()));
  await page.goto(server.url + path);
  assert.ok(
    await page.evaluate(() => !!window.zk),
    `${path} has no client; has the build run? ${user.problems}`,
  );
  await page.waitForFunction(isReady);
  await user.settle();
  return user;
}

/** A user at a page in ZK's own client, until the test ends. */
export const openInZk = (test, path) => visit(test, path, () => window.zk?.booted);

/**
 * A user at a page that jqzk has embedded: under a strict CSP, unless it is to run `scripts`. `user.problems` has
 * the errors, warnings and CSP violations. With no path, the host page is empty.
 */
export const openInJqzk = (test, path, { scripts } = {}) =>
  visit(
    test,
    `/host/${scripts ? 'open' : 'strict'}.html?page=${path ?? ''}`,
    path ? () => window.embedded : () => window.zk,
  );

export const desktopOf = (user) => user.page.evaluate(() => zk.Desktop._dt.id);

/** What the server holds for the user's page, once the events that wait for a request have arrived too. */
export async function serverState(user) {
  await user.page.evaluate(() => zAu.send(new zk.Event(zk.Desktop._dt, 'dummy')));
  await user.settle();
  return server.stateOf(await desktopOf(user));
}

/** Sends an event to the component with that ID, and waits until the reply is drawn. */
export const tellServer = (user, id, name, data) =>
  user.page.evaluate(
    async ([id, name, data]) => {
      zk.$(`$${id}`).fire(name, data, { toServer: true }, 0);
      do await new Promise((resolve) => setTimeout(resolve, 2));
      while (zAu.processing());
    },
    [id, name, data],
  );
