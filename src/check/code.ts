// Tells which language each piece of a page's code is in, and what that needs. The code is compiled, and never run.
import { messageOf } from '../core/errors.js';
import type { Widget } from '../widget/Widget.js';
import type { Context } from '../zuml/context.js';
import { prepareCode } from '../zuml/handlers.js';
import { findLanguage, isJavaScript, looksLikeJavaScript } from '../zuml/languages.js';
import { type Attribute, type Directive, type ElementNode, sourceIn, type Value } from '../zuml/nodes.js';
import { isWrapped, noteLoadedCode, pickLanguage } from '../zuml/scripting/pickLanguage.js';
import { tokenize } from '../zuml/scripting/tokens.js';
import type { Steps } from '../zuml/steps.js';
import { compileCode } from '../zuml/zscript.js';
import { type Place, ZumlError } from '../zuml/ZumlError.js';
import { readUsedFile } from './documents.js';
import { settingOf } from './expressions.js';
import { causeOf, fault, JAVA, SCRIPTS } from './findings.js';
import type { Inspection, PageCode } from './Inspection.js';
import { checkJavaNames } from './javaNames.js';

/** The usual globals of a page that Node lacks. */
const PAGE_GLOBAL =
  /^(window|document|location|history|(local|session)Storage|confirm|prompt|zk|zAu|zkbind|jq)$/;

const withScripts = (context: Context, scripts: boolean): Context => ({
  ...context,
  session: { ...context.session, options: { ...context.session.options, scripts } },
});

/** The place of a text is that of its first character that is no space, but its code starts with that space. */
function startOfText({ file, offset }: Place): Place {
  let start = offset;
  while (/\s/.test(file.text.charAt(start - 1))) start--;
  return { file, offset: start };
}

