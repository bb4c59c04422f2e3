// A list, an edit dialog and their backend, with no cast.
import { $, bmk, build, mount, type PageSpec, RemoteError, zkbind } from 'jqzk';
import { CommandError, createBackend } from 'jqzk/server';
import type { Formbox, ItemRenderer, Listbox, RangeLoader, RangeQuery, RangeReply, Window } from 'jqzk/zul';
import { mvvm, zuml } from 'jqzk/zuml';

interface Customer {
  id: number;
  name: string;
  limit: number | null;
}
interface Search {
  text: string;
}
interface Commands {
  list(query: RangeQuery & Search): RangeReply<Customer>;
  save(customer: Customer): Customer;
}

const customers: Customer[] = [];
createBackend<object, Commands>({
  commands: {
    list({ start, count, text }) {
      const found = customers.filter(({ name }) => name.includes(text));
      return { total: found.length, items: found.slice(start, start + count) };
    },
    save(customer, ui) {
      if (!customer.name) throw new CommandError('Check the form.', { name: 'Enter a name.' });
      ui.set('$form', { values: customer });
      ui.set('$list', customer);
      return customer;
    },
  },
});

const binder = () => zkbind.$<Commands>('$main')!;
const matching =
  (text: string): RangeLoader<Customer> =>
  (query) =>
    binder().call('list', { ...query, text });
const row: ItemRenderer<Customer> = (customer) => [
  customer.name,
  { type: 'button', props: { label: 'Edit' }, on: { onClick: () => edit(customer) } },
];
const byLimit = { compare: (a: Customer, b: Customer) => (a.limit ?? 0) - (b.limit ?? 0) };
const field = (type: 'textbox' | 'intbox', name: keyof Customer): PageSpec => ({ type, props: { name } });

const main = mount('#app', {
  type: 'window',
  id: 'main',
  children: [
    { type: 'textbox', on: { onChange: ({ data }) => void $('@listbox')?.setModel(matching(data.value)) } },
    {
      type: 'listbox',
      id: 'list',
      props: { model: matching(''), itemRenderer: row, itemKey: (customer: Customer) => customer.id },
      on: { onDoubleClick: ({ data }) => bmk.bookmark(String(data.itemKey)), onOK: editSelected },
      children: [{ type: 'listhead', children: [{ type: 'listheader', props: { sortAscending: byLimit } }] }],
    },
  ],
});
$('@listheader')?.setSortDescending(byLimit);

function editSelected(): void {
  const customer = main.$f<Listbox>('list')?.getSelectedItem<Customer>();
  if (customer) edit(customer);
}

function edit(customer: Customer): void {
  const dialog: Window = build({
    type: 'window',
    props: { title: customer.name, mode: 'modal' },
    children: [
      { type: 'formbox', id: 'form', props: { values: customer }, children: [field('textbox', 'name')] },
      { type: 'button', props: { label: 'Save' }, on: { onClick: () => save(dialog, customer.id) } },
      { type: 'button', on: { onClick: { command: 'remove', args: { id: customer.id } } } },
    ],
  });
  main.appendChild(dialog);
}

async function save(dialog: Window, id: number): Promise<void> {
  const form = dialog.$f<Formbox>('form');
  if (!form?.validate()) return;
  try {
    form.setValues(await binder().call('save', { ...form.getValues<Customer>(), id }));
    dialog.detach();
  } catch (error) {
    if (error instanceof RemoteError) form.setErrors(error.data);
  }
}

declare const first: Customer;
declare const search: Search;
zkbind.$('$main')?.command('save', first);
$('@listbox')?.setModel({ command: 'list', args: { ...search } });

class Editor {
  customers: Customer[] = [];
  add(customer: Customer): void {
    this.customers.push(customer);
  }
}
zuml.register('Editor', Editor);
mvvm.viewModelOf<Editor>('$main')?.add(first);
