import { beginActivity } from '../core/activity.js';
import { at } from '../core/errors.js';
import { guarded } from '../core/report.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { beforeUnload } from '../dom/navigation.js';
import type { ConnectionOptions } from '../remote/Connection.js';
import { commandFor } from '../remote/pageCommands.js';
import { RemoteError } from '../remote/RemoteError.js';
import type { Transport } from '../remote/Transport.js';
import type { PropWriter } from '../remote/reconcile.js';
import { hasHeadersAtOnce } from '../remote/transports/headers.js';
import { onAbort } from '../remote/waiting.js';
import { setDataProp } from '../widget/dataProps.js';
import type { Desktop } from '../widget/Desktop.js';
import type { Widget } from '../widget/Widget.js';
import { BlankRows } from './BlankRows.js';
import { runCommand } from './commands.js';
import { EventFlags } from './EventFlags.js';
import type { Packages } from './packages.js';
import type { Scripts } from './Scripts.js';
import type { Command } from './readWire.js';
import { ZkConnection } from './ZkConnection.js';
import type { ZkWire } from './ZkWire.js';

/** ZK's own client puts no more in one request. */
const MAX_MESSAGES = 300;

/** All that one embedded page and its server share. */
export class Session {
  readonly flags = new EventFlags();
  readonly blankRows = new BlankRows();
  /** Why the user should be asked before leaving the page, if at all. */
  leaveWarning = '';
  /** The page is an HTML document with components in it. */
  isDocument = false;
  /** Only with the option `scripts`. */
  packages?: Packages;
  #connection!: ZkConnection;
  #poll?: ReturnType<typeof setInterval>;
  #watched = new Set<string>();

  /** `url` is the page's. */
  constructor(
    readonly url: string,
    readonly scripts: Scripts,
  ) {}

  get desktop(): Desktop {
    return this.#connection.owner;
  }

  connect(desktop: Desktop, wire: ZkWire, options: ConnectionOptions): void {
    const transport: Transport = {
      maxMessages: MAX_MESSAGES,
      ownsAfter: true,
      canSendAtOnce_: () => hasHeadersAtOnce(wire.options),
      ops: { zkau: ({ command }, { setProp }) => this.#run(command as Command, setProp) },
      send: async (request, context) => {
        const { commands, isExpired } = await wire.send(request, context);
        await this.packages?.loadFor(commands);
        if (!isExpired) return { updates: commands.map((command) => ({ op: 'zkau', command })) };
        this.run(commands.filter(([name]) => name !== 'obsolete'));
        throw expiry();
      },
    };
    // Added before the connection's own `pagehide` listener, so that `rmDesktop` goes out in one request with the last
    // messages. A request of its own could overtake them.
    const onPageHide = ({ persisted }: PageTransitionEvent): void => {
      if (!persisted && !this.#connection.isInFlight) this.send('rmDesktop', undefined, undefined, -1);
    };
    const guard = (): string => this.leaveWarning;
    addEventListener('pagehide', onPageHide);
    beforeUnload(guard);
    desktop.untilUnbind_(() => {
      removeEventListener('pagehide', onPageHide);
      beforeUnload(guard, { remove: true });
    });
    const connection = new ZkConnection(desktop, transport, options, this.flags);
    this.#connection = connection;
    desktop.channel = connection;
    onAbort(connection.signal, () => {
      this.poll(0);
      if (connection.state !== 'expired') wire.release(desktop.id);
    });
  }

  /** Runs commands that came outside a reply. */
  run(commands: Command[]): void {
    for (const command of commands)
      if (this.desktop.channel) guarded('zk.embed', () => this.#run(command, setDataProp));
  }

  /** Sends a background event, which shows no busy sign. With no `target`, it replaces a queued one of the same name. */
  send(name: string, data?: unknown, target?: Widget, delay = 0): void {
    const event = new ZkEvent(target ?? this.desktop, name, data, {
      ignorable: true,
      duplicateIgnore: !target,
    });
    if (this.desktop.channel && this.#connection.state !== 'expired')
      guarded(`Sending ${name}`, () => this.#connection.send(event, delay));
  }

  /** Sends an event after each DOM event of that type. */
  sendOn(source: EventTarget, type: string, name: string, read: () => unknown): void {
    if (this.#watched.has(name)) return;
    this.#watched.add(name);
    source.addEventListener(type, () => this.send(name, read(), undefined, 250), {
      signal: this.#connection.signal,
    });
  }

  /** Asks for the server's pushes every `interval` ms. 0 stops that. */
  poll(interval: number): void {
    clearInterval(this.#poll);
    if (!interval) return;
    this.#poll = setInterval(() => {
      if (!this.#connection.isInFlight) this.send('dummy');
    }, interval);
  }

  expire(): void {
    this.#connection.failed([], expiry());
  }

  #run([name, args]: Command, write: PropWriter): unknown {
    const end = beginActivity('mounting');
    try {
      return at(name, () => commandFor(this.desktop, () => runCommand(name, args ?? [], this, write)));
    } finally {
      end();
    }
  }
}

function expiry(): RemoteError {
  return new RemoteError('expired', 'The ZK server no longer has this desktop', { status: 410 });
}
