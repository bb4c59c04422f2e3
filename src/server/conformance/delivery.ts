// The checks of requests, replies, delivery and refusals.
import { deepStrictEqual, ok } from 'node:assert';
import type { Members } from '../../core/values.js';
import type { Message, Reply } from '../../protocol/messages.js';
import { type Checks, type Client, EVENT } from './Client.js';

export const probe = (data: Members = {}): Message => ({ kind: 'command', name: 'probe', uuid: 'u1', data });
export const UNKNOWN: Message = { kind: 'command', name: 'jqzkNoSuchCommand', uuid: 'u1', data: {} };

const probeValues = ({ results }: Reply): (Members | undefined)[] =>
  (results ?? []).map((result) => result?.value as Members | undefined);
export const counts = (reply: Reply): unknown[] => probeValues(reply).map((value) => value?.count);

export const hasProbe = async (client: Client): Promise<boolean> =>
  counts(await client.send(1, [probe()]))[0] !== undefined;

export const FOR_ANY_BACKEND: Checks = {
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

export const WITH_PROBE: Checks = {
  async 'runs messages in order, also after one that fails'(client) {
    deepStrictEqual(counts(await client.send(1, [probe(), UNKNOWN, probe()])), [1, undefined, 2]);
    deepStrictEqual(counts(await client.send(2, [probe()])), [3]);
  },
  async 'keeps desktops apart'(client) {
    await client.send(1, [probe(), probe()]);
    deepStrictEqual(counts(await client.another().send(1, [probe()])), [1]);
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
