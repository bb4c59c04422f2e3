// Adds the selectors `$id` and `@tag` to a jQuery. Plain CSS never leaves jQuery's own engine.
import { hooks } from '../widget/hooks.js';
import { Widget } from '../widget/Widget.js';
import { soleWidgetById } from '../widget/widgetIndex.js';
import { selectWith } from './select.js';
import { parseWidgetSelector } from './selector/parseSelector.js';
import { elementOf, type Match, SelectorEngine } from './selector/SelectorEngine.js';

/** `jQuery.find`, through which all of jQuery's selecting and filtering goes. */
interface Find {
  (selector: string, context?: ParentNode | null, results?: Element[] | null, seed?: Element[]): Element[];
  matches(selector: string, elements: Element[]): Element[];
  matchesSelector(element: Element, selector: string): boolean;
}

/** Holds the `zk` namespace. In `jq('word', zk)`, that context makes a bare word a DOM id. */
export const zkContext: { value?: unknown } = {};

function extendFind(jq: JQueryStatic): void {
  const holder = jq as unknown as { find: Find };
  const stock = holder.find;
  const stockMatches = stock.matchesSelector.bind(stock);
  const engine = new SelectorEngine({
    find: (selector, scope) => stock(selector, scope),
    matches: stockMatches,
  });

  const find = (
    text: string,
    context?: ParentNode | null,
    results?: Element[] | null,
    seed?: Element[],
  ): Element[] => {
    const selector = typeof text === 'string' ? parseWidgetSelector(text) : undefined;
    if (!selector) return stock(text, context, results, seed);
    const scope = context ?? document;
    const matches: readonly Match[] = seed
      ? engine.filter(selector, seed, scope)
      : engine.select(selector, scope);
    const found = results ?? [];
    let { length } = found;
    for (const match of matches) {
      const element = elementOf(match);
      if (element) found[length++] = element;
    }
    found.length = length;
    return found;
  };

  holder.find = Object.assign(find, stock, {
    matches: (selector: string, elements: Element[]) => find(selector, null, null, elements),
    matchesSelector: (element: Element, selector: string) =>
      parseWidgetSelector(selector)
        ? find(selector, null, null, [element]).length > 0
        : stockMatches(element, selector),
  });

  hooks.select = selectWith(engine);
}

const LONE_ID = /^\$[\w-]+$/;
/** A word with nothing in it that has a meaning in a selector. */
const BARE_ID = /^[\p{L}\p{N}_][^\s,>+~.#:[$@]*$/u;

function extendInit(jq: JQueryStatic): void {
  type Init = (this: JQuery, selector: unknown, context?: unknown, root?: unknown) => JQuery;
  const fn = jq.fn as unknown as { init: Init };
  const stockInit = fn.init;
  const unwrap = (value: unknown): unknown => (value instanceof Widget ? (value.$n() ?? []) : value);

  function init(this: JQuery, selector: unknown, context?: unknown, root?: unknown): JQuery {
    if (context !== undefined && context === zkContext.value) {
      const isBareId = typeof selector === 'string' && BARE_ID.test(selector);
      if (isBareId) selector = document.getElementById(selector as string);
      else if (typeof selector === 'string' && /^\w/.test(selector)) selector = `#${selector}`;
      context = undefined;
    }
    // As jQuery does for `#id`, a lone `$id` is looked up directly, without the selector engine.
    if (!context && typeof selector === 'string' && LONE_ID.test(selector))
      selector = soleWidgetById(selector.slice(1))?.$n() ?? selector;
    const hasWidgets = Array.isArray(selector) && selector.some((item) => item instanceof Widget);
    return stockInit.call(
      this,
      hasWidgets ? (selector as unknown[]).flatMap(unwrap) : unwrap(selector),
      unwrap(context),
      root,
    );
  }
  init.prototype = jq.fn;
  fn.init = init;
}

export function addWidgetSelectors(jq: JQueryStatic): void {
  extendFind(jq);
  extendInit(jq);
}
