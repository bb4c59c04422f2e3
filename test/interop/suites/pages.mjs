import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { flows } from '../flows.mjs';
import { openInJqzk, openInZk, serverState } from '../reference.mjs';

describe('The same actions on both clients leave the server in the same state', () => {
  for (const [name, flow] of Object.entries(flows)) {
    test(name, async (t) => {
      const stateAfter = async (user) => {
        await flow.act(user);
        const state = await serverState(user);
        return { ...state, tree: state.tree.filter((line) => flow.compares?.test(line) ?? true) };
      };
      const [theirs, ours] = await Promise.all([openInZk(t, `/${name}`), openInJqzk(t, `/${name}`, flow)]);
      const [expected, actual] = await Promise.all([theirs, ours].map(stateAfter));
      assert.deepEqual(expected.journal, flow.journal);
      assert.deepEqual(actual, expected);
      assert.deepEqual(ours.problems, []);
    });
  }
});
