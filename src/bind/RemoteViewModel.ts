import { isRecord, type Members } from '../core/values.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { showError } from '../dom/notices.js';
import { expectThat, type Message } from '../protocol/messages.js';
import { type Change, fieldName } from '../protocol/state.js';
import { type Connection, connectionOf } from '../remote/Connection.js';
import { RemoteError } from '../remote/RemoteError.js';
import { snapshot } from '../remote/snapshot.js';
import { addUpdateOp } from '../remote/updates.js';
import type { Widget } from '../widget/Widget.js';
import type { Steps } from '../zuml/steps.js';
import { type Place, placed } from '../zuml/ZumlError.js';
import { observe } from './reactivity.js';
import { type Reading, toFaults } from './Saver.js';
import { patchState, pathIn, supposing } from './state.js';
import { clearFaults, type Fault, showFaults, ValidationError } from './ValidationMessages.js';
import { beginSaving, type Command, save, type Saving, ViewModel, viewModelsOn } from './ViewModel.js';
import { flush } from './Watcher.js';

/** As a message would carry it. */
const copyOf = <T extends object>(data: T): T =>
  snapshot({ kind: 'command', name: '', data }).message.data as T;

/** A view model on the backend. The page binds to a copy of its state, which only the backend changes. */
export class RemoteViewModel extends ViewModel {
  readonly model = observe<Members>({});
  private connection?: Connection;
  /** The saves of each message that has no answer yet. */
  private readonly unanswered = new Set<Change[]>();

  constructor(
    widget: Widget,
    place: Place,
    readonly name: string,
    private readonly args: Members,
  ) {
    super(widget, place);
  }

  mayHave(): boolean {
    return true;
  }

  override wake(): void {
    super.wake();
    this.connection = connectionOf(this.widget);
    this.starting = this.post('command', '$init', this.args)
      .catch((error: RemoteError) => error.code === 'closed' || showError(placed(this.place, error)))
      .finally(() => (this.starting = undefined));
  }

  override sleep(): void {
    // The backend forgets a whole desktop by itself.
    if (this.desktop?.indexedIn_) this.post('command', '$destroy', {}).catch(() => {});
    super.sleep();
  }

  *runGlobal(name: string, args: Members): Steps<unknown> {
    return yield this.post('globalCommand', name, args);
  }

  override saveRemotely(saving: Saving): Promise<unknown> | undefined {
    const isOwn = saving.writes.some(({ base }) => pathIn(this.model, base, []));
    return isOwn ? this.send({ name: '$save', args: () => ({}) }, [saving]) : undefined;
  }

  /** Its own saves travel with the command, so that the backend can refuse them together. */
  protected *execute(command: Command, saves: Reading[], loadBefore: () => void): Steps<unknown> {
    const own = saves.filter(({ saver }) => pathIn(this.model, saver.destination().base, []));
    clearFaults(this);
    const result = yield this.send(command, own.map(beginSaving), loadBefore);
    yield* save(saves.filter((reading) => !own.includes(reading)));
    return result;
  }

  private async send(command: Command, savings: Saving[], loadBefore?: () => void): Promise<unknown> {
    let saves: Change[] = [];
    let isSaved = false;
    try {
      const writes = savings.flatMap((saving) => saving.writes);
      saves = copyOf(
        writes.map(({ base, path, value }) => ({ path: pathIn(this.model, base, path)!, value })),
      );
      this.unanswered.add(saves);
      // Arguments see what the backend will have by then.
      const args = supposing(this.model, [...this.unanswered].flat(), () => copyOf(command.args()));
      loadBefore?.();
      const result = await this.post('command', command.name, args, saves);
      isSaved = true;
      return result;
    } catch (error) {
      const { data } = error as RemoteError;
      if (!(error instanceof RemoteError && isRecord(data) && isRecord(data.messages))) throw error;
      const faults = toFaults(data.messages);
      this.distribute(faults, savings, command.name === '$save');
      throw new ValidationError(faults);
    } finally {
      this.unanswered.delete(saves);
      for (const { end } of savings) end(isSaved);
    }
  }

  /** Gives each of the backend's messages to the field that its key names, so that the next edit there clears it. */
  private distribute(faults: Fault[], savings: Saving[], isOneEdit: boolean): void {
    if (isOneEdit && savings[0]!.saver.places().length === 1) return showFaults(savings[0]!.saver, faults);
    for (const [saver, { base, path }] of savings.flatMap((saving) => saving.saver.places())) {
      const name = fieldName(pathIn(this.model, base, path));
      const own = faults.filter(({ key }) => key === name);
      if (own.length) showFaults(saver, own);
      faults = faults.filter(({ key }) => key !== name);
    }
    showFaults(this, faults);
  }

  private post(kind: Message['kind'], name: string, args: Members, saves: Change[] = []): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (!this.connection)
        throw new RemoteError('closed', `The command ${name} has no backend to go to yet`);
      this.connection.post(
        kind,
        new ZkEvent(this.widget, name, args),
        0,
        { isAwaited: true, settlers: [(error, value) => (error ? reject(error) : resolve(value))] },
        { viewModel: this.name, ...(saves.length > 0 && { saves }) },
      );
    });
  }
}

addUpdateOp('state', ({ viewModel: name, uuid, changes }, { desktop }) => {
  expectThat(typeof name === 'string', '"viewModel"', 'text', name);
  expectThat(Array.isArray(changes), '"changes"', 'an array', changes);
  // None may be left, as a view can go while a reply is on its way.
  for (const viewModel of viewModelsOn(desktop)) {
    const isNamed = viewModel instanceof RemoteViewModel && viewModel.name === name;
    if (isNamed && (uuid ?? viewModel.widget.uuid) === viewModel.widget.uuid)
      patchState(viewModel.model, changes as Change[]);
  }
  flush();
});
