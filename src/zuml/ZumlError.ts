import { messageOf, ZkError } from '../core/errors.js';
import { warnOnce } from '../core/report.js';

/** A position in a file. Its line and column are worked out only for a message. */
export interface Place {
  readonly file: { readonly name: string; readonly text: string };
  readonly offset: number;
}

function lineAndColumn({ file, offset }: Place): [line: number, column: number] {
  const lines = file.text.slice(0, offset).split('\n');
  const charactersBefore = [...(lines.at(-1) ?? '')];
  return [lines.length, charactersBefore.length + 1];
}

/** Such as `order.zul:12:5`. */
export const describePlace = (place: Place): string => [place.file.name, ...lineAndColumn(place)].join(':');

/** Finding a line number reads the whole file, so a file gets only this many warnings. */
const MAX_WARNINGS = 100;
const warned = new WeakMap<Place['file'], Set<string>>();

/** Warns of a mistake at the first place in a file that has it. */
export function warnAt(place: Place, mistake: string): void {
  const reported = warned.get(place.file) ?? new Set<string>();
  if (reported.has(mistake) || reported.size >= MAX_WARNINGS) return;
  warned.set(place.file, reported.add(mistake));
  const ending = reported.size < MAX_WARNINGS ? '' : '. Further warnings for this file are left out';
  warnOnce(`${describePlace(place)}: ${mistake}${ending}`);
}

/** A fault in markup. The message starts with the file, line and column, which count from 1. */
export class ZumlError extends ZkError {
  override name = 'ZumlError';
  readonly file: string;
  readonly line: number;
  readonly column: number;

  constructor(place: Place, reason: string, options?: ErrorOptions) {
    super(`${describePlace(place)}: ${reason}`, options);
    this.file = place.file.name;
    [this.line, this.column] = lineAndColumn(place);
  }
}

/** Wraps an error in a ZumlError at `place`. A ZumlError is returned as it is, since its own place is more exact. */
export function placed(place: Place, cause: unknown): ZumlError {
  return cause instanceof ZumlError ? cause : new ZumlError(place, messageOf(cause), { cause });
}

/** Runs `action`, and names `place` in whatever it throws. */
export function atPlace<T>(place: Place, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw placed(place, cause);
  }
}
