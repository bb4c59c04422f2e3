import { ZkError } from '../../core/errors.js';
import { checkLimit } from '../../core/limits.js';
import type { Link, Transport } from '../Transport.js';
import { networkError, readAnswer, startFetch } from './answers.js';
import { type HttpOptions, httpTransport, pinUrl, toHeaders } from './http.js';
import { type Carrier, PushChannel } from './PushChannel.js';

export interface EventStreamOptions extends HttpOptions {
  /** Where the stream is, if not at the URL of the requests. */
  streamUrl?: string | URL;
}

/** Gives a function that takes the text of an event stream in any pieces, and calls `take` with each event's data. */
export function eventStreamReader(take: (data: string) => void): (piece: string) => void {
  let [line, data, afterReturn] = ['', '', false];
  return (piece) => {
    const parts = piece.slice(Number(afterReturn && piece.startsWith('\n'))).split(/\r\n?|\n/);
    afterReturn = piece.endsWith('\r');
    line += parts.shift()!;
    for (const next of parts) {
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
    if (!response.ok || !response.headers.get('Content-Type')?.includes('text/event-stream')) {
      await readAnswer(place, response);
      throw new ZkError('the answer is not an event stream');
    }
    const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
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

/** HTTP for requests, and server-sent events for pushes. */
export function eventStreamTransport(url: string | URL, options: EventStreamOptions = {}): Transport {
  const http = httpTransport(url, options);
  const streamUrl = pinUrl(options.streamUrl ?? url);
  const channels = new WeakMap<Link, PushChannel>();
  return {
    ...http,
    open(link) {
      const channel = new PushChannel(streamUrl, link, streamCarrier(options));
      channels.set(link, channel);
      void channel.start();
    },
    async send(request, context) {
      const reply = await http.send(request, context);
      // A stream that was refused may be welcome now, as after signing in again.
      void channels.get(context.link)?.start();
      return reply;
    },
  };
}
