// How a handler that is an expression reaches members.
import type { ScriptRules } from '../../el/scope.js';
import { Widget } from '../../widget/Widget.js';
import { call, read, write } from './access.js';

/** A decimalbox and a longbox give their number as text, to keep every digit. `+` must add it all the same. */
const givesNumberAsText = (target: unknown, key: unknown): boolean =>
  target instanceof Widget &&
  /^(decimal|long)box$/.test(target.tag_) &&
  (key === 'value' || key === 'getValue');

/** The rules for one run. */
export function expressionRules(): ScriptRules {
  /** The result of the latest read or call, if that was a field's number. */
  let latestNumber: unknown;
  const note = (target: unknown, key: unknown, result: unknown): unknown => {
    latestNumber = givesNumberAsText(target, key) ? result : undefined;
    return result;
  };
  return {
    read: (target, key) => note(target, key, read(target, key)),
    call: (target, key, args) => note(target, key, call(target, key, args)),
    write,
    isNumber(operand) {
      const isFields = latestNumber !== undefined && operand === latestNumber;
      latestNumber = undefined;
      return isFields || typeof operand === 'number';
    },
  };
}
