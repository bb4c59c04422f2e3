// A desktop's link to its backend: it queues events and commands, and applies what comes back.
// The queue does the delivery. This is the side of it that knows widgets and the page.
import { beginActivity } from '../core/activity.js';
import { ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';
import type { Members } from '../core/values.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { zWatch } from '../core/zWatch.js';
import {
  expectThat,
  type Frame,
  type Message,
  type ProtocolRequest,
  type Push,
  type Reply,
} from '../protocol/messages.js';
import type { Desktop } from '../widget/Desktop.js';
import type { Channel } from '../widget/hooks.js';
import type { WidgetEvent } from '../widget/listeners.js';
import { flushRerenders } from '../widget/rerender.js';
import { userInput, watchUserInput } from '../widget/userChanges.js';
import type { Widget } from '../widget/Widget.js';
import { ConnectionStatus } from './ConnectionStatus.js';
import { editIn, reportTyping } from './edits.js';
import { reportFailure } from './failures.js';
import type { ConnectionState } from './indicator.js';
import { guardLeaving } from './leaving.js';
import { type Entry, settle } from './queue/Entry.js';
import { MessageQueue, type QueueDelegate } from './queue/MessageQueue.js';
import { RetryPolicy } from './queue/RetryPolicy.js';
import { Uploads } from './queue/Uploads.js';
import { RemoteError, withOutcome } from './RemoteError.js';
import { snapshot } from './snapshot.js';
import { afterResponse, noteTraffic } from './traffic.js';
import type { Link, Transport, UploadContext } from './Transport.js';
import { Updater } from './Updater.js';
import { onAbort } from './waiting.js';

export interface ConnectionOptions {
  /** Milliseconds before the first retry. Each later wait is twice as long, up to 10 s. @default 200 */
  retryDelay?: number;
  /** Milliseconds after which a request is given up. Time spent offline or asleep does not count. @default 600000 */
  retryFor?: number;
  /** Milliseconds that one attempt may take. @default 30000 */
  timeout?: number;
  /** False leaves it to the page to show that it is busy, offline or expired. */
  indicator?: boolean;
  onStateChange?: (state: ConnectionState) => void;
}

/** Who hears of a message's outcome. A view model also names the edit in it, which is otherwise worked out here. */
export type Handling = Partial<Pick<Entry, 'settlers' | 'isAwaited' | 'onLateResult' | 'edit'>>;

/** A page that only listens confirms its pushes this often, so that the backend can forget them. */
const PUSHES_PER_RECEIPT = 100;

export function connectionOf(widget: Widget | undefined): Connection | undefined {
  const channel = widget?.indexedIn_?.channel;
  return channel instanceof Connection ? channel : undefined;
}

function duration(
  options: ConnectionOptions,
  name: 'retryDelay' | 'retryFor' | 'timeout',
  fallback: number,
): number {
  const given = options[name] ?? fallback;
  expectThat(given >= 0, `"${name}"`, 'a number of milliseconds', given);
  return Number(given);
}

const isImplicit = ({ options }: Entry): boolean => !!(options.implicit || options.ignorable);
const sendsChanges = (field: Widget): boolean => typeof field.eventRoutes_?.onChange === 'boolean';

export class Connection implements Channel, Link, QueueDelegate {
  readonly desktop: string;
  readonly timeout: number;
  readonly retryDelay: number;
  readonly queue: MessageQueue;
  /** Each gives the message that starts one view again, on a backend that has lost the desktop. */
  readonly viewStarters = new Set<() => Entry>();
  #stopped = new AbortController();
  /** Why nothing more can be sent. */
  #ending?: RemoteError;
  #lastError?: RemoteError;
  #status: ConnectionStatus;
  #updater: Updater;
  #retries: RetryPolicy;
  #uploads: Uploads;
  #uploadsUnderWay = new Set<AbortController>();

  constructor(
    readonly owner: Desktop,
    readonly transport: Transport,
    options: ConnectionOptions,
  ) {
    this.desktop = owner.uuid;
    this.timeout = duration(options, 'timeout', 30_000);
    this.retryDelay = duration(options, 'retryDelay', 200);
    this.#retries = new RetryPolicy(this.retryDelay, duration(options, 'retryFor', 600_000), this.timeout);
    this.queue = new MessageQueue(transport, this, this);
    this.#status = new ConnectionStatus(owner, options);
    this.#updater = new Updater(owner, transport, (error) => this.failed([], error));
    this.#uploads = new Uploads(this.queue, (request) => this.sending(request, []));
    this.#watchPage();
    try {
      transport.open?.(this);
    } catch (error) {
      this.#stopped.abort();
      throw error;
    }
  }

  get state(): ConnectionState {
    return this.#status.state;
  }

  get signal(): AbortSignal {
    return this.#stopped.signal;
  }

  get ack(): number {
    return this.queue.position.current.ack;
  }

  get pushed(): number {
    return this.queue.position.current.pushes.last;
  }

  position_(): Partial<ProtocolRequest> {
    return this.queue.position.keys();
  }

  suspectRestart_(): void {
    this.queue.sender.suspectsRestart = true;
  }

  send(event: WidgetEvent, delay: number): void {
    this.post('event', event, delay);
  }

  noteFired(widget: Widget, event: string): void {
    this.#updater.choices.noteFired(widget, event);
  }

  /** Queues a message. It throws if the data cannot be sent or a limit is passed. */
  post(
    kind: Message['kind'],
    event: WidgetEvent,
    delay: number,
    handling: Handling = {},
    more?: Partial<Message>,
  ): Entry {
    const { implicit, ignorable } = event.opts;
    const edit = handling.edit ?? editIn(kind, event, handling.isAwaited);
    if (!edit && !implicit && !ignorable && delay >= 0) reportTyping(this.owner, sendsChanges);
    const entry = { ...this.#toEntry(kind, event, more), ...handling, edit };
    if (this.#ending) this.#refuse(entry, this.#ending);
    else this.queue.add(entry, delay);
    return entry;
  }

  /** Sends a command with files, beside the queue, once the messages before it are answered. */
  async upload(
    event: WidgetEvent,
    context: Omit<UploadContext, 'link' | 'signal'>,
    signal?: AbortSignal,
    more?: Partial<Message>,
  ): Promise<unknown> {
    if (!this.transport.upload) throw new ZkError('This transport cannot upload');
    reportTyping(this.owner, sendsChanges);
    const entry = { ...this.#toEntry('command', event, more), isAwaited: true };
    const controller = new AbortController();
    const stopListening = onAbort(signal, () => controller.abort(signal?.reason));
    const end = beginActivity('request');
    if (this.#ending) controller.abort(withOutcome(this.#ending, 'refused'));
    this.#uploadsUnderWay.add(controller);
    try {
      return await new Promise((resolve, reject) => {
        onAbort(controller.signal, () => reject(controller.signal.reason as Error));
        entry.settlers.push((error, value) => (error ? reject(error) : resolve(value)));
        void this.#uploads.send(entry, { ...context, link: this, signal: controller.signal });
      });
    } finally {
      this.#uploadsUnderWay.delete(controller);
      stopListening();
      end();
    }
  }

  close(): void {
    const { queue } = this;
    const error = new RemoteError('closed', 'The desktop was unmounted before the backend answered');
    const stop = (): void => this.#stopped.abort();
    this.#end(error);
    for (const entry of queue.pending) settle(entry, error);
    queue.close();
    if (queue.pending.length) queue.whenCaughtUp().then(stop, stop);
    else stop();
  }

  receive(pushes: readonly Push[], frame?: Pick<Frame, 'epoch' | 'confirm'>): void {
    this.queue.receive(pushes, frame);
  }

  notify(error?: RemoteError): void {
    this.#status.set({ pushesDown: !!error?.retries });
    if (error && !error.retries) this.failed([], error);
  }

  maySend(entries: readonly Entry[]): boolean {
    const isComposing = userInput.composing?.desktop === this.owner;
    const isHeld = isComposing && entries.some((entry) => entry.isComposed);
    if (isHeld && !this.#ending && !this.isHidden()) return false;
    zWatch.fire('onSend', this.owner, null, entries.every(isImplicit));
    return entries.length > 0;
  }

  sending(request: ProtocolRequest, entries: readonly Entry[]): void {
    noteTraffic({ type: 'request', desktop: this.desktop, request });
    if (!this.#ending && !entries.every(isImplicit)) this.#status.beginRequest();
  }

  isHidden(): boolean {
    return document.hidden;
  }

  delayAfter(error: RemoteError, failures: number, took: number): number | undefined {
    const delay = this.#retries.delayAfter(error, failures, took);
    if (delay === undefined) return undefined;
    noteTraffic({ type: 'retry', desktop: this.desktop, error });
    // One lost request is not worth a notice.
    this.#status.set({ retrying: failures > 1 || !navigator.onLine });
    return delay;
  }

  answered(request: ProtocolRequest, reply: Reply): void {
    noteTraffic({ type: 'reply', desktop: this.desktop, request, reply });
  }

  applyReply(entries: readonly Entry[], reply: Reply, giveResults: () => void): void {
    this.#updater.applyReply(entries, reply);
    flushRerenders();
    giveResults();
    this.#afterUpdates(Object.assign({}, ...entries.map(({ options }) => options.rtags)) as Members);
  }

  applyPush(push: Push): void {
    noteTraffic({ type: 'push', desktop: this.desktop, push });
    this.#updater.apply(push.updates);
    if (push.id % PUSHES_PER_RECEIPT || this.#ending) return;
    const receipt = new ZkEvent(this.owner, 'onPushReceipt', {}, { ignorable: true, duplicateIgnore: true });
    guarded('Confirming pushes', () => this.send(receipt, 0));
  }

  afterPushes(): void {
    this.#afterUpdates({});
  }

  replay(needsEdits: boolean): Entry[] | undefined {
    const edits = this.#updater.editLog.replay(needsEdits, (error) => {
      if (error?.code === 'command')
        this.queue.expireAsLost(`does not take its edits again: ${error.message}`);
    });
    return edits && [...Array.from(this.viewStarters, (start) => start()), ...edits];
  }

  failed(entries: readonly Entry[], error: RemoteError): void {
    if (error.code === 'expired' && !this.#ending) return this.queue.expire(error);
    // A refused socket fails its channel and the request on it with one error.
    const isNews = error !== this.#lastError;
    this.#lastError = error;
    noteTraffic({ type: 'error', desktop: this.desktop, error });
    if (!isNews) return;
    const isHeard =
      entries.length > 0 && entries.every((entry) => entry.isAwaited || entry.options.ignorable);
    // The indicator tells of expiry, and an unmounted desktop has no user to tell.
    if (this.#ending) reportFailure(error, 'log');
    else reportFailure(error, isHeard ? undefined : 'show');
  }

  expired(error: RemoteError): void {
    if (!this.#ending) this.#end(error);
    this.#stopped.abort();
    this.failed([], error);
  }

  finished(): void {
    this.#status.endRequest();
  }

  #toEntry(kind: Message['kind'], event: WidgetEvent, more?: Partial<Message>): Entry {
    const { target, name, data, opts: options } = event;
    const source = target && target !== this.owner ? { uuid: target.uuid, id: target.id } : {};
    const plain: Message = { kind, name, ...source, data: data ?? {}, ...more };
    const { message, json, bytes } = snapshot(this.transport.encode?.(plain, event) ?? plain);
    const { composing } = userInput;
    // A command has no DOM event of its own, but may be posted by a listener of one.
    const isFromComposition =
      composing && (target === composing || (window.event as InputEvent | undefined)?.isComposing);
    // A field with suggestions asks for them during a composition too.
    const isComposed = isFromComposition && name !== 'onChanging' && name !== 'onOpen';
    const queuedAt = this.#updater.noteQueued(message, json);
    return { message, bytes, options, queuedAt, isComposed, settlers: [] };
  }

  /** Fails a message that is posted after the end. Each gets an error of its own, so that each is reported. */
  #refuse(entry: Entry, { code, message, status }: RemoteError): void {
    const error = new RemoteError(code, message, { status, outcome: 'refused' });
    this.failed([entry], error);
    settle(entry, error);
  }

  #afterUpdates(rtags: Members): void {
    if (!this.owner.indexedIn_) return;
    flushRerenders();
    afterResponse(this.owner, rtags);
  }

  #end(reason: RemoteError): void {
    this.#ending = reason;
    for (const upload of this.#uploadsUnderWay) upload.abort(withOutcome(reason, 'unknown'));
    this.#status.endRequest(reason.code === 'expired' ? 'expired' : 'idle');
  }

  #watchPage(): void {
    const { queue, signal } = this;
    const stopWatching = watchUserInput({
      onInput: (widget, field) => this.#updater.edits.noteInput(widget, field),
      onCompositionEnd() {
        if (queue.pending.some((entry) => entry.isComposed)) queue.schedule(0);
      },
    });
    onAbort(signal, stopWatching);
    guardLeaving(queue, signal, () => ({
      isOffline: this.state === 'offline' || !navigator.onLine,
      isUploading: this.#uploadsUnderWay.size > 0,
    }));
  }
}
