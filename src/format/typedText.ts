import { ZkError } from '../core/errors.js';
import { translate } from '../core/messages.js';

/** Text that cannot be taken as a value. The message is for the user. */
export class RefusedText extends ZkError {}

export function refuse(english: string, ...args: (string | number)[]): never {
  throw new RefusedText(translate(english, ...args));
}

const LONGEST_TEXT = 2000;

/** Unicode has each script's digits in a run from zero to nine. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0) ?? NaN;
  let start = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--;
  return `${(code - start) % 10}`;
}

/** Typed text in lower case, with ASCII for every kind of digit, space, dash and apostrophe, and no invisible marks. */
export function simplify(text: string): string {
  if (text.length > LONGEST_TEXT) refuse('Enter at most {0} characters.', LONGEST_TEXT);
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/(?!\d)\p{Nd}/gu, digitValue)
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/[‘’ʼ´`]/g, "'")
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();
}
