import { describe, ZkError } from '../core/errors.js';
import type { Members } from '../core/values.js';
import { asBoolean } from '../el/coerce.js';
import type { Context, Session } from './context.js';
import { checkScriptsAllowed, compileJavaScript, type Program, variablesProxy } from './javascript.js';
import { attributeOf, type ElementNode, sourceIn } from './nodes.js';
import { runOnce, type Steps, wait } from './steps.js';
import { scopeOf, spaceVariables, textOf } from './variables.js';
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

export const isJavaScript = (language: string): boolean => /^(javascript|js)$/i.test(language);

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
  const start = module.default as ((variables: Members) => unknown) | undefined;
  if (typeof start === 'function') yield* wait(start(variablesProxy(scopeOf(context))));
}

function compileZscript(code: string): Program {
  try {
    return compileJavaScript(code, true);
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw cause;
    throw new ZkError(`zscript is JavaScript here, not Java: ${cause.message}`, { cause });
  }
}

/** Checks now that the script can run, and gives the steps that run it. */
export function prepareScript(language: string, code: string, src: string, context: Context): () => Steps {
  const { files, url: base } = context.frame;
  const interpreter = interpreters.get(language.toLowerCase());
  if (!interpreter && !isJavaScript(language))
    throw new ZkError(
      `there is no interpreter for ${describe(language)}; write JavaScript, or call zuml.addInterpreter`,
    );
  if (!src) checkScriptsAllowed('zscript with no src', context);
  const program = !src && !interpreter && compileZscript(code);
  return function* () {
    const url = src ? yield* files.locate(src, base) : undefined;
    const scope = scopeOf(context);
    if (program) program(scope, context.parent, spaceVariables(context.parent));
    else if (interpreter)
      yield* wait(interpreter(url ? yield* files.text(url) : code, variablesProxy(scope)));
    else if (url) yield* runModule(url, context);
  };
}

const keyOf = (language: string): string => (isJavaScript(language) ? 'js' : language.toLowerCase());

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
  const code = sourceIn(element);
  const src = setting('src');
  if (src && code.trim()) throw new ZkError('zscript takes either src or code, not both');
  const run = prepareScript(language, code, src, context);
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
