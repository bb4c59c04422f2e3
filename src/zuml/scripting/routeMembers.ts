// Gives inline JavaScript the properties and server-side methods of widgets, without wrapping or changing a widget.
//
// A proxy would not be equal to its widget, and would leak into jQuery and the application. So the source is changed
// instead: `out.value` becomes `$zkAt(out, "value", mode, line).value`. For nearly every object `$zkAt` gives that
// object back, and the code does what it says. For a widget it gives a throwaway object with that one member.
import { describe, ZkError } from '../../core/errors.js';
import { capitalize, type Members } from '../../core/values.js';
import { isPlain } from '../../el/coerce.js';
import { javaMethod } from '../../el/javaMethods.js';
import { findWidgetClass } from '../../widget/registry.js';
import { Widget } from '../../widget/Widget.js';
import {
  call,
  callProperty,
  classNames,
  classOf as widgetClassOf,
  findMethod,
  hasProperties,
  readProperty,
  write,
  writeProperty,
} from './access.js';
import { findHostClass } from './hostClasses.js';
import { isPending, noteThrown, type Script, unknownName, warnInScript, whileRunning } from './running.js';
import { tokenize } from './tokens.js';

/** A run such as `a.b(c)[d]`, as far as it has been read. */
interface Chain {
  /** The index of its first token. Undefined after a block or an object literal, whose start is not tracked. */
  start?: number;
  /** It has a `?.`, which must go on skipping the rest of the chain. */
  isOptional?: boolean;
  /** It is the class after `new`, whose arguments have not come yet. */
  isClass?: boolean;
  /** It follows `delete`, and so is left as it is. */
  isDeleted?: boolean;
}

/** ZK's classes that the browser has too, and how a first argument shows that ZK's is meant. */
const ZK_ARGUMENTS = new Map([
  ['Event', /^on[A-Z]/],
  ['Image', /[./]\D/],
  ['Window', /^/],
]);

/** How the code uses a member: `a.b`, `a.b()` or `a.b?.()`. */
const AS_PROPERTY = 0;
const AS_CALL = 1;
const AS_OPTIONAL_CALL = 2;

function useOf(next = '', afterNext = ''): number {
  if (next === '(') return AS_CALL;
  return next === '?.' && afterNext === '(' ? AS_OPTIONAL_CALL : AS_PROPERTY;
}

