import { describe, ZkError } from '../core/errors.js';
import { guarded, warnOnce } from '../core/report.js';
import { isRecord, type Members } from '../core/values.js';
import { type EventOptions, ZkEvent } from '../core/ZkEvent.js';
import { ZkObject } from '../core/ZkObject.js';
import { showError } from '../dom/notices.js';
import { expectThat } from '../protocol/messages.js';
import { type FindOptions, findWidget, type WidgetReference } from '../widget/findWidget.js';
import type { WidgetEvent } from '../widget/listeners.js';
import { Widget } from '../widget/Widget.js';
import { binders } from './binders.js';
import { type Connection, connectionOf } from './Connection.js';
import { showFailure } from './failures.js';
import type { Settler } from './queue/Entry.js';
import { RemoteError } from './RemoteError.js';
import type { UploadProgress } from './Transport.js';
import type { TypedBinder } from './TypedBinder.js';
import { onAbort } from './waiting.js';

declare module '../widget/hooks.js' {
  interface FilledTypes {
    binder: Binder;
  }
}

export type CommandKind = 'command' | 'globalCommand';

// Declared as a method, whose parameters TypeScript checks bivariantly, so that a callback may name the result that
// it expects.
export type AfterCallback = { callback(this: Binder, result: unknown): unknown }['callback'];

export interface CallOptions extends EventOptions {
  /** Rejects the promise, and takes the command back if it has not left. */
  signal?: AbortSignal;
}

export interface UploadOptions {
  args?: Members;
  signal?: AbortSignal;
  onProgress?: (progress: UploadProgress) => void;
}

/** The files of a command, with the callback for their progress. */
export interface Upload {
  files: readonly Blob[];
  onProgress: (progress: UploadProgress) => void;
  signal?: AbortSignal;
}

/** Set by `installBinding`, so that a Binder can reach view models without importing `bind/`. */
export const binderHooks: {
  /** Gives the promise of a command's result if a view model takes it, and else undefined. */
  runInViewModel?(
    binder: Binder,
    name: string,
    args: Members,
    kind: CommandKind,
    upload?: Upload,
  ): Promise<unknown> | undefined;
} = {};

type CommandArgs = [name: string, args?: object | null, options?: EventOptions | null, delay?: number];

/** Posts commands for one widget and its descendants, and runs callbacks with their results. */
export class Binder extends ZkObject {
  /** Posts a command to the Binder that an element is under, if there is one. */
  static postCommand(from: WidgetReference, ...command: CommandArgs): void {
    findWidget(from)
      ?.$binder()
      ?.command(...command);
  }

  static postGlobalCommand(from: WidgetReference, ...command: CommandArgs): void {
    findWidget(from)
      ?.$binder()
      ?.globalCommand(...command);
  }

  /** The root widget, until `destroy`. */
  $view: Widget | undefined;
  /** The widget that `zkbind.$` last found this Binder from; at first the root. */
  $currentTarget: Widget | undefined;
  /** Runs a command in the page, and gives the promise of its result; or undefined, to have it sent. */
  declare runLocally_?: (name: string, args: Members, kind: CommandKind) => Promise<unknown> | undefined;
  #callbacks = new Map<string, AfterCallback[]>();
  #lastCommand?: string;
  /** The last known connection. An event's listener may remove the root, and the event's command must still be sent. */
  #connection?: Connection;

  constructor(root: Widget) {
    super();
    this.$view = root;
    this.$currentTarget = root;
    this.#connection = connectionOf(root);
    binders.set(root, this);
  }

  /** Posts a command, to leave within `delay` ms or, if that is negative, with the next request. */
  command(...[name, args, options, delay]: CommandArgs): this {
    this.#post('command', this.#toEvent(name, args, options), delay);
    return this;
  }

  globalCommand(...[name, args, options, delay]: CommandArgs): this {
    this.#post('globalCommand', this.#toEvent(name, args, options), delay);
    return this;
  }

