// One contestant of server.mjs, in a process of its own. It answers any message with its CPU time and peak memory.
import { createHash } from 'node:crypto';
import { createServer } from 'node:http';
import { createBackend, toNodeListener } from '../../../dist/esm/server.js';

function bareEcho(incoming, outgoing) {
  const chunks = [];
  incoming.on('data', (chunk) => chunks.push(chunk));
  incoming.on('end', () => {
    const { messages } = JSON.parse(Buffer.concat(chunks).toString());
    outgoing.setHeader('Content-Type', 'application/json');
    outgoing.end(JSON.stringify({ results: [{ value: messages[0].data }] }));
  });
}

const commands = {
  echo: (data) => data,
  async digest({ reader }, { files: [file] }) {
    const hash = createHash('sha1');
    const chunks = reader === 'stream' ? file.stream() : [new Uint8Array(await file.arrayBuffer())];
    for await (const chunk of chunks) hash.update(chunk);
    return hash.digest('hex');
  },
};

const LISTENERS = {
  bare: () => bareEcho,
  jqzk: () => toNodeListener(createBackend({ commands, maxUploadBytes: Infinity })),
  user: () => toNodeListener(createBackend({ commands, user: ({ headers }) => headers.get('User') })),
};

const server = createServer(LISTENERS[process.argv[2]]());
server.listen(0, '127.0.0.1', () => process.send({ port: server.address().port }));
process.on('message', () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  process.send({ microseconds: userCPUTime + systemCPUTime, peakBytes: maxRSS * 1024 });
});
process.on('disconnect', () => process.exit());
