// Where a piece of code is, for the messages of its language.
import { type Place, placed, ZumlError } from '../ZumlError.js';

export interface CodePlace {
  /** The file's name in messages. */
  readonly file: string;
  /** The line of the file on which the code starts, from 1. */
  readonly line: number;
  /** Makes the error for a fault on a line of the file. An error that names its place already is given back. */
  errorAt(line: number, cause: unknown): Error;
}

/** The place of the first character that is no space, `count` lines below `place`. */
export function linesBelow(place: Place, count: number): Place {
  const { text } = place.file;
  let { offset } = place;
  if (count <= 0) return place;
  for (let left = count; left > 0; left--) offset = text.indexOf('\n', offset) + 1 || text.length;
  while (/[ \t]/.test(text.charAt(offset))) offset++;
  return { file: place.file, offset };
}

export function codePlace(place: Place): CodePlace {
  let first: number | undefined;
  // Counting lines reads the whole file, so it waits until a language asks.
  const firstLine = (): number => {
    first ??= new ZumlError(place, '').line;
    return first;
  };
  return {
    file: place.file.name,
    get line() {
      return firstLine();
    },
    errorAt: (line, cause) => placed(linesBelow(place, line - firstLine()), cause),
  };
}

/** Removes the indentation that all lines share, which is the XML's. No line moves. */
export function withoutIndentation(code: string): string {
  const [first = '', ...others] = code.split('\n');
  const widths = others.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const shared = widths.reduce((least, width) => Math.min(least, width), Infinity);
  // Code that starts right after its tag may open a block, as `def greet():` does, whose body must stay indented.
  const width = /:\s*$/.test(first) && shared === widths[0] ? 0 : shared;
  return [first.trimStart(), ...others.map((line) => line.slice(Math.min(width, line.length)))].join('\n');
}
