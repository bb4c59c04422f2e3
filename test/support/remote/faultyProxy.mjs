// A proxy for HTTP and WebSocket that harms the traffic as it is told to.
import { createServer, request as httpRequest } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket, WebSocketServer } from 'ws';
import { listen } from './listen.mjs';

/**
 * `nextFault(url)` is asked for each request, other than a preflight or an event stream, and for each frame
 * from the client. It gives nothing, an answer `{ status, headers, body }` to make in the backend's place, or:
 *
 * - `drop`: the request never arrives.   - `lose`: it arrives, and the reply is lost.
 * - `cut`: half the reply comes.         - `hang`: it arrives, and nothing more happens.
 * - `delay`: it arrives late.            - `repeat`: it arrives twice at once, and again later.
 */
export async function startFaultyProxy(target, nextFault) {
  const channels = new Set();
  const track = (channel, cut) => {
    const entry = { cut };
    channels.add(entry);
    channel.once('close', () => channels.delete(entry));
  };

  async function relay(incoming, outgoing) {
    const { method, url, headers } = incoming;
    const body = await buffer(incoming);
    const forward = () =>
      new Promise((resolve, reject) =>
        httpRequest(target + url, { method, headers }, resolve)
          .on('error', reject)
          .end(body),
      );
    const isStream = headers.accept === 'text/event-stream';
    const fault = method === 'OPTIONS' || isStream ? undefined : nextFault(url);

    // A browser repeats a request by itself when a reused connection breaks, which would hide the fault.
    outgoing.setHeader('Connection', 'close');
    if (fault === 'drop') return outgoing.destroy();
    if (fault?.status) {
      const cors = {
        'Access-Control-Allow-Origin': headers.origin ?? '*',
        'Access-Control-Expose-Headers': 'Retry-After',
      };
      return outgoing.writeHead(fault.status, { ...cors, ...fault.headers }).end(fault.body);
    }
    if (fault === 'delay') await sleep(20);
    if (fault === 'repeat') {
      for (const delay of [0, 30])
        sleep(delay)
          .then(forward)
          .then(
            (copy) => copy.resume(),
            () => {},
          );
    }
    const answer = await forward();
    if (isStream) {
      track(outgoing, () => outgoing.destroy());
      outgoing.once('close', () => answer.destroy());
      return answer
        .on('error', () => outgoing.destroy())
        .pipe(outgoing.writeHead(answer.statusCode, answer.headers));
    }
    const reply = await buffer(answer);
    if (fault === 'lose') return outgoing.destroy();
    if (fault === 'hang') return;
    outgoing.writeHead(answer.statusCode, { ...answer.headers, connection: 'close' });
    if (fault === 'cut') outgoing.write(reply.subarray(0, reply.length / 2), () => outgoing.destroy());
    else outgoing.end(reply);
  }

  function relayFrames(client, { url, headers }) {
    const server = new WebSocket(target.replace('http', 'ws') + url, { origin: headers.origin });
    const opened = new Promise((resolve) => server.once('open', resolve));
    const cut = () => [client, server].forEach((side) => side.terminate());
    let fault;
    track(client, cut);
    client.on('close', () => opened.then(() => server.close())).on('error', cut);
    server.on('close', () => client.close()).on('error', cut);
    client.on('message', async (data) => {
      const own = (fault = nextFault(url));
      if (own === 'drop') return cut();
      if (own?.status) return client.send(JSON.stringify({ seq: JSON.parse(data).seq, ...own }));
      await opened;
      if (own === 'delay') await sleep(20);
      server.send(`${data}`);
      if (own === 'repeat') for (const delay of [0, 30]) sleep(delay).then(() => server.send(`${data}`));
    });
    server.on('message', (data) => {
      const harm = JSON.parse(data).seq && fault;
      if (harm === 'lose' || harm === 'cut') cut();
      else if (harm !== 'hang') client.send(`${data}`);
      if (harm === 'repeat') client.send(`${data}`);
    });
  }

  const server = createServer((incoming, outgoing) =>
    relay(incoming, outgoing).catch(() => outgoing.destroy()),
  );
  new WebSocketServer({ server }).on('connection', relayFrames);
  const { url, close } = await listen(server);
  const cutChannels = () => channels.forEach(({ cut }) => cut());
  return {
    url,
    cutChannels,
    countChannels: () => channels.size,
    close() {
      cutChannels();
      return close();
    },
  };
}
