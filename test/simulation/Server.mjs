// The application on jqzk/server, with a journal of what it has run, a store that can fail, and restarts.
import { createBackend, memoryStore } from '../../src/server.ts';
import { sleep } from './environment.mjs';

const never = () => new Promise(() => {});

export class Server {
  /** Each run of a command: its number, the fields that it saw, and how many losses came before it. */
  runs = [];
  /** The numbers of the pushes, in the order in which they were made, with whether the backend took each. */
  pushes = [];
  /** How often the desktop's record has been lost, by a restart or by a store that went back. */
  losses = 0;
  isSignedIn = true;
  errors = [];
  /** The next swap fails `before` or `after` it takes effect. */
  storeFault;
  #store = memoryStore();
  #history = [];
  #process;
  #lossesBefore = new WeakMap();

  constructor(network, setup) {
    Object.assign(this, { network, setup });
    this.start();
  }

  start() {
    const { hasHooks, transport } = this.setup;
    const process = (this.#process = { isAlive: true });
    const commands = (fieldsOf) => ({
      save: (args, ui) => this.#run(process, args, ui, fieldsOf(ui)),
      // The backend writes over what the user has typed.
      clear: async (args, ui) => {
        await this.#run(process, args, ui, fieldsOf(ui));
        if (!fieldsOf(ui)[args.field]) return args.n;
        fieldsOf(ui)[args.field] = args.n;
        if (!ui.model) ui.set(args.uuid, { value: args.n });
        return args.n;
      },
    });
    this.network.backend = createBackend({
      store: this.#storeFor(process),
      user: () => (this.isSignedIn ? 'ada' : undefined),
      expiry: 1e9,
      maxPushes: transport === 'http' ? 1000 : 10,
      onError: (error) => this.errors.push(error),
      resume: hasHooks ? () => ({}) : undefined,
      events: { onChange: ({ value }, ui) => void (ui.state[ui.message.id] = value) },
      commands: commands((ui) => ui.state),
      viewModels: {
        form: {
          init: () => ({ a: 0, b: 0 }),
          resume: hasHooks ? (copy) => copy : undefined,
          writable: ['a', 'b'],
          commands: commands((ui) => ui.model),
        },
      },
    });
    process.backend = this.network.backend;
  }

  async #run(process, { n, takes, pushes }, ui, { a = 0, b = 0 }) {
    if (!process.isAlive) await never();
    // A request's messages share one state, and all belong to the record that the first has found.
    if (!this.#lossesBefore.has(ui.state)) this.#lossesBefore.set(ui.state, this.losses);
    const run = { n, fields: { a, b }, losses: this.#lossesBefore.get(ui.state) };
    this.runs.push(run);
    for (let count = 0; count < pushes; count++) await this.push(process);
    if (takes) await sleep(takes);
    if (!process.isAlive) await never();
    ui.update('ran', { n });
    return n;
  }

  async push(process = this.#process) {
    if (!process.isAlive) return;
    const push = { n: this.pushes.length + 1, losses: this.losses };
    this.pushes.push(push);
    push.isTaken = await process.backend
      .push('desktop', (ui) => ui.update('pushed', push))
      .catch(() => false);
  }

  /** Stops the process, at once or after draining, and starts another. */
  async restart(drains, downFor) {
    const process = this.#process;
    if (process.isStopping) return;
    process.isStopping = true;
    if (drains) {
      await process.backend.close();
      await sleep(20);
    }
    process.isAlive = false;
    this.network.backend = undefined;
    this.network.cut();
    if (!this.setup.sharesStore) {
      this.#store = memoryStore();
      this.#history = [];
      this.losses++;
    }
    await sleep(downFor);
    this.start();
  }

  /** Makes the store forget its last writes, as a replica that takes over does. */
  async goBack(writes) {
    const current = await this.#store.get('desktop');
    if (!current) return;
    this.#history.splice(-writes);
    this.losses++;
    await this.#store.swap('desktop', current.version, this.#history.at(-1));
  }

  /** A dead process reaches the store no more. */
  #storeFor(process) {
    const store = this.#store;
    return {
      ...store,
      get: (desktop) => (process.isAlive ? store.get(desktop) : never()),
      swap: async (desktop, version, next) => {
        if (!process.isAlive) await never();
        const fault = this.storeFault;
        this.storeFault = undefined;
        const isDone = fault !== 'before' && (await store.swap(desktop, version, next));
        if (isDone) this.#history.push(next);
        if (fault) throw new Error('The store has failed');
        return isDone;
      },
    };
  }
}
