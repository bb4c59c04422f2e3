// A view model on the backend. The page binds to a copy of its state, which only the backend's `state` op changes.
//
// A save travels as a message of its own, `$save`, or together with the command that it comes before. `$init` and
// the saves are edits to the queue, so it sends them again after a failure, ahead of any later command. If the backend
// loses the desktop, the view starts again with the saves that the page still shows.
import { guarded } from '../core/report.js';
import { isRecord, type Members } from '../core/values.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { expectThat, type Message } from '../protocol/messages.js';
import { type Change, fieldName } from '../protocol/state.js';
import type { Upload } from '../remote/Binder.js';
import { binders } from '../remote/binders.js';
import { type Connection, connectionOf } from '../remote/Connection.js';
import { reportTyping } from '../remote/edits.js';
import type { Edit, Entry, Settler } from '../remote/queue/Entry.js';
import { RemoteError } from '../remote/RemoteError.js';
import { snapshot } from '../remote/snapshot.js';
import type { UpdateHandler } from '../remote/updates.js';
import type { Widget } from '../widget/Widget.js';
import type { Steps } from '../zuml/steps.js';
import type { Place } from '../zuml/ZumlError.js';
import { showFailureAt } from './failures.js';
import { observe, plainOf } from './reactivity.js';
import { SavedFields } from './SavedFields.js';
import { type Reading, toFaults } from './Saver.js';
import { patchState, pathIn, withChanges } from './state.js';
import { clearFaults, type Fault, showFaults, ValidationError } from './ValidationMessages.js';
import { beginSaving, type Command, save, type Saving, ViewModel, viewModelsOn } from './ViewModel.js';
import { flush } from './Watcher.js';

/** A copy of data as a message would carry it. */
const copyOf = <T extends object>(data: T): T =>
  snapshot({ kind: 'command', name: '', data }).message.data as T;

/** The faults in an error that says that the backend's validation has failed. */
function faultsIn(error: unknown): Fault[] | undefined {
  const data = error instanceof RemoteError ? error.data : undefined;
  return isRecord(data) && isRecord(data.messages) ? toFaults(data.messages) : undefined;
}

