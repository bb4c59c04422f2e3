// Collects the findings of one page and of the files that it uses.
//
// The check has few rules of its own. It hands one harmless piece at a time to the engine, such as a tag, or an
// attribute with no `${…}`, and notes what the engine throws or warns of.
import { messageOf } from '../core/errors.js';
import { logging, type LogRecord } from '../core/logging.js';
import type { Widget } from '../widget/Widget.js';
import type { Context } from '../zuml/context.js';
import type { Code } from '../zuml/scripting/pickLanguage.js';
import type { Steps } from '../zuml/steps.js';
import type { Place } from '../zuml/ZumlError.js';
import { pathOf } from './disk.js';
import { type Cause, causeOf, type Finding, missingClassIn, server } from './findings.js';

/** Code is judged when the walk is over, since any script of a page may declare what another uses. */
export interface PageCode extends Code {
  readonly context: Context;
  /** As the markup names it, or else empty. */
  readonly language: string;
  readonly isInline: boolean;
  /** The widget that a handler knows as `self`. */
  readonly self?: Widget;
}

const TRIAL_PLACE = /^trial \d+:\d+:\d+: /;
let trials = 0;

/** A copy at a place that no other has. The engine warns only once of a mistake, and the check wants each. */
const forTrial = <Piece extends Place>(piece: Piece): Piece => ({
  ...piece,
  file: { name: `trial ${++trials}`, text: '' },
  offset: 0,
});

export class Inspection {
  readonly findings: Finding[] = [];
  /** By the path of each file that was walked, the paths of those that it uses. */
  readonly uses = new Map<string, Set<string>>();
  readonly code: PageCode[] = [];
  /** The names that the markup gives. An ID has its widget, unless that is unknown or one of several. */
  readonly names = new Map<string, Widget | undefined>();
  /** The prefixes whose functions are on the server. `*` stands for any. */
  readonly serverPrefixes = new Set<string>();
  private readonly files = new Map<Place['file'], { path: string; lineStarts: number[] }>();

  /** Notes where a text came from, before any place in it is reported. */
  addFile(file: Place['file'], url: URL): void {
    const lineStarts = [0, ...Array.from(file.text.matchAll(/\n/g), ({ index }) => index + 1)];
    this.files.set(file, { path: pathOf(url), lineStarts });
  }

  addUse(user: URL, used: URL): void {
    const path = pathOf(user);
    this.uses.set(path, (this.uses.get(path) ?? new Set<string>()).add(pathOf(used)));
  }

  addName(name: string, widget?: Widget): void {
    this.names.set(name, this.names.has(name) ? undefined : widget);
  }

  add(place: Place, cause: Cause, message: string, isWarning = false): void {
    const { path = place.file.name, lineStarts = [0] } = this.files.get(place.file) ?? {};
    let low = 0;
    let high = lineStarts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((lineStarts[middle] ?? 0) <= place.offset) low = middle;
      else high = middle;
    }
    this.findings.push({ file: path, line: low + 1, ...cause, message, isWarning });
  }

  /** Notes what the engine has said. `usual` is the cause, unless the message tells another. */
  addComplaint(place: Place, usual: Cause, complaint: string, isWarning = false): void {
    const message = complaint.replace(TRIAL_PLACE, '');
    const className = missingClassIn(message);
    if (className) {
      const { cause } = usual.kind === 'server' ? usual : server('class');
      return this.add(place, server(cause), `${className} is a class on the server`);
    }
    const cause = causeOf(message) ?? usual;
    this.add(place, cause, message, isWarning && cause.kind !== 'server');
  }

  /** Lets the engine try a piece, and says whether it did so with no error. */
  *attemptSteps<Piece extends Place>(
    piece: Piece,
    usual: Cause,
    action: (copy: Piece) => Steps<unknown> | void,
  ): Steps<boolean> {
    const { handlers } = logging;
    logging.handlers = [({ args }: LogRecord) => this.addComplaint(piece, usual, args.join(' '), true)];
    try {
      yield* action(forTrial(piece)) ?? [];
      return true;
    } catch (error) {
      if (!isForWantOfBrowser(error)) this.addComplaint(piece, usual, messageOf(error));
      return false;
    } finally {
      logging.handlers = handlers;
    }
  }

  /** As `attemptSteps`, for what reads no file. */
  attempt<Piece extends Place>(piece: Piece, usual: Cause, action: (copy: Piece) => unknown): boolean {
    return this.attemptSteps(piece, usual, (copy) => void action(copy)).next().value === true;
  }
}

/** Whether the engine has reached for the DOM, which says nothing about the page. */
function isForWantOfBrowser(error: unknown): boolean {
  return error instanceof ReferenceError || (error instanceof Error && isForWantOfBrowser(error.cause));
}
