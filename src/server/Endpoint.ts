// What HTTP and WebSockets have in common: who is calling, the answer to a request, and the words for a failure.
import type { Members } from '../core/values.js';
import type { Frame } from '../protocol/messages.js';
import type { Status } from './answers.js';
import { Application, type ApplicationOptions, type Sender } from './Application.js';
import { Desktops } from './Desktops.js';
import type { ParsedRequest } from './parseRequest.js';
import type { Pusher } from './Pusher.js';
import { pastLimit, Refusal } from './Refusal.js';
import type { Services } from './Services.js';
import { type Peer, stopping } from './Shutdown.js';
import { withReceipt } from './visits.js';

export interface AccessOptions {
  /** Who has signed in. Nobody is refused with 401, and another user than the desktop's first with 403. */
  user?: (request: Request) => string | null | undefined | Promise<string | null | undefined>;
  /** The origins, besides the server's own, whose pages may call. They get CORS headers. */
  origins?: readonly string[];
  /** Bytes in a request. @default 32 MiB */
  maxBytes?: number;
  /** Bytes in an upload, which is held in memory. @default maxBytes */
  maxUploadBytes?: number;
}

export class Endpoint<State = Members> {
  readonly services: Services;
  readonly options: AccessOptions;
  #application: Application<State>;
  #desktops: Desktops;

  constructor(options: AccessOptions & ApplicationOptions<State>, services: Services, pusher: Pusher) {
    const started = Date.now();
    const status: Status = {
      uptime: () => Math.max(Math.floor(Date.now() - started), 0),
      resumption: (record) => this.#application.resumption(record),
    };
    this.services = services;
    this.options = options;
    this.#application = new Application(options, services);
    this.#desktops = new Desktops(services, pusher, status);
  }

  /** The answer as JSON. `onSlow` is called if the handlers are still running after one macrotask. */
  answer(request: ParsedRequest, sender: Sender, peer: Peer, onSlow?: () => void): Promise<string> {
    this.checkOpen();
    return this.#desktops.answer(request, sender.user, peer, async (record, run) => {
      const timer = onSlow && setTimeout(onSlow, 0);
      try {
        return await this.#application.execute(request, sender, record, run);
      } finally {
        clearTimeout(timer);
      }
    });
  }

  takeReceipt(receipt: ParsedRequest, user: string | undefined): Promise<void> {
    const { writes, settings } = this.services;
    return writes.change(receipt.desktop, settings.storeTimeout, (found) => [
      withReceipt(found, receipt, user),
      undefined,
    ]);
  }

  async identify(source: Pick<Sender, 'request'>): Promise<string | undefined> {
    if (!this.options.user) return undefined;
    const user = await this.options.user(source.request());
    if (user == null || user === '') throw new Refusal(401, 'Sign in first');
    if (typeof user !== 'string') throw new TypeError('The "user" hook must give a string');
    return user;
  }

  checkOpen(): void {
    if (this.services.shutdown.hasBegun) throw stopping();
  }

  mostBytes(limit: 'maxBytes' | 'maxUploadBytes'): number {
    return this.options[limit] ?? this.options.maxBytes ?? 32 * 1024 * 1024;
  }

  checkSize(limit: 'maxBytes' | 'maxUploadBytes', bytes: number): void {
    const most = this.mostBytes(limit);
    if (bytes > most) throw new Refusal(413, pastLimit(limit, most));
  }

  /** What the client is told of an error. The rest goes to `onError`. */
  refusalOf(error: unknown): Pick<Frame, 'retryAfter' | 'error'> & { status: number } {
    if (!(error instanceof Refusal)) {
      this.services.report(error);
      return { status: 500, error: { message: 'The server failed' } };
    }
    if (error.cause) this.services.report(error.cause);
    return { status: error.status, retryAfter: error.retryAfter, error: { message: error.message } };
  }
}
