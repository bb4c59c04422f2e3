// Plays one scenario, lets everything heal, and checks the promises of delivery.
import assert from 'node:assert/strict';
import { zAu, zk } from '../../src/index.ts';
import { clock, dispatch, install, reset, sleep } from './environment.mjs';
import { Network } from './Network.mjs';
import { Server } from './Server.mjs';
import { Tab } from './Tab.mjs';

/** Steps after which every command must still succeed. */
const HARMLESS = [
  'type',
  'save',
  'clear',
  'push',
  'cutChannels',
  'failStore',
  'sleep',
  'drop',
  'lose',
  'late',
  'repeat',
  503,
];

class World {
  network = new Network();
  tabs = [];
  counter = 0;

  constructor(setup, steps) {
    this.setup = setup;
    this.has = (...names) => steps.some((step) => names.includes(step.fault ?? step.do));
    this.isHarmless = steps.every((step) => HARMLESS.includes(step.fault ?? step.do));
  }

  start() {
    this.server = new Server(this.network, this.setup);
    this.tabs.push(new Tab(this.setup));
  }

  call(name, { field, takes = 0, pushes = 0 }, isUpload, tab = this.tabs[0]) {
    return tab.call(name, { n: ++this.counter, field, takes, pushes }, isUpload);
  }

  async play(step) {
    const { network, server, tabs } = this;
    switch (step.do) {
      case 'type':
        return tabs[0].type(step.field, ++this.counter, step.leaves);
      case 'save':
      case 'clear':
        return this.call(step.do, step);
      case 'upload':
        return this.call('save', step, true);
      case 'push':
        return Array.from({ length: step.count }, () => server.push());
      case 'harm':
        return network.faults.push(step.fault);
      case 'signOut':
        server.isSignedIn = false;
        return void sleep(step.lasts).then(() => (server.isSignedIn = true));
      case 'restart':
        return void server.restart(step.drains, step.lasts);
      case 'failStore':
        return (server.storeFault = step.when);
      case 'goBack':
        // A page that has yet to learn its epoch cannot resume.
        if (clock.now < 50 || !tabs[0].connection.position_().epoch) return undefined;
        // A process that has just started cannot know what a shared store has forgotten. docs/security.md says so.
        return this.setup.sharesStore && this.has('restart') ? undefined : server.goBack(step.writes);
      case 'cutChannels':
        return network.cut(true);
      case 'openTab':
        tabs.push(new Tab(this.setup));
        return this.call('save', {}, false, tabs.at(-1));
      case 'sleep':
        clock.slept += 11 * 60_000;
        return network.cut();
      case 'leaveAndReturn':
        tabs[0].leaveField();
        dispatch('pagehide', { persisted: true });
        await clock.advance(step.lasts);
        return dispatch('pageshow', { persisted: true });
    }
  }

  /** Ends the faults, waits for what is under way, and posts one last command. */
  async heal() {
    const isQuiet = () => this.tabs.every(({ calls }) => calls.every(({ isOver }) => isOver));
    this.network.faults.length = 0;
    this.tabs[0].leaveField();
    await clock.advance(10_000);
    await clock.advance(400_000, isQuiet);
    // A channel that was refused opens again after a reply, and the pushes that waited for it then go on.
    for (let round = 0; round < 2; round++) {
      this.last = this.call('save', {});
      await clock.advance(400_000, isQuiet);
      await clock.advance(round ? 100 : 12_000);
    }
  }
}

const isRising = (numbers) => numbers.every((n, index) => !index || n > numbers[index - 1]);

