// 100,000 made-up orders in memory, the same on every start.
import { REGIONS, STATUSES } from './catalog.js';

const PLACES =
  'Alder Amber Aspen Basalt Birch Cedar Cobalt Coral Delta Ember Fjord Granite Harbour Indigo Juniper Lagoon Maple Meadow Orchard Summit Tundra Willow';
const TRADES =
  'Bakery Books Clinic Cycles Dairy Foundry Freight Hotels Labs Outfitters Pottery Print Robotics Studio Textiles';
const PRODUCTS = [
  ['Standing desk', 64900],
  ['Task chair', 32950],
  ['Desk lamp', 4890],
  ['Monitor arm', 11900],
  ['Filing cabinet', 21500],
  ['Whiteboard', 13475],
  ['Acoustic panel', 7625],
  ['Cable tray', 2390],
];
const NOTES = ['Deliver to the loading dock', 'Invoice must show the purchase order', 'Call ahead'];
const DAY = 24 * 60 * 60 * 1000;
const collator = new Intl.Collator('en');

export const totalOf = (order) => order.quantity * order.cents;

/** By the `field` of a column. */
export const COMPARATORS = {
  id: (a, b) => a.id - b.id,
  customer: (a, b) => collator.compare(a.customer, b.customer),
  region: (a, b) => REGIONS.indexOf(a.region) - REGIONS.indexOf(b.region),
  date: (a, b) => Number(a.date > b.date) - Number(a.date < b.date),
  status: (a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status),
  quantity: (a, b) => a.quantity - b.quantity,
  total: (a, b) => totalOf(a) - totalOf(b),
};

function makeOrders(count) {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const pick = (choices) => choices[below(choices.length)];
  const [places, trades] = [PLACES.split(' '), TRADES.split(' ')];
  const days = Array.from({ length: 730 }, (_, day) =>
    new Date(Date.UTC(2024, 0, 1) + day * DAY).toISOString().slice(0, 10),
  );
  return Array.from({ length: count }, (_, index) => {
    const [product, cents] = pick(PRODUCTS);
    const isRecent = index > count * 0.9;
    return {
      id: 100_001 + index,
      revision: 1,
      customer: `${pick(places)} ${pick(trades)}`,
      region: pick(REGIONS),
      date: days[Math.floor((index / count) * days.length)],
      status: below(25) ? STATUSES[isRecent ? below(4) : 3] : 'Cancelled',
      product,
      cents,
      quantity: 1 + below(24),
      note: below(9) ? '' : pick(NOTES),
    };
  });
}

export class OrderBook {
  #orders = makeOrders(100_000);
  /** Scrolling asks the same question again and again. */
  #last;

  get(id) {
    return Number.isInteger(id) ? this.#orders[id - this.#orders[0].id] : undefined;
  }

  change(order, changes) {
    Object.assign(order, changes, { revision: order.revision + 1 });
    this.#last = undefined;
  }

  /** The orders that match, sorted, with their totals. */
  find({ search, status, region }, { field = 'id', direction = 'descending' } = {}) {
    const question = JSON.stringify([search, status, region, field, direction]);
    if (this.#last?.question === question) return this.#last;
    const words = search.toLowerCase().match(/[^\s#]+/g) ?? [];
    const hasWords = (order) => {
      const text = `${order.id} ${order.customer} ${order.product}`.toLowerCase();
      return words.every((word) => text.includes(word));
    };
    const sign = direction === 'descending' ? -1 : 1;
    const orders = this.#orders
      .filter((order) => (!status || order.status === status) && (!region || order.region === region))
      .filter((order) => !words.length || hasWords(order))
      .sort((a, b) => sign * (COMPARATORS[field](a, b) || a.id - b.id));
    const sold = orders.filter((order) => order.status !== 'Cancelled');
    const cents = sold.reduce((sum, order) => sum + totalOf(order), 0);
    const toShip = orders.filter((order) => order.status === 'Paid').length;
    return (this.#last = { question, orders, cents, toShip, meanCents: cents / (sold.length || 1) });
  }
}
