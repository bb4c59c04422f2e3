// Listens to Redis channels over one connection, which it replaces whenever that fails.
//
// The client's own reconnecting is not relied on: the application may have turned it off, and in a cluster it would
// keep trying a node that is gone. What is published between two connections is lost, so each listener is called
// once its channel is subscribed again.
import { answeredIn, destroy, type RedisSubscriber } from './clients.js';

/** Ms in which Redis must answer a connection, a subscription or a ping. */
const ANSWER_TIME = 3000;
/** Ms that a new listener waits for its subscription, through as many connections as it takes. */
const LISTEN_TIME = 5000;
const PING_INTERVAL = 3000;
const FIRST_PAUSE = 25;
const LONGEST_PAUSE = 1000;

/** The first call of `subscribed` or `refused` settles `listen`. `changed` counts only after `subscribed`. */
interface Listener {
  subscribed(): void;
  refused(error: unknown): void;
  changed(): void;
}

interface Channel {
  readonly name: string;
  readonly listeners: Set<Listener>;
  readonly hear: () => void;
  /** The connection that is subscribed to it. */
  subscriber?: RedisSubscriber;
  /** The last of its steps. They run one at a time, as the client mixes up those that overlap. */
  step: Promise<void>;
}

const inTime = <Value>(work: Promise<Value>): Promise<Value> => answeredIn(ANSWER_TIME, work);

export class Subscriptions {
  readonly #newSubscriber: () => Promise<RedisSubscriber>;
  readonly #channels = new Map<string, Channel>();
  /** Stands from the start of a connection until the pause after its failure is over. Aborting ends the connection. */
  #attempt?: AbortController;
  #ready?: RedisSubscriber;
  /** For the next ping, or the next attempt. */
  #timer?: NodeJS.Timeout;
  #pause = FIRST_PAUSE;
  #lastError?: unknown;

  constructor(newSubscriber: () => Promise<RedisSubscriber>) {
    this.#newSubscriber = newSubscriber;
  }

  /** Resolves once `changed` will hear every message, with the function that stops it. */
  listen(name: string, changed: () => void): Promise<() => void> {
    const channel = this.#channelOf(name);
    return new Promise((resolve, reject) => {
      let isListening = false;
      const stop = (): void => {
        if (channel.listeners.delete(listener)) this.#update(channel);
      };
      const listener: Listener = {
        subscribed() {
          isListening = true;
          clearTimeout(timer);
          resolve(stop);
        },
        refused(cause) {
          if (isListening) return;
          clearTimeout(timer);
          stop();
          reject(new Error(`Cannot subscribe to the Redis channel ${JSON.stringify(name)}`, { cause }));
        },
        changed() {
          if (isListening) changed();
        },
      };
      const timer = setTimeout(() => listener.refused(this.#lastError), LISTEN_TIME);
      channel.listeners.add(listener);
      this.#update(channel);
      if (!this.#attempt) void this.#connect();
    });
  }

  /** Ends the connection and every listener, without waiting for Redis. */
  close(): void {
    this.#disconnect();
    this.#attempt = undefined;
    for (const { listeners } of this.#channels.values()) {
      for (const listener of listeners) listener.refused(new Error('The store has been closed'));
      listeners.clear();
    }
    this.#channels.clear();
  }

  #channelOf(name: string): Channel {
    const known = this.#channels.get(name);
    if (known) return known;
    const listeners = new Set<Listener>();
    const hear = (): void => [...listeners].forEach((listener) => listener.changed());
    const channel = { name, listeners, hear, step: Promise.resolve() };
    this.#channels.set(name, channel);
    return channel;
  }

  /** Subscribes or unsubscribes, as the channel's listeners now need. */
  #update(channel: Channel): void {
    const step = channel.step.then(async () => {
      const subscriber = this.#ready;
      try {
        if (subscriber) await this.#match(channel, subscriber);
      } catch (error) {
        if (subscriber === this.#ready) this.#fail(error);
      }
      const isUnused = channel.step === step && !channel.listeners.size;
      if (isUnused && this.#channels.get(channel.name) === channel) this.#channels.delete(channel.name);
    });
    channel.step = step;
  }

  async #match(channel: Channel, subscriber: RedisSubscriber): Promise<void> {
    const { name, listeners, hear } = channel;
    const isSubscribed = channel.subscriber === subscriber;
    if (!listeners.size) {
      channel.subscriber = undefined;
      if (isSubscribed) await inTime(subscriber.unsubscribe(name, hear));
      return;
    }
    if (!isSubscribed) {
      try {
        await inTime(subscriber.subscribe(name, hear));
      } catch (error) {
        if (!String(error).includes('NOPERM')) throw error;
        // The connection is sound, but its user lacks the right to this channel.
        for (const listener of listeners) listener.refused(error);
        return;
      }
      channel.subscriber = subscriber;
      hear();
    }
    for (const listener of listeners) listener.subscribed();
  }

  async #connect(): Promise<void> {
    const attempt = new AbortController();
    const { signal } = attempt;
    const fail = (error?: unknown): void => {
      if (!signal.aborted) this.#fail(error);
    };
    this.#attempt = attempt;
    try {
      const subscriber = await inTime(this.#newSubscriber());
      signal.throwIfAborted();
      signal.addEventListener('abort', () => destroy(subscriber));
      subscriber.on('error', fail);
      const connecting = subscriber.connect().then(() => {
        // A socket that was still opening has outlived `destroy`.
        if (signal.aborted) destroy(subscriber);
      });
      await inTime(connecting);
      signal.throwIfAborted();
      this.#ready = subscriber;
      // A client that has reconnected by itself, with no error, has missed messages too.
      subscriber.on('ready', () => this.#channels.forEach(({ hear }) => hear()));
      for (const channel of this.#channels.values()) this.#update(channel);
      this.#pingLater(subscriber, fail);
    } catch (error) {
      fail(error);
    }
  }

  /** A node that is frozen or cut off closes no socket, so only its silence shows. */
  #pingLater(subscriber: RedisSubscriber, fail: (error: unknown) => void): void {
    const ping = async (): Promise<void> => {
      await inTime(Promise.resolve(subscriber.ping?.()));
      if (subscriber !== this.#ready) return;
      this.#pause = FIRST_PAUSE;
      this.#pingLater(subscriber, fail);
    };
    this.#timer = setTimeout(() => void ping().catch(fail), PING_INTERVAL).unref();
  }

  #fail(error: unknown): void {
    this.#lastError = error;
    this.#disconnect();
    const retry = (): void => {
      this.#attempt = undefined;
      if (this.#channels.size) void this.#connect();
    };
    this.#timer = setTimeout(retry, this.#pause).unref();
    this.#pause = Math.min(this.#pause * 2, LONGEST_PAUSE);
  }

  #disconnect(): void {
    clearTimeout(this.#timer);
    this.#ready = undefined;
    this.#attempt?.abort();
  }
}