function checkCommands({ server, isHarmless }, tab) {
  for (const { n, shown, isOver, value, error, wasShown, isUpload } of tab.calls) {
    const runs = server.runs.filter((run) => run.n === n);
    assert.ok(isOver, `Command ${n} never ended`);
    assert.ok(runs.length <= 1, `Command ${n} ran twice`);
    if (error) {
      assert.ok(
        error.outcome === 'unknown' || error.outcome === 'refused',
        `Command ${n} failed: ${error.stack}`,
      );
      assert.ok(
        error.outcome === 'unknown' || !runs.length,
        `Command ${n} ran, though its caller was told that it did not`,
      );
      assert.ok(!isHarmless || tab.isExpired, `Command ${n} failed with no lasting fault: ${error.message}`);
      continue;
    }
    assert.equal(value, n, `Command ${n} got another's result`);
    assert.ok(wasShown || isUpload, `Command ${n} succeeded before its updates were applied`);
    for (const id of ['a', 'b'])
      assert.ok(runs[0].fields[id] >= shown[id], `Command ${n} succeeded on an old value of the field ${id}`);
  }
  const queued = tab.calls.filter(({ isUpload }) => !isUpload).map(({ n }) => n);
  // A request whose record is lost runs on, while the page goes on without it.
  const certain = queued.filter((n) => !tab.calls.find((call) => call.n === n).error);
  assert.ok(
    isRising(server.runs.map(({ n }) => n).filter((n) => certain.includes(n))),
    'Commands ran out of order',
  );
  assert.ok(
    isRising(tab.ran.filter((n) => queued.includes(n))),
    'Replies were applied twice or out of order',
  );
  assert.equal(new Set(tab.ran).size, tab.ran.length, 'Updates were applied twice');
  assert.ok(isRising(tab.pushed), `Pushes came twice or out of order: ${tab.pushed}`);
}

function checkCaughtUp(world, tab) {
  const { server, setup, last, has } = world;
  if (tab.isExpired) {
    // A replay that is refused as too large cannot rebuild the state either.
    const hasLostState = server.losses > 0 && ((has('clear') && !setup.hasHooks) || has(413));
    // A page that sleeps is not listening.
    const wasDeaf = has('sleep') && /maxPushes/.test(last.error.message);
    return assert.ok(
      hasLostState || wasDeaf || has('openTab'),
      `The page expired: ${tab.calls.at(-1).error?.message} ${server.errors}`,
    );
  }
  assert.ifError(last.error);
  assert.deepEqual(
    server.runs.find(({ n }) => n === last.n).fields,
    tab.shown(),
    'The page and the backend differ',
  );
  if (has('openTab')) return;
  // What a lost record held is lost with it, and so is the reply of a process that was killed.
  const isKept = ({ losses }) => losses === server.losses;
  const wasKilled = setup.sharesStore && has('restart');
  for (const { n } of wasKilled ? [] : server.runs.filter(isKept))
    assert.ok(tab.ran.includes(n), `The page missed the updates of ${n}`);
  for (const { n, isTaken } of server.pushes.filter(isKept))
    assert.ok(!isTaken || tab.pushed.includes(n), `The page missed push ${n}`);
}

/** Throws if a promise is broken. Otherwise it gives what has happened, for the tally. */
export async function simulate({ setup, seed, steps }) {
  const world = new World(setup, steps);
  const uninstall = install(world.network.globals());
  const { handlers } = zk.logging;
  const logged = [];
  const takeError = () => true;
  reset(seed);
  zk.logging.handlers = [
    ({ args }) => logged.push(...args.filter((arg) => arg instanceof Error && !arg.code)),
  ];
  zAu.onError(takeError);
  try {
    world.start();
    for (const step of steps) {
      await world.play(step);
      if (step.thenWait) await clock.advance(step.thenWait);
    }
    await world.heal();
    assert.deepEqual(logged, []);
    for (const tab of world.tabs) checkCommands(world, tab);
    checkCaughtUp(world, world.tabs[0]);
    const [{ calls, pushed, isExpired }] = world.tabs;
    const count = (outcome) => calls.filter(({ error }) => error?.outcome === outcome).length;
    const resumed = world.server.losses > 0 && !isExpired;
    return {
      succeeded: count(undefined),
      refused: count('refused'),
      unknown: count('unknown'),
      pushes: pushed.length,
      resumed,
      expired: isExpired,
    };
  } finally {
    for (const tab of world.tabs) tab.close();
    await clock.advance(100);
    zAu.unError(takeError);
    zk.logging.handlers = handlers;
    uninstall();
  }
}
