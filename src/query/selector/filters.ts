// The conditions of a selector that work on plain values.
import type { AttributeTest } from './parseSelector.js';

/** Whether a value passes `[name…]`. Null and undefined stand for an absent one. */
export function matchesAttribute(
  { operator, value, ignoreCase }: AttributeTest,
  actual: string | null | undefined,
): boolean {
  if (actual == null) return operator === '!=';
  const [found, wanted] = ignoreCase ? [actual.toLowerCase(), value.toLowerCase()] : [actual, value];
  switch (operator) {
    case '=':
      return found === wanted;
    case '!=':
      return found !== wanted;
    case '^=':
      return !!wanted && found.startsWith(wanted);
    case '$=':
      return !!wanted && found.endsWith(wanted);
    case '*=':
      return !!wanted && found.includes(wanted);
    case '~=':
      return !!wanted && found.split(/\s+/).includes(wanted);
    case '|=':
      return found === wanted || found.startsWith(`${wanted}-`);
    default:
      return true;
  }
}

/** Applies jQuery's `:first`, `:eq(n)` and the like. A negative index counts from the end. */
export function pickByPosition<T>(items: readonly T[], name: string, index: number): readonly T[] {
  const from = index < 0 ? index + items.length : index;
  switch (name) {
    case 'first':
      return items.slice(0, 1);
    case 'last':
      return items.slice(-1);
    case 'lt':
      return items.slice(0, Math.max(from, 0));
    case 'gt':
      return items.slice(Math.max(from + 1, 0));
    case 'even':
    case 'odd':
      return items.filter((_, position) => position % 2 === Number(name === 'odd'));
    default:
      return from < 0 ? [] : items.slice(from, from + 1);
  }
}
