import type { Members } from '../core/values.js';
import type { ApplicationOptions } from './Application.js';
import { type AccessOptions, Endpoint } from './Endpoint.js';
import { type Exchange, fetchExchange } from './Exchange.js';
import type { WithCommands } from './handlers.js';
import { Pusher } from './Pusher.js';
import { ended, EXPIRED } from './records.js';
import { serveHttp } from './serveHttp.js';
import { serveSocket, type Socket } from './serveSocket.js';
import type { Services } from './Services.js';
import { type DesktopSettings, withDefaults } from './settings.js';
import { Shutdown } from './Shutdown.js';
import { timedStore } from './timedStore.js';
import { Updates } from './Updates.js';
import { WriteQueue } from './WriteQueue.js';

export interface BackendOptions<State = Members>
  extends ApplicationOptions<State>, AccessOptions, Partial<DesktopSettings> {
  /** Hears of errors that the client must not see. @default console.error */
  onError?: (error: unknown) => void;
}

/** For each backend's own `fetch`, the way to serve an exchange that has no Request and Response. */
export const directServers = new WeakMap<object, (exchange: Exchange) => Promise<void>>();

function collect(build: (updates: Updates) => unknown): Updates['list_'] {
  const updates = new Updates();
  build(updates);
  return [...updates.list_];
}

function servicesFor(options: Pick<BackendOptions, 'onError' | keyof DesktopSettings>): Services {
  const report = (error: unknown): void => {
    try {
      (options.onError ?? console.error)(error);
    } catch (second) {
      console.error(error, second);
    }
  };
  const settings = withDefaults(options);
  const store = timedStore(settings.store, settings.storeTimeout);
  return {
    settings: { ...settings, store },
    writes: new WriteQueue(store, report),
    shutdown: new Shutdown(),
    report,
  };
}

/** Serves the protocol. Make one with `createBackend`. */
export class Backend<State = Members> {
  #services: Services;
  #pusher: Pusher;
  #endpoint: Endpoint<State>;

  constructor(options: BackendOptions<State>) {
    this.#services = servicesFor(options);
    this.#pusher = new Pusher(this.#services);
    this.#endpoint = new Endpoint(options, this.#services, this.#pusher);
    directServers.set(this.fetch, (exchange) =>
      serveHttp(this.#endpoint, exchange).catch(this.#services.report),
    );
  }

  /** Answers a request, an upload, or a GET for the event stream. It never throws, and needs no `this`. */
  readonly fetch = (request: Request): Promise<Response> =>
    new Promise((resolve) => {
      serveHttp(this.#endpoint, fetchExchange(request, resolve)).catch((error: unknown) => {
        this.#services.report(error);
        resolve(new Response(null, { status: 500 }));
      });
    });

  /** Serves an open WebSocket. `request` is the one that opened it. */
  connect(socket: Socket, request: Request): void {
    serveSocket(this.#endpoint, socket, request).catch(this.#services.report);
  }

  /**
   * Sends updates to a desktop, now or when it is next in touch. False if it is gone. If a page that is listening has
   * too many unconfirmed pushes, this waits for it. It throws for a push that is larger than the page takes.
   */
  async push(desktop: string, build: (updates: Updates) => unknown): Promise<boolean> {
    return this.#pusher.push(desktop, collect(build));
  }

  /** Pushes to every desktop, or to those that `filter` picks. It does not wait for a page that is behind. */
  async broadcast(
    build: (updates: Updates) => unknown,
    filter?: (recipient: { desktop: string; user: string | undefined }) => boolean,
  ): Promise<void> {
    return this.#pusher.broadcast(collect(build), filter);
  }

  /** Ends a desktop, as at sign-out. Its page is told that it has expired, and does not resume. */
  expire(desktop: string): Promise<void> {
    const { writes, settings, shutdown } = this.#services;
    return shutdown.after(() =>
      writes.change(desktop, settings.lease, (record) => [
        ended(record, EXPIRED, settings.expiry),
        undefined,
      ]),
    );
  }

  /**
   * Refuses new requests with 503, and ends the event streams and WebSockets. The promise resolves once the running
   * handlers have ended and their replies are sent, so that the server can stop.
   */
  close(): Promise<void> {
    return this.#services.shutdown.begin();
  }
}

/** With the interface that types a Binder as `Commands`, each command must have a handler that suits it. */
export function createBackend<State = Members, Commands = unknown>(
  options?: WithCommands<BackendOptions<State>, Commands, State>,
): Backend<State>;
export function createBackend<State>(options: BackendOptions<State> = {}): Backend<State> {
  return new Backend(options);
}
