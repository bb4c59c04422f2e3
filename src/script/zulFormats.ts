// `zk.fmt.Number`, `zk.fmt.Date` and the locale's symbols, for scripts written for ZK. They follow the page's language.
import { formatDate } from '../format/dateFormat.js';
import { ROUNDING_MODES } from '../format/decimals.js';
import { formatNumber, numberSymbols } from '../format/numberFormat.js';
import { parseDate } from '../format/parseDate.js';
import { RefusedText } from '../format/typedText.js';
import { dateFormatter } from '../format/wallClock.js';
import { languageAt } from '../zul/input/locale.js';

const language = (): string | undefined => languageAt(document.documentElement);

export const formats = {
  Number: {
    /** `rounding` is the number of one of Java's rounding modes. */
    format: (pattern: string | null, value: number | string, rounding = 6): string =>
      formatNumber(value, pattern ?? '', language(), ROUNDING_MODES[rounding]),
  },
  Date: {
    formatDate: (date: Date, pattern?: string): string =>
      formatDate(date, pattern || 'yyyy/MM/dd', language()),
    /** The date in the browser's time zone, or undefined for text that is no date. */
    parseDate(text: string, pattern?: string): Date | undefined {
      try {
        const clock = parseDate(text, { format: pattern || 'yyyy/MM/dd', locale: language() });
        return clock ? new Date(clock.toISOString().replace('Z', '')) : undefined;
      } catch (error) {
        if (error instanceof RefusedText) return undefined;
        throw error;
      }
    },
  },
};

function names(count: number, options: Intl.DateTimeFormatOptions): string[] {
  // The year 2023 began on a Sunday.
  const dayOf = (index: number): number =>
    options.month ? Date.UTC(2023, index) : Date.UTC(2023, 0, index + 1);
  return Array.from({ length: count }, (_, index) => dateFormatter(language(), options).format(dayOf(index)));
}

/** Each is worked out when it is read. */
export const localeSymbols = {
  DECIMAL: () => numberSymbols(language()).decimal,
  GROUPING: () => numberSymbols(language()).group,
  MINUS: () => numberSymbols(language()).minus,
  PERCENT: () => '%',
  SDOW: () => names(7, { weekday: 'short' }),
  FDOW: () => names(7, { weekday: 'long' }),
  SMON: () => names(12, { month: 'short' }),
  FMON: () => names(12, { month: 'long' }),
};
