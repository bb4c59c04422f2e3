// The commands. They keep nothing about an open page, so a page goes on after a restart.
import { createBackend } from 'jqzk/server';
import { type Change, type Commands, MAX_FILE_KB } from '../commands.js';
import * as customers from './customers.js';
import { ById, CustomerValues, errorsByField, ListArgs, SaveArgs } from './rules.js';
import { userOf } from './sessions.js';

export const backend = createBackend<object, Commands>({
  user: (request) => userOf(request.headers.get('Cookie')),
  maxBytes: 100_000,
  // The rest is for what goes along with the file.
  maxUploadBytes: (MAX_FILE_KB + 16) * 1024,
  commands: {
    list: (args) => customers.findCustomers(ListArgs.parse(args)),

    open(args) {
      const customer = customers.getCustomer(ById.parse(args).id);
      return customer ? { customer, attachments: customers.attachmentsOf(customer.id) } : null;
    },

    save(args, { user = '' }) {
      const { id, version } = SaveArgs.parse(args);
      const { data: values, error } = CustomerValues.safeParse(args.values);
      if (error) return { status: 'invalid', errors: errorsByField(error) };
      if (customers.isEmailTaken(values.email, id))
        return { status: 'invalid', errors: { email: 'error.emailTaken' } };

      if (id === undefined) customers.addCustomer(values);
      else if (!customers.updateCustomer(id, version, values))
        return { status: customers.getCustomer(id) ? 'changedMeanwhile' : 'gone' };
      announce({ action: 'saved', user, name: values.name });
      return { status: 'saved' };
    },

    remove(args, { user = '' }) {
      const customer = customers.getCustomer(ById.parse(args).id);
      if (!customer) return;
      customers.deleteCustomer(customer.id);
      announce({ action: 'deleted', user, name: customer.name });
    },

    async attach(args, { files }) {
      const { id } = ById.parse(args);
      for (const file of files) {
        const content = new Uint8Array(await file.arrayBuffer());
        if (!customers.getCustomer(id)) return null;
        customers.addAttachment(id, file.name, content);
      }
      return customers.attachmentsOf(id);
    },
  },
});

/** Tells every open page. */
function announce(change: Change): void {
  backend.broadcast((ui) => ui.notify('$app', 'changed', change)).catch(console.error);
}
