// The same jobs for jqzk and for ZK's own client, each in the form in which its backend would send them.
// `prepare...` does the translating, which is not timed, and gives the function that does the job.
import { host, listOf } from './timing.js';

const ZK_CLASSES = {
  div: 'zul.wgt.Div',
  label: 'zul.wgt.Label',
  button: 'zul.wgt.Button',
  grid: 'zul.grid.Grid',
  columns: 'zul.grid.Columns',
  column: 'zul.grid.Column',
  rows: 'zul.grid.Rows',
  row: 'zul.grid.Row',
};

let lastNumber = 0;
const toZk = ({ type, id, uuid = `w${(lastNumber++).toString(36)}`, props, children = [] }) => [
  ZK_CLASSES[type],
  uuid,
  id ? { id, ...props } : { ...props },
  {},
  children.map(toZk),
];

const theirs = {
  prepareMount(spec) {
    const tree = toZk({ ...spec, uuid: 'root' });
    host.innerHTML = '<div id="root"></div>';
    return () => {
      window.zkx(tree);
      // ZK may pause in a long mount.
      return zk.mounting && new Promise((resolve) => zk.afterMount(resolve));
    };
  },
  unmount: () => zk.$('#root').detach(),
  prepareUpdates(values) {
    const text = JSON.stringify(values.map(([uuid, value]) => ['setAttr', [{ $u: uuid }, 'value', value]]));
    return () => void zAu.doCmds(zk.Desktop.$().id, JSON.parse(text));
  },
};

let answer;
const transport = { send: () => new Promise((resolve) => (answer = resolve)) };

const ours = {
  prepareMount: (spec) => () => void zk.mount(host, { ...spec, uuid: 'root' }, { transport }),
  unmount: () => zk.unmount('#root'),
  /** As for ZK, the time runs from the reply's text, and so leaves out the request. */
  prepareUpdates(values) {
    const text = JSON.stringify({
      updates: values.map(([target, value]) => ({ op: 'set', target, props: { value } })),
    });
    const answered = zk.$('#root').$binder().call('update');
    zAu.sendNow();
    return () => {
      answer(JSON.parse(text));
      answer = undefined;
      return answered;
    };
  },
};

export const engine = window.zkx ? theirs : ours;

export const label = (value, uuid) => ({ type: 'label', ...(uuid && { uuid }), props: { value } });

export const gridOf = (count) => ({
  type: 'grid',
  children: [
    { type: 'columns', children: listOf(3, (at) => ({ type: 'column', props: { label: `Column ${at}` } })) },
    {
      type: 'rows',
      children: listOf(count, (row) => ({
        type: 'row',
        children: listOf(3, (at) => label(`Cell ${row}.${at}`)),
      })),
    },
  ],
});

/** Labels with the uuids `l0`, `l1` and so on, ten to a line. */
export const labelsOf = (count) => ({
  type: 'div',
  children: listOf(count / 10, (line) => ({
    type: 'div',
    children: listOf(10, (at) => label('first', `l${line * 10 + at}`)),
  })),
});
