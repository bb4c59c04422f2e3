// The address says what is shown. Each action writes it and calls `showAddress`, as Back and Forward do.
import type { Widget } from 'jqzk';
import type { Label, Listbox, RangeQuery, Textbox } from 'jqzk/zul';
import { showNotification } from 'jqzk/zul/messages';
import { type Place, readAddress, writeAddress } from './address.js';
import { openEditDialog } from './editDialog.js';
import { showFailure } from './failures.js';
import { text } from './language.js';
import { mountScreen } from './screen.js';
import { withSession } from './session.js';

export function showCustomers(user: string): void {
  let shown: Partial<Place> = {};
  let dialog: Widget | undefined;

  const { screen, binder, notices } = mountScreen(user, {
    onSearch: (search) => go({ search }, true),
    onOpen: (customer) => go({ customer }),
    onAddressChange: showAddress,
  });
  const list = screen.$f<Listbox>('list');

  function go(change: Partial<Place>, replace = false): void {
    writeAddress({ ...readAddress(), ...change }, replace);
    showAddress();
  }

  function showAddress(): void {
    const before = shown;
    const place = readAddress();
    shown = place;
    if (place.search !== before.search) showSearch(place.search);
    if (place.customer === before.customer) return;
    showCustomer(place.customer).catch((error) => {
      showFailure(error);
      go({ customer: undefined }, true);
    });
  }

  function showSearch(search: string): void {
    const field = screen.$f<Textbox>('search');
    if (field?.getValue() !== search) field?.setValue(search);
    list?.setModel(async (range: RangeQuery) => {
      const reply = await withSession(() => binder.call('list', { ...range, search }));
      if (search === shown.search) screen.$f<Label>('count')?.setValue(text('count', reply.total));
      return reply;
    });
  }

  async function showCustomer(id: Place['customer']): Promise<void> {
    dialog?.detach();
    if (id === undefined) return;
    const found = id === 'new' ? {} : await withSession(() => binder.call('open', { id }));
    // The user may have gone elsewhere in the meantime.
    if (id !== shown.customer) return;
    dialog?.detach();
    if (found) {
      dialog = openEditDialog(screen, { ...found, binder, onDone: () => go({ customer: undefined }) });
    } else {
      showNotification(text('error.gone'), { type: 'warning' });
      go({ customer: undefined }, true);
    }
  }

  notices.after('changed', (change) => {
    list?.reload();
    const isOwn = change.user === user;
    const message = text(`${isOwn ? 'own' : 'other'}.${change.action}`, change.name, change.user);
    showNotification(message, { type: isOwn ? 'success' : 'info' });
  });
  showAddress();
}
