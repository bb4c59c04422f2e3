import { ZkError } from '../../core/errors.js';
import { checkLimit } from '../../core/limits.js';
import { type RemoteError, toRemoteError } from '../RemoteError.js';
import type { Link, Transport } from '../Transport.js';
import { onAbort, withTimeout } from '../waiting.js';
import { networkError, readAnswer, startFetch } from './answers.js';
import { toHeaders } from './headers.js';
import { type HttpOptions, httpTransport, pinUrl } from './http.js';
import { type Carrier, channelUrl, PushChannel } from './PushChannel.js';
import { StreamSlot } from './StreamSlot.js';

export interface EventStreamOptions extends HttpOptions {
  /** Where the stream is, if not at the URL of the requests. */
  streamUrl?: string | URL;
}

/** Gives a function that takes the text of an event stream in any pieces, and calls `take` with each event's data. */
export function eventStreamReader(take: (data: string) => void): (piece: string) => void {
  let line = '';
  let data = '';
  let afterReturn = false;
  return (piece) => {
    // A CR LF may be split between two pieces.
    const text = afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    const [restOfLine = '', ...laterLines] = text.split(/\r\n?|\n/);
    afterReturn = piece.endsWith('\r');
    line += restOfLine;
    for (const next of laterLines) {
      if (line.startsWith('data:')) data += `${line.slice(5)}\n`;
      else if (!line) {
        // A comment or an empty event still shows that the stream lives.
        take(data.trim() || '{}');
        data = '';
      }
      line = next;
    }
    checkLimit('messageBytes', line.length + data.length);
  };
}

/** Reads with `fetch`, since EventSource can send no headers and tells no status. */
function streamCarrier(options: HttpOptions): Carrier {
  const read = async (url: string, signal: AbortSignal, take: (text: string) => void): Promise<void> => {
    const place = url.replace(/\?.*/, '');
    const headers = await toHeaders(options, { Accept: 'text/event-stream' });
    const response = await startFetch(
      url,
      { headers, signal, credentials: options.credentials, cache: 'no-store' },
      place,
    );
    const isStream = response.headers.get('Content-Type')?.includes('text/event-stream');
    if (!response.ok || !isStream || !response.body) {
      await readAnswer(place, response);
      throw new ZkError('the answer is not an event stream');
    }
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    const feed = eventStreamReader(take);
    for (;;) {
      const { value } = await reader.read().catch((cause: unknown) => {
        throw networkError(place, cause);
      });
      if (value === undefined) return;
      feed(value);
    }
  };
  return { connect: (url, signal, take, end) => void read(url, signal, take).then(end, end) };
}

/** Opens a desktop's stream for one frame. It gives the error, or undefined if that has worked. */
export async function tryStream(
  url: string,
  link: Link,
  options: HttpOptions,
): Promise<RemoteError | undefined> {
  const done = new AbortController();
  const stopListening = onAbort(link.signal, () => done.abort());
  const readOne = (): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const fail = (cause: unknown = networkError(url)): void => reject(toRemoteError(cause, 'reply', url));
      streamCarrier(options).connect(channelUrl(url, link), done.signal, resolve, fail);
    });
  try {
    await withTimeout(link.timeout, Infinity, readOne);
    return undefined;
  } catch (cause) {
    return toRemoteError(cause, 'reply', url);
  } finally {
    stopListening();
    done.abort();
  }
}

/** HTTP for requests, and server-sent events for pushes. */
export function eventStreamTransport(url: string | URL, options: EventStreamOptions = {}): Transport {
  const http = httpTransport(url, options);
  const streamUrl = pinUrl(options.streamUrl ?? url);
  const channels = new WeakMap<Link, PushChannel>();
  return {
    ...http,
    open(link) {
      const channel = new PushChannel(streamUrl, link, {
        ...streamCarrier(options),
        mustPoll: () => !slot.isHeld,
      });
      const slot: StreamSlot = new StreamSlot(streamUrl, link.signal, () =>
        slot.isHeld ? channel.wake() : channel.rest(0),
      );
      channels.set(link, channel);
      void channel.run();
    },
    async send(request, context) {
      const reply = await http.send(request, context);
      channels.get(context.link)?.wake();
      return reply;
    },
    confirm_(receipt, link) {
      // Opening the stream anew confirms the pushes too.
      http.send(receipt, { link, options: [], leaving: false }).catch(() => channels.get(link)?.drop());
    },
  };
}
