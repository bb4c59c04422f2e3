// Each check of recovery must be able to fail, so each gets a backend that is spoilt in its way.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { describe, it } from 'node:test';
import { createBackend, probe, probeViewModel, toNodeListener } from '../../../src/server.ts';
import { checkConformance } from '../../../src/server/conformance/checkConformance.ts';
import { Client } from '../../../src/server/conformance/Client.ts';
import { WITH_RECOVERY, WITH_RECOVERY_AND_PROBE } from '../../../src/server/conformance/recovery.ts';
import { WITH_RECOVERY_AND_VIEW_MODEL, WITH_VIEW_MODEL } from '../../../src/server/conformance/viewModels.ts';
import { listen } from '../../support/remote/listen.mjs';

const RECOVERY = { ...WITH_RECOVERY, ...WITH_RECOVERY_AND_PROBE, ...WITH_RECOVERY_AND_VIEW_MODEL };

/** Serves a backend behind two functions, which give keys to change in each request and in each answer. */
async function serve(t, { request: inRequest, answer: inAnswer, options }) {
  const backend = createBackend({
    commands: { probe },
    viewModels: { probe: probeViewModel },
    onError() {},
    ...options,
  });
  const fetch = async (original) => {
    const { url, headers } = original;
    const sent = await original
      .clone()
      .json()
      .catch(() => null);
    if (!sent?.mount && sent?.mount !== '') return backend.fetch(original);
    const body = JSON.stringify({ ...sent, ...inRequest?.(sent) });
    const type = { 'Content-Type': headers.get('Content-Type') };
    const response = await backend.fetch(new Request(url, { method: 'POST', headers: type, body }));
    const answer = await response.json();
    return Response.json({ ...answer, ...inAnswer?.(answer) }, { status: response.status });
  };
  const { url, close } = await listen(createServer(toNodeListener({ fetch })));
  t.after(close);
  return url;
}

async function outcomesOf(url) {
  const outcomes = { pass: [], fail: [], skip: [] };
  for await (const { name, outcome } of checkConformance(url)) outcomes[outcome].push(name);
  return outcomes;
}

const inMessages = (keys) => ({
  request: ({ messages }) => ({ messages: messages.map((one) => ({ ...one, ...keys })) }),
});

/** What is wrong with a backend, the start of the name of the check that finds it, and the flaw. */
const FLAWS = [
  ['runs a hello', 'answers a hello', { request: () => ({ hello: undefined }) }],
  ['gives no uptime', 'answers a hello', { answer: () => ({ uptime: undefined }) }],
  ['does not say resumable', 'answers a hello', { answer: () => ({ resumable: undefined }) }],
  ['takes all mounts for one', 'refuses a second mount', { request: () => ({ mount: 'm' }) }],
  ['takes any mount', 'refuses a malformed mount', { request: () => ({ mount: 'm' }) }],
  ["ignores a page's epoch", 'starts a new epoch for', { request: () => ({ epoch: undefined }) }],
  ['runs on another epoch', 'runs nothing for', { request: () => ({ epoch: undefined }) }],
  ['runs on an old record', 'starts a new epoch, or', { request: ({ ack }) => ack && { ack: 1 } }],
  ['keeps one reply', 'keeps each reply', { request: ({ seq }) => ({ ack: seq - 1 }) }],
  ['runs for a page that is behind', 'lets a page catch up', { request: () => ({ closing: true }) }],
  ['leaves out missed replies', 'lets a page catch up', { answer: () => ({ missed: undefined }) }],
  ['makes a closing page wait', "runs a closing page's", { request: () => ({ closing: undefined }) }],
  ['drops unanswered messages', "runs a closing page's", { request: () => ({ unanswered: undefined }) }],
  ['sends all missed replies at once', 'sends missed replies', { request: () => ({ room: undefined }) }],
  ['sends a reply of any size', 'sends no reply', { request: () => ({ room: undefined }) }],
  ['does not know replay', 'makes the saves', inMessages({ replay: undefined })],
  ['passes over a forbidden save in a replay', 'refuses a save', inMessages({ saves: [] })],
];

describe('the conformance checks of recovery', () => {
  for (const [what, start, flaw] of FLAWS) {
    it(`catch a backend that ${what}`, async (t) => {
      const [, check] = Object.entries({ ...RECOVERY, ...WITH_VIEW_MODEL }).find(([name]) =>
        name.startsWith(start),
      );
      await check(new Client(await serve(t, {}), {}));
      await assert.rejects(check(new Client(await serve(t, flaw), {})), assert.AssertionError);
    });
  }

  it('each have such a backend', () => {
    for (const name of Object.keys(RECOVERY))
      assert.ok(
        FLAWS.some(([, start]) => name.startsWith(start)),
        name,
      );
  });

  it('pass a backend that cannot resume', async (t) => {
    const { fail, skip } = await outcomesOf(await serve(t, { options: { state: () => ({}) } }));
    assert.deepEqual([fail, skip], [[], []]);
  });

  it('are skipped, and no others, for a backend that does not know mount', async (t) => {
    const { fail, skip } = await outcomesOf(await serve(t, { request: () => ({ mount: undefined }) }));
    assert.deepEqual([fail, skip], [[], Object.keys(RECOVERY)]);
  });
});
