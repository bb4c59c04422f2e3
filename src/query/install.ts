import { hooks } from '../widget/hooks.js';
import { selectWith } from './select.js';
import { SelectorEngine } from './selector/SelectorEngine.js';

/**
 * Lets the engine look widgets up by selector, with the browser reading the plain CSS in one. It never replaces the
 * look-up that `jq` sets, which also knows jQuery's selectors. Safe to call twice.
 */
export function installSelectors(): void {
  hooks.select ??= selectWith(
    new SelectorEngine({
      find: (selector, scope) => [...scope.querySelectorAll(selector)],
      matches: (element, selector) => element.matches(selector),
    }),
  );
}
