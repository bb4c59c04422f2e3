// jqzk/el: the expression language alone. jqzk/zuml exports the same object.
export { el } from './el/el.js';
export type { FunctionMapper, VariableResolver } from './el/system.js';
