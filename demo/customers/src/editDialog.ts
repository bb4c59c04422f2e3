import { build, type TypedBinder, type Widget } from 'jqzk';
import type { Formbox } from 'jqzk/zul/formbox';
import { showMessagebox, showNotification } from 'jqzk/zul/messages';
import type { Attachment, Commands, Customer } from '../commands.js';
import { showDocuments } from './documents.js';
import { action } from './failures.js';
import { text } from './language.js';
import { withSession } from './session.js';

interface Options {
  binder: TypedBinder<Commands>;
  /** With none, the dialog adds one. */
  customer?: Customer;
  attachments?: Attachment[];
  onDone: () => void;
}

const field = (name: keyof Customer) => ({
  name,
  fieldLabel: text(`field.${name}`),
  fieldRequired: true,
  width: '100%',
});

export function openEditDialog(
  parent: Widget,
  { binder, customer, attachments = [], onDone }: Options,
): Widget {
  /** The user may have left the dialog while a command was on its way. */
  function finish(): void {
    if (dialog.parent) onDone();
  }

  const save = action(async () => {
    const form = dialog.$f<Formbox>('form');
    if (!form?.validate()) return;
    const args = { id: customer?.id, version: customer?.version, values: form.getValues() };
    const result = await withSession(() => binder.call('save', args));
    if (result.status === 'saved') finish();
    else if (result.status === 'invalid') form.setErrors(translateErrors(result.errors));
    else showNotification(text(`error.${result.status}`), { type: 'error' });
  });

  const remove = action(async () => {
    if (!customer) return;
    const answer = await showMessagebox(text('deleteQuestion', customer.name), {
      icon: 'question',
      title: text('delete'),
      buttons: ['Yes', 'No'],
      focus: 'No',
    });
    if (answer !== 'Yes') return;
    await withSession(() => binder.call('remove', { id: customer.id }));
    finish();
  });

  const dialog = build({
    type: 'window',
    props: { mode: 'modal', title: customer?.name ?? text('add'), closable: true, width: '30rem' },
    on: { onOK: save, onClose: finish },
    children: [
      {
        type: 'formbox',
        id: 'form',
        props: { values: { creditLimit: 0, ...customer } },
        children: [
          { type: 'textbox', props: { ...field('name'), maxlength: 100 } },
          { type: 'textbox', props: { ...field('email'), type: 'email', maxlength: 100 } },
          { type: 'textbox', props: { ...field('city'), maxlength: 100 } },
          {
            type: 'div',
            props: { sclass: 'pair' },
            children: [
              { type: 'datebox', props: field('since') },
              { type: 'intbox', props: { ...field('creditLimit'), format: '#,##0' } },
            ],
          },
          { type: 'div', id: 'documents', props: { visible: !!customer } },
          {
            type: 'div',
            props: { sclass: 'actions' },
            children: [
              {
                type: 'button',
                props: { label: text('delete'), sclass: 'quiet danger apart', visible: !!customer },
                on: { onClick: remove },
              },
              { type: 'button', props: { label: text('cancel'), sclass: 'quiet' }, on: { onClick: finish } },
              { type: 'button', props: { label: text('save') }, on: { onClick: save } },
            ],
          },
        ],
      },
    ],
  });
  parent.appendChild(dialog);
  const documents = dialog.$f('documents');
  if (customer && documents) showDocuments(documents, customer.id, attachments);
  return dialog;
}

function translateErrors(errors: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(errors).map(([name, key]) => [name, text(key)]));
}
