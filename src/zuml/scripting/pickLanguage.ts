// Picks the language of code that names none. See `languages.ts` for why the file decides.
import { warnOnce } from '../../core/report.js';
import { compileExpression } from '../../el/compile.js';
import type { Context, Frame } from '../context.js';
import { canRunAsJavaScript } from '../javascript.js';
import { findLanguage, callsJavaMethod, looksLikeJava, looksLikeJavaScript } from '../languages.js';
import { attributeOf, type ElementNode, isElement, sourceIn, type ZumlDocument } from '../nodes.js';
import { scopeOf } from '../variables.js';
import { describePlace, type Place } from '../ZumlError.js';
import { tokenize } from './tokens.js';

export interface Code {
  readonly source: string;
  readonly place: Place;
  readonly kind: 'zscript' | 'handler';
}

/** The inline zscripts that name no language, and the handlers but for the client's. */
function collectCode(element: ElementNode, found: Code[]): Code[] {
  const isHandler = (name = '', namespace = ''): boolean =>
    /^on[A-Z]/.test(name) && !namespace.startsWith('client');
  const name = attributeOf(element, 'name');
  if (element.name === 'zscript' && !attributeOf(element, 'language'))
    found.push({ source: sourceIn(element), place: element, kind: 'zscript' });
  if (element.name === 'attribute' && isHandler(name?.source, name?.namespace))
    found.push({ source: sourceIn(element), place: element, kind: 'handler' });
  for (const attribute of element.attributes) {
    if (isHandler(attribute.name, attribute.namespace) && !attribute.annotations)
      found.push({ source: attribute.source, place: attribute, kind: 'handler' });
  }
  for (const child of element.children) if (isElement(child)) collectCode(child, found);
  return found;
}

const documents = new WeakMap<Frame, ZumlDocument>();
const codeOfDocuments = new WeakMap<ZumlDocument, Code[]>();
const unread = new WeakMap<Code[], boolean>();
/** Whether the code of each file is Java, once that has been asked. */
const verdicts = new WeakMap<Frame, boolean>();

/** Notes which file a frame builds. */
export function noteDocument(document: ZumlDocument, { frame }: Context): void {
  documents.set(frame, document);
}

export function codeOfFile(frame: Frame): Code[] {
  const document = documents.get(frame);
  if (!document) return [];
  const code = codeOfDocuments.get(document) ?? collectCode(document.root, []);
  codeOfDocuments.set(document, code);
  return code;
}

export const isWrapped = (source: string): boolean => /^\s*\$\{/.test(source);

function isExpression({ source, kind }: Code): boolean {
  if (kind === 'zscript') return false;
  try {
    // `a += b` parses, but as a statement it is no expression.
    return !!compileExpression(source) && !isAddAssignment(source);
  } catch {
    return isWrapped(source);
  }
}

/** A statement that starts with `name +=`. In EL that joins two texts and drops the result, which no author means. */
export const isAddAssignment = (source: string): boolean => /(^|;)\s*[\w$.]+\s*\+=/.test(source);

function canOnlyBeJava(code: Code, context: Context): boolean {
  const { source } = code;
  if (!source.trim() || isWrapped(source)) return false;
  const scope = scopeOf(context);
  const isDefined = (name: string): boolean =>
    name in globalThis ||
    scope.get(name) !== undefined ||
    new RegExp(String.raw`(\b(class|function|var|let|const) |\bid=["'])${name}\b`).test(code.place.file.text);
  // A page may have given `String` a method of Java's, such as `format`.
  const isAdded = (name: string): boolean => {
    const [, method] = name.split(' . ');
    if (!method) return false;
    return (
      Object.hasOwn(String, method) ||
      new RegExp(String.raw`String\.${method}\s*=`).test(code.place.file.text)
    );
  };
  if (looksLikeJava(source, (name) => isDefined(name) || isAdded(name))) return true;
  const java = findLanguage('java');
  if (!java || isExpression(code) || looksLikeJavaScript(source)) return false;
  const mayBeJavaScript =
    context.session.options.scripts && canRunAsJavaScript(source) && !callsJavaMethod(source);
  return !mayBeJavaScript && java.recognizes(source);
}

/** Division is where the two languages differ with no error, so a file that could be either is told which it is. */
function warnOfDivision(pieces: Code[], isJava: boolean): void {
  const java = findLanguage('java');
  const dividing = java && pieces.find(({ source }) => tokenize(source).some(({ text }) => text === '/'));
  if (!dividing || pieces.some(({ source }) => looksLikeJava(source, () => false))) return;
  if (pieces.some(({ source }) => looksLikeJavaScript(source) || !java.recognizes(source))) return;
  const taken = isJava ? 'Java, where 7 / 2 is 3' : 'JavaScript, where 7 / 2 is 3.5';
  warnOnce(
    `${describePlace(dividing.place)}: this could be Java or JavaScript, and runs as ${taken}; choose with <?page zscriptLanguage="…"?>`,
  );
}

function isJavaFile(context: Context): boolean {
  const { frame } = context;
  const known = verdicts.get(frame);
  if (known !== undefined) return known;
  const pieces = codeOfFile(frame);
  const isJava = pieces.some((code) => canOnlyBeJava(code, context));
  verdicts.set(frame, isJava);
  warnOfDivision(pieces, isJava);
  return isJava;
}

/** Whether the file has a zscript whose code is elsewhere, and names no language. */
export function hasUnreadCode({ frame }: Context): boolean {
  const pieces = codeOfFile(frame);
  const found = unread.get(pieces) ?? pieces.some(({ kind, source }) => kind === 'zscript' && !source.trim());
  unread.set(pieces, found);
  return found && !frame.zscriptLanguage;
}

/** A zscript's file counts as if it were written in the page. */
export function noteLoadedCode(code: Code, context: Context): void {
  if (canOnlyBeJava(code, context)) verdicts.set(context.frame, true);
}

/** `Java` or `JavaScript`, unless the page names its language. In a file of Java, what Java cannot read is not Java. */
export function pickLanguage(code: Code, context: Context): string {
  const { zscriptLanguage } = context.frame;
  if (zscriptLanguage) return zscriptLanguage;
  if (!isJavaFile(context) || looksLikeJavaScript(code.source)) return 'JavaScript';
  const isOnlyExpression = !findLanguage('java')?.recognizes(code.source) && isExpression(code);
  return isOnlyExpression && !looksLikeJava(code.source, () => false) ? 'JavaScript' : 'Java';
}
