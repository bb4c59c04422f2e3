import { parser } from '@lezer/java';
import { describe } from '../../core/errors.js';
import type { CodePlace } from '../../zuml/languages.js';
import { refuse, Refusal } from '../runtime/errors.js';
import { locate, type Position } from '../runtime/run.js';
import { NAME_ESCAPE, toStandardJava } from './dialect.js';

/** A node of @lezer/java's tree, without comments, brackets, commas and dots. */
export interface Node extends Position {
  readonly type: string;
  readonly text: string;
  readonly children: Node[];
}

const strictParser = parser.configure({ strict: true });
const DROPPED = /^([()[\]{},.]|(Line|Block)Comment)$/;

function syntaxError(java: string, offset: number, place: CodePlace): unknown {
  const rest = java.slice(offset, -1).trimStart();
  const at = Math.min(java.length - 1 - rest.length, java.length);
  const line = java.slice(0, at).split('\n').length - 1;
  const found = rest ? describe(rest.split('\n', 1)[0]?.slice(0, 30)) : 'the end of the code';
  return locate(new Refusal(`Java syntax error at ${found}`), { place, line });
}

export function parse(code: string, place: CodePlace): Node {
  let line = 0;
  let java: string;
  try {
    java = toStandardJava(code.replace(/\r\n?/g, '\n'), (reached) => (line = reached));
  } catch (error) {
    throw locate(error, { place, line });
  }

  let tree;
  try {
    tree = strictParser.parse(java);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw syntaxError(java, Number(/\d+/.exec(error.message)), place);
  }

  const root: Node = { type: '', text: '', children: [], place, line: 0 };
  const ancestors = [root];
  let counted = 0;
  line = 0;
  tree.iterate({
    enter({ name, from, to, type }) {
      if (type.isError) throw syntaxError(java, from, place);
      if (DROPPED.test(name)) return false;
      for (; counted < from; counted++) if (java[counted] === '\n') line++;
      const start = java.startsWith(NAME_ESCAPE, from) ? from + NAME_ESCAPE.length : from;
      const node = { type: name, text: java.slice(start, to), children: [], place, line };
      ancestors.at(-1)?.children.push(node);
      ancestors.push(node);
      return true;
    },
    leave: () => void ancestors.pop(),
  });
  return childAt(root, 0);
}

/** A negative index counts from the end. */
export const childAt = (node: Node, index: number): Node =>
  node.children.at(index) ?? refuse(`Java syntax error at ${describe(node.text)}`);

export const childOf = (node: Node | undefined, type: string): Node | undefined =>
  node?.children.find((child) => child.type === type);

export const childrenOf = (node: Node | undefined, type: string): Node[] =>
  node?.children.filter((child) => child.type === type) ?? [];

/** The name that a declaration gives. */
export const nameOf = (node: Node): string => childOf(node, 'Definition')?.text ?? '';

export const hasModifier = (node: Node, modifier: string): boolean =>
  !!childOf(childOf(node, 'Modifiers'), modifier);

/** A dotted name, without its space, comments and type arguments. */
export function dottedName(node: Node): string {
  const parts = node.children.filter(({ type }) => !/TypeArguments|Annotation|Dimension/.test(type));
  return parts.length ? parts.map(dottedName).join('.') : node.text;
}