export class RemoteViewModel extends ViewModel {
  readonly model = observe<Members>({});
  private connection?: Connection;
  /** The saves of each message that has no answer yet. */
  private readonly unanswered = new Set<Change[]>();
  private readonly saved = new SavedFields(plainOf(this.model));
  private forgetView?: () => void;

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
    this.saved.clear();
    this.starting = this.start().finally(() => (this.starting = undefined));
  }

  override sleep(): void {
    this.forgetView?.();
    // The backend forgets a whole desktop by itself.
    if (this.desktop?.indexedIn_) this.post('command', '$destroy', {}).catch(() => {});
    super.sleep();
  }

  /** A command's arguments are read from the state, so it waits for the first one, and fails if that cannot be had. */
  override *prepareCommand(): Steps {
    this.reportTyping();
    if (this.starting) yield this.whenStarted(this.connection?.queue.whenCaughtUp());
  }

  /** A bound field saves through a listener of `onChange`, and has no route that the connection could see. */
  private reportTyping(): void {
    reportTyping(this.desktop, (field) => field.isListen('onChange'));
  }

  *runGlobal(name: string, args: Members): Steps<unknown> {
    this.reportTyping();
    return yield this.post('globalCommand', name, args);
  }

  override saveRemotely(saving: Saving): Promise<unknown> | undefined {
    const isOwn = saving.writes.some(({ base }) => pathIn(this.model, base, []));
    return isOwn ? this.send({ name: '$save', args: () => ({}) }, [saving], [saving]) : undefined;
  }

  /** Its own saves travel with the command, so that the backend can refuse them together. */
  protected *execute(command: Command, saves: Reading[], loadBefore: () => void): Steps<unknown> {
    const own = saves.filter(({ saver }) => pathIn(this.model, saver.destination().base, []));
    const savings = own.map(beginSaving);
    // A save with `before=` is not owed after a failure, as the next such command reads its field again.
    const edits = savings.filter(({ saver }) => command.prompted?.includes(saver));
    clearFaults(this);
    const result = yield this.send(command, savings, edits, loadBefore);
    yield* save(saves.filter((reading) => !own.includes(reading)));
    return result;
  }

  /** Posts `$init`. It resolves once the backend has answered that, which may be long after a first failure. */
  private async start(): Promise<void> {
    let retry: Promise<void> | undefined;
    const edit: Edit = {
      key: `$init ${this.widget.uuid}`,
      isShown: () => !!this.desktop,
      onOwed: () => {
        let settler: Settler = () => {};
        retry = new Promise((resolve) => {
          settler = (error) => {
            this.noteStarted(error);
            resolve();
          };
        });
        return settler;
      },
    };
    await this.post('command', '$init', this.args, { edit, hear: (error) => this.noteStarted(error) }).catch(
      (error: unknown) => showFailureAt(this.place, error),
    );
    await retry;
  }

  private noteStarted(error: RemoteError | undefined): void {
    const { connection } = this;
    if (error || !connection || !this.desktop) return;
    const restart = (): Entry => this.restartEntry(connection);
    this.forgetView?.();
    connection.viewStarters.add(restart);
    this.forgetView = () => connection.viewStarters.delete(restart);
  }

  /** The `$init` for a backend that has lost this view. If it cannot give back what the page shows, the page expires. */
  private restartEntry({ queue }: Connection): Entry {
    const { saves, isSameSubject } = this.saved.toReplay();
    const init: Message = { ...this.messageFor('$init', saves), data: this.args, replay: true };
    // A copy that is too large to send is left out, and the backend then judges whether it can do without.
    const withCopy = guarded('Resuming a view model', () => snapshot({ ...init, copy: plainOf(this.model) }));
    const { message, bytes } = withCopy ?? snapshot(init);
    const settler: Settler = (error) => {
      if (!this.desktop || error?.code === 'expired' || error?.code === 'closed') return;
      if (error) queue.expireAsLost(`cannot start the view model ${this.name} again: ${error.message}`);
      else if (!isSameSubject())
        queue.expireAsLost(`has started the view model ${this.name} with other items`);
    };
    const edit = { key: `$init ${this.widget.uuid}`, isShown: () => !!this.desktop };
    return {
      message,
      bytes,
      edit,
      options: {},
      queuedAt: 0,
      isAwaited: true,
      isOwed: true,
      settlers: [settler],
    };
  }

  private messageFor(name: string, saves: Change[]): Message {
    const { uuid, id } = this.widget;
    return { kind: 'command', name, uuid, id, data: {}, viewModel: this.name, saves };
  }

  private changesOf(savings: Saving[]): Change[] {
    const writes = savings.flatMap((saving) => saving.writes);
    // A path that is empty would replace the whole state, which no backend allows.
    return copyOf(
      writes.map(({ base, path, value }) => ({ path: pathIn(this.model, base, path) ?? [], value })),
    );
  }

  /** `edits` are those of the `savings` that must reach the backend even if the command does not. */
  private async send(
    command: Command,
    savings: Saving[],
    edits: Saving[],
    loadBefore?: () => void,
  ): Promise<unknown> {
    const { name, upload } = command;
    let saves: Change[] = [];
    let isSaved = false;
    try {
      saves = this.changesOf(savings);
      this.unanswered.add(saves);
      // Arguments see what the backend will have by then.
      const args = withChanges(this.model, [...this.unanswered].flat(), () => copyOf(command.args()));
      loadBefore?.();
      const edit = edits.length ? this.editOf(edits, name === '$save') : undefined;
      const hear: Settler = (error) => {
        if (!error) this.saved.note(saves);
      };
      const result = await this.post('command', name, args, { saves, edit, upload, hear });
      isSaved = true;
      return result;
    } catch (error) {
      const faults = faultsIn(error);
      if (!faults) throw error;
      this.distribute(faults, savings, name === '$save');
      throw new ValidationError(faults);
    } finally {
      this.unanswered.delete(saves);
      for (const { end } of savings) end(isSaved);
    }
  }

  /** What the queue needs to send these saves again. Their fields then keep the user's text until they are answered. */
  private editOf(savings: Saving[], isWholeMessage: boolean): Edit {
    const saves = this.changesOf(savings);
    return {
      key: JSON.stringify([this.widget.uuid, saves.map(({ path }) => path)]),
      alone: isWholeMessage ? undefined : copyOf(this.messageFor('$save', saves)),
      isShown: () => savings.some(({ saver }) => saver.widget.indexedIn_),
      onOwed: () => {
        const ends = savings.map(({ saver }) => saver.begin());
        this.unanswered.add(saves);
        return (error) => {
          const faults = faultsIn(error);
          this.unanswered.delete(saves);
          if (faults) this.distribute(faults, savings, true);
          else if (error?.outcome === 'failed') showFailureAt(this.place, error);
          else if (!error) this.saved.note(saves);
          for (const end of ends) end(!error);
        };
      },
    };
  }

  /** Gives each of the backend's messages to the field that its key names, so that the next edit there clears it. */
  private distribute(faults: Fault[], savings: Saving[], isOneEdit: boolean): void {
    const [first] = savings;
    if (isOneEdit && first?.saver.places().length === 1) return showFaults(first.saver, faults);
    let others = faults;
    for (const [saver, { base, path }] of savings.flatMap((saving) => saving.saver.places())) {
      const name = fieldName(pathIn(this.model, base, path));
      const own = others.filter(({ key }) => key === name);
      if (own.length) showFaults(saver, own);
      others = others.filter(({ key }) => key !== name);
    }
    showFaults(this, others);
  }

  private async post(
    kind: Message['kind'],
    name: string,
    args: Members,
    options: PostOptions = {},
  ): Promise<unknown> {
    const { connection } = this;
    const { saves = [], edit, upload, hear = () => {} } = options;
    if (!connection) throw new RemoteError('closed', `The command ${name} has no backend to go to yet`);
    const event = new ZkEvent(this.widget, name, args, { implicit: name === '$destroy' });
    const more = { viewModel: this.name, ...(saves.length > 0 && { saves }) };
    if (upload) {
      const { mayRecover, lacksRecovery } = connection.queue.position;
      // A backend from before recovery gives files only to a top-level command.
      const isTopLevel = mayRecover && lacksRecovery;
      if (isTopLevel && saves.length) await this.post('command', '$save', {}, { saves });
      const result = await connection.upload(event, upload, upload.signal, isTopLevel ? {} : more);
      hear();
      return result;
    }
    return new Promise((resolve, reject) => {
      const onLateResult: Settler = (error, value) => {
        hear(error);
        if (!error && kind === 'command') binders.get(this.widget)?.$doAfterCommand(name, value);
      };
      const settle: Settler = (error, value) => (error ? reject(error) : resolve(value));
      connection.post(
        kind,
        event,
        0,
        { isAwaited: true, settlers: [hear, settle], onLateResult, edit },
        more,
      );
    });
  }
}

interface PostOptions {
  saves?: Change[];
  edit?: Edit;
  upload?: Upload;
  /** Hears the outcome at once, before the queue goes on with its next request. */
  hear?: Settler;
}

/** The op `state`. */
export const applyState: UpdateHandler = ({ viewModel: name, uuid, changes }, { desktop }) => {
  expectThat(typeof name === 'string', '"viewModel"', 'text', name);
  expectThat(Array.isArray(changes), '"changes"', 'an array', changes);
  // There may be none, as a view can be removed while a reply is on its way.
  for (const viewModel of viewModelsOn(desktop)) {
    const isNamed = viewModel instanceof RemoteViewModel && viewModel.name === name;
    if (isNamed && (uuid ?? viewModel.widget.uuid) === viewModel.widget.uuid)
      patchState(viewModel.model, changes as Change[]);
  }
  flush();
};
