// Formats numbers and dates for expressions and labels, with Java's defaults and named styles such as `currency`.
import { formatDate } from '../format/dateFormat.js';
import { formatNumber } from '../format/numberFormat.js';
import { asNumber } from './coerce.js';
import { localeTag } from '../format/locale.js';

// Intl does not know a country's currency. Outside the euro area, its code begins with the country's.
const EURO_AREA = /AT|BE|BG|CY|DE|EE|ES|FI|FR|GR|HR|IE|IT|LT|LU|LV|MT|NL|PT|SI|SK/;
const CURRENCIES =
  'AED ARS AUD BRL CAD CHF CLP CNY COP CZK DKK EGP GBP HKD HUF IDR ILS INR JPY KRW MXN MYR NOK NZD PHP PLN RON RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR';

function moneyFormat(tag: string): Intl.NumberFormat {
  const { region = 'XX' } = new Intl.Locale(tag).maximize();
  const currency = EURO_AREA.test(region)
    ? 'EUR'
    : CURRENCIES.split(' ').find((code) => code.startsWith(region));
  return new Intl.NumberFormat(tag, {
    style: 'currency',
    currency: currency ?? 'XXX',
    roundingMode: 'halfEven',
  });
}

/** `pattern` is `integer`, `percent`, `currency`, or one of DecimalFormat such as `#,##0.00`. */
export function writeNumber(value: unknown, pattern: string, locale?: string): string {
  const number = asNumber(value);
  const tag = localeTag(locale);
  const style = pattern.trim().toLowerCase();
  if (style === 'currency') return moneyFormat(tag).format(number);
  if (!Number.isFinite(number)) return number.toLocaleString(tag);
  if (!style) return formatNumber(number, 'number', tag);
  return formatNumber(number, style === 'integer' || style === 'percent' ? style : pattern, tag);
}

/** `pattern` is `short`, `medium`, `long`, `full`, or one of SimpleDateFormat such as `yyyy-MM-dd`. */
export function writeDate(value: unknown, pattern: string, locale?: string, kind = 'date'): string {
  const style = pattern.trim().toLowerCase() || 'medium';
  const isNamedStyle = /^(short|medium|long|full)$/.test(style);
  const styleFormat = kind === 'time' ? `+${style}` : style;
  return formatDate(value as Date, isNamedStyle ? styleFormat : pattern, localeTag(locale));
}
