import { callMethod, isRecord } from '../../core/values.js';
import { USES_INIT, ZkObject } from '../../core/ZkObject.js';
import type { Widget } from '../../widget/Widget.js';
import { type Facts, findViolation } from './constraint.js';
import { rulesOf } from './constraintProp.js';

/** ZK's class for the built-in rules, which a custom constraint extends in order to add to them. */
export class SimpleConstraint extends ZkObject {
  private source = '';

  /** Takes the rules as text, or as flags such as `{ NO_EMPTY: true }` with a pattern and a message. */
  constructor(...args: unknown[]) {
    super();
    if (!(USES_INIT in this)) SimpleConstraint.prototype.$init.call(this, ...args);
  }

  override $init(rules?: unknown, pattern?: string | RegExp | null, message?: string): void {
    const flags = isRecord(rules) ? Object.keys(rules).filter((flag) => rules[flag]) : [];
    const clauses = typeof rules === 'string' ? [rules] : flags.map((flag) => flag.replace('_', ' '));
    if (pattern) clauses.push(typeof pattern === 'string' ? `/${pattern}/` : `${pattern}`);
    this.source = clauses.join(', ') + (message ? `: ${message}` : '');
  }

  /** The message of the first rule that the value breaks. */
  validate(field: Widget, value: string | number | null): string | undefined {
    const facts = callMethod(field, 'factsOf_', value) as Facts | undefined;
    return findViolation(rulesOf(this.source), { text: `${value ?? ''}`, ...facts });
  }
}
