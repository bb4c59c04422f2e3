// The board as a spec: plain JSON that any language can write.
export const COLUMNS = { todo: 'To do', doing: 'In progress', done: 'Done' };

const label = (value, sclass) => ({ type: 'label', props: { value, sclass } });

function iconButton(command, icon, name, task) {
  return {
    type: 'button',
    uuid: `${command}${task.id}`,
    props: { sclass: 'quiet small', iconSclass: `z-icon-${icon}` },
    attrs: { 'aria-label': `${name} ${task.title}` },
    on: { onClick: { command, args: { id: task.id } } },
  };
}

function editor(title) {
  return [
    {
      type: 'textbox',
      id: 'editor',
      props: { value: title, hflex: 1 },
      attrs: { 'aria-label': 'Title' },
      on: { onChange: false, onOK: 'save', onCancel: 'cancel' },
    },
    { type: 'button', id: 'save', props: { label: 'Save', sclass: 'small' }, on: { onClick: 'save' } },
  ];
}

function summary(task) {
  return [
    {
      type: 'checkbox',
      uuid: `check${task.id}`,
      props: { checked: task.column === 'done' },
      attrs: { 'aria-label': `Finished: ${task.title}` },
      on: { onCheck: true },
    },
    label(task.title, 'task-title'),
    iconButton('edit', 'pencil', 'Edit', task),
    iconButton('remove', 'trash', 'Remove', task),
  ];
}

function card(task, { editing, editedTitle }) {
  const isEdited = task.id === editing;
  return {
    type: 'hlayout',
    uuid: `task${task.id}`,
    props: { sclass: 'task', valign: 'middle', draggable: !isEdited && 'task', droppable: 'task' },
    on: { onDrop: true },
    children: isEdited ? editor(editedTitle) : summary(task),
  };
}

function column([id, title], tasks, state) {
  const own = tasks.filter((task) => task.column === id);
  return {
    type: 'vlayout',
    id,
    props: { sclass: `column column-${id}`, droppable: 'task' },
    attrs: { role: 'group', 'aria-label': title },
    on: { onDrop: true },
    children: [
      {
        type: 'hlayout',
        props: { sclass: 'column-head', valign: 'middle' },
        children: [label(title), label(`${own.length}`, 'count')],
      },
      ...own.map((task) => card(task, state)),
    ],
  };
}

export function boardView(tasks, state) {
  const form = [
    {
      type: 'textbox',
      id: 'newTitle',
      props: { value: state.newTitle, placeholder: 'What needs doing?', hflex: 1 },
      attrs: { 'aria-label': 'New task' },
      on: { onChange: false, onOK: 'add' },
    },
    { type: 'button', id: 'add', props: { label: 'Add task' }, on: { onClick: 'add' } },
  ];
  return {
    type: 'vlayout',
    id: 'board',
    props: { sclass: 'board', spacing: '1.25rem' },
    children: [
      { type: 'hlayout', props: { sclass: 'new-task' }, children: form },
      {
        type: 'div',
        props: { sclass: 'columns' },
        children: Object.entries(COLUMNS).map((entry) => column(entry, tasks, state)),
      },
    ],
  };
}
