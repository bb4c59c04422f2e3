// Control flow in markup: `if`, `unless`, `forEach`, `switch` and `choose`.
import { asBoolean, asList, asNumber, asText, entriesOf, isPlain } from '../el/coerce.js';
import type { CompiledText } from '../el/compile.js';
import { wholeMatch } from '../el/javaMethods.js';
import { unquoted } from './annotations.js';
import { type Context, withLocals } from './context.js';
import { type Attribute, attributeOf, type ElementNode, isBlank, isElement, type Value } from './nodes.js';
import { valueOf } from './variables.js';
import { atPlace, ZumlError } from './ZumlError.js';

/** A whole `/pattern/` or quoted text, white space, or any text up to a comma. */
const LIST_ITEM = /(?:\/[^/]*\/|'[^']*'|"[^"]*")(?=\s*(?:,|$))|\s+|[^,]+/g;

/**
 * The items of `a, ${b}, /c{1,2}/`. A comma in an expression, a pattern or quotes separates nothing. In the `source` of
 * an item, the character `\0` stands for each expression.
 */
export function splitList(list: Value): Value[] {
  const expressions = list.text.filter((part) => typeof part !== 'string').reverse();
  const outline = list.text.map((part) => (typeof part === 'string' ? part : '\0')).join('');
  const sources = (outline.match(LIST_ITEM) ?? []).map((item) => item.trim()).filter(Boolean);
  return sources.map((written) => {
    const source = unquoted(written);
    const pieces = source.match(/\0|[^\0]+/g) ?? [];
    const text: CompiledText = pieces.flatMap<CompiledText[number]>((piece) =>
      piece === '\0' ? (expressions.pop() ?? []) : piece,
    );
    return { file: list.file, offset: list.offset, source, text };
  });
}

/** Whether the attributes `if` (the condition) and `unless` (the exception) let an element be built. */
export function passes(
  condition: Value | undefined,
  exception: Value | undefined,
  context: Context,
): boolean {
  return (
    (!condition?.source || asBoolean(valueOf(condition, context))) &&
    !(exception && asBoolean(valueOf(exception, context)))
  );
}

/** A copy of the items that `forEach` repeats over. A plain object gives its entries, as a Map does. */
function itemsOf(collection: unknown): unknown[] {
  return [...asList(isPlain(collection) ? new Map(entriesOf(collection)) : collection)];
}

/** A context for each time that an element is to be built. */
export function* repetitions({ controls = {} }: ElementNode, context: Context): Generator<Context> {
  const { forEach, forEachBegin, forEachEnd, forEachStep } = controls;
  const annotated = Object.values(controls).find((control) => control?.annotations);
  if (annotated)
    throw new ZumlError(annotated, `"${annotated.name}" is read once, so it takes \${…} and no annotation`);
  if (!forEach?.source.trim()) {
    if (passes(controls.if, controls.unless, context)) yield context;
    return;
  }
  const values = splitList(forEach).map((item) => valueOf(item, context));
  const items = values.length === 1 ? itemsOf(values[0]) : values;
  const bound = (attribute: Attribute | undefined, fallback: number): number => {
    if (!attribute) return fallback;
    const value = valueOf(attribute, context);
    return value == null || value === '' ? fallback : Math.trunc(atPlace(attribute, () => asNumber(value)));
  };
  const begin = Math.max(bound(forEachBegin, 0), 0);
  const end = Math.min(bound(forEachEnd, Infinity), items.length - 1);
  const step = bound(forEachStep, 1);
  if (forEachStep && !(step > 0)) throw new ZumlError(forEachStep, 'forEachStep must be 1 or more');

  const previous = context.locals.forEachStatus ?? null;
  for (let index = begin, count = 1; index <= end; index += step, count++) {
    const each = items[index];
    const first = count === 1;
    const last = index + step > end;
    const forEachStatus = { each, current: each, index, count, begin, end, step, first, last, previous };
    const itemContext = withLocals(context, { each, forEachStatus });
    if (passes(controls.if, controls.unless, itemContext)) yield itemContext;
  }
}

function matches(cases: Attribute, subject: unknown, context: Context): boolean {
  const text = asText(subject);
  return splitList(cases).some((item) => {
    const pattern = /^\/([^\0]*)\/$/.exec(item.source)?.[1];
    if (pattern !== undefined) return atPlace(cases, () => wholeMatch(pattern).test(text));
    const value = valueOf(item, context);
    return (
      value === subject ||
      ((typeof value !== 'object' || typeof subject !== 'object') && asText(value) === text)
    );
  });
}

/** The branch of a `switch` or `choose` that applies. One with no `case` or `when` is the default. */
export function chooseBranch(
  element: ElementNode,
  chooser: Attribute,
  context: Context,
): ElementNode | undefined {
  const key = chooser.name === 'switch' ? 'case' : 'when';
  const branches = element.children.flatMap((child) => {
    if (isElement(child) && child.name === 'zk') return child;
    if (isBlank(child)) return [];
    throw new ZumlError(child, `<zk ${chooser.name}> can hold only <zk ${key}> elements, and a default <zk>`);
  });
  const subject = valueOf(chooser, context);
  // With `forEach`, the conditions belong to each item, and not to the branch.
  const isEnabled = ({ controls }: ElementNode): boolean =>
    !!controls?.forEach || passes(controls?.if, controls?.unless, context);
  const isMatch = (branch: ElementNode): boolean => {
    const test = attributeOf(branch, key);
    if (!test || !isEnabled(branch)) return false;
    return key === 'case' ? matches(test, subject, context) : asBoolean(valueOf(test, context));
  };
  const isDefault = (branch: ElementNode): boolean => !attributeOf(branch, key) && isEnabled(branch);
  const chosen = branches.find(isMatch) ?? branches.find(isDefault);
  return chosen && { ...chosen, attributes: chosen.attributes.filter(({ name }) => name !== key) };
}
