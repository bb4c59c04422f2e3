// Runs the browser tests in WebKitGTK, through its WebDriver. It needs a display: use xvfb-run, and openbox.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Key } from 'selenium-webdriver';
import { findOnPath } from './browsers.mjs';

const RENAMED_KEYS = { '\n': Key.RETURN, Backspace: Key.BACK_SPACE, Enter: Key.RETURN };

/** WebDriver's code for a key that is named as in `KeyboardEvent.key`. */
function keyCode(name) {
  if (/^(.|Digit\d)$/s.test(name)) return RENAMED_KEYS[name] ?? name.at(-1);
  return RENAMED_KEYS[name] ?? Key[name.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toUpperCase()] ?? cannot(name);
}

function cannot(input) {
  throw new Error(`WebKitGTK's driver cannot send this input: ${input}`);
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
  const act = async (source, actions) => {
    await send('POST', '/actions', { actions: [{ ...source, actions }] });
    // The driver answers before the page has had the events.
    await sleep(20);
    await send('POST', '/execute/sync', { script: '', args: [] });
  };
  const keys = (...actions) => act({ type: 'key', id: 'keys' }, actions);
  const mouse = (...actions) => act({ type: 'pointer', id: 'mouse' }, actions);
  const keyDown = (name) => ({ type: 'keyDown', value: keyCode(name) });
  const keyUp = (name) => ({ type: 'keyUp', value: keyCode(name) });
  const moveTo = (x, y) => ({ type: 'pointerMove', x, y, duration: 0 });
  // In 2.50 any other button stays down for good, which would fail every later test.
  const leftOnly =
    (type) =>
    ({ button = 'left' } = {}) =>
      button === 'left' ? { type, button: 0 } : cannot(`the ${button} button`);
  const [down, up] = [leftOnly('pointerDown'), leftOnly('pointerUp')];
  let isPressed = false;
  return {
    keyboard: {
      type: (text) => keys(...[...text].flatMap((letter) => [keyDown(letter), keyUp(letter)])),
      press: (name) => keys(keyDown(name), keyUp(name)),
      down: (name) => keys(keyDown(name)),
      up: (name) => keys(keyUp(name)),
    },
    mouse: {
      move: (x, y) => mouse(moveTo(x, y)),
      click: (x, y, options) => mouse(moveTo(x, y), down(options), up(options)),
      down: (options) => mouse(down(options)).then(() => (isPressed = true)),
      up: (options) => mouse(up(options)).then(() => (isPressed = false)),
      async reset() {
        // The driver's own reset leaves the button down.
        await mouse(...(isPressed ? [up()] : []), moveTo(0, 0));
        isPressed = false;
      },
    },
    get touchscreen() {
      return cannot('touch');
    },
    async setViewport({ width, height }) {
      const script = 'return [outerWidth - innerWidth, outerHeight - innerHeight]';
      const [frameWidth, frameHeight] = await send('POST', '/execute/sync', { script, args: [] });
      await send('POST', '/window/rect', { width: width + frameWidth, height: height + frameHeight });
    },
  };
}

export function webkitLauncher() {
  let driver, windowManager, sessionUrl, activeId;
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
      // Without a window manager the page never has the focus. On a desktop, this one ends at once.
      if (findOnPath('openbox')) windowManager = spawn('openbox', { stdio: 'ignore' });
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
      // With no window manager, a page has the focus only after a click.
      await page.mouse.click(0, 0);
      await send('POST', '/url', { url });
    },

    async stopSession() {
      await page.mouse.reset();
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
        windowManager?.kill();
      }
    },
  };
}