/** The first global that the code calls, or uses a member of. */
function globalIn(source: string, { names }: Inspection): string | undefined {
  return tokenize(source).find(({ text, isName }, index, tokens) => {
    const isUsed = isName && tokens[index - 1]?.text !== '.' && /^[.(]$/.test(tokens[index + 1]?.text ?? '');
    return isUsed && !names.has(text) && (PAGE_GLOBAL.test(text) || text in globalThis);
  })?.text;
}

/** Checks a `script` element or directive. */
export function checkScript(
  node: ElementNode | Directive,
  texts: readonly (Value | undefined)[],
  inspection: Inspection,
): void {
  if (texts.some((text) => text?.source.trim())) inspection.add(node, SCRIPTS, 'an inline script');
}

/** Checks a handler or an override that is the client's, and so is JavaScript on ZK too. */
export function checkClientCode(attribute: Attribute, context: Context, inspection: Inspection): void {
  const prefix = /^on/i.test(attribute.name) ? '' : 'return ';
  let needsScripts = !!globalIn(attribute.source, inspection) || /\balert\s*\(/.test(attribute.source);
  try {
    prepareCode({ ...attribute }, withScripts(context, false), true, prefix);
  } catch {
    needsScripts = true;
  }
  if (!needsScripts) return;
  inspection.add(attribute, SCRIPTS, `${attribute.name} is inline JavaScript`);
  inspection.attempt(attribute, fault('JavaScript'), (copy) =>
    prepareCode(copy, withScripts(context, true), true, prefix),
  );
}

export function collectHandler(
  { source, file, offset }: Value,
  self: Widget | undefined,
  context: Context,
  inspection: Inspection,
): void {
  if (/^(|true|false)$/.test(source.trim())) return;
  const isAttribute = /^[\w:]+\s*=\s*["']/.test(file.text.slice(offset, offset + 80));
  const place = isAttribute ? { file, offset } : startOfText({ file, offset });
  inspection.code.push({ source, place, kind: 'handler', context, language: '', isInline: true, self });
}

export function* collectScriptFile(
  src: string,
  language: string,
  named: Place,
  context: Context,
  inspection: Inspection,
): Steps {
  const { url } = (yield* readUsedFile(src, named, context, inspection)) ?? {};
  if (!url) return;
  const file = { name: src, text: '' };
  yield* inspection.attemptSteps(named, fault('encoding'), function* () {
    file.text = yield* context.frame.files.text(url);
  });
  inspection.addFile(file, url);
  const place = { file, offset: 0 };
  const code = { source: file.text, place, kind: 'zscript', context, language, isInline: false } as const;
  if (/\.m?[jt]sx?$/.test(url.pathname)) {
    const isModule = /^\s*(import|export)\b/m.test(file.text);
    if (!isModule && /^(var|let|const|function|class)\b/m.test(file.text))
      inspection.add(named, SCRIPTS, `${src} declares names, and exports none`);
    return;
  }
  if (!language) noteLoadedCode(code, context);
  inspection.code.push(code);
}

export function* collectZscript(element: ElementNode, context: Context, inspection: Inspection): Steps {
  const language = settingOf(element, 'language');
  const src = settingOf(element, 'src');
  const source = sourceIn(element);
  const [text] = element.children;
  if (src && source.trim())
    inspection.add(element, fault('markup'), 'zscript takes either src or code, not both');
  if (src) yield* collectScriptFile(src, language, element, context, inspection);
  else if (text)
    inspection.code.push({
      source,
      place: startOfText(text),
      kind: 'zscript',
      context,
      language,
      isInline: true,
    });
}

/** Compiles the code, and says whether that worked. */
function compiles(code: PageCode, inspection: Inspection, language: string): boolean {
  const { place, context } = code;
  try {
    compileCode(language, code, withScripts(context, true), code.isInline);
    return true;
  } catch (error) {
    const message = messageOf(error).replace(/^.*?:\d+:\d+: /, '');
    const cause = causeOf(message) ?? fault(isJavaScript(language) ? 'JavaScript' : 'Java');
    const lines = error instanceof ZumlError && place.file.text.split('\n', error.line - 1);
    const offset = lines ? lines.reduce((sum, line) => sum + line.length + 1, 0) : place.offset;
    const isAdapted = cause.kind === 'browser';
    inspection.add(
      { file: place.file, offset },
      cause,
      isAdapted ? `a ${code.kind} in ${language}` : message,
    );
    if (isAdapted && code.isInline) inspection.add(place, SCRIPTS, `inline ${language}`);
    return false;
  }
}

function isPlainExpression({ source, place, kind, context }: PageCode): boolean {
  try {
    return (
      kind === 'handler' && !!prepareCode({ ...place, source, text: [] }, withScripts(context, false), false)
    );
  } catch {
    return false;
  }
}

/** Judges all the code that the walk has collected. */
export function checkCode(inspection: Inspection): void {
  /** The code that reads as Java, whichever language runs it. */
  const readable: [PageCode, isJava: boolean][] = [];
  for (const code of inspection.code) {
    const { source, place, kind, context } = code;
    if (isWrapped(source) && kind === 'handler') continue;
    let { language } = code;
    // The engine may warn that a file could be in either language.
    inspection.attempt(place, fault('unnamed language'), () => {
      language ||= pickLanguage(code, context);
    });
    if (/^java$/i.test(language)) {
      inspection.add(place, JAVA, `a ${kind} in Java`);
      if (compiles(code, inspection, language)) readable.push([code, true]);
      const global = globalIn(source, inspection) ?? '';
      // With no `scripts: true`, JavaScript that Java can read is taken for Java, and then finds no global.
      if (!context.session.options.scripts && (PAGE_GLOBAL.test(global) || /^(console|JSON)$/.test(global)))
        inspection.add(place, SCRIPTS, `this ${kind} uses the global ${global}`);
    } else if (isJavaScript(language)) {
      const isPlain = isPlainExpression(code);
      if (!isPlain || globalIn(source, inspection)) inspection.add(place, SCRIPTS, `a ${kind} in JavaScript`);
      const isSound = isPlain || compiles(code, inspection, language);
      if (isSound && !looksLikeJavaScript(source) && findLanguage('java')?.recognizes(source))
        readable.push([code, false]);
      else
        for (const [, name = ''] of source.matchAll(/\b(?:class|function|var|let|const) (\w+)/g))
          inspection.addName(name);
    } else {
      compiles(code, inspection, language);
    }
  }
  checkJavaNames(readable, inspection);
}
