import { describe, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import type { Members } from '../core/values.js';
import { compileText, evaluateText } from './compile.js';
import {
  type FunctionMapper,
  isClassWith,
  libraryMapper,
  systemMappers,
  systemResolverClasses,
  systemResolvers,
  systemScope,
  type VariableResolver,
} from './system.js';

/** Adds an item, and gives the function that removes it. */
export function addRemovable<Item>(list: Item[], item: Item): () => void {
  list.push(item);
  let isListed = true;
  return () => {
    if (isListed) list.splice(list.lastIndexOf(item), 1);
    isListed = false;
  };
}

function compile(text: string): (variables?: object) => unknown {
  if (typeof text !== 'string') throw new ZkError(`an expression must be text, not ${describe(text)}`);
  checkLimit('fileBytes', text.length);
  const compiled = compileText(text);
  return (variables) => evaluateText(compiled, systemScope((variables ?? {}) as Members));
}

/** The expression language. Each `add…` gives the function that undoes it, and the later addition wins. */
export const el = {
  /** Evaluates text with `${…}` in it. Text that is exactly one `${…}` gives its value, and not a string. */
  evaluate: (text: string, variables?: object): unknown => compile(text)(variables),
  /** Reads the text once, for many evaluations. */
  compile,
  /** A class gets one instance for each page. */
  addVariableResolver: (resolver: VariableResolver | (new () => VariableResolver)): (() => void) =>
    isClassWith<VariableResolver>(resolver, 'resolveVariable')
      ? addRemovable(systemResolverClasses, resolver)
      : addRemovable(systemResolvers, resolver),
  addFunctionMapper: (mapper: FunctionMapper | (new () => FunctionMapper)): (() => void) =>
    addRemovable(
      systemMappers,
      isClassWith<FunctionMapper>(mapper, 'resolveFunction') ? new mapper() : mapper,
    ),
  /** Makes each function of `library` known as `prefix:name`. */
  addFunctions: (prefix: string, library: object): (() => void) =>
    addRemovable(systemMappers, libraryMapper(prefix, library)),
};
