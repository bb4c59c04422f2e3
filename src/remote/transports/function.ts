import type { Transport, TransportFunction } from '../Transport.js';
import { withTimeout } from '../waiting.js';

/** The function may keep no record of `seq`, so a request is repeated only if what it throws asks for that. */
export function functionTransport(answer: TransportFunction): Transport {
  return {
    send: (request, { link }) => withTimeout(link.timeout, 0, (signal) => answer(request, { signal })),
    async upload(request, { files, signal, onProgress }) {
      const reply = await answer(request, { signal, files });
      const total = files.reduce((sum, file) => sum + file.size, 0);
      onProgress({ loaded: total, total });
      return reply;
    },
  };
}
