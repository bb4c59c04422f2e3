// Checks a backend against docs/protocol.md, over HTTP. Each check uses a desktop of its own.
import { deepStrictEqual, ok } from 'node:assert';
import { messageOf } from '../core/errors.js';
import { randomId } from '../core/randomId.js';
import type { Members } from '../core/values.js';
import { checkReply, type Message, type Reply } from '../protocol/messages.js';

export interface Verdict {
  name: string;
  outcome: 'pass' | 'fail' | 'skip';
  reason?: string;
}

const TIMEOUT = 20_000;

const probe = (data: Members = {}): Message => ({ kind: 'command', name: 'probe', uuid: 'u1', data });
const UNKNOWN: Message = { kind: 'command', name: 'jqzkNoSuchCommand', uuid: 'u1', data: {} };
const EVENT: Message = { kind: 'event', name: 'onJqzkNoSuchEvent', data: {} };

const probeValues = ({ results }: Reply): (Members | undefined)[] =>
  (results ?? []).map((result) => result?.value as Members | undefined);
const counts = (reply: Reply): unknown[] => probeValues(reply).map((value) => value?.count);

class Client {
  readonly desktop = `z_${randomId(26)}`;

  constructor(
    readonly url: string,
    readonly headers: Record<string, string>,
  ) {}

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

type Checks = Record<string, (client: Client) => Promise<unknown>>;

const FOR_ANY_BACKEND: Checks = {
  async 'ignores an event or a global command that it does not know'(client) {
    const { results } = await client.send(1, [EVENT, { ...UNKNOWN, kind: 'globalCommand' }]);
    ok(!results?.some((result) => result?.error), 'it answered with an error');
  },
  async 'answers an unknown command with an error, in its place'(client) {
    const { results } = await client.send(1, [EVENT, UNKNOWN, EVENT]);
    deepStrictEqual(
      [0, 1, 2].map((index) => typeof results?.[index]?.error?.message),
      ['undefined', 'string', 'undefined'],
    );
  },
  'ignores keys that it does not know': (client) =>
    client.send(1, [{ ...EVENT, later: 1 } as Message], { later: 1 }),
  async 'answers a repeated seq from its copy'(client) {
    const first = await client.send(1, [UNKNOWN]);
    deepStrictEqual(await client.send(1, [EVENT, UNKNOWN]), first);
  },
  async 'refuses an older seq with 409'(client) {
    await client.send(1, [EVENT]);
    await client.send(2, [EVENT]);
    await client.expectStatus(409, { seq: 1 });
  },
  async 'goes on after requests that never reached it'(client) {
    await client.send(2, [EVENT], { ack: 0 });
    await client.send(5, [EVENT], { ack: 2 });
  },
  async 'answers 410 for a desktop that it has forgotten'(client) {
    await client.expectStatus(410, { seq: 2 });
    await client.expectStatus(410, { seq: 9, ack: 3 });
  },
  async 'refuses a malformed request with 400, and keeps its seq free'(client) {
    const changes = [
      { v: 2 },
      { desktop: '' },
      { desktop: 7 },
      { seq: 0 },
      { seq: '1' },
      { seq: 1.5 },
      { seq: true },
    ];
    const messages = [null, {}, [7], [{ kind: 'other', name: 'a' }], [{ kind: 'command' }]];
    for (const body of ['', '{"v":', '[]', 'null', ...changes, ...messages.map((one) => ({ messages: one }))])
      await client.expectStatus(400, body);
    ok((await client.send(1, [UNKNOWN])).results?.[0]?.error, 'a refused request has used up its seq');
  },
  "refuses another site's page with 403": (client) =>
    client.expectStatus(403, {}, { Origin: 'https://other.invalid', 'Sec-Fetch-Site': 'cross-site' }),
  'refuses a body that is not sent as JSON with 415': (client) =>
    client.expectStatus(415, {}, { 'Content-Type': 'text/plain' }),
};

const WITH_PROBE: Checks = {
  async 'runs messages in order, also after one that fails'(client) {
    deepStrictEqual(counts(await client.send(1, [probe(), UNKNOWN, probe()])), [1, undefined, 2]);
    deepStrictEqual(counts(await client.send(2, [probe()])), [3]);
  },
  async 'keeps desktops apart'(client) {
    await client.send(1, [probe(), probe()]);
    deepStrictEqual(counts(await new Client(client.url, client.headers).send(1, [probe()])), [1]);
  },
  async 'runs a repeated request once'(client) {
    for (const seq of [1, 1, 2, 2, 2, 3]) deepStrictEqual(counts(await client.send(seq, [probe()])), [seq]);
  },
  async 'runs a request once that is repeated while it runs'(client) {
    const replies = await Promise.all([1, 2, 3].map(() => client.send(1, [probe({ wait: 300 })])));
    deepStrictEqual([...replies, await client.send(2, [probe()])].map(counts), [[1], [1], [1], [2]]);
  },
  async "runs a closing page's unanswered messages, if and only if they had not arrived"(client) {
    const unanswered = [probe()];
    deepStrictEqual(counts(await client.send(2, [probe()], { ack: 0, unanswered })), [2]);
    await client.send(3, unanswered);
    deepStrictEqual(counts(await client.send(4, [probe()], { ack: 2, unanswered })), [4]);
  },
  async 'carries any JSON and any script intact'(client) {
    const echo = {
      text: 'é日本😀\u2028\0"\\</script>',
      list: [null, true, -1.5, 2 ** 53 - 1],
      long: 'é'.repeat(200_000),
    };
    const [value] = probeValues(await client.send(1, [probe({ echo })]));
    deepStrictEqual({ ...(value?.echo as Members), long: 0 }, { ...echo, long: 0 });
    ok((value?.echo as Members).long === echo.long, 'a long text came back changed');
  },
};

/** Yields a verdict for each check. Those that need the command `probe` are skipped where the backend has none. */
export async function* checkConformance(
  url: string,
  headers: Record<string, string> = {},
): AsyncGenerator<Verdict> {
  const first = await new Client(url, headers).send(1, [probe()]).catch((): Reply => ({}));
  const hasProbe = counts(first)[0] !== undefined;
  for (const [name, check] of Object.entries({ ...FOR_ANY_BACKEND, ...WITH_PROBE })) {
    try {
      if (name in WITH_PROBE && !hasProbe)
        yield { name, outcome: 'skip', reason: 'needs the command "probe"' };
      else yield await check(new Client(url, headers)).then((): Verdict => ({ name, outcome: 'pass' }));
    } catch (error) {
      const { cause } = error as Error;
      yield { name, outcome: 'fail', reason: messageOf(error) + (cause ? `: ${messageOf(cause)}` : '') };
    }
  }
}
