// The annotations of declarations. Their arguments are kept as source text, since ZK's take only literals.
import { childOf, type Node } from '../syntax/parse.js';

/** The text between the brackets of each annotation, by its simple name. */
export type Annotations = ReadonlyMap<string, string>;

const ANNOTATION = /^@\s*(?:\w+\.)*(\w+)\s*(?:\((.*)\))?$/s;
const STRING = /"((?:[^"\\]|\\.)*)"/g;

export function readAnnotations(node: Node): Annotations {
  const annotations = new Map<string, string>();
  for (const { text } of childOf(node, 'Modifiers')?.children ?? []) {
    const [, name, args = ''] = ANNOTATION.exec(text) ?? [];
    if (name) annotations.set(name, args);
  }
  return annotations;
}

/** The strings in an annotation. Undefined if the declaration lacks it. */
export function textsIn({ annotations }: { annotations?: Annotations }, name: string): string[] | undefined {
  const joined = annotations?.get(name)?.replace(/"\s*\+\s*"/g, '');
  if (joined === undefined) return undefined;
  return Array.from(joined.matchAll(STRING), ([, text = '']) => text.replace(/\\(.)/g, '$1'));
}
