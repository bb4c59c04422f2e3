import { memoize } from '../../format/intl.js';
import { callMethod, isRecord, type Members, toText } from '../../core/values.js';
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

/** A constraint as ZK writes it, an object with `validate(field, value)`, as a function that keeps its methods. */
function fromObject(constraint: Members): Validator {
  const forward = (name: string) => (field: Widget, argument: unknown) =>
    callMethod(constraint, name, field, argument);
  const validate = forward('validate');
  const validator: Validator = (value, field) => toText(validate(field, value) || '');
  return Object.assign(validator, { validate, showCustomError: forward('showCustomError') });
}

export const constraintProp = prop.of<string | Validator>('', (given) => {
  if (isRecord(given) && typeof given.validate === 'function') return fromObject(given);
  const constraint = typeof given === 'function' ? (given as Validator) : toText(given);
  // Throws on a constraint that cannot be parsed.
  rulesOf(constraint);
  return constraint;
});
