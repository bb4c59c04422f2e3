import { describe, ZkError } from '../../core/errors.js';
import { warnOnce } from '../../core/report.js';
import { checkAttributes } from '../../core/trust.js';
import { isRecord, type Members } from '../../core/values.js';
import { toExtraAttrs } from '../../widget/domAttributes.js';
import { prop } from '../../widget/props.js';

/** The attributes that a widget needs for itself. */
const RESERVED = /^(id|class|style|type|value)$/i;

/** Reads `name=value; name=value`. */
function parsePairs(text: string): Members {
  const pairs = text.split(';').filter((pair) => pair.trim());
  return Object.fromEntries(
    pairs.map((pair) => {
      const [name = '', ...value] = pair.split('=');
      return [name.trim(), value.join('=').trim()];
    }),
  );
}

function toInputAttributes(given: unknown): Record<string, string> {
  const members = typeof given === 'string' ? parsePairs(given) : given;
  if (!isRecord(members)) throw new ZkError(`expected attributes by name, not ${describe(given)}`);
  const allowed = Object.entries(members).filter(([name]) => {
    if (RESERVED.test(name)) warnOnce(`inputAttributes cannot set ${describe(name)}`);
    return !RESERVED.test(name);
  });
  const attributes = toExtraAttrs(Object.fromEntries(allowed));
  checkAttributes('input', attributes);
  return attributes;
}

export const inputAttributesProp = prop.optional(toInputAttributes);
