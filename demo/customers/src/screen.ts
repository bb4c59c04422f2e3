// The widgets of the main screen. What they do is in customers.ts.
import { eventStreamTransport, mount, zkbind } from 'jqzk';
import type { Commands, Customer, Notices } from '../commands.js';
import { action } from './failures.js';
import { otherLanguage, switchLanguage, text } from './language.js';
import { signOut } from './session.js';

interface Listeners {
  onSearch: (search: string) => void;
  onOpen: (customer: number | 'new') => void;
  onAddressChange: () => void;
}

const column = (field: keyof Customer) => ({ field, label: text(`field.${field}`), sort: 'auto' });

export function mountScreen(user: string, { onSearch, onOpen, onAddressChange }: Listeners) {
  /** A click on a header has no key. */
  function openRow(key: unknown): void {
    if (typeof key === 'number') onOpen(key);
  }

  const screen = mount(
    '#app',
    {
      type: 'div',
      id: 'app',
      props: { sclass: 'screen' },
      on: { onBookmarkChange: onAddressChange },
      children: [
        {
          type: 'div',
          props: { sclass: 'bar' },
          children: [
            {
              type: 'label',
              props: { value: text('title'), sclass: 'title apart' },
              attrs: { role: 'heading', 'aria-level': 1 },
            },
            { type: 'label', props: { value: user, sclass: 'muted user' } },
            {
              type: 'button',
              props: { label: otherLanguage.name, sclass: 'quiet' },
              attrs: { lang: otherLanguage.code },
              on: { onClick: switchLanguage },
            },
            {
              type: 'button',
              props: { label: text('session.signOut'), sclass: 'quiet' },
              on: { onClick: action(signOut) },
            },
          ],
        },
        {
          type: 'div',
          props: { sclass: 'bar' },
          children: [
            {
              type: 'textbox',
              id: 'search',
              props: {
                type: 'search',
                placeholder: text('search'),
                instant: true,
                instantDelay: 250,
                maxlength: 100,
                sclass: 'search',
              },
              attrs: { 'aria-label': text('search') },
              on: { onChange: (event) => onSearch(event.data.value) },
            },
            { type: 'label', id: 'count', props: { sclass: 'muted apart' }, attrs: { role: 'status' } },
            {
              type: 'button',
              props: { label: text('add'), iconSclass: 'z-icon-plus' },
              on: { onClick: () => onOpen('new') },
            },
          ],
        },
        {
          type: 'listbox',
          id: 'list',
          props: { vflex: 1, emptyMessage: text('noMatch') },
          attrs: { 'aria-label': text('title') },
          on: {
            onClick: (event) => openRow(event.data.itemKey),
            onOK: (event) => openRow(event.data.itemKey),
          },
          children: [
            {
              type: 'listhead',
              children: [
                { type: 'listheader', props: { ...column('name'), hflex: 4, sortDirection: 'ascending' } },
                { type: 'listheader', id: 'email', props: { ...column('email'), hflex: 6 } },
                { type: 'listheader', props: { ...column('city'), hflex: 2 } },
                {
                  type: 'listheader',
                  id: 'since',
                  props: { ...column('since'), width: '11rem', format: 'medium' },
                },
                {
                  type: 'listheader',
                  id: 'creditLimit',
                  props: { ...column('creditLimit'), width: '11rem', format: '#,##0', align: 'right' },
                },
              ],
            },
          ],
        },
      ],
    },
    { transport: eventStreamTransport('/api') },
  );

  const wide = matchMedia('(min-width: 56rem)');
  function fitColumns(): void {
    for (const id of ['email', 'since', 'creditLimit']) screen.$f(id)?.setVisible(wide.matches);
  }
  wide.addEventListener('change', fitColumns);
  fitColumns();

  const binder = zkbind.$<Commands>(screen);
  const notices = zkbind.$<Notices>(screen);
  if (!binder || !notices) throw new Error('The screen is not mounted');
  return { screen, binder, notices };
}
