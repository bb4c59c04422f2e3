// Inline JavaScript, the only part of markup that needs `unsafe-eval`.
//
// The code runs inside `with (proxy)`, so each name that it does not declare is looked up in the page's variables, and
// then among the globals. What a zscript declares must also be visible to later expressions, but JavaScript cannot
// list a function's locals. So every word of the source gets a getter and a setter inside that function. After the
// run, each getter is probed: one that does not reach the proxy belongs to a declaration.
import { exposeZkMessages } from '../core/zkMessages.js';
import { ZkError } from '../core/errors.js';
import type { Members } from '../core/values.js';
import type { Scope } from '../el/scope.js';
import type { Context } from './context.js';
import { findLanguage, looksLikeJavaScript } from './languages.js';
import { memberRouter, routeMembers } from './scripting/routeMembers.js';
import { type Script, unknownName, warnInScript, whileRunning } from './scripting/running.js';
import { tokenize } from './scripting/tokens.js';

const IDENTIFIERS = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;
/** Words that cannot be variables of the code: JavaScript's own, and those of the wrapper below. */
const RESERVED =
  /^(arguments|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|import|in|instanceof|new|null|return|super|switch|this|throw|true|try|typeof|var|void|while|with|\$zk\w+)$/;

const globals = globalThis as unknown as Members;

export function checkScriptsAllowed(what: string, { session }: Context): void {
  if (!session.options.scripts)
    throw new ZkError(`${what} is inline JavaScript, which needs the option scripts: true`);
}

function withCspAdvice<T>(action: () => T): T {
  try {
    return action();
  } catch (cause) {
    if (!(cause instanceof EvalError)) throw cause;
    throw new ZkError("the page's Content Security Policy forbids inline JavaScript; load it by src", {
      cause,
    });
  }
}

/** Runs a classic script, whose declarations become globals. */
export function runGlobally(code: string): void {
  exposeZkMessages();
  // eslint-disable-next-line no-eval -- called through `globalThis`, it runs in the global scope
  withCspAdvice((): unknown => globalThis.eval(code));
}

/** Runs a script as the body of a function, with `self` as `this`. */
export function runAsMethod(code: string, self: unknown): void {
  exposeZkMessages();
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  withCspAdvice((): unknown => new Function(code).call(self));
}

/** A proxy's `set` trap that assigns to the scope's variables. */
function setTrapFor(scope: Scope): ProxyHandler<Members>['set'] {
  return (_, name, value) => {
    scope.set(name as string, value);
    return true;
  };
}

/** The page's variables as an object, for scripts. `names` lists those that it enumerates. */
export function variablesProxy(scope: Scope, names: () => string[] = () => []): Members {
  const has = (name: string | symbol): name is string =>
    typeof name === 'string' && scope.get(name) !== undefined;
  return new Proxy<Members>(
    {},
    {
      has: (_, name) => has(name),
      get: (_, name) => (typeof name === 'string' ? scope.get(name) : undefined),
      set: setTrapFor(scope),
      ownKeys: names,
      getOwnPropertyDescriptor: (_, name) =>
        has(name)
          ? { value: scope.get(name), configurable: true, enumerable: true, writable: true }
          : undefined,
    },
  );
}

function readName(scope: Scope, name: string): unknown {
  const value = scope.get(name);
  if (value !== undefined || !(name in globals)) return value;
  // A call inside `with` would give setTimeout and its like the wrong `this`.
  const global = globals[name];
  const isMethod = typeof global === 'function' && /^[a-z]/.test(name) && !global.prototype;
  return isMethod && name !== 'eval' ? global.bind(globalThis) : global;
}

/**
 * Runs code that sees the scope's variables, and then the globals. What it declares at its top is added to `declared`.
 * `script` is for the server's code, and absent for the client's, to which a widget is what the client API says.
 */
export type Program = (scope: Scope, self: unknown, script?: Script, declared?: Members) => unknown;

type Creator = (...args: unknown[]) => () => unknown;

