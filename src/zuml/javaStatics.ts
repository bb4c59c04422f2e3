// The static members of Java's classes, for `${Math.sqrt(16)}` and for an `xel-method` of a class such as `java.lang.Math`.
import { describe, ZkError } from '../core/errors.js';
import type { Members } from '../core/values.js';
import { asText } from '../el/coerce.js';
import { requireClass } from './classes.js';
import { type Context, withLocals } from './context.js';
import { findLanguage } from './languages.js';
import { compileCode } from './zscript.js';

/** The classes of `java.lang` that an expression names with no package, and any class of Java's by its full name. */
const JAVA_CLASS = /^(Math|Integer|Long|Double|Float|Boolean|Character|String|java(\.\w+)+)$/;

/** The value of a Java field, or with `args` of a call. */
function evaluate(code: string, context: Context, args?: unknown[]): unknown {
  const locals = Object.fromEntries((args ?? []).map((arg, index) => [`arg${index}`, arg]));
  const source = `return ${code}${args ? `(${Object.keys(locals).join()})` : ''};`;
  const place = { file: { name: code, text: source }, offset: 0 };
  return compileCode('Java', { source, place, kind: 'handler' }, context)(withLocals(context, locals));
}

/** The core functions `new` to `new3`, which take the name of a registered class or of one of Java's. */
export function constructorFunctions(context: Context): Members {
  function construct(className: unknown, ...args: unknown[]): unknown {
    const name = asText(className);
    if (JAVA_CLASS.test(name)) return evaluate(`new ${name}`, context, args);
    const found = requireClass(name, context);
    if (typeof found !== 'function') throw new ZkError(`${describe(name)} is no class`);
    return Reflect.construct(found, args);
  }
  return { new: construct, new1: construct, new2: construct, new3: construct };
}

/** Undefined for another name, or where Java is not loaded. A member that Java lacks is an error when it is used. */
export function javaStatics(className: string, context: Context): Members | undefined {
  if (!JAVA_CLASS.test(className) || !findLanguage('java')) return undefined;
  const methodOf =
    (name: string) =>
    (...args: unknown[]) =>
      evaluate(`${className}.${name}`, context, args);
  const memberOf = (name: PropertyKey): unknown => {
    if (typeof name !== 'string' || !/^[a-z]\w*$/i.test(name)) return undefined;
    return /^[A-Z]/.test(name) ? evaluate(`${className}.${name}`, context) : methodOf(name);
  };
  return new Proxy(
    {},
    {
      get: (_, name) => memberOf(name),
      getOwnPropertyDescriptor: () => ({ configurable: true }),
    },
  );
}
