import type { EventOptions } from '../core/ZkEvent.js';
import type { Frame, Message, ProtocolRequest, Push, Reply } from '../protocol/messages.js';
import type { WidgetEvent } from '../widget/listeners.js';
import type { RemoteError } from './RemoteError.js';
import type { UpdateHandler } from './updates.js';

/** One desktop, as its transport sees it. It is the same object in every call for that desktop. */
export interface Link {
  readonly desktop: string;
  /** Aborts when the desktop has gone or expired. */
  readonly signal: AbortSignal;
  /** Milliseconds that one attempt may take. */
  readonly timeout: number;
  /** Milliseconds before the first retry. */
  readonly retryDelay: number;
  /** The last `seq` that got a reply. */
  readonly ack: number;
  /** The last push that was applied. */
  readonly pushed: number;
  /** Takes pushes in any order and any number of times. Each is applied once, in its place. */
  receive(pushes: readonly Push[], frame?: Pick<Frame, 'epoch' | 'confirm'>): void;
  /** Tells of a failure of the push channel, or with no argument that it is up. */
  notify(error?: RemoteError): void;
  /** @internal The keys of recovery, for a channel's URL. */
  position_?(): Partial<ProtocolRequest>;
  /** @internal A channel has broken, as it does when the backend restarts. */
  suspectRestart_?(): void;
}

export interface SendContext {
  link: Link;
  /** The options of each message. */
  options: EventOptions[];
  /** The page may be closing, so the request must be able to outlive it. */
  leaving: boolean;
}

export interface UploadProgress {
  /** Bytes sent, of `total`. */
  loaded: number;
  total: number;
}

export interface UploadContext {
  link: Link;
  files: readonly Blob[];
  signal: AbortSignal;
  onProgress: (progress: UploadProgress) => void;
}

/** Carries requests to a backend. The queue above it keeps the order and does the retries. */
export interface Transport {
  /** Makes one attempt. To have the same request sent again, throw a `RemoteError` with `retries`. */
  send(request: ProtocolRequest, context: SendContext): Promise<Reply | void>;
  /** Called once for each desktop, to open a channel for pushes until `link.signal` aborts. */
  open?(link: Link): void;
  upload?(request: ProtocolRequest, context: UploadContext): Promise<Reply | void>;
  /** Gives the message to queue for an event or a command, before it is copied as JSON. */
  encode?(message: Message, event: WidgetEvent): Message;
  /** Update ops that only this transport's replies may use. */
  ops?: Record<string, UpdateHandler>;
  /** The backend's updates run the `after` callbacks, so a command's result does not. */
  ownsAfter?: boolean;
  /** The backend runs a `seq` only once. Requests then have the keys of recovery, and a closing page repeats one. */
  detectsRepeats?: boolean;
  /** The most messages in one request. */
  maxMessages?: number;
  /** @internal Sends a receipt for pushes, beside the queue. */
  confirm_?(receipt: ProtocolRequest, link: Link): void;
  /** @internal False for an edit that must not be sent again when its outcome is not known. */
  mayRepeat_?(message: Message): boolean;
  /** @internal False if a request cannot be started in the moment that the page closes. */
  canSendAtOnce_?(link: Link): boolean;
}

/** A backend in one function. `files` are those of an upload. */
export type TransportFunction = (
  request: ProtocolRequest,
  context: { signal: AbortSignal; files?: readonly Blob[] },
) => Reply | void | Promise<Reply | void>;
