// Sorting of plain values.
import { fieldOf, textOf } from './fields.js';

export type Comparator = (a: never, b: never) => number;

/** How rows are sorted. */
export interface Order {
  /** The first decides, and the later ones break ties. With none, the item's own text does. */
  fields: string[];
  direction: 'ascending' | 'descending';
  /** Reads text such as `$1,200.50` as a number. */
  numeric?: boolean;
  /** Used in place of all the above. */
  compare?: Comparator;
}

/** What a value is compared as. Numbers sort before text. An empty value is undefined. */
type SortKey = number | string | undefined;

/** A minus sign, or an accountant's opening bracket, before the first digit. */
const NEGATIVE = /^\D*[-−(]/;
/** A point before the digits when another follows, as is left of the currency in "Rs. 1.50". */
const STRAY_POINT = /^\.(?=.*\.)/;
const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;

function pageLocale(): string | undefined {
  try {
    return Intl.getCanonicalLocales(document.documentElement.lang)[0];
  } catch {
    return undefined;
  }
}

/** With a `decimalMark`, any text that has a digit is read as a number. */
function toSortKey(value: unknown, decimalMark: string | undefined): SortKey {
  if (typeof value === 'number' || value instanceof Date) return Number.isNaN(+value) ? undefined : +value;
  const text = textOf(value).trim();
  if (decimalMark && /\d/.test(text)) {
    const digits = text.replace(/\D/g, (char) => (char === decimalMark ? '.' : ''));
    const magnitude = parseFloat(digits.replace(STRAY_POINT, '')) || 0;
    return NEGATIVE.test(text) ? -magnitude : magnitude;
  }
  return PLAIN_NUMBER.test(text) ? Number(text) : text || undefined;
}

/** A sorted copy. Equal items keep their order, and empty values come last in both directions. */
export function sortItems<Item>(
  items: readonly Item[],
  { fields, direction, numeric, compare }: Order,
  valuesOf = (item: Item): unknown[] => (fields.length ? fields.map((path) => fieldOf(item, path)) : [item]),
): Item[] {
  if (compare) return items.toSorted(compare as (a: Item, b: Item) => number);
  const locale = pageLocale();
  const collator = new Intl.Collator(locale, { numeric: true });
  const decimalMark = numeric ? (0.5).toLocaleString(locale)[1] : undefined;
  const sign = direction === 'ascending' ? 1 : -1;

  const compareKeys = (a: SortKey, b: SortKey): number => {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    if (typeof a === 'number') return sign * (typeof b === 'number' ? a - b : -1);
    return sign * (typeof b === 'number' ? 1 : collator.compare(a, b));
  };
  return items
    .map((item) => ({ item, keys: valuesOf(item).map((value) => toSortKey(value, decimalMark)) }))
    .sort((a, b) => a.keys.reduce<number>((result, key, at) => result || compareKeys(key, b.keys[at]), 0))
    .map(({ item }) => item);
}
