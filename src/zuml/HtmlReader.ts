// Reads HTML as people write it: with void tags, entities, bare attributes and end tags left out. It needs no DOM.
//
// It is not the HTML standard's parser, and cannot be: ZUML needs the letter case of names, `<u:label/>` must close
// itself, and `${a<b}` starts no tag. Nor is it a safeguard. Its tree is checked like any other, tag by tag.
//
// The end of the text ends every construct, so no pattern fails after reading far, and the time is linear.
import { VOID_TAGS } from '../core/xml.js';
import { decodeHtml } from './entities.js';
import { type ElementNode, isElement, type ZumlNode } from './nodes.js';
import { type RawAttribute, TreeBuilder } from './TreeBuilder.js';
import { type Place, warnAt } from './ZumlError.js';

/** An expression, a comment, a CDATA section, a directive, a doctype, or the start of a tag. */
const CONSTRUCT =
  /\$\{[^}]*|<!--[^]*?(?:-->|$)|<!\[CDATA\[(?<cdata>[^]*?)(?:]]>|$)|<\?(?<target>[\w-]*)(?<body>[^]*?)(?:\?>|$)|<![^>]*>?|<(?<slash>\/?)(?<tag>[a-z][^\s/>]*)/gi;
/** The end of a tag, or else an attribute. */
const IN_TAG =
  /(?<gap>[\s/]*)(?:>|$|(?<name>[^\s/>][^\s/>=]*)(?:\s*=\s*(?:"(?<double>[^"]*)"?|'(?<single>[^']*)'?|(?<bare>[^\s>]*)))?)/y;

/** The tags that hold no other tags. In the first group, entities are not read either. */
const RAW_TEXT = /^(?:\w+:)?(?:(z?script|style)|textarea|title)$/;
const BLOCKS =
  /^(p|div|[uod]l|li|d[dt]|h[1-6r]|table|form|pre|blockquote|fieldset|section|article|aside|nav|header|footer|main)$/;

/** For each tag whose end may be left out, the start tags that end it. */
const ENDED_BY: [open: RegExp, next: RegExp][] = [
  [/^p$/, BLOCKS],
  [/^li$/, /^li$/],
  [/^d[dt]$/, /^d[dt]$/],
  [/^option$/, /^opt(ion|group)$/],
  [/^optgroup$/, /^optgroup$/],
  [/^(p|t[dh])$/, /^t[dh]$/],
  [/^(p|t[dhr]|caption|colgroup)$/, /^t(r|head|body|foot)$/],
  [/^t(head|body|foot)$/, /^t(body|foot)$/],
  [/^head$/, /^body$/],
];

export class HtmlReader {
  /** The tags that are open, in lower case. */
  private readonly tags: string[] = [];
  private text = '';
  /** Where the text starts in its file. */
  private start = 0;
  private index = 0;

  constructor(private readonly tree: TreeBuilder) {}

  /** Reads one piece of text. A tag that it leaves open goes on in the next. */
  read(text: string, start: number): void {
    Object.assign(this, { text, start, index: 0 });
    CONSTRUCT.lastIndex = 0;
    for (;;) {
      const found = CONSTRUCT.exec(text);
      if (!found) break;
      if (found[0].startsWith('$')) continue;
      const { cdata, target, body = '', slash, tag } = found.groups ?? {};
      this.readText(found.index);
      const place = this.place();
      this.index = CONSTRUCT.lastIndex;
      if (cdata) this.tree.addText(cdata, place);
      else if (target && target !== 'xml') this.tree.addDirective(target, body.trim(), place);
      else if (tag) this.readTag(tag, !!slash, place);
      CONSTRUCT.lastIndex = this.index;
    }
    this.readText(text.length);
  }

  private place(index = this.index): Place {
    return { file: this.tree.file, offset: this.start + index };
  }

  private decode(text: string): string {
    return decodeHtml(text, (entity) =>
      warnAt(this.place(), `${entity} is not a known entity; write its number`),
    );
  }

  private readText(end: number, isRaw = false): void {
    const text = this.text.slice(this.index, end);
    if (text)
      this.tree.addText(isRaw ? text.replace(/<!\[CDATA\[|]]>/g, '') : this.decode(text), this.place());
    this.index = end;
  }

  private readAttributes(): [attributes: RawAttribute[], closesItself: boolean] {
    const attributes = new Map<string, RawAttribute>();
    for (;;) {
      IN_TAG.lastIndex = this.index;
      const { gap = '', name, double, single, bare = '' } = IN_TAG.exec(this.text)?.groups ?? {};
      const place = this.place(this.index + gap.length);
      const written = double ?? single ?? bare;
      const value = this.decode(written);
      this.index = IN_TAG.lastIndex;
      if (!name) return [[...attributes.values()], gap.endsWith('/')];
      const valueOffset = this.start + this.index - written.length - 1;
      if (!attributes.has(name)) attributes.set(name, { ...place, name, value, valueOffset });
    }
  }

  private readTag(tag: string, isEndTag: boolean, place: Place): void {
    const name = tag.toLowerCase();
    const [attributes, closesItself] = this.readAttributes();
    if (isEndTag) return this.close(name);
    const isEnded = (open = ''): boolean => ENDED_BY.some(([one, next]) => one.test(open) && next.test(name));
    while (isEnded(this.tags.at(-1))) this.close(this.tags.at(-1));
    // `<DIV>` is a `div`, while `linearGradient` keeps its capital.
    this.tree.open(tag === tag.toUpperCase() ? name : tag, place, attributes);
    this.tags.push(name);
    if (closesItself || VOID_TAGS.test(name)) return this.close(name);
    const raw = RAW_TEXT.exec(name);
    if (!raw) return;
    const length = this.text.slice(this.index).search(new RegExp(`</${name}|$`, 'i'));
    this.readText(this.index + length, !!raw[1]);
  }

  /** Closes a tag and those inside it. An end tag that ends nothing is passed over. */
  private close(name = ''): void {
    const depth = this.tags.lastIndexOf(name);
    if (depth < 0) return;
    while (this.tags.length > depth) {
      this.tags.pop();
      this.tree.close();
    }
  }
}

const HOLDS_HTML = /<[a-z/!]|&#?\w+;/i;
const contents = new WeakMap<ElementNode, readonly ZumlNode[]>();

function readContent({ name, children, file, htmlSource }: ElementNode): readonly ZumlNode[] {
  const hasHtml = children.some((child) => !isElement(child) && HOLDS_HTML.test(child.source));
  if (!hasHtml || htmlSource || RAW_TEXT.test(name.toLowerCase())) return children;
  const tree = new TreeBuilder(file, 'text');
  const reader = new HtmlReader(tree);
  for (const child of children) {
    if (isElement(child)) tree.addElement(child);
    else reader.read(child.source, child.offset);
  }
  return tree.finish().children;
}

/**
 * The children of an element among native tags, where the author's text is HTML. It is read before any expression is
 * evaluated, so no value can become a tag.
 */
export function contentAsHtml(element: ElementNode): readonly ZumlNode[] {
  const content = contents.get(element) ?? readContent(element);
  contents.set(element, content);
  return content;
}
