// ZK's constraints, such as `no empty, /\d+/: Digits only`: read from text, and checked on plain values.
import { toWallClock } from '../../format/wallClock.js';
import { compareDecimals, toDecimal } from '../../format/decimals.js';
import { translate } from '../../core/messages.js';
import { splitClauses } from './constraintSyntax.js';

/** What a field knows of its value. A rule that asks about something absent passes. */
export interface Facts {
  text?: string;
  decimal?: string;
  /** ISO days. */
  day?: string;
  today?: string;
  /** Whether the text is one of a list's items. */
  isListed?: boolean;
  /** Writes a bound, a decimal or an ISO day, as the field would. */
  write?(bound: string): string;
}

interface Rule {
  /** The standard message, if the facts break the rule. */
  check(facts: Facts): string | false | undefined;
  message?: string;
}

export interface Constraint {
  rules: Rule[];
  isRequired?: boolean;
  min?: string;
  max?: string;
  /** Where the message goes, such as `after_start`. */
  position?: string;
}

const signOf = ({ decimal }: Facts): number => (decimal ? compareDecimals(decimal, '0') : NaN);

const PLAIN_RULES: Record<string, [isBroken: (facts: Facts) => unknown, message: string]> = {
  'no empty': [({ text }) => text?.trim() === '', 'Fill in this field.'],
  'no negative': [(facts) => signOf(facts) < 0, 'The number cannot be negative.'],
  'no positive': [(facts) => signOf(facts) > 0, 'The number cannot be positive.'],
  'no zero': [(facts) => signOf(facts) === 0, 'The number cannot be zero.'],
  'no future': [({ day, today }) => day! > today!, 'The date cannot be in the future.'],
  'no past': [({ day, today }) => day! < today!, 'The date cannot be in the past.'],
  'no today': [({ day, today }) => day && day === today, 'The date cannot be today.'],
  strict: [({ text, isListed }) => text && isListed === false, 'Choose one of the listed items.'],
};

const NUMBER = '[+-]?\\d+(?:\\.\\d+)?';
const DAY = '\\d{4}-?\\d\\d-?\\d\\d';
const POSITION = '(?:before|after|start|end|overlap|at)_[a-z]+|overlap';
const WORDS =
  `(?:${Object.keys(PLAIN_RULES).join('|')}|server|${POSITION}|(?:after|before) ${DAY}|between ${DAY} and ${DAY}|` +
  `m(?:in|ax) ${NUMBER}(?: m(?:in|ax) ${NUMBER})?)(?=\\s*(?:[,:]|$))`;
/** Matches one condition that is made of words, with any blanks between them. */
const KEYWORDS = new RegExp(WORDS.replace(/ /g, '\\s+'), 'iy');

function toDay(text: string): string {
  return toWallClock(text.replace(/(\d{4})-?(\d\d)-?/, '$1-$2-'))
    .toISOString()
    .slice(0, 10);
}

/** The rules of one condition. What a field needs to know of it is also noted on `constraint`. */
function readCondition(condition: string, constraint: Constraint): Rule['check'][] {
  if (condition.startsWith('/')) {
    const end = condition.lastIndexOf('/');
    const flags = condition.slice(end + 1).replace('g', '');
    const whole = new RegExp(`(?:${condition.slice(1, end)})(?![^])`, `${flags}y`);
    return [({ text }) => text?.search(whole) === -1 && translate('This is not in the expected form.')];
  }
  const words = condition.toLowerCase().replace(/\s+/g, ' ');
  const plain = PLAIN_RULES[words];
  if (words === 'no empty') constraint.isRequired = true;
  if (words === 'no negative') constraint.min ??= '0';
  if (words === 'no positive') constraint.max ??= '0';
  if (plain) return [(facts) => !!plain[0](facts) && translate(plain[1])];
  if (words !== 'server' && !words.includes(' ')) constraint.position = words;

  return [...words.matchAll(/\b(\w+) (\S+)/g)].map(([, word = '', text = '']) => {
    const isLower = /min|after|between/.test(word);
    const isNumber = word.startsWith('m');
    const bound = isNumber ? (constraint[isLower ? 'min' : 'max'] = toDecimal(text)) : toDay(text);
    const message = isNumber
      ? isLower
        ? 'Enter {0} or more.'
        : 'Enter {0} or less.'
      : isLower
        ? 'Enter {0} or a later date.'
        : 'Enter {0} or an earlier date.';
    return (facts) => {
      const { decimal, day } = facts;
      const isBroken = isNumber
        ? decimal && compareDecimals(decimal, bound) === (isLower ? -1 : 1)
        : day && (isLower ? day < bound : day > bound);
      return !!isBroken && translate(message, facts.write?.(bound) ?? bound);
    };
  });
}

export function parseConstraint(source: string): Constraint {
  const constraint: Constraint = { rules: [] };
  const messages: (string | undefined)[] = [];
  for (const { condition, message } of splitClauses(source, KEYWORDS)) {
    messages.push(message);
    for (const check of readCondition(condition, constraint)) constraint.rules.push({ check, message });
  }
  // One message at the end speaks for all the rules.
  const last = messages.pop();
  if (!messages.some(Boolean)) for (const rule of constraint.rules) rule.message = last;
  return constraint;
}

/** The message of the first rule that is broken. */
export function findViolation({ rules }: Constraint, facts: Facts): string | undefined {
  for (const rule of rules) {
    const standard = rule.check(facts);
    if (standard) return rule.message || standard;
  }
  return undefined;
}
