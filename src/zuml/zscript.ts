import { describe, ZkError } from '../core/errors.js';
import { warnOnce } from '../core/report.js';
import type { Members } from '../core/values.js';
import { asBoolean } from '../el/coerce.js';
import { nameOf } from '../files/readFile.js';
import type { Context, Session } from './context.js';
import { checkScriptsAllowed, compileJavaScript, variablesProxy } from './javascript.js';
import { findLanguage, isJavaScript, looksLikeJava } from './languages.js';
import { attributeOf, type ElementNode, sourceIn } from './nodes.js';
import { hostOf, scriptScope } from './scripting/host.js';
import { type Code, noteLoadedCode, pickLanguage } from './scripting/pickLanguage.js';
import { codePlace, withoutIndentation } from './scripting/places.js';
import { readNamedFiles } from './scripting/prepare.js';
import { runAs, type Script } from './scripting/running.js';
import { tokenize } from './scripting/tokens.js';
import { runOnce, type Steps, wait } from './steps.js';
import { namesIn, spaceVariables, textOf } from './variables.js';
import { placed } from './ZumlError.js';

/** Runs the zscript of one language. It reads and writes the page's variables through `variables`. */
export type Interpreter = (code: string, variables: Members) => unknown;

const interpreters = new Map<string, Interpreter>();

/** Adds the interpreter of a zscript language, and gives the function that removes it again. */
export function addInterpreter(language: string, interpreter: Interpreter): () => void {
  const key = language.toLowerCase();
  interpreters.set(key, interpreter);
  return () => {
    if (interpreters.get(key) === interpreter) interpreters.delete(key);
  };
}

const variablesOfScript = (script: Script): Members =>
  variablesProxy(scriptScope(script, true), () => namesIn(script.context));

/** The module's exports become variables, and its default function is called with all of them. */
function* runModule(url: URL, context: Context): Steps {
  const module = yield* wait(
    import(/* @vite-ignore */ /* webpackIgnore: true */ url.href) as Promise<Members>,
  );
  const variables = spaceVariables(context.parent);
  const fixed = { configurable: true, enumerable: true, writable: true };
  for (const name of Object.keys(module)) {
    if (name === 'default') continue;
    // The variable is a live view of the export, until the page assigns to it.
    const set = (value: unknown): unknown => Object.defineProperty(variables, name, { ...fixed, value });
    Object.defineProperty(variables, name, {
      configurable: true,
      enumerable: true,
      get: () => module[name],
      set,
    });
  }
  const place = { file: { name: nameOf(url), text: '' }, offset: 0 };
  const start = module.default as ((variables: Members) => unknown) | undefined;
  if (typeof start === 'function') yield* wait(start(variablesOfScript({ context, place })));
}

/** The entries that bring a language. */
const ENTRIES: Members = {
  java: 'this is Java; import "jqzk/java", or load java.min.js after zuml.min.js',
  python: 'this is Python; call addPython of "jqzk/python"',
  ruby: 'this is Ruby; call addRuby of "jqzk/ruby"',
};

/** Throws unless the language can run. */
function checkLanguage(name: string): void {
  const key = name.toLowerCase();
  if (interpreters.has(key) || findLanguage(key) || isJavaScript(key)) return;
  const advice = Object.hasOwn(ENTRIES, key)
    ? ENTRIES[key]
    : 'run the page on a ZK server, or call zuml.addInterpreter';
  throw new ZkError(`there is no interpreter for ${describe(name)}: ${String(advice)}`);
}

/** Runs compiled code at a position in a page. */
export type Runner = (context: Context) => unknown;

/** Compiles code in any language. Code from a file of its own needs the option `scripts` only if it is JavaScript. */
export function compileCode(name: string, code: Code, context: Context, isInline = true): Runner {
  const { source, place, kind } = code;
  checkLanguage(name);
  const interpreter = interpreters.get(name.toLowerCase());
  const language = interpreter ? undefined : findLanguage(name);
  if (isInline && (!language || language.reachesGlobals)) checkScriptsAllowed('zscript with no src', context);
  const inScript =
    (run: (script: Script) => unknown): Runner =>
    (current) => {
      const script = { context: current, place };
      return runAs(script, () => run(script));
    };
  if (interpreter)
    return inScript((script) => interpreter(withoutIndentation(source), variablesOfScript(script)));
  if (language) {
    const run = language.compile(source, codePlace(place), kind);
    return inScript((script) => run(hostOf(script)));
  }
  const program = compileJavaScript(source, 'zscript');
  return inScript((script) => {
    const { parent } = script.context;
    program(scriptScope(script, true), parent, script, spaceVariables(parent));
  });
}

