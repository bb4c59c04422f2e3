// The variable resolvers and function mappers that every expression sees.
import type { Callable, Members } from '../core/values.js';
import { coreFunctions } from './coreFunctions.js';
import { type Environment, holds, innerScope, type Scope } from './scope.js';

type ResolveVariable = (name: string) => unknown;
type ResolveFunction = (prefix: string, name: string) => Callable | null | undefined;

/** Gives a name's value, or null or undefined for a name that it does not know. */
export type VariableResolver = ResolveVariable | { resolveVariable: ResolveVariable };
/** Gives the function that `prefix:name` stands for, if it knows one. */
export type FunctionMapper = ResolveFunction | { resolveFunction: ResolveFunction };

export const systemResolvers: VariableResolver[] = [];
/** Each page gets an instance of these, and so does each evaluation outside a page. */
export const systemResolverClasses: (new () => VariableResolver)[] = [];
export const systemMappers: FunctionMapper[] = [];

export const newSystemResolvers = (): VariableResolver[] =>
  systemResolverClasses.map((Resolver) => new Resolver());

/** Whether a value is a class, or an older constructor whose instances have `method`. */
export function isClassWith<Instance>(
  value: unknown,
  method: string,
): value is new (args?: Members) => Instance {
  return typeof value === 'function' && (/^class\b/.test(String(value)) || method in Object(value.prototype));
}

/** Asks from the last to the first, and gives the first answer that is neither null nor undefined. */
function lastAnswer<Asked, Answer>(asked: readonly Asked[], ask: (one: Asked) => Answer) {
  for (const one of asked.toReversed()) {
    const answer = ask(one);
    if (answer != null) return answer;
  }
  return undefined;
}

/** The later resolver wins. */
export function resolveVariable(resolvers: readonly VariableResolver[], name: string): unknown {
  return lastAnswer(resolvers, (one) => (typeof one === 'function' ? one(name) : one.resolveVariable(name)));
}

/** The later mapper wins. */
export function resolveFunction(
  mappers: readonly FunctionMapper[],
  prefix: string,
  name: string,
): Callable | undefined {
  return lastAnswer(mappers, (one) =>
    typeof one === 'function' ? one(prefix, name) : one.resolveFunction(prefix, name),
  );
}

/** Maps one prefix to the functions of an object or a class. */
export function libraryMapper(libraryPrefix: string, library: object): FunctionMapper {
  return (prefix, name) => {
    if (prefix !== libraryPrefix || !holds(library, name)) return undefined;
    // A class inherits `call`, `bind` and the like, which are not its own functions.
    if (!Object.hasOwn(library, name) && name in Function) return undefined;
    const found = (library as Members)[name];
    if (typeof found !== 'function') return undefined;
    // The core functions stay unbound, since their `this` is the caller's environment.
    return (library === coreFunctions ? found : found.bind(library)) as Callable;
  };
}

const core = [libraryMapper('c', coreFunctions)];

/** The environment of an expression outside markup. `labels/` sets its `locale` and `getLabel`. */
export const system: { -readonly [Key in keyof Environment]: Environment[Key] } = {
  getFunction: (prefix, name) =>
    resolveFunction(systemMappers, prefix, name) ?? resolveFunction(core, prefix, name),
};

/** `variables`, and then the system's resolvers. A new variable is added to `variables`. */
export function systemScope(variables: Members, environment: Environment = system): Scope {
  const resolvers = [...systemResolvers, ...newSystemResolvers()];
  const outermost: Scope = {
    environment,
    get: (name) => resolveVariable(resolvers, name),
    set(name, value) {
      variables[name] = value;
    },
  };
  return innerScope(outermost, variables);
}
