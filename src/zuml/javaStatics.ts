// The static members of Java's classes, for `${Math.sqrt(16)}` and for an `xel-method` of a class such as `java.lang.Math`.
import type { Members } from '../core/values.js';
import { type Context, withLocals } from './context.js';
import { findLanguage } from './languages.js';
import { compileCode } from './zscript.js';

/** The classes of `java.lang` that an expression names with no package, and any class of Java's by its full name. */
const JAVA_CLASS = /^(Math|Integer|Long|Double|Float|Boolean|Character|String|java(\.\w+)+)$/;

/** Undefined for another name, or where Java is not loaded. A member that Java lacks is an error when it is used. */
export function javaStatics(className: string, context: Context): Members | undefined {
  if (!JAVA_CLASS.test(className) || !findLanguage('java')) return undefined;
  function evaluate(member: string, locals: Members = {}): unknown {
    const source = `return ${className}.${member};`;
    const place = { file: { name: className, text: source }, offset: 0 };
    return compileCode('Java', { source, place, kind: 'handler' }, context)(withLocals(context, locals));
  }
  const methodOf =
    (name: string) =>
    (...args: unknown[]) => {
      const locals = Object.fromEntries(args.map((arg, index) => [`arg${index}`, arg]));
      return evaluate(`${name}(${Object.keys(locals).join()})`, locals);
    };
  const memberOf = (name: PropertyKey): unknown => {
    if (typeof name !== 'string' || !/^[a-z]\w*$/i.test(name)) return undefined;
    return /^[A-Z]/.test(name) ? evaluate(name) : methodOf(name);
  };
  return new Proxy(
    {},
    {
      get: (_, name) => memberOf(name),
      getOwnPropertyDescriptor: () => ({ configurable: true }),
    },
  );
}
