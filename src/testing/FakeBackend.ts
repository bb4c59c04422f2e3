import { ZkError } from '../core/errors.js';
import { report } from '../core/report.js';
import type { Members } from '../core/values.js';
import type { Message, ProtocolRequest, Reply } from '../protocol/messages.js';
import type { Link, Transport, UploadContext } from '../remote/Transport.js';
import { type CommandHandlers, type Handlers, runMessages } from '../server/handlers.js';
import { Updates } from '../server/Updates.js';

/** With an interface of commands, each handler must suit its command. Any may be left out. */
type FakeHandlers<Commands> = unknown extends Commands
  ? Handlers
  : Omit<Handlers, 'commands'> & { commands?: Partial<CommandHandlers<Commands>> };

/**
 * A transport that records what it is sent, and answers with handlers written as for `jqzk/server`.
 * A command with no handler succeeds with no result.
 */
export class FakeBackend<Commands = unknown> implements Transport {
  /** Every message so far, in order. */
  readonly messages: Message[] = [];
  /** The handlers' `ui.state`. */
  readonly state: Members = {};
  #handlers: Handlers;
  #links = new Set<Link>();
  /** Replies wait for this promise, which `hold` sets. */
  #gate?: Promise<void>;

  constructor(handlers?: FakeHandlers<NoInfer<Commands>>);
  constructor(handlers: Handlers = {}) {
    this.#handlers = handlers;
  }

  /** The data of each command or event of this name so far. */
  received(name: string): unknown[] {
    return this.messages.filter((message) => message.name === name).map(({ data }) => data);
  }

  /** Holds back the replies until the function returned is called. */
  hold(): () => void {
    let release = (): void => {};
    this.#gate = new Promise((resolve) => {
      release = resolve;
    });
    return release;
  }

  /** Sends updates, unasked, to every desktop that is mounted on this backend. */
  push(build: (updates: Updates) => unknown): void {
    if (!this.#links.size) throw new ZkError('Cannot push: nothing is mounted on this fake backend');
    const updates = new Updates();
    build(updates);
    for (const link of this.#links)
      link.receive([{ id: link.pushed + 1, after: link.ack, updates: updates.list_ }]);
  }

  open(link: Link): void {
    this.#links.add(link);
    link.signal.addEventListener('abort', () => this.#links.delete(link));
  }

  send(request: ProtocolRequest): Promise<Reply> {
    return this.#answer(request, []);
  }

  upload(request: ProtocolRequest, { files }: UploadContext): Promise<Reply> {
    return this.#answer(
      request,
      files.map((file) => (file instanceof File ? file : new File([file], 'blob', file))),
    );
  }

  async #answer({ desktop, messages, mount }: ProtocolRequest, files: File[]): Promise<Reply> {
    this.messages.push(...messages);
    await this.#gate;
    const unhandled = Object.fromEntries(messages.map(({ name }) => [name, () => {}]));
    const handlers = { ...this.#handlers, commands: { ...unhandled, ...this.#handlers.commands } };
    const shared = {
      desktop,
      files,
      state: this.state,
      user: undefined,
      request: () => new Request('about:blank'),
    };
    const { results, updates } = await runMessages(handlers, messages, shared, {
      onError: (error) => report(error, 'A handler of the fake backend'),
      recovers: mount !== undefined,
    });
    return {
      results: JSON.parse(results) as Reply['results'],
      updates: JSON.parse(updates) as Reply['updates'],
    };
  }
}
