// Java has separate names for variables, methods and classes. One map holds all three, under the keys `total`,
// `total()` and `class Total`.
import type { ScriptHost } from '../../el/ScriptHost.js';
import { convert } from './arithmetic.js';
import type { Type } from './lists.js';
import { currentHost, spend } from './run.js';
import { fromHost, kindOf, toHost } from './values.js';

export interface Variable {
  /** Undefined for a variable that was declared with none. */
  readonly type?: Type;
  readonly isFinal?: boolean;
  value: unknown;
}

export const methodKey = (name: string): string => `${name}()`;
export const classKey = (name: string): string => `class ${name}`;
export const STATIC_IMPORTS = 'import static';
const isVariableKey = (key: string): boolean => !/[ (]/.test(key);

export class Scope {
  #variables?: Map<string, Variable>;
  readonly host: ScriptHost;
  readonly parent?: Scope;

  /** `isMethod` marks the outermost scope of a method, which BeanShell calls `this`. */
  constructor(
    outer: Scope | ScriptHost,
    readonly isMethod = false,
  ) {
    this.parent = outer instanceof Scope ? outer : undefined;
    this.host = outer instanceof Scope ? outer.host : outer;
  }

  /** Looks in this scope alone. */
  own(key: string): Variable | undefined {
    return this.#variables?.get(key);
  }

  find(key: string): Variable | undefined {
    return this.own(key) ?? this.parent?.find(key);
  }

  declare(key: string, variable: Variable): void {
    this.#variables ??= new Map();
    this.#variables.set(key, variable);
  }

  /** This scope, and then those around it. */
  chain(): Scope[] {
    return [this, ...(this.parent?.chain() ?? [])];
  }
}

/** These mean the handler that is running, also in a method that a zscript declared. */
const OF_THE_CALLER = /^(self|event|spaceOwner|spaceScope|componentScope)$/;

/** The functions by which expressions call the methods of a zscript. They are no variables to Java. */
export const exportedMethods = new WeakSet<object>();

/**
 * The page's variables. The page holds each as a plain value, which expressions and other languages read and write.
 * What only Java needs (a type, a method, a class) lies beside it, under a name that no expression can spell.
 */
export class PageScope extends Scope {
  override own(key: string): Variable | undefined {
    const caller = currentHost();
    const [first, second] = OF_THE_CALLER.test(key) ? [caller, this.host] : [this.host, caller];
    const found = variableIn(first, key) ?? (first === second ? undefined : variableIn(second, key));
    return found ?? variableIn(caller, leftoverKey(key));
  }

  override declare(key: string, variable: Variable): void {
    keep(this.host, key, variable);
    if (isVariableKey(key)) this.host.declare(key, toHost(variable.value));
  }
}

/**
 * What a handler declares is its own: expressions do not see it, and it replaces nothing of the page's. On ZK's
 * server it outlives the handler, and pages rely on that. So later Java finds it, if nothing else has the name.
 */
export class HandlerScope extends Scope {
  override declare(key: string, variable: Variable): void {
    super.declare(key, variable);
    keep(this.host, leftoverKey(key), variable);
  }
}

const leftoverKey = (key: string): string => `left ${key}`;

/** A variable resolver of the page's may answer to any name, so what Java keeps there has a class of its own. */
class Kept {
  constructor(readonly variable: Variable) {}
}

const keep = (host: ScriptHost, key: string, variable: Variable): void =>
  host.declare(`java:${key}`, new Kept(variable));

/** What Java keeps under a key among the page's variables, which `variable` reads. */
export function keptVariable(variable: (name: string) => unknown, key: string): Variable | undefined {
  const held = variable(`java:${key}`);
  return held instanceof Kept ? held.variable : undefined;
}

function variableIn(host: ScriptHost, key: string): Variable | undefined {
  // Asking the page takes far longer than a step in a method does.
  spend(3);
  const kept = keptVariable((name) => host.get(name), key);
  if (!isVariableKey(key)) return kept;
  let plain = host.get(key);
  // `<button id="save" onClick="save()"/>` has a method and a widget of one name.
  if (exportedMethods.has(plain as object)) plain = fellowOf(host, key);
  if (plain === undefined) return;
  return new PageVariable(host, key, plain, kept);
}

class PageVariable implements Variable {
  readonly type?: Type;
  readonly isFinal?: boolean;

  constructor(
    private readonly host: ScriptHost,
    private readonly name: string,
    private readonly plain: unknown,
    private readonly kept?: Variable,
  ) {
    this.type = kept?.type;
    this.isFinal = kept?.isFinal;
  }

  get value(): unknown {
    const { plain, kept } = this;
    if (kept && Object.is(toHost(kept.value), plain)) return kept.value;
    // The page may have put a whole number in a variable that is a double.
    const isWide = typeof plain === 'number' && /^(double|float|long)$/i.test(this.type?.name ?? '');
    return isWide ? convert(fromHost(plain), kindOf(kept?.value) ?? 'double') : fromHost(plain);
  }

  set value(value: unknown) {
    this.host.set(this.name, toHost(value));
    if (this.kept) this.kept.value = value;
    else keep(this.host, this.name, { value });
  }
}

function fellowOf(host: ScriptHost, id: string): unknown {
  const self = host.get('self');
  return (self && host.call(self, 'getFellowIfAny', [id, true])) ?? undefined;
}
