// Runs one code block of the manual for real. fixtures.mjs says what a fixture may hold.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { createBackend, toNodeListener } from 'jqzk/server';
import { listen } from '../remote/listen.mjs';
import { schemaFault } from '../remote/schema.mjs';
import { ROOT } from './markdown.mjs';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
};
const SCRIPT_TAGS = ['zk', 'zul', 'zuml', 'java']
  .map((name) => `<script src="/dist/${name}.min.js"></script>`)
  .join('');

/** A folder with these files, in which jqzk and the packages that examples import are installed. */
export async function makeProject(test, files) {
  const folder = await mkdtemp(join(tmpdir(), 'jqzk-docs-'));
  test.after(() => rm(folder, { recursive: true }));
  await mkdir(join(folder, 'node_modules'));
  for (const name of ['jqzk', 'express']) {
    const target = new URL(name === 'jqzk' ? '.' : `node_modules/${name}`, ROOT);
    await symlink(fileURLToPath(target), join(folder, 'node_modules', name), 'junction');
  }
  for (const [name, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), content);
  }
  return folder;
}

const surround = (code, { before = '', after = '' }) => `${before}\n${code}\n${after}`;

async function runInNode(code, fixture, { test }) {
  const program = `import assert from 'node:assert/strict';${surround(code, fixture)}\nprocess.exit();`;
  const cwd = await makeProject(test, { ...fixture.files, 'example.mjs': program });
  const env = { ...process.env, PORT: '0' };
  const { stderr } = await promisify(execFile)(process.execPath, ['example.mjs'], { cwd, env });
  assert.equal(stderr, '');
}

async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(ROOT) },
    bundle: true,
    format: 'esm',
    external: ['node:*'],
    write: false,
    logLevel: 'silent',
  });
  return outputFiles[0].text;
}

/** Serves the built files, `files`, and at /api a backend with `commands`. */
async function serve(files, commands, policy) {
  const api = toNodeListener(createBackend({ commands }));
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, 'http://localhost').pathname.slice(1);
    if (path === 'api') return api(request, response);
    const file = path.startsWith('dist/') ? new URL(path, ROOT) : files[path];
    const body = file instanceof URL ? await readFile(file).catch(() => {}) : file;
    response.setHeader('Content-Type', `${TYPES[extname(path)] ?? 'text/plain'}; charset=utf-8`);
    if (policy) response.setHeader('Content-Security-Policy', policy);
    response.writeHead(body === undefined ? 404 : 200).end(body);
  });
  return listen(server);
}

/** Opens a page. Its `problems` are its uncaught errors, logged errors and warnings, and policy violations. */
export async function openPage(test, context, url) {
  const page = Object.assign(await context.newPage(), { problems: [] });
  test.after(() => page.close());
  page.on('pageerror', (error) => page.problems.push(error.message));
  page.on('console', (message) => {
    const isIcon = message.location().url.endsWith('/favicon.ico');
    if (/error|warning/.test(message.type()) && !isIcon) page.problems.push(message.text());
  });
  await page.goto(url);
  return page;
}

/** Code that imports jqzk is bundled from the npm modules. Any other gets the script-tag files. */
async function runInBrowser(code, fixture, { test, context, policy }) {
  const { html = '', commands, act, shows } = fixture;
  const program = surround(code, fixture);
  const isBundled = /\bimport\b.*'jqzk/.test(program);
  const ending = `\nawait zk.whenIdle();`;
  const files = {
    ...fixture.files,
    'index.html': `<!doctype html><html lang="en"><link rel="stylesheet" href="/dist/zul.css">
      <div id="app"></div>${html}${isBundled || html.includes('zk.min.js') ? '' : SCRIPT_TAGS}`,
    'example.js': isBundled
      ? await bundle(`import { zk as engine } from 'jqzk';${program}\nawait engine.whenIdle();`)
      : program + ending,
  };
  const server = await serve(files, commands, fixture.policy ?? policy);
  test.after(server.close);
  const page = await openPage(test, context, `${server.url}/index.html`);
  try {
    await Promise.all([page.evaluate('import("/example.js").then(() => {})'), act?.(page)]);
    if (shows) await page.getByText(shows).first().waitFor();
  } finally {
    assert.deepEqual(page.problems, []);
  }
}

/** Messages of the protocol are checked against its schema. */
function checkJson(code) {
  const value = JSON.parse(code);
  const keys = {
    v: 'request',
    after: 'push',
    results: 'reply',
    updates: 'reply',
    op: 'update',
    type: 'spec',
  };
  const key = Object.keys(keys).find((name) => name in value);
  if (key) assert.equal(schemaFault(keys[key], value), undefined);
}

const quote = JSON.stringify;

/** For each language, the script that puts a block to use in the browser. */
const SCRIPTS = {
  js: (code) => (code.startsWith('{') ? `zk.mount('#app', ${code}, { transport: '/api' });` : code),
  xml: (code, { options = '{}' }) => `const page = await zk.zuml.mount('#app', ${quote(code)}, ${options});`,
  properties: (code) => `await zk.labels.load(() => ${quote(code)}, { locale: 'en' });`,
  css: (code) => `zk.mount('#app', { type: 'style', props: { content: ${quote(code)} } });`,
  html: () => '',
};

export async function runBlock({ language, code }, fixture, environment) {
  if (language === 'json') checkJson(code);
  if (language === 'json' && !fixture.use) return;
  const script = fixture.use ?? SCRIPTS[language];
  assert.ok(script, `Nothing runs a block of "${language}": give it a fixture with "use" or "notRun"`);
  const run = fixture.node ? runInNode : runInBrowser;
  const html = language === 'html' ? code : fixture.html;
  const files = { ...fixture.files, ...(fixture.file && { [fixture.file]: code }) };
  await run(script(code, fixture), { ...fixture, html, files }, environment);
}
