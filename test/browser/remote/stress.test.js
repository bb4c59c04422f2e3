import { expect } from 'chai';
import { httpTransport, webSocketTransport, zAu } from '../../../src/index.ts';
import { captureLog, mount, w } from '../../support/page.js';
import { useRig } from '../../support/remote/rig.js';

const rig = useRig();
const range = (length) => Array.from({ length }, (_, index) => index + 1);

let notes, removeOp;
beforeEach(() => {
  notes = [];
  removeOp = zAu.addUpdateOp('note', ({ n }) => notes.push(n));
  captureLog();
});
afterEach(() => removeOp());

for (const [name, makeTransport] of Object.entries({ HTTP: httpTransport, WebSocket: webSocketTransport })) {
  it(`over ${name}, applies 10,000 commands once each and in order, though 20% of the traffic is harmed`, async function () {
    this.timeout(240_000);
    const binder = mount(w('div'), { transport: makeTransport(rig.url), retryDelay: 2 }).$binder();
    const results = [];
    // A busy machine makes fewer and larger requests. With this seed, the first 14 meet every kind of fault.
    await rig.failAtRandom(21404, 0.2);
    // Bursts overlap, so that commands are also queued behind a request that is failing.
    for (let n = 0; n < 10_000;) {
      const burst = range(50).map(() => binder.call('count', { n: ++n }));
      results.push(...burst);
      await Promise.race([burst[0], new Promise((resolve) => setTimeout(resolve, 50))]);
    }
    expect(await Promise.all(results)).to.deep.equal(range(10_000));
    const { messages, faults } = await rig.seen();
    expect(messages.filter(({ kind }) => kind === 'command').map(({ data }) => data.n)).to.deep.equal(
      range(10_000),
    );
    expect(notes, 'pushes').to.deep.equal(range(200).map((n) => n * 50));
    expect(faults).to.have.all.keys('drop', 'lose', 'cut', 'delay', 'repeat');
    expect(rig.errors).to.deep.equal([]);
  });
}
