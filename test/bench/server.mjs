// Measures jqzk/server on node:http: its CPU time against a bare JSON echo, and its peak memory against an upload's size.
// Each server is a child process that counts its own use, so other load on the machine matters little.
// Run after a build: node test/bench/server.mjs
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { median, ratios, rounded, spread, verdict } from './statistics.mjs';

const ROUNDS = 7;
const PAGES = 10;
const REQUESTS_PER_PAGE = 400;
const UPLOAD_BYTES = 100_000_000;

async function start(name) {
  const child = fork(new URL('servers/child.mjs', import.meta.url), [name]);
  const [{ port }] = await once(child, 'message');
  const agent = new Agent({ keepAlive: true });
  return {
    async post(type, chunks) {
      const headers = { 'Content-Type': type, User: 'ada' };
      const outgoing = request({ host: '127.0.0.1', port, agent, method: 'POST', headers });
      for (const chunk of chunks.slice(0, -1)) outgoing.write(chunk);
      outgoing.end(chunks.at(-1));
      const [response] = await once(outgoing, 'response');
      return json(response);
    },
    async usage() {
      child.send('usage');
      return (await once(child, 'message'))[0];
    },
    stop() {
      agent.destroy();
      child.disconnect();
    },
  };
}

/** Microseconds of the server's CPU for each request. */
async function measureRequests(server, mount) {
  const browse = async () => {
    const desktop = crypto.randomUUID();
    let epoch;
    for (let seq = 1; seq <= REQUESTS_PER_PAGE; seq++) {
      const messages = [{ kind: 'command', name: 'echo', uuid: 'u1', id: 'form', data: { seq } }];
      const body = JSON.stringify({ v: 1, desktop, mount, epoch, seq, messages });
      const reply = await server.post('application/json', [body]);
      assert.equal(reply.results[0].value.seq, seq);
      epoch = reply.epoch;
    }
  };
  const before = await server.usage();
  await Promise.all(Array.from({ length: PAGES }, browse));
  const after = await server.usage();
  return (after.microseconds - before.microseconds) / (PAGES * REQUESTS_PER_PAGE);
}

/** How much a new server's peak memory grows for an upload, in multiples of its size. */
async function measureUpload(reader) {
  const server = await start('jqzk');
  const piece = randomBytes(UPLOAD_BYTES / 100);
  const content = Array(100).fill(piece);
  const messages = [{ kind: 'command', name: 'digest', data: { reader } }];
  const head = (field) => `--edge\r\nContent-Disposition: form-data; ${field}\r\n\r\n`;
  const before = await server.usage();
  const reply = await server.post('multipart/form-data; boundary=edge', [
    `${head('name="request"')}${JSON.stringify({ v: 1, desktop: 'd', upload: 1, messages })}\r\n`,
    head('name="file"; filename="large.bin"'),
    ...content,
    '\r\n--edge--\r\n',
  ]);
  const after = await server.usage();
  server.stop();
  const hash = createHash('sha1');
  for (const chunk of content) hash.update(chunk);
  assert.equal(reply.results[0].value, hash.digest('hex'));
  return (after.peakBytes - before.peakBytes) / UPLOAD_BYTES;
}

const contestants = [
  { work: 'A bare JSON echo', name: 'bare', mount: 'm' },
  { work: 'A small request', name: 'jqzk', mount: 'm', target: 3 },
  { work: 'The same with no "mount"', name: 'jqzk', target: 3 },
  { work: 'The same with a "user" hook, which needs a Request', name: 'user', mount: 'm' },
];
for (const one of contestants) {
  one.server = await start(one.name);
  one.samples = [];
  // A round that is not counted lets the compiler do its work.
  await measureRequests(one.server, one.mount);
}
for (let round = 0; round < ROUNDS; round++)
  for (const { server, mount, samples } of contestants) samples.push(await measureRequests(server, mount));
for (const { server } of contestants) server.stop();

const rows = contestants.map(({ work, samples, target }) => {
  const values = ratios(samples, contestants[0].samples);
  const row = target ? verdict(work, values, target) : { work, measured: spread(values) };
  return { ...row, 'µs of CPU': rounded(median(samples)) };
});
for (const reader of ['stream', 'arrayBuffer']) {
  const peaks = [await measureUpload(reader), await measureUpload(reader), await measureUpload(reader)];
  rows.push(verdict(`Peak memory for an upload of 100 MB, read by ${reader}()`, peaks, 3));
}
console.table(rows);
