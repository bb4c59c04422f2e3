import { ok } from 'node:assert';
import { randomId } from '../../core/randomId.js';
import type { Members } from '../../core/values.js';
import { checkReply, type Message, type Reply } from '../../protocol/messages.js';

const TIMEOUT = 20_000;

export const EVENT: Message = { kind: 'event', name: 'onJqzkNoSuchEvent', data: {} };

/** Speaks for one desktop. */
export class Client {
  readonly desktop = `z_${randomId(26)}`;

  constructor(
    readonly url: string,
    readonly headers: Record<string, string>,
  ) {}

  /** A client for a new desktop of the same backend. */
  another(): Client {
    return new Client(this.url, this.headers);
  }

  post(body: Members | string, headers?: Record<string, string>): Promise<Response> {
    const request = { v: 1, desktop: this.desktop, seq: 1, messages: [EVENT] };
    return fetch(this.url, {
      method: 'POST',
      body: typeof body === 'string' ? body : JSON.stringify({ ...request, ...body }),
      headers: { 'Content-Type': 'application/json', ...this.headers, ...headers },
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT),
    });
  }

  async send(seq: number, messages: Message[], more?: Members): Promise<Reply> {
    const response = await this.post({ seq, messages, ...more });
    const text = await response.text();
    if (response.status === 204) return {};
    ok(response.status === 200, `expected 200 or 204, not ${response.status}: ${text.slice(0, 200)}`);
    const reply: unknown = JSON.parse(text);
    checkReply(reply);
    return reply;
  }

  async expectStatus(status: number, ...request: Parameters<Client['post']>): Promise<void> {
    const response = await this.post(...request);
    await response.arrayBuffer();
    ok(
      response.status === status,
      `expected ${status} for ${JSON.stringify(request[0])}, not ${response.status}`,
    );
  }
}

export type Checks = Record<string, (client: Client) => Promise<unknown>>;
