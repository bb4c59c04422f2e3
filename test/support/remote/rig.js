// The browser's end of rig.mjs.
import { executeServerCommand } from '@web/test-runner-commands';
import { zAu } from '../../../src/index.ts';
import { until } from '../page.js';

const ask = async (...payload) => (await executeServerCommand('rig', payload)).value;
const METHODS = ['seen', 'fail', 'failAtRandom', 'release', 'push', 'expire', 'signIn', 'cutChannels'];

/** Gives each test of the suite a fresh backend. `errors` holds what `zAu.onError` has heard during the test. */
export function useRig() {
  const rig = Object.fromEntries(METHODS.map((method) => [method, (...args) => ask(method, ...args)]));
  const collect = (error) => void rig.errors.push(error);
  /** Waits until the handlers have run `count` messages, and gives all that they have run. */
  rig.messages = async (count = 0) =>
    until(async () => {
      const { messages } = await rig.seen();
      return messages.length >= count && messages;
    });
  beforeEach(async () => {
    Object.assign(rig, { url: await ask('start', location.origin), errors: [] });
    zAu.onError(collect);
  });
  afterEach(() => zAu.unError(collect));
  return rig;
}

/** What a promise is rejected with. */
export const rejection = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`Resolved with ${JSON.stringify(value)}`)),
    (error) => error,
  );
