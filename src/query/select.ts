import type { Hooks } from '../widget/hooks.js';
import { parseWidgetSelector } from './selector/parseSelector.js';
import type { SelectorEngine } from './selector/SelectorEngine.js';

/** The engine's own look-up by selector, on top of an engine for plain CSS. */
export const selectWith =
  (engine: SelectorEngine): Hooks['select'] =>
  (text, scope = document) => {
    const selector = parseWidgetSelector(text);
    return selector ? [...engine.select(selector, scope)] : engine.css.find(text, scope);
  };
