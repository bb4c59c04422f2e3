// Over HTTP/1.1 a browser opens six connections to a host, for all its tabs together, and an event stream holds one
// for good. So the streams to a host tell each other when they were last in use, and only the newest few stay open.
// The others poll. A BroadcastChannel carries the news, as Web Locks are missing on plain HTTP.
import { randomId } from '../../core/randomId.js';
import { onAbort } from '../waiting.js';

/** The other connections are left for requests, uploads and files. */
const MOST_STREAMS = 3;

/** A stream's claim to a connection. With no `rank`, it withdraws its claim. */
interface Claim {
  id: string;
  /** A later claim sorts after an earlier one. */
  rank?: string;
}

/** HTTP/2 and later carry any number of streams on one connection. */
function isMultiplexed(origin: string): boolean {
  const [page] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return origin === location.origin && /^h[2-9]/.test(page?.nextHopProtocol ?? '');
}

export class StreamSlot {
  readonly #id = randomId(8);
  #rank = '';
  /** The streams that have made a later claim than this one. */
  #newer = new Set<string>();
  #peers?: BroadcastChannel;

  /** `onChange` is called whenever `isHeld` may have changed. */
  constructor(
    url: string,
    signal: AbortSignal,
    readonly onChange: () => void,
  ) {
    const { origin } = new URL(url, document.baseURI);
    if (isMultiplexed(origin)) return;
    const claim = (): void => this.#claim(origin);
    claim();
    for (const type of ['focus', 'pageshow']) addEventListener(type, claim, { signal });
    addEventListener('pagehide', () => this.#withdraw(), { signal });
    onAbort(signal, () => this.#withdraw());
  }

  /** Whether this stream may stay open. */
  get isHeld(): boolean {
    return this.#newer.size < MOST_STREAMS;
  }

  #claim(origin: string): void {
    const wasHeld = this.isHeld;
    this.#rank = `${Date.now()} ${this.#id}`;
    this.#newer.clear();
    this.#peers ??= new BroadcastChannel(`jqzk streams ${origin}`);
    this.#peers.onmessage = ({ data }: MessageEvent<Claim>) => this.#hear(data);
    this.#peers.postMessage({ id: this.#id, rank: this.#rank } satisfies Claim);
    if (!wasHeld) this.onChange();
  }

  #hear({ id, rank = '' }: Claim): void {
    const wasHeld = this.isHeld;
    if (rank > this.#rank) this.#newer.add(id);
    else this.#newer.delete(id);
    if (this.isHeld !== wasHeld) this.onChange();
  }

  /** The channel is closed too, as a message on it would take the page out of the back/forward cache. */
  #withdraw(): void {
    this.#peers?.postMessage({ id: this.#id } satisfies Claim);
    this.#peers?.close();
    this.#peers = undefined;
  }
}
