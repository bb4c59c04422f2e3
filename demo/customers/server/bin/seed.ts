// npm run seed: fills an empty database with 50,000 made-up companies.
import { addCustomer, findCustomers } from '../customers.js';
import { database } from '../database.js';

const words = (text: string) => text.split(/\s+/);
const QUALITIES =
  words(`Alpine Amber Atlas Blue Bright Cedar Coastal Copper Crystal Delta Eastern Golden Granite
  Green Iron Lunar Maple Nordic Oak Polar Red Royal Silver Solar Western`);
const PLACES =
  words(`Bay Bridge Brook Canyon Cliff Field Forest Gate Grove Harbour Hill Island Lake Meadow Peak
  Point Ridge River Star Valley`);
const TRADES =
  words(`Bakery Books Coffee Cycles Design Energy Farms Foods Freight Glass Labs Media Metals Motors
  Optics Paper Print Textiles Timber Tools`);
const FORMS = words('AB AG BV GmbH Ltd');
const CITIES = words('Antwerp Berlin Dublin Graz Hamburg Köln Kraków Leeds Lyon Malmö Oslo Porto Zürich');
const DAY = 24 * 60 * 60 * 1000;

const combine = (starts: string[], ends: string[]) =>
  starts.flatMap((start) => ends.map((end) => `${start} ${end}`));

const seed = database.transaction(() => {
  const names = [QUALITIES, PLACES, TRADES, FORMS].reduce(combine);
  for (const [index, name] of names.entries()) {
    // Multiples of a prime look random, and are the same in each run.
    const scattered = index * 7919;
    addCustomer({
      name,
      email: `info@${name.toLowerCase().replaceAll(' ', '-')}.example`,
      city: CITIES[scattered % CITIES.length] ?? '',
      since: new Date(Date.UTC(2005, 0, 1) + (scattered % 7001) * DAY).toISOString().slice(0, 10),
      creditLimit: ((scattered % 197) + 1) * 500,
    });
  }
  return names.length;
});

if (findCustomers({ search: '', start: 0, count: 0 }).total) console.log('There are customers already.');
else console.log(`Added ${seed()} customers.`);
