import type { Reply } from '../../protocol/messages.js';
import type { Transport, TransportFunction } from '../Transport.js';
import { withTimeout } from '../waiting.js';

/** As the wire would, so that the page shares no object with its backend. */
const copyOf = (reply: Reply | void): Reply => JSON.parse(JSON.stringify(reply ?? {})) as Reply;

/** The function may keep no record of `seq`, so a request is repeated only if what it throws asks for that. */
export function functionTransport(answer: TransportFunction): Transport {
  return {
    send: (request, { link }) =>
      withTimeout(link.timeout, 0, (signal) => answer(request, { signal })).then(copyOf),
    async upload(request, { files, signal, onProgress }) {
      const reply = await answer(request, { signal, files });
      const total = files.reduce((sum, file) => sum + file.size, 0);
      onProgress({ loaded: total, total });
      return copyOf(reply);
    },
  };
}
