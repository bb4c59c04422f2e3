import { ok } from 'node:assert';
import { randomId } from '../../core/randomId.js';
import { isRecord, type Members } from '../../core/values.js';
import { checkReply, type Reply } from '../../protocol/messages.js';
import type { Client } from './Client.js';

const DEFAULT_ROOM = 32 * 1024 * 1024;

/** Speaks for one desktop by the rules of recovery, and checks what holds for every answer. */
export class Page {
  readonly mount = randomId(12);
  epoch?: string;

  constructor(private readonly client: Client) {}

  /** Learns the epoch, which later requests then have. */
  async greet(): Promise<this> {
    this.epoch = (await this.send({ hello: true, messages: [] })).epoch;
    return this;
  }

  /** The status is that in the body, where a failure has come after the status 200. */
  async ask(keys: Members): Promise<{ status: number; reply: Reply }> {
    const response = await this.client.post({ mount: this.mount, epoch: this.epoch, ...keys });
    const text = await response.text();
    if (response.status !== 200) return { status: response.status, reply: {} };
    const reply: unknown = JSON.parse(text);
    if (isRecord(reply) && typeof reply.status === 'number' && reply.error)
      return { status: reply.status, reply: {} };
    checkReply(reply);
    const room = Number(keys.room ?? DEFAULT_ROOM);
    const bytes = Buffer.byteLength(text);
    ok(bytes <= room, `an answer has ${bytes} bytes, but "room" is ${room}`);
    ok(typeof reply.epoch === 'string' && reply.epoch, 'an answer has no "epoch"');
    if (reply.again) {
      ok(!reply.results && !reply.updates, 'an answer with "again" has results or updates');
      ok(typeof reply.last === 'number', 'an answer with "again" has no "last"');
      ok(typeof reply.uptime === 'number', 'an answer with "again" has no "uptime"');
    }
    if (!reply.again || reply.missed?.length)
      ok(typeof reply.resumable === 'boolean', 'an answer has no "resumable"');
    return { status: 200, reply };
  }

  async send(keys: Members): Promise<Reply> {
    const { status, reply } = await this.ask(keys);
    ok(status === 200, `expected 200, not ${status}`);
    return reply;
  }

  async expectRefusal(expected: number, keys: Members): Promise<void> {
    const { status } = await this.ask(keys);
    ok(status === expected, `expected ${expected} for ${JSON.stringify(keys)}, not ${status}`);
  }
}

export async function hasRecovery(client: Client): Promise<boolean> {
  const { epoch } = await client.send(1, [], { mount: randomId(12) });
  return typeof epoch === 'string';
}
