// `npm run dev`: serves the demo from the source, and reloads its open pages after each edit of src/ or demo/.
//
// This process answers /dist/ from memory, and passes every other request to demo/server.mjs. That runs as a child
// process, which is replaced after an edit so that the backends are new too. Nothing is written to dist/.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { createInterface } from 'node:readline';
import { pipeline } from 'node:stream/promises';
import { WebSocketServer } from 'ws';
import { buildInMemory } from './dev/build.mjs';
import { runOnEdits } from './edits.mjs';

const RELOADER = '/dev/reload.js';
const reloader = readFileSync(new URL('dev/reload.js', import.meta.url));

/** The files of the last build that succeeded, by their URL path, and why the newest one failed, if it did. */
let files = new Map();
let buildError = '';
/** The process of demo/server.mjs, and a promise of its URL. */
let demo;

function restartDemo() {
  demo?.child.kill();
  const child = spawn(process.execPath, ['--import', 'tsx', 'demo/server.mjs'], {
    // With this tsconfig, the backends get `jqzk/server` from the source.
    env: { ...process.env, PORT: '0', TSX_TSCONFIG_PATH: 'tools/dev/tsconfig.json' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const url = new Promise((resolve) => {
    const lines = createInterface(child.stdout).on('close', resolve);
    lines.once('line', (greeting) => {
      resolve(/http\S+/.exec(greeting)?.[0]);
      lines.on('line', console.log);
    });
  });
  demo = { child, url };
}

async function passToDemo(request, response) {
  const url = await demo.url;
  if (!url) throw new Error('demo/server.mjs did not start; see the terminal');
  const outgoing = forward(url, { path: request.url, method: request.method, headers: request.headers });
  response.on('close', () => outgoing.destroy());
  outgoing.on('error', () => response.destroy());
  const [answer] = await once(request.pipe(outgoing), 'response');
  const isPage = answer.headers['content-type']?.startsWith('text/html');
  if (isPage) delete answer.headers['content-length'];
  response.writeHead(answer.statusCode, answer.headers).flushHeaders();
  await pipeline(answer, response, { end: false });
  // The demo's policy allows no inline script.
  response.end(isPage ? `<script type="module" src="${RELOADER}"></script>` : '');
}

const server = createServer(async (request, response) => {
  const [path] = request.url.split('?');
  const type = path.endsWith('.css') ? 'text/css' : 'text/javascript';
  const file = path === RELOADER ? reloader : files.get(path);
  response.setHeader('Cache-Control', 'no-store');
  try {
    if (file) response.writeHead(200, { 'Content-Type': `${type}; charset=utf-8` }).end(file);
    else if (path.startsWith('/dist/')) response.writeHead(404).end();
    else await passToDemo(request, response);
  } catch (error) {
    if (response.headersSent) response.destroy();
    else response.writeHead(502, { 'Content-Type': 'text/plain' }).end(error.message);
  }
});

// A WebSocket, since event streams from a few tabs would use up the browser's six connections to one host.
const pages = new WebSocketServer({ noServer: true });
server.on('upgrade', (request, socket, head) => {
  if (request.headers.origin !== `http://${request.headers.host}`) return socket.destroy();
  pages.handleUpgrade(request, socket, head, (page) => {
    page.on('error', () => page.terminate());
    if (buildError) page.send(JSON.stringify({ error: buildError }));
  });
});

async function rebuild() {
  const start = performance.now();
  try {
    files = await buildInMemory();
    buildError = '';
    restartDemo();
    console.log(`Built in ${Math.round(performance.now() - start)} ms`);
  } catch (error) {
    buildError = error.message;
    if (!demo) restartDemo();
    console.error(buildError);
  }
  for (const page of pages.clients) page.send(JSON.stringify({ error: buildError }));
}

process.on('exit', () => demo?.child.kill());
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());

await runOnEdits(['src', 'demo'], rebuild);
server.on('error', (error) => {
  console.error(`${error.message}. Set PORT to choose another port.`);
  process.exit(1);
});
server.listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () =>
  console.log(`The demo is at http://127.0.0.1:${server.address().port}/`),
);
