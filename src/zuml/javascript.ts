// Inline JavaScript, the only part of markup that needs `unsafe-eval`.
//
// The code runs inside `with (proxy)`, so each name that it does not declare is looked up in the page's variables, and
// then among the globals. What a zscript declares must also be visible to later expressions, but JavaScript cannot
// list a function's locals. So every word of the source gets a getter and a setter inside that function. After the
// run, each getter is probed: one that does not reach the proxy belongs to a declaration.
import { ZkError } from '../core/errors.js';
import type { Members } from '../core/values.js';
import type { Scope } from '../el/scope.js';
import type { Context } from './context.js';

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
  // eslint-disable-next-line no-eval -- called through `globalThis`, it runs in the global scope
  withCspAdvice((): unknown => globalThis.eval(code));
}

/** A proxy's `set` trap that assigns to the scope's variables. */
function setTrapFor(scope: Scope): ProxyHandler<Members>['set'] {
  return (_, name, value) => {
    scope.set(name as string, value);
    return true;
  };
}

/** The page's variables as an object, for scripts. */
export function variablesProxy(scope: Scope): Members {
  return new Proxy<Members>(
    {},
    {
      has: (_, name) => typeof name === 'string' && scope.get(name) !== undefined,
      get: (_, name) => (typeof name === 'string' ? scope.get(name) : undefined),
      set: setTrapFor(scope),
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

/** Runs code that sees the scope's variables, and then the globals. What it declares at its top is added to `declared`. */
export type Program = (scope: Scope, self: unknown, declared?: Members) => unknown;

export function compileJavaScript(code: string, sharesDeclarations = false): Program {
  const words = sharesDeclarations ? new Set(code.match(IDENTIFIERS)) : [];
  const accessors = [...words]
    .filter((word) => !RESERVED.test(word))
    .map((word) => `get ${word}(){return ${word}},set ${word}($zkValue){${word}=$zkValue}`);
  const body = `with($zkScope)return function(){$zkShare({${accessors.join()}});${code}\n}`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  const create = withCspAdvice(() => new Function('$zkScope', '$zkShare', body)) as (
    ...args: object[]
  ) => () => unknown;

  return (scope, self, declared) => {
    /** What the proxy answers during the probe. */
    const OUTSIDE = Symbol();
    let isProbing = false;
    let shared: Members = {};
    const outer = new Proxy(
      {},
      {
        has: (_, name) => name !== '$zkShare',
        get(_, name) {
          if (typeof name !== 'string') return undefined;
          return isProbing ? OUTSIDE : readName(scope, name);
        },
        set: setTrapFor(scope),
      },
    );
    const run = create(outer, (found: Members) => {
      shared = found;
    });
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
