// Clocks, timers, history and URLs, where a browser does not do what one might assume.
import { expect } from 'chai';
import sinon from 'sinon';
import { routeTransport, zk } from '../../../src/index.ts';
import { mvvm } from '../../../src/zuml.ts';
import { captureLog, fixture, mount, until, w } from '../../support/page.js';
import { rejection, useRig } from '../../support/remote/rig.js';

const rig = useRig();
const binderOn = (transport, options) => mount(w('div'), { transport, retryDelay: 1, ...options }).$binder();

describe('time', () => {
  it('does not count while the device sleeps, whichever clock has run on', async () => {
    for (const clock of [Date, performance]) {
      const start = clock.now();
      let attempts = 0;
      sinon.stub(clock, 'now').callsFake(() => start + attempts * 11 * 60_000);
      const transport = () => {
        if (++attempts < 4) throw new zk.RemoteError('network', 'Down', { retries: Infinity });
        return { results: [{ value: attempts }] };
      };
      expect(await binderOn(transport).call('a')).to.equal(4);
      sinon.restore();
    }
  });

  it("counts a Retry-After date from the server's clock", async () => {
    const serverTime = Date.now() + 3_600_000;
    const headers = {
      Date: new Date(serverTime).toUTCString(),
      'Retry-After': new Date(serverTime + 2000).toUTCString(),
    };
    sinon.stub(window, 'fetch').callsFake(async () => new Response('', { status: 429, headers }));
    expect((await rejection(binderOn('/api', { retryFor: 0 }).call('a'))).retryAfter).to.equal(2000);
  });

  it('may be Infinity, but not what is no number', async () => {
    await rig.fail('delay');
    expect(await binderOn(rig.url, { timeout: Infinity, retryFor: Infinity }).call('a', { n: 1 })).to.eql({
      n: 1,
    });
    expect((await rig.seen()).messages).to.have.length(1);
    expect(() => binderOn(rig.url, { timeout: NaN })).to.throw('"timeout" must be a number of milliseconds');
    expect(() => binderOn(rig.url, { retryDelay: -1 })).to.throw('"retryDelay" must be');
  });
});

describe('a history state', () => {
  const start = location.href;
  afterEach(() => history.replaceState(null, '', start));

  it('may hold a BigInt, or itself', async () => {
    captureLog();
    const loop = {};
    loop.self = loop;
    binderOn(rig.url);
    for (const [index, state] of [{ id: 7n }, loop, null].entries()) zk.bmk.pushState(state, '', `#${index}`);
    for (const count of [2, 4]) {
      history.back();
      await rig.messages(count);
    }
    const told = (await rig.messages()).map(({ data }) => data.bookmark ?? data.state);
    expect(told).to.eql([null, '1', { id: '7' }, '0']);
  });

  it("may be a view model's tracked object", () => {
    const plain = { tags: ['a'], since: new Date(0), sizes: new Map([[1, { n: 2 }]]), seen: new Set([3]) };
    zk.bmk.pushState({ filter: mvvm.observe(plain) });
    expect(history.state).to.eql({ filter: plain });
  });
});

describe('a route', () => {
  it('takes any text in its query, and only its own arguments', async () => {
    const binder = binderOn(
      routeTransport({ find: 'GET /search?q={q}&by={constructor}' }, { baseUrl: `${rig.url}/rest` }),
    );
    for (const q of ['', '..', null])
      expect((await binder.call('find', { q })).url).to.equal(`/search?q=${q ?? ''}&by=`);
  });

  it('gets an edit again after a 401, but not after its own verdict or a POST that may have run', async () => {
    const transport = routeTransport(
      { onChange: 'POST /name', save: 'POST /save' },
      { baseUrl: `${rig.url}/rest` },
    );
    captureLog();
    const root = mount(w('textbox', { on: { onChange: false } }), { transport });
    for (const status of [401, 422, 500]) {
      await rig.fail({ status });
      root.fire('onChange', { value: status });
      await root.$binder().call('save');
    }
    expect((await rig.seen()).rest.map(({ body }) => body)).to.eql(['{"value":401}', '{}', '{}', '{}']);
  });
});

it('a declared mount stops reading its spec at the limit', async () => {
  const log = captureLog();
  let chunks = 0;
  const endless = new ReadableStream({
    pull: (stream) => stream.enqueue(new Uint8Array(1000).fill(32, 0, ++chunks)),
  });
  sinon.stub(zk.limits, 'messageBytes').value(5000);
  sinon.stub(window, 'fetch').resolves(new Response(endless));
  await zk.mountDeclared(fixture('<div data-zk-mount="/spec"></div>'));
  await until(() => log.length);
  expect([log[0].includes('"messageBytes" of 5000'), chunks < 10]).to.eql([true, true]);
});
