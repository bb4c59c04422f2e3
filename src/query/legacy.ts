// What jQuery 4 dropped, and plugins still call.
import { browser } from '../dom/browser.js';

export const legacy = {
  trim: (text: unknown): string => `${(text ?? '') as string}`.trim(),
  isArray: Array.isArray as (value: unknown) => value is unknown[],
  isFunction: (value: unknown): boolean => typeof value === 'function',
  isWindow: (value: unknown): boolean => value != null && value === (value as Window).window,
  isNumeric: (value: unknown): boolean =>
    /^(number|string)$/.test(typeof value) && !isNaN((value as number) - parseFloat(value as string)),
  type: (value: unknown): string => {
    const tag = Object.prototype.toString.call(value).slice(8, -1).toLowerCase();
    return /^(null|array|date|regexp|error|boolean|number|string)$/.test(tag) ? tag : typeof value;
  },
  camelCase: (name: string): string =>
    name.replace(/^-ms-/, 'ms-').replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase()),
  parseJSON: JSON.parse as (text: string) => unknown,
  now: Date.now,
};

/** The styles whose numbers take no unit. jQuery 4 no longer reads the list, but plugins read it and add to it. */
const UNITLESS =
  'animationIterationCount aspectRatio columnCount fillOpacity flexGrow flexShrink fontWeight lineHeight opacity order orphans scale widows zIndex zoom';

export function addLegacy(jq: JQueryStatic): void {
  const { push, sort, splice } = Array.prototype as unknown[];
  const { pseudos } = jq.expr;
  const { chrome, ff, safari } = browser;
  Object.assign(jq, legacy, {
    unique: jq.uniqueSort.bind(jq),
    cssNumber: Object.fromEntries(UNITLESS.split(' ').map((name) => [name, true])),
    cssProps: {},
    // ZK keeps this from jQuery 1.
    browser: {
      chrome: !!chrome,
      mozilla: !!ff,
      safari: !!safari,
      webkit: !ff,
      version: `${chrome ?? ff ?? safari}`,
    },
  });
  Object.assign(jq.fn, { push, sort, splice });
  Object.assign(jq.expr, { ':': pseudos, filters: pseudos });
  Object.assign(jq.event, { global: {} });
  Object.assign(jq.fx, { interval: 13 });
}
