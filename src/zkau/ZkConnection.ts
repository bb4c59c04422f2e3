// The connection to a ZK server. It uses the engine's queue, and first turns each event or command into ZK's event.
import type { Members } from '../core/values.js';
import { ZkEvent } from '../core/ZkEvent.js';
import type { Message, ProtocolRequest } from '../protocol/messages.js';
import { Connection, type ConnectionOptions, type Handling } from '../remote/Connection.js';
import type { Entry } from '../remote/queue/Entry.js';
import type { Transport, UploadContext } from '../remote/Transport.js';
import { onAbort } from '../remote/waiting.js';
import type { Desktop } from '../widget/Desktop.js';
import type { WidgetEvent } from '../widget/listeners.js';
import { widgetByUuid } from '../widget/widgetIndex.js';
import type { EventFlags } from './EventFlags.js';
import { IMPLICIT_EVENTS, toWireData } from './events.js';
import { takeFiles } from './ZkWire.js';

/** ZK's binder receives a command as an event whose name starts with one of these. */
const PREFIXES = { command: 'onBindCommand$', globalCommand: 'onBindGlobalCommand$' };

export class ZkConnection extends Connection {
  isInFlight = false;

  constructor(
    desktop: Desktop,
    transport: Transport,
    options: ConnectionOptions,
    readonly flags: EventFlags,
  ) {
    super(desktop, transport, options);
  }

  override post(kind: Message['kind'], event: WidgetEvent, delay: number, handling?: Handling): Entry {
    const { target, name, opts } = event;
    const args = event.data as Members;
    const isEvent = kind === 'event';
    const files: Blob[] = [];
    const data = takeFiles(isEvent ? toWireData(event) : { cmd: name, args }, files);
    const options = {
      implicit: IMPLICIT_EVENTS.test(name),
      ...this.flags.optionsOf(target, name),
      ...opts,
      files,
    };
    return super.post(
      kind,
      new ZkEvent(target, isEvent ? name : PREFIXES[kind] + name, data, options),
      delay,
      handling,
    );
  }

  override sending(request: ProtocolRequest, entries: readonly Entry[]): void {
    this.isInFlight = true;
    super.sending(request, entries);
  }

  override finished(): void {
    this.isInFlight = false;
    super.finished();
  }

  /** An upload waits in the queue like any message, because a ZK server takes a desktop's requests one at a time. */
  override upload(
    event: WidgetEvent,
    { files }: Omit<UploadContext, 'link' | 'signal'>,
    signal?: AbortSignal,
  ): Promise<unknown> {
    const { target, name } = event;
    const args = event.data as Members;
    // A widget with the property `upload` names itself in the arguments.
    const button = name === 'onUpload' && widgetByUuid(args.uuid as string);
    const upload = button
      ? new ZkEvent(button, name, { file: files })
      : new ZkEvent(target, `onBindCommandUpload$${name}`, { cmd: name, args, file: files });
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const settle = (error?: Error): void => (error ? reject(error) : resolve(undefined));
      const entry = this.post('event', upload, 0, { isAwaited: true, settlers: [settle] });
      const cancel = (): void => {
        this.queue.outbox.withdraw(entry);
        reject(signal?.reason as Error);
      };
      entry.settlers.push(onAbort(signal, cancel));
    });
  }
}
