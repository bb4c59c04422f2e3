import { ZkError } from '../core/errors.js';
import { Expression, inExpression } from '../el/compile.js';
import { Parser } from '../el/Parser.js';
import { checkKey } from '../el/scope.js';
import type { Annotation } from './nodes.js';
import type { Place } from './ZumlError.js';

/** The start of an annotation, such as `@load(`. */
const NAME = /@([\w-]+)\s*\(/y;
/** `name=`, but not the comparison `name==`. */
const ARGUMENT_NAME = /([\p{L}_$][\p{L}\p{N}_$.-]*)\s*=(?!=)/uy;

export const isAnnotated = (source: string): boolean => /^\s*@[\w-]+\s*\(/.test(source);

function readArgument(parser: Parser, args: Map<string, Expression>): void {
  const name = checkKey(parser.match(ARGUMENT_NAME)?.[1] ?? 'value');
  if (args.has(name)) throw new ZkError(`the argument "${name}" is given twice`);
  const { start, token } = parser;
  const term = parser.expression();
  const asArray: typeof term = (scope) => {
    const value = term(scope);
    return value instanceof Set ? [...value] : value;
  };
  const source = parser.text.slice(start, parser.start).trim();
  // In an annotation, `{a, b}` is a list, where EL makes a Set.
  args.set(name, new Expression(source, token === '{' ? asArray : term));
}

/** Reads `@id('vm') @init(model)`. `place` is where the text starts. */
export function parseAnnotations(source: string, { file, offset }: Place): Annotation[] {
  return inExpression(source, () => {
    const parser = new Parser(source);
    const annotations: Annotation[] = [];
    while (parser.token) {
      const { start } = parser;
      const name = parser.match(NAME)?.[1];
      if (!name) throw parser.unexpected('an annotation');
      const args = new Map<string, Expression>();
      parser.list(')', () => readArgument(parser, args));
      annotations.push({ file, offset: offset + start, name, args });
      parser.take(',');
    }
    return annotations;
  });
}
