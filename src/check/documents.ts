// Reads a file with the engine's parser. That stops at the first fault, so a faulty attribute, text or `&` is blanked
// out, and the file is parsed again.
import { messageOf } from '../core/errors.js';
import { decode } from '../files/decode.js';
import type { Context } from '../zuml/context.js';
import type { ZumlDocument } from '../zuml/nodes.js';
import { parseZuml } from '../zuml/parseZuml.js';
import type { Steps } from '../zuml/steps.js';
import { type Place, ZumlError } from '../zuml/ZumlError.js';
import { pathOf } from './disk.js';
import { type Cause, causeOf, fault, server } from './findings.js';
import type { Inspection } from './Inspection.js';

/** Each fault costs another parse of the whole file. */
const MAX_PARSES = 50;
const DECLARED_ENCODING = /(?:<\?xml[^>]*encoding|<meta[^>]*charset)\s*=\s*["']?(?!utf)([\w.:-]+)/i;
/** What starts at the place of a fault in an expression: a directive, an attribute, or text. */
const FAULTY_PIECE = /^(<\?.*?\?>|[^\s=<>$]+\s*=\s*("[^"]*"|'[^']*')|[^<]+)/s;
const SERVER_PAGE = /\.(jspx?|jsf|dsp|do|action)$/i;

/** The text with spaces in place of the fault. Undefined if the rest cannot be read without it. */
function withoutFault(content: string | Uint8Array, error: ZumlError, reason: string): string | undefined {
  const pattern = reason.startsWith('in "') ? FAULTY_PIECE : /^&/;
  if (!/^(in "|write & as)/.test(reason)) return undefined;
  const lines = decode(content, (start) => DECLARED_ENCODING.exec(start)?.[1], '').split('\n');
  const before = [...(lines[error.line - 1] ?? '')].slice(0, error.column - 1).join('');
  const start = [...lines.slice(0, error.line - 1), before].join('\n');
  const rest = lines.join('\n').slice(start.length);
  return pattern.test(rest) ? start + rest.replace(pattern, (piece) => piece.replace(/./g, ' ')) : undefined;
}

/** Undefined for a file that is too broken to walk. */
export function parseDocument(bytes: Uint8Array, url: URL, inspection: Inspection): ZumlDocument | undefined {
  let content: string | Uint8Array | undefined = bytes;
  for (let parses = 1; content; parses++) {
    try {
      return parseZuml(content, url, '');
    } catch (error) {
      if (!(error instanceof ZumlError)) throw error;
      const reason = error.message.replace(/^:\d+:\d+: /, '');
      const cause = causeOf(reason) ?? fault(reason.startsWith('in "') ? 'expression' : 'XML');
      content = parses < MAX_PARSES ? withoutFault(content, error, reason) : undefined;
      const message = content ? reason : `${reason}. The check of this file ends here`;
      inspection.findings.push({ file: pathOf(url), line: error.line, ...cause, message, isWarning: false });
    }
  }
  return undefined;
}

export interface UsedFile {
  readonly url: URL;
  readonly bytes: Uint8Array;
}

/** What it means that there is no file for `src`. */
function causeOfMissing(src: string): [Cause, string] {
  if (src.startsWith('~')) return [server('server file'), 'is on the class path, or in another application'];
  if (!/\.\w+([?#]|$)/.test(src)) return [server('server file'), 'is no file, so a servlet must answer it'];
  const hint = src.startsWith('/') ? '; --root sets the folder that / stands for' : '';
  return [fault('missing file'), `does not exist${hint}`];
}

/** Reads a file that the markup names at `place`, or notes why it cannot be used. */
export function* readUsedFile(
  src: string,
  place: Place,
  { frame }: Context,
  inspection: Inspection,
): Steps<UsedFile | undefined> {
  if (SERVER_PAGE.test(src.replace(/[?#].*/s, ''))) {
    inspection.add(place, server('JSP or servlet'), `${src} is made by the server`);
    return undefined;
  }
  try {
    const url = yield* frame.files.locate(src, frame.url);
    const { bytes } = yield* frame.files.read(url);
    inspection.addUse(frame.url, url);
    return { url, bytes };
  } catch (error) {
    const message = messageOf(error);
    if (message.endsWith('there is no such file')) {
      const [cause, meaning] = causeOfMissing(src);
      inspection.add(place, cause, `${src} ${meaning}`);
    } else if (message.includes(' is outside ')) {
      inspection.add(place, fault('missing file'), `${src} is outside the root folder, which --root sets`);
    } else {
      inspection.addComplaint(place, fault('missing file'), message);
    }
    return undefined;
  }
}
