import { long } from '../runtime/arithmetic.js';
import { refuse } from '../runtime/errors.js';
import { char, double, float, own } from '../runtime/values.js';

const ESCAPES: Record<string, string> = {
  b: '\b',
  t: '\t',
  n: '\n',
  f: '\f',
  r: '\r',
  s: ' ',
  '"': '"',
  "'": "'",
  '\\': '\\',
  '\n': '',
};

const unescape = (text: string): string =>
  text.replace(
    /\\(?:u+([\da-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2})|([^]))/g,
    (all, hex: string, octal: string, letter: string) => {
      if (letter) return own(ESCAPES, letter) ?? refuse(`${all} is no escape sequence of Java`);
      return String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal, 8));
    },
  );

function integer(text: string): unknown {
  const digits = text.replace(/_|l$/gi, '');
  if (digits.length > 70 || /^0\d*[89]/.test(digits)) refuse(`${text.slice(0, 70)} is no number of Java`);
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const bits = /l$/i.test(text) ? 64n : 32n;
  // 2147483648 may follow a minus sign. Other bases can set the sign bit.
  const most = digits.startsWith('0') ? 2n ** bits - 1n : 2n ** (bits - 1n);
  if (value > most) refuse(`${text} is too large for ${bits > 32 ? 'a long' : 'an int'}`);
  return bits > 32 ? long(value) : Number(value) | 0;
}

function floatingPoint(text: string): unknown {
  const value = Number(text.replace(/_|[fd]$/gi, ''));
  if (Number.isNaN(value)) refuse(`write ${text} in decimal digits`);
  return /f$/i.test(text) ? float(value) : double(value);
}

function character(text: string): unknown {
  const unit = unescape(text.slice(1, -1));
  return unit.length === 1 ? char(unit.charCodeAt(0)) : refuse(`${text} is not one character`);
}

function textBlock(text: string): string {
  const lines = text.slice(text.indexOf('\n') + 1, -3).split('\n');
  const indent = lines
    .filter((line, index) => line.trim() || index === lines.length - 1)
    .reduce((least, line) => Math.min(least, line.search(/\S|$/)), Infinity);
  return unescape(lines.map((line) => line.slice(indent).trimEnd()).join('\n'));
}

/** Reads the text of a literal, by the type of its node. */
export const LITERALS: Record<string, (text: string) => unknown> = {
  IntegerLiteral: integer,
  FloatingPointLiteral: floatingPoint,
  CharacterLiteral: character,
  StringLiteral: (text) => unescape(text.slice(1, -1)),
  TextBlock: textBlock,
  BooleanLiteral: (text) => text === 'true',
  null: () => null,
};
