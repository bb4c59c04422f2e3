// Makes the tree of nodes.ts from the tags and texts that a reader of XML or of HTML finds. It gives names their
// namespaces, and compiles every expression and annotation.
import { describe, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { decodeXML } from '../core/xml.js';
import { compileText } from '../el/compile.js';
import { readAnnotations } from './annotations.js';
import { type Meaning, readNamespace } from './namespaces.js';
import {
  type Attribute,
  attributeOf,
  type Directive,
  type ElementNode,
  type Name,
  type Value,
} from './nodes.js';
import { atPlace, type Place } from './ZumlError.js';

const CONTROL = /^(if|unless|forEach(Begin|End|Step)?)$/;
/** `name="value"`, `name='value'` or `name=value` in a directive. Each match starts where the last one ended. */
const DIRECTIVE_ATTRIBUTES =
  /[\s,]*([\w:.-]+)\s*=\s*(?:"([^"\\]*(?:\\[^][^"\\]*)*)"|'([^'\\]*(?:\\[^][^'\\]*)*)'|([^\s,"']+))/gy;
const DIRECTIVE_ESCAPES: Record<string, string> = { n: '\n', t: '\t' };
const NO_NAME = { namespace: '', prefix: '' } as const;
const NATIVE = { namespace: 'native' } as const;

type Prefixes = Record<string, Meaning | undefined>;

export interface RawAttribute extends Place {
  name: string;
  value: string;
  valueOffset: number;
}

function toValue(source: string, { file, offset }: Place, isLiteral: boolean): Value {
  const place = { file, offset };
  return { file, offset, source, text: isLiteral ? [source] : atPlace(place, () => compileText(source)) };
}

/** Whether an attribute holds code, in which `${` is not the start of an expression. */
const holdsCode = (namespace: string, name: string): boolean =>
  namespace === 'client' || /^on[A-Z]/.test(name);

function hasCodeInside(element: ElementNode): boolean {
  const target = element.name === 'attribute' && attributeOf(element, 'name');
  return element.name === 'zscript' || (!!target && holdsCode(target.namespace, target.source));
}

function toAttribute(written: RawAttribute, name: Name): Attribute {
  const { file, value, valueOffset: offset } = written;
  const isForced = name.namespace === 'annotation';
  // The zul namespace is how a page writes a value that only looks like an annotation.
  const annotated =
    name.namespace === 'zul' ? undefined : readAnnotations(name.name, value, { file, offset }, isForced);
  const isLiteral = !!annotated || holdsCode(name.namespace, name.name);
  return Object.assign(toValue(value, written, isLiteral), name, annotated, isForced && NO_NAME);
}

export class TreeBuilder {
  readonly directives: Directive[] = [];
  /** A `zk` element around everything. */
  private readonly outermost: ElementNode;
  private readonly outermostPrefixes: Prefixes;
  /** The elements whose end is still to come, with the prefixes that hold inside each. */
  private readonly opened: [ElementNode, Prefixes][] = [];
  /** The elements that hold code, which is worked out once for each. */
  private readonly withCode = new Set<ElementNode>();
  private pending?: Place & { source: string };

  constructor(
    readonly file: Place['file'],
    readonly htmlSource?: ElementNode['htmlSource'],
  ) {
    this.outermost = {
      file,
      offset: 0,
      ...NO_NAME,
      name: 'zk',
      declarations: {},
      attributes: [],
      children: [],
    };
    this.outermostPrefixes = Object.assign(Object.create(null) as Prefixes, {
      '': htmlSource === 'text' ? NATIVE : NO_NAME,
      xml: NATIVE,
    });
  }

  get current(): ElementNode {
    return this.opened.at(-1)?.[0] ?? this.outermost;
  }

  /** Text, CDATA and comments in a row make one text, so an expression may span them. */
  addText(source: string, place: Place): void {
    if (this.pending) this.pending.source += source;
    else this.pending = { ...place, source };
  }

  /** Adds an element that is read already. */
  addElement(element: ElementNode): void {
    this.flushText();
    this.current.children.push(element);
  }

  addDirective(name: string, body: string, place: Place): void {
    const attributes: Attribute[] = [];
    let end = 0;
    for (const [whole, key = '', doubleQuoted, singleQuoted, bare = ''] of body.matchAll(
      DIRECTIVE_ATTRIBUTES,
    )) {
      const text = (doubleQuoted ?? singleQuoted ?? bare).replace(
        /\\(["'\\nt])/g,
        (_, char: string) => DIRECTIVE_ESCAPES[char] ?? char,
      );
      attributes.push({ ...NO_NAME, name: key, ...toValue(decodeXML(text), place, false) });
      end += whole.length;
    }
    this.directives.push({ ...place, name, body, attributes, rest: body.slice(end).trim() });
  }

  open(tag: string, place: Place, written: RawAttribute[]): void {
    this.flushText();
    const inherited = this.opened.at(-1)?.[1] ?? this.outermostPrefixes;
    const declares = written.some((attribute) => attribute.name.startsWith('xmlns'));
    const prefixes = declares ? (Object.create(inherited) as Prefixes) : inherited;
    atPlace(place, () => {
      const element = this.toElement(tag, place, written, prefixes);
      this.addElement(element);
      if (hasCodeInside(element)) this.withCode.add(element);
      this.opened.push([element, prefixes]);
      checkLimit('treeDepth', this.opened.length);
    });
  }

  close(): void {
    this.flushText();
    this.opened.pop();
  }

  /** Gives a `zk` element that holds all that was read. */
  finish(): ElementNode {
    this.flushText();
    return this.outermost;
  }

  private flushText(): void {
    const { pending, current } = this;
    this.pending = undefined;
    if (pending) current.children.push(toValue(pending.source, pending, this.withCode.has(current)));
  }

  private toName(qualified: string, prefixes: Prefixes, isAttribute: boolean): Name {
    const colon = qualified.indexOf(':');
    const prefix = qualified.slice(0, Math.max(colon, 0));
    const meaning: Meaning | undefined = isAttribute && !prefix ? NO_NAME : prefixes[prefix];
    if (meaning) {
      const name = meaning.keepsPrefix ? qualified : qualified.slice(colon + 1);
      return { namespace: meaning.namespace, uri: meaning.uri, prefix, name };
    }
    // In HTML a colon is a letter like any other, as in `xlink:href` or `o:p`.
    if (this.htmlSource) return { namespace: isAttribute ? '' : 'native', prefix: '', name: qualified };
    throw new ZkError(`the prefix ${describe(prefix)} is not declared; add xmlns:${prefix}="…"`);
  }

  /** Adds the element's declarations to `prefixes`. */
  private toElement(tag: string, place: Place, written: RawAttribute[], prefixes: Prefixes): ElementNode {
    const declarations = Object.create(null) as Record<string, string>;
    const others = written.filter((attribute) => {
      if (!/^xmlns(:|$)/.test(attribute.name)) return true;
      const prefix = attribute.name.slice(6);
      const meaning = atPlace(attribute, () => readNamespace(attribute.value));
      prefixes[prefix] = meaning;
      const { uri } = meaning;
      if (uri || !attribute.value) declarations[prefix] = uri ?? '';
      return false;
    });
    const element: ElementNode = {
      ...place,
      ...this.toName(tag, prefixes, false),
      declarations,
      attributes: [],
      children: [],
      htmlSource: this.htmlSource,
    };
    for (const one of others) {
      const attribute = atPlace(one, () => toAttribute(one, this.toName(one.name, prefixes, true)));
      if (['', 'zk'].includes(attribute.namespace) && CONTROL.test(attribute.name)) {
        element.controls ??= {};
        element.controls[attribute.name] = attribute;
      } else {
        element.attributes.push(attribute);
      }
    }
    return element;
  }
}
