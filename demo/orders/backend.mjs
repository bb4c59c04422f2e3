// The order screen's backend. It filters, sorts and changes the orders, and gives them out in ranges.
import { CommandError, createBackend, toNodeListener } from 'jqzk/server';
import { MAX_PRICE, MAX_QUANTITY, REGIONS, STATUSES } from './catalog.js';
import { COMPARATORS, OrderBook, totalOf } from './OrderBook.mjs';

const MAX_RANGE = 1000;
const dollars = new Intl.NumberFormat('en', { style: 'currency', currency: 'USD' });
const days = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeZone: 'UTC' });
const money = (cents) => dollars.format(cents / 100);
const number = (count) => count.toLocaleString('en');

function demand(condition, message) {
  if (!condition) throw new CommandError(message);
}

const isWhole = (value, least, most = Infinity) => Number.isInteger(value) && value >= least && value <= most;
const isText = (value, most) => typeof value === 'string' && value.length <= most;
const isDay = (value) => /^\d{4}-\d\d-\d\d$/.test(value) && new Date(value).toJSON()?.startsWith(value);
const toFilter = ({ search, status, region }) => ({ search: String(search ?? ''), status, region });

function toRow(order) {
  const { id, customer, product, note, region, status, quantity } = order;
  const [date, total] = [days.format(new Date(order.date)), money(totalOf(order))];
  return { id, customer, product, note, region, status, quantity, date, total };
}

function toChanges({ customer, region, status, date, quantity, price, note }) {
  demand(isText(customer, 60) && customer.trim(), 'An order needs a customer, of at most 60 characters.');
  demand(REGIONS.includes(region) && STATUSES.includes(status), 'Choose a region and a status.');
  demand(isDay(date), 'An order needs a date.');
  demand(isWhole(quantity, 1, MAX_QUANTITY), `The quantity must be from 1 to ${MAX_QUANTITY}.`);
  demand(
    /^\d+(\.\d\d?)?$/.test(price) && price <= MAX_PRICE,
    `The price must be whole cents, up to ${MAX_PRICE}.`,
  );
  demand(isText(note, 200), 'A note can have 200 characters at most.');
  return { customer: customer.trim(), region, status, date, quantity, cents: Math.round(price * 100), note };
}

export default function createOrders() {
  const book = new OrderBook();
  const orderOf = (id) => {
    demand(book.get(id), 'There is no such order.');
    return book.get(id);
  };

  const backend = createBackend({
    commands: {
      orders({ start, count, sort, ...filter }, ui) {
        demand(isWhole(start, 0) && isWhole(count, 1), 'A range needs a start and a count.');
        demand(!sort || Object.hasOwn(COMPARATORS, sort.field), 'The orders cannot be sorted by that.');
        const { orders, cents, meanCents, toShip } = book.find(toFilter(filter), sort ?? undefined);
        ui.set('$count', { value: number(orders.length) })
          .set('$revenue', { value: money(cents) })
          .set('$mean', { value: money(meanCents) })
          .set('$toShip', { value: number(toShip) });
        return {
          total: orders.length,
          items: orders.slice(start, start + Math.min(count, MAX_RANGE)).map(toRow),
        };
      },
      edit({ id }) {
        const { cents, ...order } = orderOf(id);
        return { ...order, price: (cents / 100).toFixed(2) };
      },
      save({ id, revision, ...fields }, ui) {
        const order = orderOf(id);
        demand(
          order.revision === revision,
          'Someone else has changed this order. Close it and open it again.',
        );
        book.change(order, toChanges(fields));
        ui.update('notification', { message: `Order ${id} is saved.`, type: 'success' });
      },
      /** Takes the data of the listbox's `onSelect`, and the filter that "all" refers to. */
      ship({ items = [], all, except = [], ...filter }, ui) {
        demand(Array.isArray(items) && Array.isArray(except), 'Select some orders.');
        const leftOut = new Set(except);
        const chosen = all
          ? book.find(toFilter(filter)).orders.filter(({ id }) => !leftOut.has(id))
          : items.map(orderOf);
        const paid = chosen.filter((order) => order.status === 'Paid');
        for (const order of paid) book.change(order, { status: 'Shipped' });
        const rest = paid.length < chosen.length ? ' Only paid orders can be shipped.' : '';
        const message = `Shipped ${number(paid.length)} of ${number(chosen.length)} selected.${rest}`;
        ui.update('notification', { message, type: rest ? 'warning' : 'success' });
      },
    },
  });
  return Object.assign(toNodeListener(backend), { close: () => backend.close() });
}
