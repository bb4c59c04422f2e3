// A page with two fields, on the real connection, queue, transports, Binder and view model. Only the drawing is left out.
// Each edit and each command takes the next number of one counter, and a field's value is the number of its last edit.
import { RemoteViewModel } from '../../src/bind/RemoteViewModel.ts';
import { eventStreamTransport, httpTransport, webSocketTransport, Widget } from '../../src/index.ts';
import { Connection } from '../../src/remote/Connection.ts';
import { index, unindex } from '../../src/widget/widgetIndex.ts';
import '../../src/zuml.ts';
import { dispatch } from './environment.mjs';

const TRANSPORTS = { http: httpTransport, stream: eventStreamTransport, socket: webSocketTransport };

class Field extends Widget {
  value = 0;
  reported = 0;

  getValue() {
    return this.value;
  }

  setValue(value) {
    this.value = value;
    this.reported = value;
  }

  /** As a textbox does when it is left, or asked for its text. */
  reportDraft_() {
    if (this.value === this.reported) return;
    this.reported = this.value;
    this.fire('onChange', { value: this.value }, { repeatIgnore: true });
  }

  dispatch(type) {
    const element = { nodeType: 1, type: 'text', value: this.value, getAttribute: () => this.uuid };
    dispatch(type, { isTrusted: true, composedPath: () => [element] });
  }
}

export class Tab {
  /** Each command: its number, what the fields showed when it was posted, and its `value` or `error`. */
  calls = [];
  /** The numbers in the ops that were applied. */
  ran = [];
  pushed = [];
  #focused;

  constructor({ transport, binds, sendsAtOnce }) {
    const ops = { ran: ({ n }) => this.ran.push(n), pushed: ({ n }) => this.pushed.push(n) };
    const desktop = { uuid: 'desktop', widgetCount_: 0 };
    desktop.indexedIn_ = desktop;
    this.connection = new Connection(
      desktop,
      { ...TRANSPORTS[transport]('http://127.0.0.1/api'), ops },
      { indicator: false },
    );
    desktop.channel = this.connection;
    this.root = Object.assign(new Widget(), { isBinderRoot_: true });
    this.fields = { a: new Field({ id: 'a' }), b: new Field({ id: 'b' }) };
    for (const widget of [this.root, this.fields.a, this.fields.b]) index(widget, desktop);
    if (binds) this.#bind();
    else for (const field of Object.values(this.fields)) field.eventRoutes_ = { onChange: sendsAtOnce };
  }

  #bind() {
    const viewModel = new RemoteViewModel(this.root, { file: { name: '', text: '' }, offset: 0 }, 'form', {});
    this.model = viewModel.model;
    viewModel.wake();
    for (const [id, widget] of Object.entries(this.fields)) {
      const saver = { widget, begin: () => () => {} };
      const save = (value) => {
        const writes = [{ base: viewModel.model, path: [id], value }];
        viewModel.saveRemotely({ saver, writes, end() {} }).catch(() => {});
      };
      const onChange = ({ value }) =>
        viewModel.starting ? viewModel.whenStarted().then(() => save(value)) : save(value);
      widget.listen({ onChange });
    }
  }

  get isExpired() {
    return this.connection.state === 'expired';
  }

  /** What the user sees in the fields. */
  shown() {
    const valueOf = (id) => Math.max(this.fields[id].value, this.model?.[id] ?? 0);
    return { a: valueOf('a'), b: valueOf('b') };
  }

  type(id, n, leaves) {
    const field = this.fields[id];
    if (this.#focused !== field) this.leaveField();
    this.#focused = field;
    field.value = n;
    field.dispatch('input');
    if (leaves) this.leaveField();
  }

  leaveField() {
    this.#focused?.dispatch('focusout');
    this.#focused?.reportDraft_();
    this.#focused = undefined;
  }

  call(name, args, isUpload) {
    const binder = this.root.$binder();
    const call = { n: args.n, shown: this.shown(), isUpload };
    const all = { ...args, uuid: this.fields[args.field]?.uuid };
    const result = isUpload ? binder.upload(name, new Blob(), { args: all }) : binder.call(name, all);
    result.then(
      (value) => Object.assign(call, { isOver: true, value, wasShown: this.ran.includes(args.n) }),
      (error) => Object.assign(call, { isOver: true, error }),
    );
    this.calls.push(call);
    return call;
  }

  close() {
    this.connection.close();
    for (const widget of [this.root, this.fields.a, this.fields.b]) unindex(widget);
  }
}
