import { ZkError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import { Expression, inExpression } from '../el/compile.js';
import { Parser } from '../el/Parser.js';
import { checkKey } from '../el/scope.js';
import { isEventName } from '../protocol/spec.js';
import type { Annotation, Attribute } from './nodes.js';
import type { Place } from './ZumlError.js';

/** The start of an annotation, such as `@load(`, or `@(` with no name. */
const NAME = /@?([\w.-]+)\s*\(|@\(/y;
/** `name=`, but not the comparison `name==`. */
const ARGUMENT_NAME = /([\p{L}_$][\p{L}\p{N}_$.-]*)\s*=(?!=)/uy;

/** Text in quotes, or a bracket. */
const QUOTED_OR_BRACKET = /'[^']*'|"[^"]*"|[()]/g;
/** The text between two commas that are outside quotes. */
const OLDER_ARGUMENT = /(?:'[^']*'|"[^"]*"|[^,])+/g;

/** The annotations of data binding. */
const BINDING_NAMES = 'id init load save bind ref command global-command converter validator template'.split(
  ' ',
);

/** A name that is close to one of data binding is taken for a slip of the pen, which binding then reports. */
const isForBinding = (name: string): boolean => !!suggest(name, BINDING_NAMES);

export const unquoted = (text: string): string => text.trim().replace(/^(['"])(.*)\1$/s, '$2');

/** The first argument with no name is `value`. A command takes more of them, as `0`, `1` and so on. */
function nextPosition(annotation: string, args: Map<string, Expression>): string {
  if (!args.has('value') || !annotation.endsWith('command')) return 'value';
  let position = 0;
  while (args.has(`${position}`)) position++;
  return `${position}`;
}

function readArgument(parser: Parser, annotation: string, args: Map<string, Expression>): void {
  const name = checkKey(parser.match(ARGUMENT_NAME)?.[1] ?? nextPosition(annotation, args));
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

/** Reads on to the bracket that closes an annotation, whose arguments need not be expressions. */
function readOwnArguments(parser: Parser): string {
  const { text, start } = parser;
  let depth = 1;
  QUOTED_OR_BRACKET.lastIndex = start;
  while (depth) {
    const token = QUOTED_OR_BRACKET.exec(text)?.[0];
    if (!token) throw new ZkError('expected ")" but found the end');
    if (token === '(') depth++;
    else if (token === ')') depth--;
  }
  const end = QUOTED_OR_BRACKET.lastIndex;
  parser.moveTo(end);
  return text.slice(start, end - 1);
}

type Annotated = Pick<Attribute, 'annotations' | 'ownAnnotations' | 'olderBinding'>;

/** Reads `@id('vm') @init(model)`. `place` is where the text starts. */
function parseAnnotations(source: string, { file, offset }: Place, attribute: string): Annotated {
  const parser = new Parser(source);
  const annotations: Annotation[] = [];
  const ownAnnotations = new Map<string, string>();
  while (parser.token) {
    const { start } = parser;
    const match = parser.match(NAME);
    if (!match) throw parser.unexpected('an annotation');
    const name = match[1] ?? (isEventName(attribute) ? 'command' : 'bind');
    if (attribute === 'self' || !isForBinding(name)) {
      ownAnnotations.set(name, readOwnArguments(parser));
    } else {
      const args = new Map<string, Expression>();
      parser.list(')', () => readArgument(parser, name, args));
      annotations.push({ file, offset: offset + start, name, args });
    }
    parser.take(',');
  }
  return { annotations, ownAnnotations };
}

/** Reads what stands between the braces of `@{user.name, load-when='a.onClick'}` or `@{bind(each='user')}`. */
function parseOlderBinding(body: string): Annotated {
  const [, name = 'bind', inner = body] = /^([\w-]+)\((.*)\)$/s.exec(body) ?? [];
  if (name !== 'bind' && name !== 'default')
    return { annotations: [], ownAnnotations: new Map([[name, inner]]) };
  const olderBinding = new Map<string, string>();
  let key = 'value';
  for (const argument of inner.match(OLDER_ARGUMENT) ?? []) {
    const [start = '', given] = /^\s*([\w-]+)\s*=(?!=)/.exec(argument) ?? [];
    // A piece with no name continues the list before it, as in `load-when=a.onClick,b.onClick`.
    key = given ?? key;
    const earlier = olderBinding.get(key);
    const text = argument.slice(start.length);
    olderBinding.set(key, earlier ? `${earlier},${unquoted(text)}` : unquoted(text));
  }
  return { annotations: [], olderBinding };
}

/**
 * The annotations that an attribute's value holds, or undefined for a value that only starts like one. `isForced` is
 * for the annotation namespace, where the `@` may be left out.
 */
export function readAnnotations(
  name: string,
  source: string,
  place: Place,
  isForced: boolean,
): Annotated | undefined {
  if (!isForced && !source.includes('@')) return undefined;
  const text = source.trim();
  if (text.startsWith('@{') && text.endsWith('}')) return parseOlderBinding(text.slice(2, -1).trim());
  const first = /^@([\w.-]+(?=\s*\()|(?=\())/.exec(text)?.[1];
  const isAnnotated =
    isForced || (first !== undefined && (text.endsWith(')') || BINDING_NAMES.includes(first)));
  return isAnnotated ? inExpression(source, () => parseAnnotations(source, place, name)) : undefined;
}