  /** Posts a command, and gives its result once the reply's updates are applied. */
  call<Value = unknown>(name: string, args?: object | null, options?: CallOptions): Promise<Value> {
    const signal = options?.signal;
    let stopListening: (() => void) | undefined;
    return new Promise<Value>((resolve, reject) => {
      signal?.throwIfAborted();
      const withdraw = this.#post('command', this.#toEvent(name, args, options), 0, {
        resolve: (value) => resolve(value as Value),
        reject,
      });
      stopListening = onAbort(signal, () => {
        withdraw?.();
        reject(signal?.reason as Error);
      });
    }).finally(() => stopListening?.());
  }

  /** Runs a command with one file or several, and gives its result. Other commands do not wait for it. */
  async upload<Value = unknown>(
    name: string,
    files: Blob | Iterable<Blob>,
    { args, signal, onProgress }: UploadOptions = {},
  ): Promise<Value> {
    const event = this.#toEvent(name, args);
    const list = files instanceof Blob ? [files] : Array.from(files ?? []);
    expectThat(
      list.length && list.every((file) => file instanceof Blob),
      'An upload',
      'one file or more',
      files,
    );
    const connection = this.#findConnection();
    if (!connection) throw notConnected(name);
    const reportProgress = (progress: UploadProgress): void =>
      guarded('onProgress', () => onProgress?.(progress));
    const upload = { files: list, onProgress: reportProgress, signal };
    const inViewModel = binderHooks.runInViewModel?.(this, name, event.data as Members, 'command', upload);
    const value = await (inViewModel ?? connection.upload(event, upload, signal));
    if (!connection.transport.ownsAfter) this.$doAfterCommand(name, value);
    return value as Value;
  }

  /** Runs `callback` with the result whenever the command has succeeded. With no name, it is the one posted last. */
  after(name: string, callback: AfterCallback): this;
  after(callback: AfterCallback): this;
  after(first: string | AfterCallback, second?: AfterCallback): this {
    const [name, callback] = typeof first === 'function' ? [this.#lastCommand, first] : [first, second];
    expectThat(typeof name === 'string', 'binder.after: the command', 'named, or posted before', name);
    expectThat(typeof callback === 'function', 'binder.after: the callback', 'a function', callback);
    this.#callbacks.set(name, [...(this.#callbacks.get(name) ?? []), callback]);
    return this;
  }

  unAfter(name: string, callback: AfterCallback): this {
    const callbacks = this.#callbacks.get(name) ?? [];
    const index = callbacks.lastIndexOf(callback);
    if (index >= 0) this.#callbacks.set(name, callbacks.toSpliced(index, 1));
    return this;
  }

  /** Runs the `after` callbacks of a command. */
  $doAfterCommand(name: string, result?: unknown): void {
    for (const callback of this.#callbacks.get(name) ?? [])
      guarded(`A callback after ${name}`, () => callback.call(this, result));
  }

  /** Drops the callbacks. What is queued still leaves, and the root gets a new Binder when one is asked for. */
  destroy(): void {
    if (this.$view && binders.get(this.$view) === this) binders.delete(this.$view);
    this.#callbacks.clear();
    this.$view = undefined;
    this.$currentTarget = undefined;
    this.#connection = undefined;
  }

  #findConnection(): Connection | undefined {
    this.#connection = connectionOf(this.$view) ?? this.#connection;
    return this.#connection;
  }

  #toEvent(name: string, args?: object | null, options?: EventOptions | null): WidgetEvent {
    expectThat(name && typeof name === 'string', "A command's name", 'text', name);
    args ??= {};
    expectThat(isRecord(args), `The arguments of ${name}`, 'an object', args);
    if (!this.$view) throw new ZkError(`Cannot post ${name}: this Binder is destroyed`);
    this.#lastCommand = name;
    return new ZkEvent(this.$view, name, args, options);
  }

  /** Runs the command in a view model, or else queues it. If it was queued, the function returned withdraws it. */
  #post(
    kind: CommandKind,
    event: WidgetEvent,
    delay?: number,
    caller?: { resolve: (value: unknown) => void; reject: (error: unknown) => void },
  ): (() => void) | void {
    const { name } = event;
    const succeed = (value: unknown): void => {
      if (local || !this.#connection?.transport.ownsAfter) this.$doAfterCommand(name, value);
      caller?.resolve(value);
    };
    const args = event.data as Members;
    const local =
      this.runLocally_?.(name, args, kind) ?? binderHooks.runInViewModel?.(this, name, args, kind);
    if (local) {
      local.then(succeed, caller ? caller.reject : showUnlessShown);
      return;
    }

    const connection = this.#findConnection();
    if (!connection) {
      if (caller) caller.reject(notConnected(name));
      else warnOnce(notConnected(name).message);
      return;
    }
    const settler: Settler = (error, value) => (error ? caller?.reject(error) : succeed(value));
    // A command that was reported as failed may turn out to have run. Its `after` callbacks then still run.
    const handling = { isAwaited: !!caller, settlers: [settler], onLateResult: settler };
    const entry = connection.post(kind, event, delay ?? Widget.auDelay, handling);
    return () => {
      // A command that has replaced earlier ones in the queue must still be sent, since their callers wait for it.
      if (entry.replacesFrom === undefined) connection.queue.outbox.withdraw(entry);
    };
  }
}

export const binderOfRoot = (root: Widget): Binder => binders.get(root) ?? new Binder(root);

/** Shows a command's failure, except a failed validation, whose messages are at the fields already. */
function showUnlessShown(error: { isShown_?: boolean } | undefined): void {
  if (error instanceof RemoteError) showFailure(error);
  else if (!error?.isShown_) showError(error);
}

function notConnected(name: string): RemoteError {
  const message = `The command ${name} has no backend to go to: mount with a transport`;
  return new RemoteError('closed', message, { outcome: 'refused' });
}

/** The Binder of the nearest root at or above a widget, an element or a selector's match. */
function findBinder(reference: WidgetReference, options?: FindOptions): Binder | undefined;
/** The same, typed by the backend's commands. */
function findBinder<Commands>(
  reference: WidgetReference,
  options?: FindOptions,
): TypedBinder<Commands> | undefined;
function findBinder(reference: WidgetReference, options?: FindOptions): unknown {
  const widget = findWidget(reference, options);
  if (!widget) showError(new ZkError(`zkbind.$: no widget is found for ${describe(reference)}`));
  const binder = widget?.$binder();
  if (binder) binder.$currentTarget = widget;
  return binder;
}

export const zkbind = { Binder, $: findBinder };
