// Projects outside the checkout that use the package as its users would.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import express from 'express';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
export const manifest = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));

// `npm run` passes on settings, such as the project's folder, that would mislead an inner npm.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_(local_)?prefix|NODE_TEST_CONTEXT)$/.test(name),
  ),
);

/** Runs a program, and gives its output. A failure has the output in its message. */
export async function run(cwd, program, ...args) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 1e8 })).stdout;
  } catch (cause) {
    throw new Error(`${cause.message}\n${cause.stdout}`, { cause });
  }
}

/** Runs one of the checkout's development tools. */
export const runTool = (cwd, tool, ...args) => run(cwd, join(CHECKOUT, 'node_modules/.bin', tool), ...args);

export function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** The docs' code blocks that are marked `file=PATH`, by that path. */
export const examples = Object.fromEntries(
  ['installing', 'frameworks', 'vite'].flatMap((page) => {
    const text = readFileSync(join(CHECKOUT, `docs/${page}.md`), 'utf8');
    return [...text.matchAll(/^```\w+ file=(\S+)\r?\n(.*?)^```/gms)].map(([, path, code]) => [path, code]);
  }),
);

/** Makes a project with the docs' examples, and installs these packages in it. */
export async function createProject(folder, ...packages) {
  write(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  for (const [path, code] of Object.entries(examples)) write(join(folder, path), code);
  write(join(folder, 'main.js'), examples['main.js'] + examples['plain/greeter.js']);
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  return folder;
}

/** Commits the checkout's files, as they are now, to a new repository, and gives its URL. */
export async function createRepository(folder) {
  const listing = await run(CHECKOUT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listing.split('\0')) {
    if (file && existsSync(join(CHECKOUT, file))) cpSync(join(CHECKOUT, file), join(folder, file));
  }
  const git = (...args) =>
    run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@invalid', ...args);
  await git('init', '-q');
  await git('add', '.');
  await git('commit', '-qm', 'Snapshot', '--no-gpg-sign');
  return `git+${pathToFileURL(folder)}`;
}

/** Serves a folder of a project under the docs' policy, with the docs' backend at /api, until the test ends. */
export async function serve(test, project, folder) {
  const { greeter } = await import(pathToFileURL(join(project, 'backend.js')));
  const headers = { 'Content-Security-Policy': examples['policy.txt'].trim() };
  const app = express()
    .all('/api', greeter)
    .get('/favicon.ico', (request, response) => response.status(204).end())
    .use(express.static(join(project, folder), { setHeaders: (response) => response.set(headers) }));
  const server = createServer(app).listen(0, '127.0.0.1');
  test.after(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}
