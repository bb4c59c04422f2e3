// The properties that say how a header sorts.
import { describe, ZkError } from '../../../core/errors.js';
import { toText } from '../../../core/values.js';
import { prop, type WideProp } from '../../../widget/props.js';
import type { Comparator } from '../model/order.js';

/** `auto(name, city)` or `client(number)`, with the brackets optional. */
const SORT = /^(auto|client)\s*(?:\((.*)\))?$/i;
/** The parts of `UPPER(name)` or `LOWER(name)` around the name. */
const FUNCTION_SYNTAX = /\b\w+\(|\)/g;
/** A field, and perhaps its direction. */
const FIELD = /([^\s,]+)(?:\s+(asc|desc)\b)?/gi;

export interface SortRule {
  isClient: boolean;
  numeric: boolean;
  fields: string[];
  /** The fields that are followed by `desc`. */
  reversed: string[];
}

export function readSortRule(text: string): SortRule | undefined {
  const [, kind, argument = ''] = SORT.exec(text) ?? [];
  if (!kind) return undefined;
  const numeric = argument.trim() === 'number';
  const rule: SortRule = { isClient: kind.toLowerCase() === 'client', numeric, fields: [], reversed: [] };
  // ZK's UPPER(name) and LOWER(name) are read as plain `name`, since letter case only breaks ties here.
  const names = numeric ? '' : argument.replace(FUNCTION_SYNTAX, '');
  for (const [, field = '', direction] of names.matchAll(FIELD)) {
    rule.fields.push(field);
    if (direction?.toLowerCase() === 'desc') rule.reversed.push(field);
  }
  return rule;
}

export const sortProp = prop.of('none', (value) => {
  const text = toText(value).trim();
  if (SORT.test(text)) return text;
  if (/^(none)?$/i.test(text)) return 'none';
  throw new ZkError(`expected none, auto, auto(field), client or client(number), not ${describe(value)}`);
});

/** The comparator made from an object or from its opposite. A new function each time would count as a new order. */
const derived = new WeakMap<object, Comparator>();

function derive(source: object, compare: Comparator): Comparator {
  const known = derived.get(source) ?? compare;
  derived.set(source, known);
  return known;
}

export const reverseOf = (compare: Comparator): Comparator => derive(compare, (a, b) => compare(b, a));

/** A comparator function, an object with a method `compare`, or a keyword of a ZK server, such as `fromServer`. */
export const comparatorProp: WideProp<string | Comparator, { compare: Comparator }> = prop.of<
  string | Comparator
>('none', (value) => {
  if (typeof value === 'function') return value as Comparator;
  if (!value || typeof value !== 'object') return toText(value) || 'none';
  const { compare } = value as { compare?: unknown };
  if (typeof compare === 'function') return derive(value, compare.bind(value) as Comparator);
  throw new ZkError(`expected a function, or an object with a method compare, not ${describe(value)}`);
});
