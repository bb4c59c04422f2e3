// Sends commands with files. They travel beside the queue, so that a long one holds nothing up.
import type { ProtocolRequest, Reply } from '../../protocol/messages.js';
import { RemoteError, toRemoteError } from '../RemoteError.js';
import type { UploadContext } from '../Transport.js';
import { type Entry, settle } from './Entry.js';
import type { MessageQueue } from './MessageQueue.js';
import { hasRestartedSince, MOST_IDLE_ROUNDS, restartError, toReply } from './replies.js';

export class Uploads {
  #last = 0;

  constructor(
    readonly queue: MessageQueue,
    readonly onRequest: (request: ProtocolRequest) => void,
  ) {}

  /** Sends an entry once the messages before it are answered, and settles it. One that is cancelled is left unsettled. */
  async send(entry: Entry, context: UploadContext): Promise<void> {
    const { queue } = this;
    try {
      for (let round = 0; round < MOST_IDLE_ROUNDS; round++) {
        await queue.whenCaughtUp();
        if (await this.#attempt(entry, context)) return;
        queue.catchUp(true);
      }
      throw new RemoteError('reply', 'The backend keeps asking for the upload again', { outcome: 'refused' });
    } catch (cause) {
      const error = toRemoteError(cause, 'transport', 'The upload failed');
      // If it has run after all, its updates wait on the backend as a push.
      if (error.outcome === 'unknown' && !context.signal.aborted) queue.catchUp(false);
      if (context.signal.aborted) return;
      queue.delegate.failed([entry], error);
      settle(entry, error);
    }
  }

  /** False if the backend has lost the desktop, and has run nothing. */
  async #attempt(entry: Entry, context: UploadContext): Promise<boolean> {
    const { position, transport } = this.queue;
    const { ack, pushes } = position.current;
    context.signal.throwIfAborted();
    this.#last++;
    const request = {
      ...position.keys(),
      upload: this.#last,
      ack,
      pushed: pushes.last,
      messages: [entry.message],
    };
    const startedAt = performance.now();
    this.onRequest(request);
    const reply = toReply(await transport.upload?.(request, context));
    context.signal.throwIfAborted();
    if (reply.again && hasRestartedSince(startedAt, reply)) throw restartError();
    if (!reply.again) this.#takeReply(entry, request, reply, startedAt);
    return !reply.again;
  }

  #takeReply(entry: Entry, request: ProtocolRequest, reply: Reply, startedAt: number): void {
    const { queue } = this;
    const { position } = queue;
    const epoch = position.epochNamed(reply.epoch);
    epoch.pushes.add(reply.pushes ?? []);
    epoch.noteResumable(reply, startedAt);
    queue.delegate.answered(request, reply);
    queue.inbox.takeReply(undefined, [entry], reply);
    if (epoch === position.current) return;
    // It has run in another epoch than the page is in, so what it has added to the state is lost to the page.
    if (epoch.isResumable) queue.catchUp(true);
    else queue.expireAsLost('cannot rebuild its state');
  }
}
