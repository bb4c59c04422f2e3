import { fileURLToPath } from 'node:url';
import express from 'express';
import { toNodeListener } from 'jqzk/server';
import { backend } from './backend.js';
import { getAttachment } from './customers.js';
import { database } from './database.js';
import { sessionRoutes, userOf } from './sessions.js';

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; require-trusted-types-for 'script'",
  'X-Content-Type-Options': 'nosniff',
};
const PAGE = fileURLToPath(new URL('../dist', import.meta.url));

const app = express();
// A proxy on this machine says whether the browser uses HTTPS.
app.set('trust proxy', 'loopback');
app.use((request, response, next) => {
  response.set(HEADERS);
  next();
});
app.use('/session', sessionRoutes);
app.use('/api', toNodeListener(backend));
app.get('/files/:id', (request, response) => {
  if (!userOf(request.headers.cookie)) {
    response.sendStatus(401);
    return;
  }
  const file = getAttachment(Number(request.params.id));
  // Always a download, so that an uploaded page cannot run on this origin.
  if (file) response.attachment(file.name).type('bin').set('Cache-Control', 'no-store').send(file.content);
  else response.sendStatus(404);
});
app.use(express.static(PAGE));

const port = Number(process.env.PORT ?? 3000);
const server = app.listen(port, '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`Open http://127.0.0.1:${port}/`);
});

async function stop(): Promise<void> {
  await backend.close();
  server.close(() => database.close());
}
process.once('SIGTERM', stop);
process.once('SIGINT', stop);
