import { memoize } from '../../format/intl.js';
import { toText } from '../../core/values.js';
import { prop } from '../../widget/props.js';
import type { Widget } from '../../widget/Widget.js';
import { type Constraint, parseConstraint } from './constraint.js';

/** Returns the error message for a value, or nothing if the value is valid. */
export type Validator = (value: never, widget: Widget) => string | null | undefined;

const parsed = memoize(parseConstraint);

/** The rules of a constraint. A function has none. */
export function rulesOf(constraint: string | Validator): Constraint {
  return parsed(typeof constraint === 'string' ? constraint : '');
}

export const constraintProp = prop.of<string | Validator>('', (given) => {
  const constraint = typeof given === 'function' ? (given as Validator) : toText(given);
  // Throws on a constraint that cannot be parsed.
  rulesOf(constraint);
  return constraint;
});
