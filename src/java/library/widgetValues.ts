// The page gives plain numbers, but in Java a doublebox's 3 is 3.0, and dividing it by 2 gives 1.5.
import { convert } from '../runtime/arithmetic.js';
import { currentHost } from '../runtime/run.js';
import { double, fromHost, scriptObjectOf } from '../runtime/values.js';
import { parseBigDecimal } from './bigNumbers.js';
import { TIME_CLASSES } from './time.js';

const asDouble = (value: unknown): unknown => double(Number(value));
const asLong = (value: unknown): unknown =>
  typeof value === 'string' ? BigInt(value) : convert(fromHost(value), 'long');

/** A field gives ISO text. A day alone starts at midnight here, and not in UTC. */
function asDate(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (value.includes('T')) return new Date(value);
  return new Date(value.includes(':') ? `1970-01-01T${value}` : `${value}T00:00`);
}

const VALUE_TYPES = Object.entries({
  Datebox: asDate,
  Timebox: asDate,
  Calendar: asDate,
  Doublebox: asDouble,
  Doublespinner: asDouble,
  Longbox: asLong,
  Decimalbox: (value: unknown) => parseBigDecimal(String(value)),
});

/** The field's value as a `LocalDate`, a `LocalTime` or a `LocalDateTime`. */
function asTemporal(value: unknown, className: string): unknown {
  const date = asDate(value);
  if (!(date instanceof Date)) return date;
  const day = className.includes('Date') ? [date.getFullYear(), date.getMonth() + 1, date.getDate()] : [];
  const time = className.includes('Time') ? [date.getHours(), date.getMinutes(), date.getSeconds()] : [];
  const fields = [...day, ...time];
  return TIME_CLASSES.find(({ name }) => name === `java.time.${className}`)?.method(
    'of',
    fields,
  )?.(...fields);
}

/** On ZK's server these give null, where the client's give the empty text. */
const NULL_WHEN_UNSET =
  /^get(Style|Sclass|Width|Height|Left|Top|[HV]flex|Image|IconSclass|Src|Href|Target|Name|Tooltiptext|Placeholder|Constraint)$/;

const isWidget = (value: unknown): boolean => !!currentHost().findClass('Component')?.isInstance(value);

/** Such as `org.zkoss.zul.Button`. Undefined for what is no widget, or is of a script's own class. */
export function widgetClassName(value: unknown): string | undefined {
  if (scriptObjectOf(value) || !isWidget(value)) return undefined;
  return String(currentHost().call(value, 'getWidgetClass', [])).replace(/^zul\.\w+/, 'org.zkoss.zul');
}

/** What a binding saves in a field of this type. The page has dates and decimals as text. */
export function fromField(value: unknown, typeName = ''): unknown {
  if (value != null && typeName.endsWith('Date') && !typeName.endsWith('LocalDate')) return asDate(value);
  const isDecimal =
    typeName.endsWith('BigDecimal') && (typeof value === 'string' || typeof value === 'number');
  return isDecimal ? parseBigDecimal(String(value)) : fromHost(value);
}

/** The result of a method or a getter of the page's, as Java's value. */
export function typedResult(target: unknown, method: string, result: unknown): unknown {
  if (result === '' && NULL_WHEN_UNSET.test(method) && isWidget(target)) return null;
  if (result == null || result === '') return result ?? null;
  if (method.startsWith('getValueInLocal')) return asTemporal(result, method.replace('getValueIn', ''));
  if (/^(doubleValue|get\w+InDouble)$/.test(method)) return asDouble(result);
  if (method === 'longValue') return asLong(result);
  const isValue = method === 'getValue' || method === 'getRawValue';
  const typed = isValue && VALUE_TYPES.find(([name]) => currentHost().findClass(name)?.isInstance(target));
  return typed ? typed[1](result) : fromHost(result);
}