export function routeMembers(code: string): string {
  const tokens = tokenize(code);
  const output = tokens.map(({ text }) => text);
  const outer: Chain[] = [];
  let chain: Chain = {};
  let line = 0;
  /** Wraps the chain so far, which ends before the token at `index`. The member's name ends at `end`. */
  const wrap = (index: number, key: string, end: number): void => {
    const { start, isClass, isDeleted, isOptional } = chain;
    if (start === undefined || isClass || isDeleted) return;
    const use = useOf(tokens[end + 1]?.text, tokens[end + 2]?.text);
    const link =
      isOptional && output[index] !== '?.' ? `?.${output[index] === '.' ? '' : '['}` : output[index];
    output[start] = ` $zkAt(${output[start]}`;
    output[index] = `,${key},${use},${line},${+!!isOptional})${link}`;
  };
  tokens.forEach(({ text, isName, endsValue, before }, index) => {
    const last = tokens[index - 1];
    const next = tokens[index + 1];
    line += before.split('\n').length - 1;
    const continues = last?.endsValue && !/^(\+\+|--)$/.test(last.text);
    if (text === '.' || text === '?.') {
      chain.isOptional ||= text === '?.';
      if (next?.isName && !next.text.startsWith('#')) wrap(index, JSON.stringify(next.text), index + 1);
    } else if (/^[)\]}]/.test(text)) {
      chain = outer.pop() ?? {};
      if (text === '}' || (text === ')' && !endsValue)) chain = {};
    } else if (last?.text === '.' || last?.text === '?.') {
      // A member's name, or the bracket of `?.(`, belongs to the chain.
    } else if (text === 'new') {
      chain = last?.text === 'new' ? {} : { start: index, isClass: true };
    } else if (/^[([`]/.test(text) && continues) {
      if (text === '(') chain.isClass = false;
      const isQuotedName = text === '[' && /^["']/.test(next?.text ?? '') && tokens[index + 2]?.text === ']';
      const isDeclared = /^([gs]et|static|async)$/.test(last?.text ?? '');
      if (isQuotedName && !isDeclared) wrap(index, next?.text ?? '', index + 2);
    } else if (last?.text === 'new') {
      if (ZK_ARGUMENTS.has(text) && next?.text === '(') output[index] = `($zkAt.classOf(${text}))`;
    } else {
      const startsValue = (isName && !/^(super|import|#.*)$/.test(text)) || /^[(["'`]/.test(text);
      const followsBody = last?.text === '}' && !isName;
      chain = startsValue && !followsBody ? { start: index, isDeleted: last?.text === 'delete' } : {};
    }
    if (/^[([{]$|^[`}][^]*\$\{$/.test(text)) {
      outer.push(chain);
      chain = {};
    }
    line += text.split('\n').length - 1;
  });
  return output.map((text, index) => (tokens[index]?.before ?? '') + text).join('');
}

/** Whether a call is one of Java's on a string, a number, a list or a map, which JavaScript's value lacks. */
function needsJavaMethod(target: unknown, name: string): boolean {
  const isAccessor = isPlain(target) && /^([gs]et|is)[A-Z]/.test(name);
  return (isAccessor || !!javaMethod(target, name)) && typeof (target as Members)[name] !== 'function';
}

/** Whether the object's accessor is inline code that keeps its value in a field of this name. It must not call itself. */
function isAccessorsField(target: Members, name: string): boolean {
  return ['get', 'is', 'set'].some((verb) => {
    const accessor = target[verb + capitalize(name)];
    return typeof accessor === 'function' && String(accessor).includes(`,"${name}",${AS_PROPERTY},`);
  });
}

/** A widget of the application's own class may have any field. */
function hasOwnClass(target: unknown): boolean {
  if (!(target instanceof Widget)) return false;
  const widgetClass = widgetClassOf(target);
  const { className } = widgetClass.prototype as Widget;
  return !/^zu?[kl]\./.test(className) || findWidgetClass(className) !== widgetClass;
}

/** Makes the `$zkAt` of one run. `lastUnknown` gives the name that was just looked up in vain, if there is one. */
export function memberRouter({ context, place }: Script, lastUnknown: () => string | undefined) {
  const route = (target: unknown, name: string, use: number, line: number, isOptional: number): unknown => {
    const inScript = <Result>(action: () => Result): Result => {
      const script = { context, place, line };
      try {
        return whileRunning(script, action);
      } catch (error) {
        throw noteThrown(error, script);
      }
    };
    const calling = (method: (args: unknown[]) => unknown): Members => ({
      [name]: (...args: unknown[]) => inScript(() => method(args)),
    });
    const unknown = lastUnknown();
    if (target == null) {
      if (isOptional) return target;
      return inScript(() => {
        if (unknown) throw new ZkError(unknownName(unknown));
        throw new TypeError(`cannot read ${describe(name)} of ${target}`);
      });
    }
    if (use === AS_OPTIONAL_CALL && !(hasProperties(target) && findMethod(target, name))) return target;
    const isCall = use !== AS_PROPERTY;
    if (isPending(target) && !(name in target)) {
      if (isCall) return calling((args) => call(target, name, args));
      return Object.defineProperty({}, name, { set: (value) => inScript(() => write(target, name, value)) });
    }
    if (hasProperties(target)) {
      if (isCall) return calling((args) => (args.some(isPending) ? call : callProperty)(target, name, args));
      if (isAccessorsField(target, name)) return target;
      const complain = (message: string): void => {
        if (!hasOwnClass(target)) warnInScript(message);
      };
      return Object.defineProperty({}, name, {
        get: () => inScript(() => readProperty(target, name, complain)),
        set: (value) => inScript(() => writeProperty(target, name, value, complain)),
      });
    }
    if (!isCall && classNames.has(target)) return { [name]: inScript(() => (target as Members)[name]) };
    if (!isCall) return target;
    if ((classNames.has(target) && !(name in Object(target))) || needsJavaMethod(target, name))
      return calling((args) => call(target, name, args));
    // The browser's `Notification` hides ZK's, whose static methods still work.
    const isHiding = typeof target === 'function' && !(name in target);
    const statics = isHiding && findHostClass(target.name, { context, place, line })?.statics;
    return statics && name in statics ? statics : target;
  };
  const classOf = (given: new (...args: unknown[]) => object) =>
    function construct(...args: unknown[]): unknown {
      const [first = ''] = args;
      const isBrowsers = given === Reflect.get(globalThis, given.name);
      const meansZk = isBrowsers && typeof first === 'string' && ZK_ARGUMENTS.get(given.name)?.test(first);
      const zkClass = meansZk ? findHostClass(given.name, { context, place }) : undefined;
      return zkClass?.create?.(...args) ?? new given(...args);
    };
  return Object.assign(route, { classOf });
}
