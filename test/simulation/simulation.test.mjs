// RUNS and SEED choose how many scenarios are played, and which.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { Inbox } from '../../src/remote/queue/Inbox.ts';
import { scenarios } from './scenarios.mjs';
import { simulate } from './simulate.mjs';

const numRuns = Number(process.env.RUNS ?? 500);
const seed = Number(process.env.SEED ?? 1);

it(`keeps the promises of delivery through ${numRuns} random scenarios`, async (t) => {
  const tally = {};
  const play = async (scenario) => {
    for (const [name, count] of Object.entries(await simulate(scenario)))
      tally[name] = (tally[name] ?? 0) + count;
  };
  await fc.assert(fc.asyncProperty(scenarios, play), { numRuns, seed, includeErrorInReport: true });
  t.diagnostic(JSON.stringify(tally));
  for (const [name, count] of Object.entries(tally)) assert.ok(count > 0, `No scenario came to "${name}"`);
});

it('plays a scenario the same way each time', async () => {
  for (const scenario of fc.sample(scenarios, { numRuns: 20, seed }))
    assert.deepEqual(await simulate(scenario), await simulate(scenario));
});

it('finds and shrinks the stale save after a 401, if failed edits are not sent again', async (t) => {
  const { takeFailure } = Inbox.prototype;
  t.mock.method(Inbox.prototype, 'takeFailure', function (entries, error, options) {
    if (error.status === 401)
      for (const entry of entries) if (entry.message.name !== '$init') entry.edit = undefined;
    takeFailure.call(this, entries, error, options);
  });
  const play = async (scenario) => void (await simulate(scenario));
  const { errorInstance, counterexample } = await fc.check(fc.asyncProperty(scenarios, play), {
    numRuns: 500,
    seed: 1,
  });
  const [{ steps }] = counterexample;
  t.diagnostic(JSON.stringify(steps));
  assert.match(errorInstance.message, /succeeded on an old value/);
  assert.ok(steps.length <= 5 && steps.some((step) => step.fault === 401 || step.do === 'signOut'));
});
