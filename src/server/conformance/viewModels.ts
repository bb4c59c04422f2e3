// The checks of view models on the backend.
import { deepStrictEqual, ok } from 'node:assert';
import { isRecord, type Members } from '../../core/values.js';
import type { Reply, Result, UpdateOps } from '../../protocol/messages.js';
import { applyChange, type Change } from '../../protocol/state.js';
import type { Checks, Client } from './Client.js';
import { hasRecovery, Page } from './Page.js';

/** A page's views of the view model `probe`, each with its copy of the state. */
class Views {
  readonly states: Record<string, Members> = {};
  private seq = 0;

  constructor(private readonly client: Client) {}

  async start(uuid = 'u1', name = 'Ada'): Promise<this> {
    await this.send('$init', [], uuid, { name });
    return this;
  }

  async send(name: string, saves: Change[] = [], uuid = 'u1', data = {}): Promise<Result> {
    const message = { kind: 'command', name, viewModel: 'probe', uuid, data, saves } as const;
    return this.take(await this.client.send(++this.seq, [message]));
  }

  /** Starts the view again, as a page does whose desktop was lost. It uses a desktop of its own. */
  async replay(saves: Change[]): Promise<Result> {
    const init = { kind: 'command', name: '$init', viewModel: 'probe', uuid: 'u1', data: { name: 'Ada' } };
    const request = { seq: 5, ack: 0, messages: [{ ...init, replay: true, copy: stateOf('Ada'), saves }] };
    const page = await new Page(this.client.another()).greet();
    const { status, reply } = await page.ask({ ...request, resumed: true });
    if (status === 200) return this.take(reply);
    ok(status === 410, `expected 200 or 410, not ${status}`);
    // The application cannot rebuild the rest of its state, but a view can still be replayed on a new desktop.
    const fresh = await new Page(this.client.another()).greet();
    return this.take(await fresh.send(request));
  }

  private take({ results, updates }: Reply): Result {
    for (const update of updates ?? []) if (update.op === 'state') this.patch(update as never);
    return results?.[0] ?? {};
  }

  private patch({ viewModel, uuid, changes }: UpdateOps['state']): void {
    ok(viewModel === 'probe' && uuid, 'a "state" update must name its view model and the uuid of its view');
    for (const change of changes) {
      if (change.path.length) applyChange(this.states[uuid]!, change);
      else this.states[uuid] = change.value as Members;
    }
  }
}

const stateOf = (name: string, count = 0, second = 0): Members => ({
  name,
  count,
  lines: [
    { id: 'a', count: 0 },
    { id: 'b', count: second },
  ],
});
const SECOND_LINE: Change = { path: ['lines', { id: 'b' }, 'count'], value: 5 };

export const hasProbeViewModel = async (client: Client): Promise<boolean> =>
  'u1' in (await new Views(client).start()).states;

export const WITH_VIEW_MODEL: Checks = {
  async 'saves before the command, and sends back what has changed'(client) {
    const views = await new Views(client).start();
    deepStrictEqual(views.states.u1, stateOf('Ada'));
    await views.send('$save', [SECOND_LINE]);
    deepStrictEqual(views.states.u1, stateOf('Ada', 0, 5));
    deepStrictEqual((await views.send('add', [{ path: ['name'], value: 'Bo' }])).value, 'Bo');
    deepStrictEqual(views.states.u1, stateOf('Bo', 1, 5));
  },
  async 'saves and runs nothing after a failed validation, and names the field'(client) {
    const views = await new Views(client).start();
    const data = (await views.send('add', [SECOND_LINE, { path: ['name'], value: '' }])).error?.data;
    ok(isRecord(data) && isRecord(data.messages) && data.messages.name, 'it has no error.data.messages.name');
    await views.send('add');
    deepStrictEqual(views.states.u1, stateOf('Ada', 1));
  },
  async 'refuses a save to a field that is not writable, or not there'(client) {
    const views = await new Views(client).start();
    for (const path of [[], ['count'], ['lines'], ['lines', 0, 'id'], ['lines', { id: 'c' }, 'count']]) {
      const { error } = await views.send('$save', [SECOND_LINE, { path, value: 7 }]);
      ok(error, `it has saved to ${JSON.stringify(path)}`);
    }
    await views.send('add');
    deepStrictEqual(views.states.u1, stateOf('Ada', 1));
    if (!(await hasRecovery(client.another()))) return;
    ok(
      (await views.replay([{ path: ['count'], value: 7 }])).error,
      'a replayed $init has saved to ["count"]',
    );
  },
  async 'keeps the views of a view model apart, and forgets one that has gone'(client) {
    const views = await (await new Views(client).start()).start('u2', 'Bo');
    await views.send('$destroy');
    ok((await views.send('add')).error, 'it has run a command after $destroy');
    await views.send('add', [], 'u2');
    deepStrictEqual(views.states, { u1: stateOf('Ada'), u2: stateOf('Bo', 1) });
  },
};

export const WITH_RECOVERY_AND_VIEW_MODEL: Checks = {
  async 'makes the saves of a replayed $init, and sends the state whole'(client) {
    const views = new Views(client);
    await views.replay([SECOND_LINE, { path: ['name'], value: 'Bo' }]);
    deepStrictEqual(views.states.u1, stateOf('Bo', 0, 5));
  },
};
