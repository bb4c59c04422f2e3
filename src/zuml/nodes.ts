// A parsed file. It never changes, so it can be built any number of times.
import type { CompiledText, Expression } from '../el/compile.js';
import type { Place } from './ZumlError.js';

/** The empty text is for no namespace. */
export type Namespace = '' | 'zul' | 'zk' | 'native' | 'xhtml' | 'client' | 'client/attribute';

export interface Name {
  readonly namespace: Namespace;
  /** The namespace to write in the output, for a native name that has one. */
  readonly uri?: string;
  readonly prefix: string;
  /** Without the prefix. */
  readonly name: string;
}

/** An attribute's value, or the text between tags. */
export interface Value extends Place {
  readonly source: string;
  /** The source, split at each `${…}`. A handler's code or an annotation is not split. */
  readonly text: CompiledText;
}

/** Such as `@load(vm.total, after='save')`. */
export interface Annotation extends Place {
  readonly name: string;
  /** An argument with no name is `value`. A list such as `{'a', 'b'}` evaluates to an array. */
  readonly args: ReadonlyMap<string, Expression>;
}

export interface Attribute extends Name, Value {
  readonly annotations?: readonly Annotation[];
}

export interface ElementNode extends Name, Place {
  /** Those that are not in `controls`. */
  readonly attributes: Attribute[];
  /** `if`, `unless`, `forEach` and its bounds, where the element has any. */
  controls?: Record<string, Attribute | undefined>;
  /** The namespaces that it declares for the output, by prefix. */
  readonly declarations: Record<string, string>;
  readonly children: ZumlNode[];
}

export type ZumlNode = ElementNode | Value;

/** A processing instruction. */
export interface Directive extends Place {
  readonly name: string;
  readonly body: string;
  readonly attributes: Attribute[];
}

export interface ZumlDocument {
  readonly url: URL;
  readonly directives: Directive[];
  readonly root: ElementNode;
}

export const isElement = (node: ZumlNode): node is ElementNode => 'children' in node;
export const isBlank = (node: ZumlNode): boolean => !isElement(node) && !node.source.trim();

export function attributeOf(node: ElementNode | Directive, name: string): Attribute | undefined {
  return node.attributes.find((attribute) => attribute.name === name);
}

/** The text directly inside an element, as it is written. */
export const sourceIn = ({ children }: ElementNode): string =>
  children.map((child) => (isElement(child) ? '' : child.source)).join('');
