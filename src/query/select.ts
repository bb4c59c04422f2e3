// The engine's own look-ups by selector. Until `jq` brings jQuery, the browser reads the plain CSS in them.
import { type Hooks, hooks } from '../widget/hooks.js';
import { parseWidgetSelector } from './selector/parseSelector.js';
import { SelectorEngine } from './selector/SelectorEngine.js';

export const selectWith =
  (engine: SelectorEngine): Hooks['select'] =>
  (text, scope = document) => {
    const selector = parseWidgetSelector(text);
    return selector ? [...engine.select(selector, scope)] : engine.css.find(text, scope);
  };

hooks.select = selectWith(
  new SelectorEngine({
    find: (selector, scope) => [...scope.querySelectorAll(selector)],
    matches: (element, selector) => element.matches(selector),
  }),
);
