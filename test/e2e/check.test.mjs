// The command jqzk-check, and whether Chromium bears out its verdicts.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { PAGES, PARTS } from '../support/checkedPages.mjs';
import { launchChromium } from '../support/e2e.mjs';

const COMMAND = resolve(JSON.parse(readFileSync('package.json', 'utf8')).bin['jqzk-check']);
const scratch = mkdtempSync(join(tmpdir(), 'jqzk-check-'));
after(() => rmSync(scratch, { recursive: true }));

function folderWith(files) {
  const folder = mkdtempSync(join(scratch, 'app-'));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

const run = (cwd, ...args) => spawnSync(process.execPath, [COMMAND, ...args], { cwd, encoding: 'utf8' });
const reportOf = (folder) => JSON.parse(run(folder, '--json', '.').stdout);
const findingsIn = ({ findings }, name) =>
  findings
    .filter(({ file }) => file === name)
    .map(({ line, kind, cause, isWarning }) => `${line} ${kind} ${cause}${isWarning ? '?' : ''}`)
    .sort();

const sources = Object.entries(PAGES).map(([name, [markup]]) => [`${name}.zul`, markup]);
const fixtures = folderWith({ ...PARTS, ...Object.fromEntries(sources) });
const report = reportOf(fixtures);

describe('jqzk-check finds', () => {
  for (const [name, [, verdict, ...findings]] of Object.entries(PAGES)) {
    it(name, () => {
      assert.deepEqual(findingsIn(report, `${name}.zul`), findings.sort());
      assert.equal(report.pages.find(({ file }) => file === `${name}.zul`).verdict, verdict);
    });
  }

  it('what is in a part at its own place, and judges a part as its page sees it', () => {
    assert.deepEqual(findingsIn(report, 'parts/sold.zul'), ['2 lacking ZK PE, EE or add-on']);
    assert.deepEqual(findingsIn(report, 'parts/code.zs'), ['1 browser jqzk/java', '2 server class']);
    assert.deepEqual(findingsIn(report, 'parts/fellow.zul'), []);
  });
});

describe('jqzk-check', () => {
  it('prints pages, findings and a summary, and exits with 1', () => {
    const folder = folderWith({
      'b.zul': '<div>\n<div apply="shop.A"/>\n<div apply="shop.A"/></div>',
      'a.zul': '<zscript language="Python">a = 1</zscript>',
    });
    const { stdout, status } = run(folder, '.');
    assert.equal(status, 1);
    assert.equal(
      stdout,
      `a.zul: runs in the browser, with jqzk/python and scripts: true
  a.zul:1: browser (jqzk/python): a zscript in Python
  a.zul:1: browser (scripts: true): inline Python
b.zul: needs a ZK server
  b.zul:2: server (composer): shop.A is a class on the server [also at 3]

2 pages, by verdict:
  1  runs in the browser
  1  needs a ZK server
  0  uses what jqzk lacks
  0  has a fault

The commonest causes, by files:
  1  server (composer), 2 findings
  1  browser (jqzk/python), 1 finding
  1  browser (scripts: true), 1 finding
`,
    );
  });

  it('exits with 0 for warnings and for help, and with 2 for a path that is not there', () => {
    assert.equal(run(fixtures, 'properties.zul', 'java.zul').status, 0);
    assert.match(run(fixtures, '--help').stdout, /^Usage: jqzk-check/);
    const { status, stderr } = run(fixtures, 'nowhere');
    assert.equal(status, 2);
    assert.match(stderr, /^There is no file or folder nowhere/);
  });

  it('gives the same findings for a file however it is saved', () => {
    const text = `<?xml version="1.0"?>\n${PAGES.classes[0].replace('<div>', '<div é="${(}" größe="1">')}`;
    const saved = reportOf(
      folderWith({
        'clean.zul': text,
        'WINDOWS.ZUL': `\ufeff${text.replaceAll('\n', '\r\n')}\r\n\r\n`,
        'mac.zul': text.replaceAll('\n', '\r'),
        'wide.zul': Buffer.from(`\ufeff${text}`, 'utf16le'),
        'latin.zul': Buffer.from(text.replace('?>', ' encoding="ISO-8859-1"?>'), 'latin1'),
      }),
    );
    const of = (name) =>
      saved.findings.filter(({ file }) => file === name).map((one) => ({ ...one, file: '' }));
    assert.equal(saved.pages.length, 5);
    assert.equal(of('clean.zul').length, 5);
    for (const { file } of saved.pages) assert.deepEqual(of(file), of('clean.zul'), file);
  });

  it('skips packages and build output, and survives links, huge files and control characters', () => {
    const folder = folderWith({
      'pom.xml': '',
      'target/a.zul': '',
      'build/a.zul': '',
      'node_modules/a/a.zul': '',
      'webapp/build/a.zul': '<include src="/b.zul"/>',
      'webapp/b.zul': '<div apply="a&#x9b;31m&#x202e;b"/>',
      'webapp/huge.zul': Buffer.alloc(11 << 20, ' '),
    });
    symlinkSync(folder, join(folder, 'webapp/again'));
    symlinkSync('loop.zul', join(folder, 'webapp/loop.zul'));
    const { stdout } = run(folder, '.');
    assert.deepEqual(stdout.match(/^\S+\.zul: .*/gm), [
      'webapp/b.zul: needs a ZK server',
      'webapp/build/a.zul: needs a ZK server',
      'webapp/huge.zul: has a fault',
      'webapp/loop.zul: has a fault',
    ]);
    assert.match(stdout, /past the limit "fileBytes"/);
    assert.ok(stdout.includes(String.raw`a\u009b31m\u202eb`));
  });

  it('runs no script, handler, module or expression', () => {
    const leave = "process.getBuiltinModule('node:fs').writeFileSync('ran', '')";
    const folder = folderWith({
      'code.js': `export default 1; ${leave};`,
      'a.zul': `<?init zscript="code.js"?><?script content="${leave}"?><div onCreate="${leave}">
        <zscript>${leave}</zscript><zscript src="code.js"/><label value="\${'a'.noSuch()}"/></div>`,
    });
    assert.equal(reportOf(folder).pages[0].verdict, 'browser');
    assert.equal(existsSync(join(folder, 'ran')), false);
  });
});

describe('mounting a page bears out its verdict', () => {
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());

  /** Gives a function that mounts a file of `folder`, fires events at its widgets, and tells what went wrong. */
  async function mounter(folder) {
    const tabs = new Map();
    async function open(extras) {
      const tab = await browser.newPage();
      const files = ['zul.css', 'zk.min.js', 'zul.min.js', 'zuml.min.js', ...extras];
      const tagOf = (file) =>
        file.endsWith('.css')
          ? `<link rel="stylesheet" href="/dist/${file}">`
          : `<script src="/dist/${file}"></script>`;
      await tab.route('**/*', (route) => {
        const { pathname } = new URL(route.request().url());
        if (pathname === '/')
          return route.fulfill({ contentType: 'text/html', body: files.map(tagOf).join('') });
        const path = join(pathname.startsWith('/dist/') ? '.' : folder, pathname);
        return route.fulfill(existsSync(path) ? { path } : { status: 404 });
      });
      await tab.goto('http://127.0.0.1/');
      return tab;
    }
    return async (file, needs, events) => {
      const extras = [
        needs.includes('jqzk/java') && 'java.min.js',
        needs.find((need) => need.endsWith('.css')),
      ];
      const key = extras.join();
      if (!tabs.has(key)) tabs.set(key, await open(extras.filter(Boolean)));
      return tabs.get(key).evaluate(mountAndFire, [file, needs.includes('scripts: true'), events]);
    };
  }

  async function mountAndFire([file, scripts, events]) {
    const said = { errors: [], warnings: [] };
    const pause = () => new Promise((done) => setTimeout(done));
    // A handler may redirect, and the tab serves the next page too.
    window.navigation.onnavigate = (event) => event.preventDefault();
    console.error = (...args) => said.errors.push(args.join(' '));
    console.warn = (...args) => said.warnings.push(args.join(' '));
    try {
      const host = document.body.appendChild(document.createElement('div'));
      const page = await zk.zuml.load(host, `/${file}`, { scripts });
      const widgets = [page];
      for (const widget of widgets) widgets.push(...widget.getChildren());
      await pause();
      for (const widget of widgets)
        for (const event of events) if (widget.isListen(event)) widget.fire(event);
      await pause();
      zk.unmount(page);
    } catch (error) {
      said.errors.push(error.message);
    }
    return said;
  }

  it('for each fixture, which also fails without any one thing that it is said to need', async () => {
    const mount = await mounter(fixtures);
    for (const { file, verdict, needs } of report.pages.filter((page) => !page.file.startsWith('parts/'))) {
      const { errors, warnings } = await mount(file, needs, ['onClick']);
      const said = `${file}: ${[...errors, ...warnings].join('\n')}`;
      if (verdict !== 'browser') {
        assert.ok(errors.length || (verdict === 'server' && warnings.length), said);
        continue;
      }
      assert.deepEqual(errors, [], file);
      assert.equal(warnings.length > 0, findingsIn(report, file).join().includes('?'), said);
      for (const need of needs) {
        const without = await mount(file, needs.toSpliced(needs.indexOf(need), 1), ['onClick']);
        assert.ok(without.errors.length + without.warnings.length, `${file} runs without ${need}`);
      }
    }
  });

  /** An application's class is an unknown name to the engine, or a global of the browser that is spelt the same. */
  const WANTS_SERVER = /ZK server|is not (a )?registered|is not defined|no widget's id|the global "Worker"/;

  for (const folder of ['test/interop/server/web', 'demo']) {
    it(`for the pages in ${folder}`, async () => {
      const mount = await mounter(folder);
      const { pages } = reportOf(folder);
      assert.ok(pages.length > 3);
      const wrong = [];
      for (const { file, verdict, needs } of pages) {
        const events =
          verdict === 'browser' ? [] : readFileSync(join(folder, file), 'utf8').match(/\bon[A-Z]\w+/g);
        const { errors } = await mount(file, needs, [...new Set(events)]);
        const telling = verdict === 'server' ? errors.filter((error) => WANTS_SERVER.test(error)) : errors;
        const agrees = verdict === 'browser' ? !telling.length : telling.length;
        if (!agrees) wrong.push(`${file} (${verdict}): ${errors.join('\n')}`);
      }
      assert.deepEqual(wrong, []);
    });
  }
});
