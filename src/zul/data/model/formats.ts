// The number and date formats of columns and templates, written as in Java's MessageFormat: `number,#,##0.00`.
import { describe, ZkError } from '../../../core/errors.js';
import { warnOnce } from '../../../core/report.js';
import { toText } from '../../../core/values.js';
import { formatDate } from '../../../format/dateFormat.js';
import { formatNumber } from '../../../format/numberFormat.js';
import { textOf } from './fields.js';

/** A type, and perhaps a pattern or a style. */
const FORMAT = /^\s*(number|date|time)\s*(?:,(.*))?$/s;

function write(value: unknown, format: string, locale?: string): string {
  const [, type, rest = ''] = FORMAT.exec(format) ?? [];
  const pattern = rest.trim();
  if (type === 'number') return formatNumber(value as number, pattern || 'number', locale);
  const isTimeStyle = type === 'time' && /^(short|medium|long|full|)$/.test(pattern);
  return formatDate(value as Date, isTimeStyle ? `+${pattern || 'medium'}` : pattern, locale);
}

/** Checks a column's `format`, and puts the type before a bare pattern. */
export function withFormatType(given: unknown): string {
  const text = toText(given).trim();
  if (/[{}]/.test(text)) throw new ZkError(`a format cannot hold braces, as ${describe(given)} does`);
  const isNumeric = /[#0]|^(integer|percent|currency)$/.test(text.replace(/'[^']*'/g, ''));
  const format = !text || FORMAT.test(text) ? text : `${isNumeric ? 'number' : 'date'},${text}`;
  if (format) write(0, format);
  return format;
}

/** An empty value stays empty, and one that is no number or date is shown as it is. A bad format throws. */
export function formatField(value: unknown, format: string, locale?: string): string {
  if (value == null || value === '') return '';
  try {
    return write(value, format, locale);
  } catch {
    // Zero is both a number and a date, so this throws only if the format is at fault.
    write(0, format, locale);
    warnOnce(`A value that does not fit the format ${describe(format)} is shown as it is`);
    return textOf(value);
  }
}
