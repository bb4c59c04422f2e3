// The checks of recovery: epochs, missed replies and room.
import { deepStrictEqual, ok } from 'node:assert';
import type { Members } from '../../core/values.js';
import type { Reply } from '../../protocol/messages.js';
import { type Checks, EVENT } from './Client.js';
import { counts, probe, UNKNOWN } from './delivery.js';
import { Page } from './Page.js';

const LOST_EPOCH = 'jqzkLostEpoch';

/** What an answer tells the page: `last` if it must ask again, and which replies it has missed. */
function gistOf({ again, last, missed }: Reply): { last?: number; missed: number[] } {
  const seqs = (missed ?? []).map(({ seq }) => seq);
  return again ? { last, missed: seqs } : { missed: seqs };
}

/** A request whose second result counts the probes. */
const probing = (seq: number, ack: number, echo?: string): Members => ({
  seq,
  ack,
  messages: [EVENT, probe({ echo })],
});
const countIn = (reply: Reply): unknown => counts(reply)[1];

export const WITH_RECOVERY: Checks = {
  async 'answers a hello with its epoch, and keeps the seq free'(client) {
    const page = new Page(client);
    const greeting = await page.send({ hello: true });
    deepStrictEqual(gistOf(greeting), { last: 0, missed: [] });
    const reply = await page.send({ epoch: greeting.epoch, messages: [UNKNOWN] });
    ok(reply.epoch === greeting.epoch, 'the epoch has changed');
    ok(reply.results?.[0]?.error, 'the hello has used up its seq');
  },
  async 'refuses a second mount of a desktop with 410'(client) {
    const page = new Page(client);
    await page.send({ seq: 1 });
    await new Page(client).expectRefusal(410, { seq: 1 });
    deepStrictEqual(gistOf(await page.send({ seq: 2 })), { missed: [] });
  },
  async 'starts a new epoch for a desktop that it has lost'(client) {
    const page = new Page(client);
    await page.expectRefusal(410, { seq: 5 });
    const request = { epoch: LOST_EPOCH, seq: 5, pushed: 3 };
    const [first, second] = [await page.send(request), await page.send(request)];
    deepStrictEqual(gistOf(first), { last: 0, missed: [] });
    ok(first.epoch !== LOST_EPOCH, "it has taken over the page's epoch");
    ok(second.again && second.epoch === first.epoch, 'a repeat has not got the same epoch');
    deepStrictEqual(gistOf(await page.send({ epoch: first.epoch, seq: 5, ack: 0 })), { missed: [] });
  },
  async 'starts a new epoch, or answers 410, if its record has gone back'(client) {
    const page = await new Page(client).greet();
    await page.send({ seq: 1 });
    const reply = await page.send({ seq: 3, ack: 2 });
    deepStrictEqual(gistOf(reply), { last: 0, missed: [] });
    ok(reply.epoch !== page.epoch, 'the epoch has stayed');
    const withoutMount = client.another();
    await withoutMount.send(1, [EVENT]);
    await withoutMount.expectStatus(410, { seq: 3, ack: 2 });
  },
  async 'keeps each reply until an ack covers it'(client) {
    const page = await new Page(client).greet();
    const first = await page.send({ seq: 1, messages: [UNKNOWN] });
    await page.send({ seq: 2, ack: 0, closing: true });
    deepStrictEqual((await page.send({ seq: 1 })).results, first.results);
    deepStrictEqual(gistOf(await page.send({ seq: 2, ack: 0 })), { missed: [1] });
    await page.send({ seq: 3, ack: 2 });
    await page.expectRefusal(409, { seq: 1 });
  },
  async 'refuses a malformed mount with 400'(client) {
    for (const mount of ['', 7, 'm'.repeat(201)]) await new Page(client).expectRefusal(400, { mount });
  },
};

export const WITH_RECOVERY_AND_PROBE: Checks = {
  async 'runs nothing for a hello, or for another epoch'(client) {
    const page = await new Page(client).greet();
    await page.send({ ...probing(1, 0), hello: true });
    await page.send({ ...probing(2, 0), epoch: LOST_EPOCH });
    deepStrictEqual(countIn(await page.send(probing(3, 0))), 1);
  },
  async 'lets a page catch up before it runs more'(client) {
    const page = await new Page(client).greet();
    await page.send(probing(1, 0));
    const behind = await page.send(probing(2, 0));
    deepStrictEqual(gistOf(behind), { last: 1, missed: [1] });
    deepStrictEqual(behind.missed?.map(countIn), [1]);
    deepStrictEqual(countIn(await page.send(probing(3, 1))), 2);
  },
  async "runs a closing page's request at once, and keeps the reply to its unanswered messages"(client) {
    const page = await new Page(client).greet();
    await page.send(probing(1, 0));
    const reply = await page.send({ ...probing(3, 0), closing: true, unanswered: [EVENT, probe()] });
    deepStrictEqual(gistOf(reply), { missed: [1, 2] });
    deepStrictEqual([...(reply.missed ?? []), reply].map(countIn), [1, 2, 3]);
    deepStrictEqual(countIn(await page.send(probing(2, 1))), 2);
  },
  async 'sends missed replies in parts that fit the room'(client) {
    const page = await new Page(client).greet();
    const send = (seq: number, ack: number): Promise<Reply> =>
      page.send({ ...probing(seq, ack, 'x'.repeat(12_000)), closing: true, room: 20_000 });
    await send(1, 0);
    await send(2, 0);
    deepStrictEqual(gistOf(await send(3, 0)), { last: 3, missed: [1] });
    deepStrictEqual(gistOf(await send(3, 1)), { last: 3, missed: [2] });
    deepStrictEqual(countIn(await send(3, 2)), 3);
  },
  async 'sends no reply that is larger than the room'(client) {
    const page = await new Page(client).greet();
    const { status, reply } = await page.ask({ ...probing(1, 0, 'é'.repeat(12_000)), room: 20_000 });
    ok(status === 410 || reply.results?.[1]?.error, 'expected an error as the result, or 410');
  },
};
