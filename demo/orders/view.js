// The screen and its dialog, as specs.
import { w } from '../gallery/spec.js';
import { MAX_PRICE, MAX_QUANTITY, REGIONS, STATUSES } from './catalog.js';

const named = (label) => ({ attrs: { 'aria-label': label } });
const figure = (id, title) =>
  w('div', { sclass: 'figure' }, title, w(`label$${id}`, { value: '–', sclass: 'figure-value' }));
const choice = (id, props, values, none) =>
  w(
    `listbox$${id}`,
    { mold: 'select', ...props },
    ...(none ? [w('listitem', { label: none, selected: true })] : []),
    ...values.map((value) => w('listitem', { label: value, value })),
  );
const column = (label, field, props) => w('listheader', { label, field, sort: 'auto', ...props });

const EDIT = { command: 'edit', args: { id: '{id}' } };
const orderRow = w(
  'listitem',
  { on: { onDoubleClick: EDIT, onOK: EDIT } },
  w('listcell', { label: '{id}', sclass: 'order-id' }),
  w(
    'listcell',
    w('label', { value: '{customer}', sclass: 'customer' }),
    w('label', { value: '{product}', sclass: 'detail' }),
    w('label', { value: '{note}', sclass: 'detail note' }),
  ),
  w('listcell', { label: '{region}' }),
  w('listcell', { label: '{date}' }),
  w('listcell', w('label', { value: '{status}', sclass: 'status status-{status}' })),
  w('listcell', { label: '{quantity}' }),
  w('listcell', { label: '{total}', sclass: 'total' }),
  w(
    'listcell',
    w('button', {
      ...named('Edit order {id}'),
      iconSclass: 'z-icon-pencil',
      sclass: 'quiet small',
      tabindex: -1,
      on: { onClick: EDIT },
    }),
  ),
);

export const screen = w(
  'vlayout',
  { spacing: '1rem' },
  w(
    'div',
    { sclass: 'figures' },
    figure('count', 'Orders'),
    figure('revenue', 'Revenue'),
    figure('mean', 'Average order'),
    figure('toShip', 'Ready to ship'),
  ),
  w(
    'hlayout',
    { sclass: 'tools', valign: 'middle' },
    w('textbox$search', {
      ...named('Search'),
      type: 'search',
      instant: true,
      instantDelay: 150,
      placeholder: 'Search by order, customer or product',
    }),
    choice('statusFilter', named('Filter by status'), STATUSES, 'All statuses'),
    choice('regionFilter', named('Filter by region'), REGIONS, 'All regions'),
    w('label$selected', { sclass: 'selected', attrs: { role: 'status' } }),
    w('button$ship', { label: 'Mark as shipped', iconSclass: 'z-icon-check', disabled: true }),
  ),
  w(
    'listbox$list',
    {
      ...named('Orders'),
      model: { command: 'orders' },
      template: orderRow,
      multiple: true,
      checkmark: true,
      emptyMessage: 'No orders match these filters.',
    },
    w(
      'listhead',
      { sizable: true },
      column('Order', 'id', { width: '8rem', sortDirection: 'descending' }),
      column('Customer', 'customer'),
      column('Region', 'region', { width: '9rem' }),
      column('Date', 'date', { width: '8rem' }),
      column('Status', 'status', { width: '8rem' }),
      column('Units', 'quantity', { width: '6rem', align: 'end' }),
      column('Total', 'total', { width: '8rem', align: 'end' }),
      w('listheader', { label: 'Edit', width: '4rem', align: 'center' }),
    ),
  ),
);

const field = (type, name, fieldLabel, props) => w(type, { name, fieldLabel, ...props });
const required = (type, name, label, props) => field(type, name, label, { fieldRequired: true, ...props });

export const editor = (order) =>
  w(
    'window$editor',
    {
      title: `Order ${order.id} · ${order.product}`,
      mode: 'modal',
      border: 'normal',
      closable: true,
      width: '32rem',
    },
    w(
      'formbox$form',
      { values: order, sclass: 'fields' },
      required('textbox', 'customer', 'Customer', { maxlength: 60 }),
      choice('region', { name: 'region', fieldLabel: 'Region' }, REGIONS),
      required('datebox', 'date', 'Date'),
      required('intbox', 'quantity', 'Units', { constraint: `min 1 max ${MAX_QUANTITY}` }),
      required('decimalbox', 'price', 'Unit price (USD)', {
        format: '#,##0.00',
        constraint: `min 0 max ${MAX_PRICE}`,
      }),
      choice('status', { name: 'status', fieldLabel: 'Status' }, STATUSES),
      field('textbox', 'note', 'Note', { rows: 2, maxlength: 200, fieldHelp: 'Up to 200 characters.' }),
    ),
    w('label$problem', { sclass: 'problem', attrs: { role: 'alert' } }),
    w(
      'hlayout',
      { sclass: 'actions' },
      w('button$cancel', { label: 'Cancel', sclass: 'secondary' }),
      w('button$save', { label: 'Save' }),
    ),
  );
