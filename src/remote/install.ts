import { hooks } from '../widget/hooks.js';
import { binderOfRoot } from './Binder.js';

/** Gives widgets their Binders. Safe to call twice. */
export function installBinder(): void {
  hooks.binderOf = binderOfRoot;
}
