// Sorting of plain values.
import { fieldOf, textOf } from './fields.js';
import { numberInText } from './numberInText.js';

export type Comparator = (a: never, b: never) => number;

/** How rows are sorted. */
export interface Order {
  /** The first decides, and the later ones break ties. With none, the item's own text does. */
  fields: string[];
  direction: 'ascending' | 'descending';
  /** Those of `fields` that go against `direction`. */
  reversed?: string[];
  /** Reads text such as `$1,200.50` as a number. */
  numeric?: boolean;
  /** Used in place of all the above. */
  compare?: Comparator;
}

/** What a value is compared as. Numbers sort before text. An empty value is undefined. */
type SortKey = number | string | undefined;

const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;

function pageLocale(): string | undefined {
  try {
    return Intl.getCanonicalLocales(document.documentElement.lang)[0];
  } catch {
    return undefined;
  }
}

function toSortKey(value: unknown): SortKey {
  if (typeof value === 'number' || value instanceof Date) return Number.isNaN(+value) ? undefined : +value;
  const text = textOf(value).trim();
  return PLAIN_NUMBER.test(text) ? Number(text) : text || undefined;
}

/** The number in a text, and then any further digits, which break ties such as that of `12:05` and `12:30`. */
function toNumericKeys(value: unknown, locale: string | undefined): [SortKey, SortKey] {
  const isText = typeof value !== 'number' && !(value instanceof Date);
  const [number, rest = ''] = (isText && numberInText(textOf(value), locale)) || [];
  return [number ?? toSortKey(value), /\d/.test(rest) ? rest : ''];
}

/** A sorted copy. Equal items keep their order, and empty values come last in both directions. */
export function sortItems<Item>(
  items: readonly Item[],
  { fields, direction, reversed, numeric, compare }: Order,
  valuesOf = (item: Item): unknown[] => (fields.length ? fields.map((path) => fieldOf(item, path)) : [item]),
): Item[] {
  if (compare) return items.toSorted(compare as (a: Item, b: Item) => number);
  const locale = pageLocale();
  const collator = new Intl.Collator(locale, { numeric: true });
  const keysOf = (values: unknown[]): SortKey[] =>
    numeric ? values.flatMap((value) => toNumericKeys(value, locale)) : values.map(toSortKey);
  const signAt = (at: number): number =>
    (direction === 'ascending') === !reversed?.includes(fields[at] ?? '') ? 1 : -1;
  const signs = fields.map((_, at) => signAt(at));

  const compareKeys = (a: SortKey, b: SortKey, at: number): number => {
    const sign = signs[at] ?? signAt(at);
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    if (typeof a === 'number') return sign * (typeof b === 'number' ? a - b : -1);
    return sign * (typeof b === 'number' ? 1 : collator.compare(a, b));
  };
  return items
    .map((item) => ({ item, keys: keysOf(valuesOf(item)) }))
    .sort((a, b) => a.keys.reduce<number>((result, key, at) => result || compareKeys(key, b.keys[at], at), 0))
    .map(({ item }) => item);
}