function toCreator(code: string, accessors: string): Creator {
  const body = `with($zkScope)return function(){$zkShare({${accessors}});${code}\n}`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  return withCspAdvice(() => new Function('$zkScope', '$zkShare', '$zkAt', body)) as Creator;
}

/** False for a syntax error, and under a policy that forbids `eval`. */
export function canRunAsJavaScript(code: string): boolean {
  try {
    return !!toCreator(code, '');
  } catch {
    return false;
  }
}

/** Compiles the code as it is written, so that a syntax error speaks of the author's text. */
function compilePlain(code: string, accessors: string): Creator {
  try {
    return toCreator(code, accessors);
  } catch (cause) {
    if (!(cause instanceof SyntaxError) || looksLikeJavaScript(code) || findLanguage('java')) throw cause;
    throw new ZkError(`${cause.message} in JavaScript; if this is Java, import "jqzk/java"`, { cause });
  }
}

/** Undefined where the tokens have misled `routeMembers`, which is no parser. */
function compileRouted(code: string, accessors: string): Creator | undefined {
  try {
    return toCreator(routeMembers(code), accessors);
  } catch {
    return undefined;
  }
}

/** The line, from 0, on which each name is first used. A name that the code tests with `typeof` may be missing. */
function linesOfNames(code: string): Map<string, number | undefined> {
  const lines = new Map<string, number | undefined>();
  let line = 0;
  let last = '';
  for (const { text, before, isName } of tokenize(code)) {
    line += (before + text).split('\n').length - 1;
    if (last === 'typeof') lines.set(text, undefined);
    else if (isName && last !== '.' && !lines.has(text)) lines.set(text, line);
    if (text !== '(') last = text;
  }
  return lines;
}

export function compileJavaScript(code: string, kind: 'zscript' | 'handler' | 'client'): Program {
  const words = kind === 'zscript' ? new Set(code.match(IDENTIFIERS)) : [];
  const accessors = [...words]
    .filter((word) => !RESERVED.test(word))
    .map((word) => `get ${word}(){return ${word}},set ${word}($zkValue){${word}=$zkValue}`)
    .join();
  const plain = compilePlain(code, accessors);
  const create = kind === 'client' ? plain : compileRouted(code, accessors);
  const lines = linesOfNames(kind === 'client' ? '' : code);

  return (scope, self, script, declared) => {
    if (!create) warnInScript('this code has syntax that keeps it to the client API of widgets', script);
    let unknown: string | undefined;
    const lookUp = (name: string): unknown => {
      const value = readName(scope, name);
      const line = lines.get(name);
      const isUnknown = value === undefined && !(name in globals);
      unknown = isUnknown ? name : undefined;
      if (isUnknown && script && line !== undefined) warnInScript(unknownName(name), { ...script, line });
      return value;
    };
    const takeUnknown = (): string | undefined => {
      const name = unknown;
      unknown = undefined;
      return name;
    };
    /** What the proxy answers during the probe. */
    const OUTSIDE = Symbol();
    let isProbing = false;
    let shared: Members = {};
    const outer = new Proxy(
      {},
      {
        has: (_, name) => name !== '$zkShare' && name !== '$zkAt',
        get(_, name) {
          if (typeof name !== 'string') return undefined;
          return isProbing ? OUTSIDE : lookUp(name);
        },
        set(_, key, value) {
          const name = String(key);
          const assign = (): void => scope.set(name, value);
          if (script) whileRunning({ ...script, line: lines.get(name) }, assign);
          else assign();
          return true;
        },
      },
    );
    const share = (found: Members): void => {
      shared = found;
    };
    const run = (create ?? plain)(outer, share, script && memberRouter(script, takeUnknown));
    const result = run.call(self);
    isProbing = true;
    for (const [name, accessor] of Object.entries(Object.getOwnPropertyDescriptors(shared))) {
      try {
        if (shared[name] !== OUTSIDE) Object.defineProperty(declared, name, accessor);
      } catch {
        // The script returned before it came to this declaration.
      }
    }
    isProbing = false;
    return result;
  };
}
