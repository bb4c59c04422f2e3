// A parsed file. It never changes, so it can be built any number of times.
import type { CompiledText, Expression } from '../el/compile.js';
import type { Place } from './ZumlError.js';

/** The empty text is for no namespace. */
export type Namespace = '' | 'zul' | 'zk' | 'native' | 'xhtml' | 'client' | 'client/attribute' | 'annotation';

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
  /** Those of data binding. The list is empty where the value holds only other annotations, or `@{…}`. */
  readonly annotations?: readonly Annotation[];
  /** The text between the brackets of each annotation that is not one of data binding, by its name. */
  readonly ownAnnotations?: ReadonlyMap<string, string>;
  /** The arguments of ZK's older `@{user.name, access='load'}`, as text. The one with no name is `value`. */
  readonly olderBinding?: ReadonlyMap<string, string>;
  /** The value was written as elements, and `source` has the values of their expressions in it. */
  readonly isRendered?: boolean;
}

export interface ElementNode extends Name, Place {
  /** Those that are not in `controls`. */
  readonly attributes: Attribute[];
  /** `if`, `unless`, `forEach` and its bounds, where the element has any. */
  controls?: Record<string, Attribute | undefined>;
  /** The namespaces that it declares for the output, by prefix. */
  readonly declarations: Record<string, string>;
  readonly children: ZumlNode[];
  /** Set where it was read as HTML: from a whole file, or from the text inside a native tag. */
  readonly htmlSource?: 'file' | 'text';
  /** In a row of `@{each=…}`, where IDs would repeat, the ID names a variable of the row. */
  readonly rowId?: Attribute;
  readonly isRow?: boolean;
}

export type ZumlNode = ElementNode | Value;

/** A processing instruction. */
export interface Directive extends Place {
  readonly name: string;
  readonly body: string;
  /** The end of the body that is not attributes. */
  readonly rest: string;
  /** For a directive that is imported from another file, the URL of that file. */
  readonly base?: URL;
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
