// One Chromium, with a tab for each contestant, and the servers that the tabs load from.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { startReferenceServer } from '../interop/referenceServer.mjs';
import { launchChromium } from '../support/e2e.mjs';

const FILES = ['/dist/zul.css', '/dist/zk.min.js', '/dist/zul.min.js', '/dist/zuml.min.js'];
const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><link rel="stylesheet" href="/dist/zul.css">`;
/** An isolated page has a clock that counts in 5 µs, and not in 100. */
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

async function serve({ url }, response) {
  const type = url.endsWith('.js') ? 'javascript' : url.endsWith('.css') ? 'css' : 'html';
  const body = FILES.includes(url) ? await readFile(new URL(`../..${url}`, import.meta.url)) : PAGE;
  response.writeHead(200, { 'Content-Type': `text/${type}; charset=utf-8`, ...ISOLATION }).end(body);
}

/** A page that has a module of pages/ loaded. */
class Tab {
  errors = [];

  constructor(page, devtools) {
    Object.assign(this, { page, devtools });
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  /** Calls one of the module's exports. An error in the page ends the run. */
  async call(name, ...args) {
    const result = await this.page.evaluate(([name, args]) => window.bench[name](...args), [name, args]);
    if (this.errors.length) throw new Error(`In ${this.page.url()}: ${this.errors.join('\n')}`);
    return result;
  }

  /** Not Playwright's mouse, which runs scripts of its own in the page at each move. */
  mouse(action, [x, y]) {
    const buttons = action === 'Released' ? 0 : 1;
    const event = { type: `mouse${action}`, x, y, buttons, button: 'left', clickCount: 1 };
    return this.devtools.send('Input.dispatchMouseEvent', event);
  }

  /** The bytes of the JavaScript heap that are still reachable. */
  async heap() {
    for (let pass = 0; pass < 2; pass++) await this.devtools.send('HeapProfiler.collectGarbage');
    return (await this.devtools.send('Runtime.getHeapUsage')).usedSize;
  }

  /** The bytes that stay on the heap after a call. */
  async heapGrowth(...call) {
    const before = await this.heap();
    await this.call(...call);
    return (await this.heap()) - before;
  }
}

export class Lab {
  #tabs = [];
  #reference;

  /** `rounds` takes the place of each row's own number. */
  static async open(rounds) {
    const server = createServer(serve).listen(0, '127.0.0.1');
    await once(server, 'listening');
    return Object.assign(new Lab(), { server, rounds, browser: await launchChromium() });
  }

  /** A tab with the theme, and with the script files unless `bare`. */
  openTab(module, { bare } = {}) {
    return this.#open(`http://127.0.0.1:${this.server.address().port}/`, module, async (page) => {
      for (const url of bare ? [] : FILES.slice(1)) await page.addScriptTag({ url });
    });
  }

  /** A tab for jqzk and, if its server can be built here, one for ZK's own client. */
  async openWithZk(module) {
    const tabs = { jqzk: await this.openTab(module) };
    const server = await (this.#reference ??= startReferenceServer().catch(({ message }) =>
      console.log(`Going on without ZK. ${message}\n`),
    ));
    const isReady = () => window.zk?.Widget?.$?.('$ready')?.desktop && !window.zk.processing && true;
    if (server)
      tabs.ZK = await this.#open(`${server.url}/bench.zul`, module, (page) => page.waitForFunction(isReady));
    return tabs;
  }

  async #open(url, module, prepare) {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL(`pages/${module}.js`, import.meta.url))],
      bundle: true,
      globalName: 'bench',
      write: false,
    });
    const page = await this.browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(url);
    await prepare(page);
    const tab = new Tab(page, await page.context().newCDPSession(page));
    this.#tabs.push(tab);
    await page.addScriptTag({ content: `${outputFiles[0].text};window.bench = bench;` });
    return tab;
  }

  /**
   * Has the tabs take turns at each step, each round starting with the next. `sample(tab, round, step)` gives numbers
   * as `{ work: { measure } }`, and the result has their lists as `{ tab: { work: { measure } } }`.
   */
  async interleave(
    tabs,
    { warmUp, rounds, steps = [0] },
    sample = (tab, round) => tab.call('sample', round),
  ) {
    const names = Object.keys(tabs);
    const results = Object.fromEntries(names.map((name) => [name, {}]));
    for (let round = 0; round < warmUp + (this.rounds ?? rounds); round++) {
      const turns = steps.flatMap((step) =>
        names.map((_, turn) => [names[(round + turn) % names.length], step]),
      );
      for (const [name, step] of turns) {
        const works = await sample(tabs[name], round, step);
        if (round < warmUp) continue;
        for (const [work, measures] of Object.entries(works)) {
          for (const [measure, value] of Object.entries(measures))
            ((results[name][work] ??= {})[measure] ??= []).push(value);
        }
      }
    }
    return results;
  }

  /** Prints records as a Markdown table. */
  print(records) {
    const keys = Object.keys(records[0]);
    const widths = keys.map((key) =>
      Math.max(key.length, ...records.map((record) => `${record[key]}`.length)),
    );
    const lines = [keys, widths.map((width) => '-'.repeat(width)), ...records.map(Object.values)];
    for (const cells of lines)
      console.log(`| ${cells.map((cell, at) => `${cell}`.padEnd(widths[at])).join(' | ')} |`);
    console.log();
  }

  async closeTabs() {
    for (const { page } of this.#tabs.splice(0)) await page.close();
  }

  async close() {
    await this.browser.close();
    this.server.close().closeAllConnections();
    await (await this.#reference)?.close();
  }
}
