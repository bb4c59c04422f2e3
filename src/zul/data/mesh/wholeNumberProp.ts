import { describe, ZkError } from '../../../core/errors.js';
import { toNumber } from '../../../core/values.js';
import { type Prop, prop } from '../../../widget/props.js';

export const wholeNumberProp = (initial: number, least: number): Prop<number> =>
  prop.of(initial, (value) => {
    const number = toNumber(value);
    if (Number.isInteger(number) && number >= least) return number;
    throw new ZkError(`expected a whole number from ${least}, not ${describe(value)}`);
  });
