// The methods and constructors that scripts declare, and the choice among those of one name.
import type { Annotations } from './annotations.js';
import { arrayOf, type Type } from './lists.js';
import { nested, type Position } from './run.js';
import { Scope } from './Scope.js';
import { coerce, costOf, elementTypeOf } from './types.js';
import { classNameOf } from './values.js';

export interface Parameter {
  readonly name: string;
  readonly type?: Type;
  readonly annotations?: Annotations;
}

export interface Method extends Position {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly isVarargs?: boolean;
  readonly isStatic?: boolean;
  readonly annotations?: Annotations;
  /** Runs in a scope that holds the arguments. An abstract method has none. */
  readonly body?: (scope: Scope) => unknown;
}

/** A method outside any class, with the scope that it was declared in. */
export interface LooseMethod extends Method {
  readonly scope: Scope;
}

export const signatureOf = ({ name, parameters }: Method): string =>
  `${name}(${parameters.map(({ type }) => (type ? type.name + '[]'.repeat(type.dimensions) : '')).join()})`;

export const describeCall = (name: string, args: unknown[]): string =>
  `${name}(${args.map((value) => classNameOf(value).replace(/^java\.\w+\./, '')).join(', ')})`;

/** The type of the extra arguments, if the call has to gather them in an array. */
function restType({ parameters, isVarargs }: Method, args: unknown[], scope: Scope): Type | undefined {
  const type = isVarargs ? parameters.at(-1)?.type : undefined;
  const isGathered = args.length === parameters.length && costOf(args.at(-1), type, scope) < 10;
  return type && !isGathered ? elementTypeOf(type) : undefined;
}

function costOfCall(method: Method, args: unknown[], scope: Scope): number {
  const { parameters } = method;
  const rest = restType(method, args, scope);
  const fixedCount = parameters.length - (rest ? 1 : 0);
  if (rest ? args.length < fixedCount : args.length !== fixedCount) return Infinity;
  const costs = args.map((value, index) =>
    costOf(value, index < fixedCount ? parameters[index]?.type : rest, scope),
  );
  return costs.reduce((sum, cost) => sum + cost, rest ? 1000 : 0);
}

/** The method that fits the arguments best. Of two that fit as well, the earlier. */
export function choose<M extends Method>(
  methods: readonly M[],
  args: unknown[],
  scope: Scope,
): M | undefined {
  let best: M | undefined;
  let least = Infinity;
  for (const method of methods) {
    const cost = costOfCall(method, args, scope);
    if (cost < least) [best, least] = [method, cost];
  }
  return best;
}

/** The page gives a callback all that it has, and the method may take less: `render` has an optional index. */
export function trimArguments(methods: readonly Method[], args: unknown[]): unknown[] {
  const most = Math.max(
    ...methods.map(({ parameters, isVarargs }) => (isVarargs ? Infinity : parameters.length)),
  );
  return args.slice(0, most);
}

/** A new scope inside `outer` that holds the arguments. */
export function bindArguments(method: Method, args: unknown[], outer: Scope): Scope {
  const scope = new Scope(outer, true);
  const rest = restType(method, args, outer);
  for (const [index, { name, type }] of method.parameters.entries()) {
    const gathers = rest && index === method.parameters.length - 1;
    const value = gathers
      ? arrayOf(
          rest,
          args.slice(index).map((item) => coerce(item, rest, outer)),
        )
      : coerce(args[index], type, outer);
    scope.declare(name, { type, value });
  }
  return scope;
}

export const runMethod = (method: Method, args: unknown[], outer: Scope): unknown =>
  nested(() => method.body?.(bindArguments(method, args, outer)));