/** Whether the code imports or exports, which only a module can. */
function isModule(source: string): boolean {
  return tokenize(source).some(({ text }, index, tokens) => {
    const next = tokens[index + 1]?.text ?? '';
    if (tokens[index - 1]?.text === '.') return false;
    if (text === 'export') return /^[\w{*]/.test(next);
    return text === 'import' && next !== '(' && !looksLikeJava(source, () => false);
  });
}

function* textOrNothing(reading: Steps<string>, mayFail: boolean): Steps<string | undefined> {
  try {
    return yield* reading;
  } catch (error) {
    if (mayFail) return undefined;
    throw error;
  }
}

/** A module is imported. Any other file runs as if its text stood in the page. */
function* runFile(language: string, src: string, context: Context): Steps {
  const { files, url: base } = context.frame;
  const url = yield* files.locate(src, base);
  const mayBeJavaScript = !language || (isJavaScript(language) && !interpreters.has(language.toLowerCase()));
  const hasModuleName = /\.m?[jt]sx?$/.test(url.pathname);
  // A bundler or the browser may know a module that cannot be read as a file, as under a CSP that forbids fetching.
  const source = yield* textOrNothing(files.text(url), mayBeJavaScript && hasModuleName);
  if (source === undefined || (mayBeJavaScript && isModule(source))) return yield* runModule(url, context);
  if (mayBeJavaScript && hasModuleName && !context.session.options.scripts) {
    // Without the option, a module is the only JavaScript that can run. One that exports nothing shares nothing.
    if (/^(var|let|const|function|class)\b/m.test(source))
      warnOnce(
        `${nameOf(url)} runs as a module, and exports nothing; export its names, or use the option scripts: true`,
      );
    return yield* runModule(url, context);
  }
  const code: Code = {
    source,
    place: { file: { name: nameOf(url), text: source }, offset: 0 },
    kind: 'zscript',
  };
  if (!language && !hasModuleName) noteLoadedCode(code, context);
  const picked = language || (hasModuleName ? 'JavaScript' : pickLanguage(code, context));
  yield* readNamedFiles(source, context);
  yield* wait(compileCode(picked, code, context, isJavaScript(picked))(context));
}

/** Checks now that a file's script can run, and gives the steps that run it. `language` is empty where none is named. */
export function prepareFile(language: string, src: string, context: Context): () => Steps {
  if (language) checkLanguage(language);
  return () => runFile(language, src, context);
}

function prepareInline(language: string, element: ElementNode, context: Context): () => Steps {
  const code: Code = { source: sourceIn(element), place: element.children[0] ?? element, kind: 'zscript' };
  const run = compileCode(language || pickLanguage(code, context), code, context);
  return function* () {
    yield* wait(run(context));
  };
}

/** Java and JavaScript share a queue, since code that names no language may be either. */
const keyOf = (language: string): string =>
  /^(java|javascript|js|)$/i.test(language) ? '' : language.toLowerCase();

/** Runs the deferred scripts of a language, which must come before any other code in it. */
export function* runDeferred({ deferred }: Session, language: string): Steps {
  const queue = deferred.get(keyOf(language)) ?? [];
  while (queue[0]) {
    const [script] = queue;
    try {
      yield* script();
    } finally {
      // Another caller may have waited for the same script, and removed it already.
      if (queue[0] === script) queue.shift();
    }
  }
}

export function* buildZscript(element: ElementNode, context: Context): Steps {
  const setting = (name: string): string => textOf(attributeOf(element, name), context);
  const language = setting('language') || context.frame.zscriptLanguage;
  const src = setting('src');
  if (src && sourceIn(element).trim()) throw new ZkError('zscript takes either src or code, not both');
  const run = src ? prepareFile(language, src, context) : prepareInline(language, element, context);
  if (!asBoolean(setting('deferred'))) {
    yield* runDeferred(context.session, language);
    return yield* run();
  }
  const { deferred } = context.session;
  const once = runOnce(function* () {
    try {
      yield* run();
    } catch (cause) {
      throw placed(element, cause);
    }
  });
  deferred.set(keyOf(language), [...(deferred.get(keyOf(language)) ?? []), once]);
}
