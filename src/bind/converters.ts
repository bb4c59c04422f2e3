// Turns a view model's values into a widget's, and back.
import { formatDate } from '../format/dateFormat.js';
import { describe, ZkError } from '../core/errors.js';
import type { Members } from '../core/values.js';
import { toWallClock } from '../format/wallClock.js';
import { asText } from '../el/coerce.js';
import { writeNumber } from '../el/format.js';
import { localeTag } from '../format/locale.js';
import { checkKey } from '../el/scope.js';
import { parseDate } from '../format/parseDate.js';
import { parseNumber } from '../format/parseNumber.js';
import { findClass, requireClass } from '../zuml/classes.js';
import { guestObjects } from '../zuml/guestObjects.js';
import type { Annotation } from '../zuml/nodes.js';
import { evaluate, expressionOf, namedArguments } from './plan.js';
import { plainOf } from './reactivity.js';
import type { BindingScope } from './variables.js';

/** `args` are the annotation's named arguments, and `locale`. What `coerceToBean` throws is a validation message. */
export interface Converter {
  coerceToUi(value: never, args: Members): unknown;
  coerceToBean?(value: never, args: Members): unknown;
}

type Settings = Record<string, string | undefined>;

const formattedNumber: Converter = {
  coerceToUi: (value: unknown, { format = '', locale }: Settings) =>
    value == null || value === '' ? '' : writeNumber(value, format, locale),
  coerceToBean(text: unknown, { format = '', locale }: Settings) {
    const decimal = parseNumber(asText(text), format === 'currency' ? '' : format, localeTag(locale));
    return decimal && Number(decimal);
  },
};

/** The end of `toISOString()` that a date without a zone leaves out: midnight, zero milliseconds and the `Z`. */
const NEEDLESS_ISO_END = /(T00:00:00)?(\.000)?Z/;
const DECIMAL_TEXT = /^-?\d+(\.\d+)?$/;
/** An ISO date, with or without a time, that names no zone. */
const LOCAL_ISO_DATE = /^\d{4}-\d\d-\d\d(T[\d:.]+)?$/;

/** A converter for dates, with `initial` as its default format. It saves ISO text, as a datebox does. */
const dateConverter = (initial: string): Converter => ({
  coerceToUi: (value: Date | null, { format = initial, locale, timeZone }: Settings) =>
    value ? formatDate(value, format, localeTag(locale), timeZone) : '',
  coerceToBean: (text: unknown, { format = initial, locale }: Settings) =>
    parseDate(asText(text), { format, locale: localeTag(locale) })
      ?.toISOString()
      .replace(NEEDLESS_ISO_END, '') ?? null,
});

const BUILT_IN = new Map([
  ['formattedNumber', formattedNumber],
  ['formattedDate', dateConverter('medium')],
  ['formattedTime', dateConverter('+short')],
]);

/** The one instance of each converter or validator class. */
const instances = new WeakMap<object, object>();

/**
 * What a `@converter` or `@validator` names, as an object with `method`. That may be a registered name, an object,
 * a class, a function, or a method of the view model.
 */
export function resolveHelper<Helper>(
  annotation: Annotation,
  scope: BindingScope,
  method: keyof Helper & string,
): Helper {
  const { base, key } = expressionOf(annotation).locate(scope) ?? {};
  const member = base ? (base as Members)[checkKey(asText(key))] : undefined;
  let found = member ?? evaluate(annotation, scope);
  if (typeof found === 'string') {
    // Older pages spell these with one t.
    const builtIn = method === 'coerceToUi' && BUILT_IN.get(found.replace('formated', 'formatted'));
    found = findClass(found, scope.context) ?? (builtIn || requireClass(found, scope.context));
  }
  if (typeof found === 'function') {
    if (!(method in Object(found.prototype))) return { [method]: found.bind(base) as unknown } as Helper;
    if (!instances.has(found)) instances.set(found, new (found as new () => object)());
    found = instances.get(found);
  }
  const guest = guestObjects()?.helperOf(plainOf(found), method, scope.context.parent);
  if (guest) return guest as Helper;
  if (typeof (found as Members | null)?.[method] === 'function') return found as Helper;
  const { source } = expressionOf(annotation);
  throw new ZkError(`${source} is ${describe(found)}, not a function or an object with ${method}`);
}

/** Gives the conversion in one direction. A converter that lacks it leaves the value alone. */
export function conversion(annotation: Annotation, scope: BindingScope, method: keyof Converter) {
  const converter = resolveHelper<Converter>(annotation, scope, 'coerceToUi');
  const args = { locale: scope.environment.locale, ...namedArguments(annotation, scope) };
  return (value: unknown): unknown => (converter[method] ? converter[method](value as never, args) : value);
}

/** Fields give dates and exact numbers as text. Where the view model holds a Date or a number, it gets one again. */
export function toTypeOfOld(value: unknown, old: unknown, timeZone?: string): unknown {
  if (typeof value !== 'string') return value;
  if (typeof old === 'number') return DECIMAL_TEXT.test(value) ? Number(value) : value;
  if (!(old instanceof Date) || !LOCAL_ISO_DATE.test(value)) return value;
  const clock = Number(toWallClock(value));
  const corrected = (guess: number): number => guess + clock - Number(toWallClock(new Date(guess), timeZone));
  // Twice, because daylight saving may start or end between the first guess and the true instant.
  return new Date(corrected(corrected(clock)));
}
