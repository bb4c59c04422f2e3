import { editor, screen } from './view.js';

const root = zk.mount('#orders', screen, { transport: '/orders/api' });
const binder = root.$binder();
const { list, search, statusFilter, regionFilter, selected, ship } = root.$f();
/** The data of the last `onSelect`. */
let selection;

const valueOf = (field) => (field.getSelectedItem?.() ?? field).getValue();

function showSelection() {
  const count = list.getSelectedCount();
  selected.setValue(count ? `${count.toLocaleString('en')} selected` : '');
  ship.setDisabled(!count);
}

function clearSelection() {
  list.clearSelection();
  showSelection();
}

function filter() {
  const args = { search: valueOf(search), status: valueOf(statusFilter), region: valueOf(regionFilter) };
  list.setModel({ command: 'orders', args });
  clearSelection();
}

function edit(order) {
  if (root.$f('editor')) return;
  const dialog = zk.build(editor(order));
  const { form, problem, save, cancel } = dialog.$f();
  let isSaving = false;

  async function submit() {
    if (!form.validate() || isSaving) return;
    isSaving = true;
    try {
      await binder.call('save', { id: order.id, revision: order.revision, ...form.getValues() });
      dialog.detach();
      list.reload();
    } catch (error) {
      problem.setValue(error.message);
    }
    isSaving = false;
  }
  dialog.listen({ onOK: submit });
  save.listen({ onClick: submit });
  cancel.listen({ onClick: () => dialog.detach() });
  root.appendChild(dialog);
}

search.listen({ onChange: filter });
for (const choice of [statusFilter, regionFilter]) choice.listen({ onSelect: filter });
list.listen({
  onSelect({ data }) {
    selection = data;
    showSelection();
  },
});
ship.listen({ onClick: () => binder.command('ship', { ...list.getModel().args, ...selection }) });
binder.after('edit', edit).after('ship', () => {
  list.reload().focus();
  clearSelection();
});
