// Serves the demos. Each folder here is a page, and its backend.mjs, if any, answers under /<folder>/api.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { withNavigation } from './navigation.mjs';

const POLICY =
  "default-src 'self'; script-src 'self'; img-src 'self' data: blob:; require-trusted-types-for 'script'";
const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.map': 'application/json',
  '.svg': 'image/svg+xml',
  '.wav': 'audio/wav',
  '.png': 'image/png',
};

/** What /prism.js holds: the highlighter, and the demo's languages, each after those that it extends. */
const PRISM_PARTS = 'core markup css clike javascript typescript python go properties'.split(' ');

async function readPrism() {
  const { resolve } = createRequire(import.meta.url);
  const readPart = (part) => readFile(resolve(`prismjs/components/prism-${part}.min.js`), 'utf8');
  return (await Promise.all(PRISM_PARTS.map(readPart))).join('\n');
}

async function contentOf(name) {
  if (name === '/prism.js') return readPrism();
  const file = new URL(name.startsWith('/dist/') ? `..${name}` : `.${name}`, import.meta.url);
  const content = await readFile(file);
  return name.endsWith('.html') ? withNavigation(content.toString(), name.split('/')[1]) : content;
}

async function serveFile(path, response) {
  const name = path.endsWith('/') ? `${path}index.html` : path;
  try {
    const body = await contentOf(name);
    response
      .writeHead(200, { 'Content-Type': TYPES[extname(name)] ?? 'text/plain; charset=utf-8' })
      .end(body);
  } catch (error) {
    if (error.code === 'EISDIR') response.writeHead(302, { Location: `${path}/` }).end();
    else response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found');
  }
}

/** Starts on loopback, with fresh backends. A backend.mjs exports a function that makes a node:http listener. */
export async function startDemo(port = 0) {
  const backends = new Map();
  const backendOf = (name) => {
    const module = new URL(`./${name}/backend.mjs`, import.meta.url);
    if (!backends.has(name) && existsSync(module))
      backends.set(
        name,
        import(module).then((loaded) => loaded.default()),
      );
    return backends.get(name);
  };

  const server = createServer(async (request, response) => {
    response.setHeader('Content-Security-Policy', POLICY);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    try {
      // Parsing resolves every `..`, so a path cannot leave its folder.
      const { pathname } = new URL(`http://localhost/${request.url.replace(/^\/+/, '')}`);
      const name = /^\/([\w-]+)\/api(\/|$)/.exec(pathname)?.[1];
      const backend = name && (await backendOf(name));
      await (backend ? backend(request, response) : serveFile(pathname, response));
    } catch (error) {
      console.error(error);
      if (!response.headersSent) response.writeHead(500);
      response.end();
    }
  });
  await new Promise((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
      for (const backend of backends.values()) await (await backend).close?.();
    },
  };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const { url } = await startDemo(Number(process.env.PORT ?? 8080));
  console.log(`The demo is at ${url}/`);
}
