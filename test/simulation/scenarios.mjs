// What a run is made of. fast-check draws these from a seed, and shrinks one that fails.
import fc from 'fast-check';

const { boolean, constant, constantFrom } = fc;
const field = constantFrom('a', 'b');
const work = { takes: constantFrom(0, 0, 10, 800), pushes: constantFrom(0, 0, 0, 1, 25) };
const action = (weight, name, members = {}) => ({
  weight,
  arbitrary: fc.record({ do: constant(name), ...members, thenWait: constantFrom(0, 0, 3, 8, 50, 400, 4000) }),
});

const step = fc.oneof(
  action(16, 'type', { field, leaves: boolean() }),
  action(16, 'save', work),
  action(3, 'clear', { field, ...work }),
  action(4, 'upload', work),
  action(5, 'push', { count: constantFrom(1, 5, 30) }),
  action(18, 'harm', {
    fault: constantFrom('drop', 'lose', 'cut', 'late', 'repeat', 401, 409, 413, 500, 503),
  }),
  action(2, 'signOut', { lasts: constantFrom(20, 500, 5000) }),
  action(4, 'restart', { drains: boolean(), lasts: constantFrom(150, 2000) }),
  action(3, 'failStore', { when: constantFrom('before', 'after') }),
  action(2, 'goBack', { writes: constantFrom(1, 2, 5) }),
  action(2, 'cutChannels'),
  action(1, 'openTab'),
  action(1, 'sleep'),
  action(2, 'leaveAndReturn', { lasts: constantFrom(5, 2000) }),
);

export const scenarios = fc.record({
  setup: fc.record({
    transport: constantFrom('http', 'stream', 'socket'),
    /** The fields are bound to a view model on the backend, and are not specs. */
    binds: boolean(),
    sendsAtOnce: boolean(),
    hasHooks: boolean(),
    sharesStore: boolean(),
  }),
  seed: fc.noShrink(fc.integer({ min: 1, max: 2 ** 30 })),
  steps: fc.array(step, { maxLength: 30, size: 'max' }),
});
