// ZK's constraints, such as `no empty, /\d+/: Digits only`: read from text, and checked on plain values.
import { toWallClock } from '../../format/wallClock.js';
import { compareDecimals, toDecimal } from '../../format/decimals.js';
import { messages as ownTexts, translate } from '../../core/messages.js';
import { ownMember } from '../../core/values.js';
import { COMBINED_RULES } from '../../core/zkMessages.js';
import { splitClauses } from './constraintSyntax.js';

/** What a field knows of its value. A rule passes if the fact that it needs is missing. */
export interface Facts {
  text?: string;
  decimal?: string;
  /** The value's day. This and `today` are ISO text. */
  day?: string;
  today?: string;
  /** A timebox's time, such as `15:45:00`. */
  time?: string;
  /** Whether the text is one of a list's items. */
  isListed?: boolean;
  /** Formats a rule's bound, which is a decimal or an ISO day, as the field would show it. */
  write?(bound: string): string;
}

interface Rule {
  /** The standard message, if the facts break the rule. */
  check(facts: Facts): string | false | undefined;
  message?: string;
}

export interface Constraint {
  rules: Rule[];
  /** The rules with no bound or pattern, such as `no zero`. */
  plainRules?: Set<string>;
  isRequired?: boolean;
  min?: string;
  max?: string;
  /** The ISO days that the rules name as bounds. */
  days?: string[];
  /** Whether a rule has a time of day as its bound. */
  hasTimes?: boolean;
  /** Where the message goes, such as `after_start`. */
  position?: string;
}

const signOf = ({ decimal }: Facts): number => (decimal ? compareDecimals(decimal, '0') : NaN);

const PLAIN_RULES: Record<string, [isBroken: (facts: Facts) => unknown, message: string]> = {
  'no empty': [({ text }) => text?.trim() === '', 'Fill in this field.'],
  'no negative': [(facts) => signOf(facts) < 0, 'The number cannot be negative.'],
  'no positive': [(facts) => signOf(facts) > 0, 'The number cannot be positive.'],
  'no zero': [(facts) => signOf(facts) === 0, 'The number cannot be zero.'],
  'no future': [({ day, today }) => day && today && day > today, 'The date cannot be in the future.'],
  'no past': [({ day, today }) => day && today && day < today, 'The date cannot be in the past.'],
  'no today': [({ day, today }) => day && day === today, 'The date cannot be today.'],
  strict: [({ text, isListed }) => text && isListed === false, 'Choose one of the listed items.'],
};

const NUMBER = '[+-]?\\d+(?:\\.\\d+)?';
const DAY = '\\d{4}-?\\d\\d-?\\d\\d';
/** A day, or a time as `HHmm` or `HHmmss`. */
const MOMENT = `(?:${DAY}|(?:[01]\\d|2[0-3])(?:[0-5]\\d){1,2})`;
const POSITION = '(?:before|after|start|end|overlap|at)_[a-z]+|overlap';
const WORDS =
  `(?:${Object.keys(PLAIN_RULES).join('|')}|server|${POSITION}|(?:after|before) ${MOMENT}|between ${MOMENT} and ${MOMENT}|` +
  `m(?:in|ax) ${NUMBER}(?: m(?:in|ax) ${NUMBER})?)(?=\\s*(?:[,:]|$))`;
/** Matches one condition that is made of words, with any blanks between them. */
const KEYWORDS = new RegExp(WORDS.replace(/ /g, '\\s+'), 'iy');

function toDay(text: string): string {
  return toWallClock(text.replace(/(\d{4})-?(\d\d)-?/, '$1-$2-'))
    .toISOString()
    .slice(0, 10);
}

/** The check of `min 1`, `max 9`, `after 20240101` and the like. The bound is also noted on `constraint`. */
function readBound(word: string, text: string, constraint: Constraint): Rule['check'] {
  // In `between … and …`, the first day is the lower bound.
  const isLower = /min|after|between/.test(word);
  const refusal = (message: string, bound: string, facts: Facts): string =>
    translate(message, facts.write?.(bound) ?? bound);

  if (word === 'min' || word === 'max') {
    const bound = toDecimal(text);
    const message = isLower ? 'Enter {0} or more.' : 'Enter {0} or less.';
    constraint[word] = bound;
    return (facts) => {
      const isBroken = !!facts.decimal && compareDecimals(facts.decimal, bound) === (isLower ? -1 : 1);
      return isBroken && refusal(message, bound, facts);
    };
  }
  if (text.length <= 6) {
    const bound = text.padEnd(6, '0').replace(/(..)(..)/, '$1:$2:');
    const message = isLower ? 'Enter {0} or a later time.' : 'Enter {0} or an earlier time.';
    constraint.hasTimes = true;
    return (facts) => {
      const isBroken = !!facts.time && (isLower ? facts.time < bound : facts.time > bound);
      return isBroken && refusal(message, bound, facts);
    };
  }
  const bound = toDay(text);
  constraint.days ??= [];
  constraint.days.push(bound);
  const message = isLower ? 'Enter {0} or a later date.' : 'Enter {0} or an earlier date.';
  return (facts) => {
    const isBroken = !!facts.day && (isLower ? facts.day < bound : facts.day > bound);
    return isBroken && refusal(message, bound, facts);
  };
}

/** The page's own text for all the rules of one kind, if `broken` is one of several. */
function combinedMessage(broken: string, { plainRules }: Constraint): string | undefined {
  for (const [key, english] of Object.entries(COMBINED_RULES)) {
    const rules = key
      .split('_')
      .slice(1)
      .map((word) => `no ${word.toLowerCase()}`);
    if (rules.includes(broken) && rules.every((rule) => plainRules?.has(rule)))
      return ownMember(ownTexts, english);
  }
  return undefined;
}

/** The checks of one condition. It also sets `isRequired`, `min`, `max`, `days` and `position` on `constraint`. */
function readCondition(condition: string, constraint: Constraint): Rule['check'][] {
  if (condition.startsWith('/')) {
    const end = condition.lastIndexOf('/');
    const flags = condition.slice(end + 1).replace('g', '');
    // The sticky flag and `(?![^])` anchor the match at both ends of the text, even with the flag `m`.
    const whole = new RegExp(`(?:${condition.slice(1, end)})(?![^])`, `${flags}y`);
    return [({ text }) => text?.search(whole) === -1 && translate('This is not in the expected form.')];
  }
  const words = condition.toLowerCase().replace(/\s+/g, ' ');
  const plain = PLAIN_RULES[words];
  if (words === 'no empty') constraint.isRequired = true;
  if (words === 'no negative') constraint.min ??= '0';
  if (words === 'no positive') constraint.max ??= '0';
  if (plain) {
    const [isBroken, message] = plain;
    constraint.plainRules = (constraint.plainRules ?? new Set<string>()).add(words);
    return [(facts) => !!isBroken(facts) && (combinedMessage(words, constraint) ?? translate(message))];
  }
  if (words !== 'server' && !words.includes(' ')) constraint.position = words;

  const bounds = [...words.matchAll(/\b(\w+) (\S+)/g)];
  return bounds.map(([, word = '', text = '']) => readBound(word, text, constraint));
}

export function parseConstraint(source: string): Constraint {
  const constraint: Constraint = { rules: [] };
  const messages: (string | undefined)[] = [];
  for (const { condition, message } of splitClauses(source, KEYWORDS)) {
    messages.push(message);
    for (const check of readCondition(condition, constraint)) constraint.rules.push({ check, message });
  }
  // If only the last clause has a message, it applies to all the rules.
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
