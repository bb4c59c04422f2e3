// One of several processes that serve the same desktops. Its commands leave their mark in Redis.
import { createServer } from 'node:http';
import { createBackend, probe, probeViewModel, redisStore, toNodeListener } from 'jqzk/server';
import { createClient } from 'redis';
import { listen } from '../support/remote/listen.mjs';

const client = await createClient({ socket: { path: process.env.REDIS_SOCKET } }).connect();
const backend = createBackend({
  store: redisStore(client),
  lease: 2000,
  viewModels: { probe: probeViewModel },
  commands: {
    probe,
    async mark({ n, hang }, ui) {
      await client.rPush(`marks:${ui.desktop}`, `${n}`);
      if (hang) await new Promise(() => {});
      return (ui.state.count = (ui.state.count ?? 0) + 1);
    },
    announce: ({ title }) => backend.broadcast((ui) => ui.update('title', { title })),
  },
});
console.log(`${(await listen(createServer(toNodeListener(backend)))).url}/`);
