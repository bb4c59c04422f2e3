// The task board's backend. It owns the tasks, and answers each change with the whole tree, which the
// client reconciles. The tasks are shared; what a user is typing or editing belongs to their desktop.
import { CommandError, createBackend, probe, probeViewModel, toNodeListener } from 'jqzk/server';
import { boardView, COLUMNS } from './view.mjs';

const MAX_TITLE = 120;

function checkedTitle(text) {
  const title = text.trim();
  if (!title) throw new CommandError('A task needs a title.');
  if ([...title].length > MAX_TITLE)
    throw new CommandError(`A title can have ${MAX_TITLE} characters at most.`);
  return title;
}

export default function createBoard() {
  let tasks = [
    ['Write the release notes', 'todo'],
    ['Translate the checkout into German', 'todo'],
    ['Add a dark theme to the invoices', 'todo'],
    ['Speed up the order search', 'doing'],
    ['Review the new sign-in page', 'doing'],
    ['Move the images to the new storage', 'done'],
  ].map(([title, column], index) => ({ id: index + 1, title, column }));
  let lastId = tasks.length;

  const byId = (id) => tasks.find((task) => task.id === id);
  const byUuid = (uuid) => byId(Number(/^(?:task|check)(\d+)$/.exec(uuid)?.[1]));
  const show = (ui) => ui.replace('$board', boardView(tasks, ui.state));

  /** Puts a task in a column: where `other` is, or else at the end. */
  function move(task, column, other) {
    const position = other ? tasks.indexOf(other) : tasks.length;
    tasks = tasks.filter((each) => each !== task).toSpliced(position, 0, Object.assign(task, { column }));
  }

  function stopEditing(ui) {
    const { editing } = ui.state;
    ui.state.editing = null;
    show(ui);
    if (byId(editing)) ui.focus(`edit${editing}`);
  }

  const backend = createBackend({
    state: () => ({ newTitle: '', editing: null, editedTitle: '' }),
    viewModels: { probe: probeViewModel },
    commands: {
      probe,
      load: (_args, ui) => void show(ui),
      add(_args, ui) {
        if (!ui.state.newTitle.trim()) return void ui.focus('$newTitle');
        const title = checkedTitle(ui.state.newTitle);
        tasks.push({ id: ++lastId, title, column: 'todo' });
        ui.state.newTitle = '';
        show(ui);
        return lastId;
      },
      edit({ id }, ui) {
        const task = byId(id);
        Object.assign(ui.state, { editing: task?.id ?? null, editedTitle: task?.title ?? '' });
        show(ui);
        if (task) ui.focus('$editor');
      },
      save(_args, ui) {
        const task = byId(ui.state.editing);
        if (task) task.title = checkedTitle(ui.state.editedTitle);
        stopEditing(ui);
      },
      cancel: (_args, ui) => stopEditing(ui),
      remove({ id }, ui) {
        tasks = tasks.filter((task) => task.id !== id);
        show(ui);
      },
    },
    events: {
      'newTitle.onChange': ({ value }, ui) => void (ui.state.newTitle = String(value)),
      'editor.onChange': ({ value }, ui) => void (ui.state.editedTitle = String(value)),
      onCheck({ checked }, ui) {
        const task = byUuid(ui.message.uuid);
        if (task) move(task, checked ? 'done' : 'todo');
        show(ui);
      },
      onDrop({ dragged }, ui) {
        const [task, other] = [byUuid(dragged), byUuid(ui.message.uuid)];
        const column = other?.column ?? ui.message.id;
        if (task && task !== other && Object.hasOwn(COLUMNS, column)) move(task, column, other);
        show(ui);
      },
    },
  });
  return Object.assign(toNodeListener(backend), { close: () => backend.close() });
}
