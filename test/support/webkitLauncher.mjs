// Runs the browser tests in WebKitGTK, through its WebDriver. It needs a display: use xvfb-run.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Key } from 'selenium-webdriver';
import { findOnPath } from './browsers.mjs';

const BUTTONS = { left: 0, middle: 1, right: 2 };

/** WebDriver's code for a key that is named as in `KeyboardEvent.key`. */
function keyCode(name) {
  if (name === 'Enter') return Key.RETURN;
  return name.length > 1 ? Key[name.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toUpperCase()] : name;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function request(method, url, body) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebDriver: ${value.error}: ${value.message}`);
  return value;
}

/** As much of a Puppeteer page as the runner's commands use. */
function createPage(send) {
  const act = (source, actions) => send('POST', '/actions', { actions: [{ ...source, actions }] });
  const keys = (...actions) => act({ type: 'key', id: 'keys' }, actions);
  const pointer = (pointerType, ...actions) =>
    act({ type: 'pointer', id: pointerType, parameters: { pointerType } }, actions);
  const keyDown = (name) => ({ type: 'keyDown', value: keyCode(name) });
  const keyUp = (name) => ({ type: 'keyUp', value: keyCode(name) });
  const moveTo = (x, y) => ({ type: 'pointerMove', x, y, duration: 0 });
  const down = ({ button = 'left' } = {}) => ({ type: 'pointerDown', button: BUTTONS[button] });
  const up = ({ button = 'left' } = {}) => ({ type: 'pointerUp', button: BUTTONS[button] });
  return {
    keyboard: {
      type: (text) => keys(...[...text].flatMap((letter) => [keyDown(letter), keyUp(letter)])),
      press: (name) => keys(keyDown(name), keyUp(name)),
      down: (name) => keys(keyDown(name)),
      up: (name) => keys(keyUp(name)),
    },
    mouse: {
      move: (x, y) => pointer('mouse', moveTo(x, y)),
      click: (x, y, options) => pointer('mouse', moveTo(x, y), down(options), up(options)),
      down: (options) => pointer('mouse', down(options)),
      up: (options) => pointer('mouse', up(options)),
      reset: () => send('DELETE', '/actions').then(() => pointer('mouse', moveTo(0, 0))),
    },
    touchscreen: {
      touchStart: (x, y) => pointer('touch', moveTo(x, y), down()),
      touchMove: (x, y) => pointer('touch', moveTo(x, y)),
      touchEnd: () => pointer('touch', up()),
    },
    async setViewport({ width, height }) {
      const script = 'return [outerWidth - innerWidth, outerHeight - innerHeight]';
      const [frameWidth, frameHeight] = await send('POST', '/execute/sync', { script, args: [] });
      await send('POST', '/window/rect', { width: width + frameWidth, height: height + frameHeight });
    },
  };
}

export function webkitLauncher() {
  let driver, sessionUrl, activeId;
  const send = (method, path, body) => request(method, sessionUrl + path, body);
  const page = createPage(send);

  return {
    name: 'WebKit',
    // The runner's commands choose by this how to send input.
    type: 'puppeteer',
    getPage: () => page,
    isActive: (id) => id === activeId,
    getBrowserUrl: () => send('GET', '/url'),

    async initialize() {
      const program = findOnPath('WebKitWebDriver');
      if (!program) throw new Error('No WebKitWebDriver on PATH. On Debian, install webkit2gtk-driver.');
      const port = await freePort();
      const url = `http://127.0.0.1:${port}`;
      driver = spawn(program, [`--port=${port}`, '--host=127.0.0.1'], { stdio: 'ignore' });
      while (!(await request('GET', `${url}/status`).catch(() => false))) {
        if (driver.exitCode !== null) throw new Error(`WebKitWebDriver ended with code ${driver.exitCode}`);
        await sleep(100);
      }
      const alwaysMatch = { pageLoadStrategy: 'eager' };
      const { sessionId } = await request('POST', `${url}/session`, { capabilities: { alwaysMatch } });
      sessionUrl = `${url}/session/${sessionId}`;
    },

    async startSession(id, url) {
      activeId = id;
      await page.setViewport({ width: 800, height: 600 });
      await send('POST', '/url', { url });
    },

    async stopSession() {
      await send('DELETE', '/actions');
      await send('POST', '/url', { url: 'about:blank' });
      activeId = undefined;
      return {};
    },

    async stop() {
      try {
        if (sessionUrl) await send('DELETE', '');
      } finally {
        driver?.kill();
      }
    },
  };
}
