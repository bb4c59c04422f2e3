// A desktop's link to its backend: it queues events and commands, and applies what comes back.
import { beginActivity } from '../core/activity.js';
import { describe, ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';
import { state as settings } from '../core/state.js';
import { isRecord, type Members } from '../core/values.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { zWatch } from '../core/zWatch.js';
import { beforeUnload } from '../dom/navigation.js';
import type { Message, ProtocolRequest, Push, Reply, Result, Update } from '../protocol/messages.js';
import { setDataProp } from '../widget/dataProps.js';
import type { Desktop } from '../widget/Desktop.js';
import type { Channel } from '../widget/hooks.js';
import type { WidgetEvent } from '../widget/listeners.js';
import { flushRerenders } from '../widget/rerender.js';
import type { Widget } from '../widget/Widget.js';
import { PendingChoices } from './PendingChoices.js';
import { PendingEdits, tick } from './PendingEdits.js';
import { userInput, watchUserInput } from '../widget/userChanges.js';
import { announce } from './failures.js';
import { type ConnectionState, indicate } from './indicator.js';
import { type Batch, type Entry, MessageQueue, type QueueDelegate, settle, toReply } from './MessageQueue.js';
import { PushOrder } from './PushOrder.js';
import { RemoteError, toRemoteError } from './RemoteError.js';
import { RetryPolicy } from './RetryPolicy.js';
import { snapshot } from './snapshot.js';
import { afterResponse, noteTraffic } from './traffic.js';
import type { Link, Transport, UploadContext } from './Transport.js';
import { KEEPALIVE_BYTES } from './transports/http.js';
import { applyUpdate, findTargets, type UpdateContext } from './updates.js';
import { onAbort } from './waiting.js';

export interface ConnectionOptions {
  /** Milliseconds before the first retry. Each later wait is twice as long, up to 10 s. @default 200 */
  retryDelay?: number;
  /** Milliseconds after which a request is given up. Time that the browser is offline does not count. @default 600000 */
  retryFor?: number;
  /** Milliseconds that one attempt may take. @default 30000 */
  timeout?: number;
  /** False leaves it to the page to show that it is busy, offline or expired. */
  indicator?: boolean;
  onStateChange?: (state: ConnectionState) => void;
}

/** A page that only listens confirms its pushes this often, so that the backend can forget them. */
const PUSHES_PER_RECEIPT = 100;

export function connectionOf(widget: Widget | undefined): Connection | undefined {
  const channel = widget?.indexedIn_?.channel;
  return channel instanceof Connection ? channel : undefined;
}

export class Connection implements Channel, Link, QueueDelegate {
  state: ConnectionState = 'idle';
  readonly desktop: string;
  readonly timeout: number;
  readonly retryDelay: number;
  readonly queue: MessageQueue;
  #stopped = new AbortController();
  /** Why nothing more can be sent. */
  #ending?: RemoteError;
  #lastError?: RemoteError;
  #drafts: PendingEdits;
  #choices = new PendingChoices();
  #retries: RetryPolicy;
  #pushes = new PushOrder();
  /** The time of the last message that the backend has answered. */
  #knownAt = 0;
  #busyTimer?: ReturnType<typeof setTimeout>;
  #conditions = { busy: false, retrying: false, pushesDown: false };
  #lastUpload = 0;
  #uploads = new Set<AbortController>();

  constructor(
    readonly owner: Desktop,
    readonly transport: Transport,
    readonly options: ConnectionOptions,
  ) {
    const { signal } = this;
    this.desktop = owner.uuid;
    this.timeout = options.timeout ?? 30_000;
    this.retryDelay = options.retryDelay ?? 200;
    this.queue = new MessageQueue(transport, this, this);
    this.#retries = new RetryPolicy(this.retryDelay, options.retryFor ?? 600_000);
    this.#drafts = new PendingEdits(owner);
    const stopWatching = watchUserInput({
      onInput: (widget, field) => this.#drafts.noteInput(widget, field),
      onCompositionEnd: () => {
        if (this.queue.pending.some((entry) => entry.isComposed)) this.queue.schedule(0);
      },
    });
    onAbort(signal, stopWatching);
    this.#guardLeaving();
    try {
      transport.open?.(this);
    } catch (error) {
      this.#stopped.abort();
      throw error;
    }
  }

  get signal(): AbortSignal {
    return this.#stopped.signal;
  }

  get ack(): number {
    return this.queue.ack;
  }

  get pushed(): number {
    return this.#pushes.last;
  }

  send(event: WidgetEvent, delay: number): void {
    this.post('event', event, delay);
  }

  noteFired(widget: Widget, event: string): void {
    this.#choices.noteFired(widget, event);
  }

  /** Queues a message. It throws if the data cannot be sent or a limit is passed. */
  post(
    kind: Message['kind'],
    event: WidgetEvent,
    delay: number,
    answer?: Pick<Entry, 'settlers' | 'isAwaited'>,
    more?: Partial<Message>,
  ): Entry {
    const entry = { ...this.#toEntry(kind, event, more), ...answer };
    if (this.#ending) this.failed([entry], this.#ending);
    else this.queue.add(entry, delay);
    return entry;
  }

  /** Sends a command with files, beside the queue, once the messages before it are answered. */
  async upload(
    event: WidgetEvent,
    context: Omit<UploadContext, 'link' | 'signal'>,
    signal?: AbortSignal,
  ): Promise<unknown> {
    if (!this.transport.upload) throw new ZkError('This transport cannot upload');
    const entry = { ...this.#toEntry('command', event), isAwaited: true };
    const controller = new AbortController();
    const stopListening = onAbort(signal, () => controller.abort(signal!.reason));
    const end = beginActivity('request');
    if (this.#ending) controller.abort(this.#ending);
    this.#uploads.add(controller);
    try {
      return await new Promise((resolve, reject) => {
        onAbort(controller.signal, () => reject(controller.signal.reason as Error));
        entry.settlers.push((error, value) => (error ? reject(error) : resolve(value)));
        void this.#transfer(entry, { ...context, link: this, signal: controller.signal });
      });
    } finally {
      this.#uploads.delete(controller);
      stopListening();
      end();
    }
  }

  close(): void {
    const error = new RemoteError('closed', 'The desktop was unmounted before the backend answered');
    this.#end(error);
    for (const entry of this.queue.pending) settle(entry, error);
    this.queue.close();
    if (this.queue.pending.length) void this.queue.whenAnswered().then(() => this.#stopped.abort());
    else this.#stopped.abort();
  }

  receive(pushes: readonly Push[]): void {
    if (this.#applyPushes(pushes)) this.#afterUpdates();
  }

  notify(error?: RemoteError): void {
    this.#setConditions({ pushesDown: !!error?.retries });
    if (error && !error.retries) this.failed([], error);
  }

  maySend(entries: readonly Entry[]): boolean {
    const isHeld = userInput.composing?.desktop === this.owner && entries.some((entry) => entry.isComposed);
    if (isHeld && !this.#ending && !this.isLeaving()) return false;
    zWatch.fire('onSend', this.owner, null, entries.every(isImplicit));
    return entries.length > 0;
  }

  sending({ request, entries }: Batch): void {
    noteTraffic({ type: 'request', desktop: this.desktop, request });
    if (this.#ending || entries.every(isImplicit)) return;
    this.#busyTimer = setTimeout(() => this.#setConditions({ busy: true }), settings.procDelay);
  }

  isLeaving(): boolean {
    return document.hidden;
  }

  delayAfter(error: RemoteError, failures: number): number | undefined {
    const delay = this.#retries.delayAfter(error, failures);
    if (delay === undefined) return undefined;
    noteTraffic({ type: 'retry', desktop: this.desktop, error });
    // One lost request is not worth a notice.
    this.#setConditions({ retrying: failures > 1 || !navigator.onLine });
    return delay;
  }

  answered({ request, entries }: Batch, reply: Reply): void {
    noteTraffic({ type: 'reply', desktop: this.desktop, request, reply });
    this.#applyPushes(reply.pushes ?? []);
    for (const { queuedAt } of entries) this.#knownAt = Math.max(this.#knownAt, queuedAt);
    this.#apply(reply.updates ?? []);
    flushRerenders();
    entries.forEach((entry, index) => this.#settleWith(entry, reply.results?.[index]));
    this.#afterUpdates(Object.assign({}, ...entries.map(({ options }) => options.rtags)) as Members);
  }

  failed(entries: Entry[], error: RemoteError): void {
    if (error.code === 'expired' && !this.#ending) {
      this.#end(error);
      entries = [...entries, ...this.queue.abandon()];
      this.#stopped.abort();
    }
    // A refused socket fails its channel and the request on it with one error.
    const isNews = error !== this.#lastError || error === this.#ending;
    this.#lastError = error;
    noteTraffic({ type: 'error', desktop: this.desktop, error });
    const isHeard =
      entries.length > 0 && entries.every((entry) => entry.isAwaited || entry.options.ignorable);
    // The indicator tells of expiry, and an unmounted desktop has no user to tell.
    if (isNews) announce(error, this.#ending ? 'log' : isHeard ? undefined : 'show');
    for (const entry of entries) settle(entry, error);
  }

  finished(): void {
    clearTimeout(this.#busyTimer);
    this.#setConditions({ busy: false, retrying: false });
    this.receive([]);
  }

  #toEntry(kind: Message['kind'], event: WidgetEvent, more?: Partial<Message>): Entry {
    const { target, name, data, opts: options } = event;
    const source = target && target !== this.owner ? { uuid: target.uuid, id: target.id } : {};
    const plain: Message = { kind, name, ...source, data: data ?? {}, ...more };
    const { message, json, bytes } = snapshot(this.transport.encode?.(plain, event) ?? plain);
    const { composing } = userInput;
    // A command has no DOM event of its own, but may be posted by a listener of one.
    const isComposed =
      composing && (target === composing || (window.event as InputEvent | undefined)?.isComposing);
    const queuedAt = tick();
    this.#drafts.noteQueued(message, json, queuedAt);
    this.#choices.noteQueued(queuedAt);
    return { message, bytes, options, queuedAt, isComposed, settlers: [] };
  }

  async #transfer(entry: Entry, context: UploadContext): Promise<void> {
    await this.queue.whenAnswered();
    const { desktop, ack, pushed } = this;
    const request: ProtocolRequest = {
      v: 1,
      desktop,
      upload: ++this.#lastUpload,
      ack,
      pushed,
      messages: [entry.message],
    };
    try {
      context.signal.throwIfAborted();
      noteTraffic({ type: 'request', desktop, request });
      const reply = toReply(await this.transport.upload!(request, context));
      context.signal.throwIfAborted();
      this.answered({ request, entries: [entry] }, reply);
    } catch (cause) {
      if (!context.signal.aborted)
        this.failed([entry], toRemoteError(cause, 'transport', 'The upload failed'));
    }
  }

  #settleWith(entry: Entry, result: Result | null | undefined): void {
    const failure: unknown = result?.error;
    if (!failure) return settle(entry, undefined, result?.value);
    const { message, data } = isRecord(failure) ? failure : { message: failure, data: undefined };
    const text = typeof message === 'string' ? message : `${entry.message.name} failed`;
    this.failed([entry], new RemoteError('command', text, { data }));
  }

  #applyPushes(pushes: readonly Push[]): boolean {
    const before = this.pushed;
    for (const push of this.#pushes.take(pushes, this.queue.finishedSeq)) {
      noteTraffic({ type: 'push', desktop: this.desktop, push });
      this.#apply(push.updates);
      if (push.id % PUSHES_PER_RECEIPT || this.#ending) continue;
      const receipt = new ZkEvent(
        this.owner,
        'onPushReceipt',
        {},
        { ignorable: true, duplicateIgnore: true },
      );
      guarded('Confirming pushes', () => this.send(receipt, 0));
    }
    return this.pushed > before;
  }

  #apply(updates: readonly Update[]): void {
    const desktop = this.owner;
    const context: UpdateContext = {
      desktop,
      find: (target) => findTargets(desktop, target),
      setProp: (widget, name, value, isRepeat) => {
        if (this.#drafts.protects(widget, name, this.#knownAt, isRepeat)) return;
        if (this.#choices.protects(widget, name, this.#knownAt, isRepeat)) return;
        setDataProp(widget, name, value);
        this.#drafts.noteWritten(widget, name);
      },
    };
    updates.forEach((update, index) => {
      try {
        if (desktop.indexedIn_) applyUpdate(update, context, this.transport.ops);
      } catch (cause) {
        this.failed([], toRemoteError(cause, 'update', `updates[${index}] (${describe(update?.op)})`));
      }
    });
  }

  #afterUpdates(rtags: Members = {}): void {
    if (!this.owner.indexedIn_) return;
    flushRerenders();
    afterResponse(this.owner, rtags);
  }

  #end(reason: RemoteError): void {
    this.#ending = reason;
    clearTimeout(this.#busyTimer);
    for (const upload of this.#uploads) upload.abort(reason);
    this.#setConditions({});
  }

  #setConditions(changes: { busy?: boolean; retrying?: boolean; pushesDown?: boolean }): void {
    const { busy, retrying, pushesDown } = Object.assign(this.#conditions, changes);
    const ending = this.#ending && (this.#ending.code === 'expired' ? 'expired' : 'idle');
    const state = ending ?? (retrying || pushesDown ? 'offline' : busy ? 'busy' : 'idle');
    if (state === this.state) return;
    this.state = state;
    if (this.options.indicator !== false) indicate(this, state);
    guarded('onStateChange', () => this.options.onStateChange?.(state));
    zWatch.fire('onConnectionChange', this.owner, { state });
  }

  #guardLeaving(): void {
    const { signal, queue } = this;
    const guard = (): string | undefined => {
      const bytes = queue.pending.reduce(
        (sum, entry) => sum + (entry.options.ignorable ? 0 : entry.bytes),
        0,
      );
      const isAtRisk = bytes > KEEPALIVE_BYTES || (bytes && (this.state === 'offline' || !navigator.onLine));
      const needsTurns = queue.pending.length > (this.transport.maxMessages ?? Infinity);
      return isAtRisk || needsTurns || this.#uploads.size ? 'unsent' : undefined;
    };
    beforeUnload(guard);
    onAbort(signal, () => beforeUnload(guard, { remove: true }));
    addEventListener('pagehide', () => queue.leave(), { signal });
    // A phone may end a hidden page with no further event.
    document.addEventListener('visibilitychange', () => document.hidden && queue.flush(), { signal });
  }
}

function isImplicit({ options }: Entry): boolean {
  return !!(options.implicit || options.ignorable);
}
