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

const field = (title, control, sclass = '') =>
  w('div', { sclass: `field ${sclass}` }, title, Object.assign(control, named(title)));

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
      'div',
      { sclass: 'fields' },
      field(
        'Customer',
        w('textbox$customer', { value: order.customer, maxlength: 60, constraint: 'no empty' }),
        'wide',
      ),
      field('Region', choice('region', { selectedIndex: REGIONS.indexOf(order.region) }, REGIONS)),
      field('Date', w('datebox$date', { value: order.date, constraint: 'no empty' })),
      field(
        'Units',
        w('intbox$quantity', { value: order.quantity, constraint: `no empty, min 1 max ${MAX_QUANTITY}` }),
      ),
      field(
        'Unit price (USD)',
        w('decimalbox$price', {
          value: order.price,
          format: '#,##0.00',
          constraint: `no empty, min 0 max ${MAX_PRICE}`,
        }),
      ),
      field('Status', choice('status', { selectedIndex: STATUSES.indexOf(order.status) }, STATUSES), 'wide'),
      field('Note', w('textbox$note', { value: order.note, rows: 2, maxlength: 200 }), 'wide'),
    ),
    w('label$problem', { sclass: 'problem', attrs: { role: 'alert' } }),
    w(
      'hlayout',
      { sclass: 'actions' },
      w('button$cancel', { label: 'Cancel', sclass: 'secondary' }),
      w('button$save', { label: 'Save' }),
    ),
  );
