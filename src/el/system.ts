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
export const systemMappers: FunctionMapper[] = [];

function lastAnswer<Asked, Answer>(asked: readonly Asked[], ask: (one: Asked) => Answer) {
  for (let index = asked.length; index--;) {
    const answer = ask(asked[index]!);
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
    const isOffered = prefix === libraryPrefix && holds(library, name);
    const found =
      isOffered && (Object.hasOwn(library, name) || !(name in Function)) && (library as Members)[name];
    if (typeof found !== 'function') return undefined;
    return (library === coreFunctions ? found : found.bind(library)) as Callable;
  };
}

const core = [libraryMapper('c', coreFunctions)];

/** The labels fill in `locale` and `getLabel`. */
export const system: { -readonly [Key in keyof Environment]: Environment[Key] } = {
  getFunction: (prefix, name) =>
    resolveFunction(systemMappers, prefix, name) ?? resolveFunction(core, prefix, name),
};

/** `variables`, and then the system's resolvers. A new variable is added to `variables`. */
export function systemScope(variables: Members, environment: Environment = system): Scope {
  const outermost: Scope = {
    environment,
    get: (name) => resolveVariable(systemResolvers, name),
    set: (name, value) => (variables[name] = value),
  };
  return innerScope(outermost, variables);
}
