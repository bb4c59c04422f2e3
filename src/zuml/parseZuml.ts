// Turns a ZUML file into the tree of nodes.ts, on top of the XML parser saxes. Every node keeps its offset in the
// file, for error messages. Saxes only tells where each piece of markup ends, so the starts are worked out here.
import { SaxesParser } from 'saxes';
import { describe, messageOf, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { decodeXML } from '../core/xml.js';
import { compileText } from '../el/compile.js';
import { type Content, decode } from '../files/decode.js';
import { isAnnotated, parseAnnotations } from './annotations.js';
import { type Meaning, readNamespace } from './namespaces.js';
import {
  type Attribute,
  attributeOf,
  type Directive,
  type ElementNode,
  type Name,
  type Value,
  type ZumlDocument,
} from './nodes.js';
import { atPlace, type Place, ZumlError } from './ZumlError.js';

const CONTROL = /^(if|unless|forEach(Begin|End|Step)?)$/;
const DECLARED_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;
/** `name="value"` or `name='value'` in a directive. Each match starts where the last one ended. */
const DIRECTIVE_ATTRIBUTES = /\s*([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/gy;
const XML_DECLARATION = /^\s*<\?xml\s[^>]*>/;
/** The start and the end of each kind of section in which `&` is plain text. */
const RAW_SECTIONS: Record<string, string> = { '<![CDATA[': ']]>', '<!--': '-->', '<?': '?>' };
const NO_NAME = { namespace: '', prefix: '' } as const;

/** What to say for the parser's terser messages. */
const ADVICE: [RegExp, string][] = [
  [/entity|reference/, 'write & as &amp; and any other entity by its number, such as &#160;. No DTD is read'],
  [/only one root/, 'put several roots in <zk>'],
  [/^disallowed character$/, 'in a value, write < as &lt;, or lt in an expression'],
];

type Prefixes = Record<string, Meaning | undefined>;

interface RawAttribute extends Place {
  name: string;
  value: string;
  valueOffset: number;
}

function toValue(source: string, { file, offset }: Place, isLiteral: boolean): Value {
  const place = { file, offset };
  return { file, offset, source, text: isLiteral ? [source] : atPlace(place, () => compileText(source)) };
}

function toName(qualified: string, prefixes: Prefixes, isAttribute: boolean): Name {
  const colon = qualified.indexOf(':');
  const prefix = qualified.slice(0, Math.max(colon, 0));
  const meaning: Meaning | undefined = isAttribute && !prefix ? NO_NAME : prefixes[prefix];
  if (!meaning) throw new ZkError(`the prefix ${describe(prefix)} is not declared; add xmlns:${prefix}="…"`);
  return { namespace: meaning.namespace, uri: meaning.uri, prefix, name: qualified.slice(colon + 1) };
}

/** Whether an attribute holds code, in which `${` is not the start of an expression. */
const holdsCode = (namespace: string, name: string): boolean =>
  namespace === 'client' || /^on[A-Z]/.test(name);

function hasCodeInside(element: ElementNode): boolean {
  const target = element.name === 'attribute' && attributeOf(element, 'name');
  return element.name === 'zscript' || (!!target && holdsCode(target.namespace, target.source));
}

function toAttribute(written: RawAttribute, prefixes: Prefixes): Attribute {
  const name = toName(written.name, prefixes, true);
  const annotations = isAnnotated(written.value)
    ? parseAnnotations(written.value, { file: written.file, offset: written.valueOffset })
    : undefined;
  const isLiteral = !!annotations || holdsCode(name.namespace, name.name);
  return Object.assign(toValue(written.value, written, isLiteral), name, { annotations });
}

/** Adds the element's declarations to `prefixes`. */
function toElement(tag: string, place: Place, written: RawAttribute[], prefixes: Prefixes): ElementNode {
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
    ...toName(tag, prefixes, false),
    declarations,
    attributes: [],
    children: [],
  };
  for (const one of others) {
    const attribute = atPlace(one, () => toAttribute(one, prefixes));
    if (['', 'zk'].includes(attribute.namespace) && CONTROL.test(attribute.name)) {
      element.controls ??= {};
      element.controls[attribute.name] = attribute;
    } else {
      element.attributes.push(attribute);
    }
  }
  return element;
}

function toDirective(name: string, body: string, place: Place): Directive {
  const attributes: Attribute[] = [];
  let end = 0;
  for (const [whole, key = '', doubleQuoted, singleQuoted] of body.matchAll(DIRECTIVE_ATTRIBUTES)) {
    const value = toValue(decodeXML(doubleQuoted ?? singleQuoted), place, false);
    attributes.push({ ...NO_NAME, name: key, ...value });
    end += whole.length;
  }
  const rest = body.slice(end).trim();
  if (name === 'import')
    throw new ZumlError(
      place,
      '<?import?> is for Java classes; give what the page needs to zuml.register, or in "variables"',
    );
  if (rest) throw new ZumlError(place, `expected name="value" in <?${name}?>, but found ${describe(rest)}`);
  return { ...place, name, body, attributes };
}

/** Text that callers pass as markup by mistake, and what to tell them in place of the XML error. */
const MISTAKEN_SOURCES: [RegExp, string][] = [
  [
    /^\s*<!doctype html/,
    'this is an HTML page, such as a server sends for a missing file; XML spells it <!DOCTYPE',
  ],
  [/^[^\s<]+$/, 'this is a URL, and no markup; give it to zuml.load, or as a URL object'],
];

function readText(content: Content, name: string, charset?: string): string {
  // Bytes in which the declaration can be read as ASCII are not UTF-16, whatever it says.
  const declared = (start: string): string | undefined =>
    DECLARED_ENCODING.exec(start)?.[1]?.replace(/^utf-?16.*/i, 'utf-8') ?? charset;
  try {
    return decode(
      content,
      declared,
      'declare its encoding, as in <?xml version="1.0" encoding="windows-1252"?>',
    );
  } catch (cause) {
    // There is no text to count lines in, so empty lines stand in for it, as many as the decoder's message says.
    const line = Number(/^line (\d+)/.exec(messageOf(cause))?.[1] ?? 1);
    const place = { file: { name, text: '\n'.repeat(line - 1) }, offset: line };
    throw new ZumlError(place, messageOf(cause), { cause });
  }
}

/** Refuses an `&` that starts no entity. Saxes would read on to the next semicolon, and report the wrong place. */
function checkAmpersands(xml: string, file: Place['file']): void {
  const sectionOrAmpersand = /<!\[CDATA\[|<!--|<\?|&(?![\w#]+;)/g;
  for (;;) {
    const found = sectionOrAmpersand.exec(xml);
    if (!found) return;
    const closer = RAW_SECTIONS[found[0]];
    if (!closer) throw new ZumlError({ file, offset: found.index }, 'write & as &amp;, or && as "and"');
    const sectionEnd = xml.indexOf(closer, sectionOrAmpersand.lastIndex);
    if (sectionEnd < 0) return;
    sectionOrAmpersand.lastIndex = sectionEnd + 1;
  }
}

/** Checks the XML, and compiles every expression and annotation. `charset` is what the server said, if anything. */
export function parseZuml(content: Content, url: URL, name: string, charset?: string): ZumlDocument {
  const text = readText(content, name, charset);
  const file = { name, text };
  const parser = new SaxesParser({ position: false });
  const directives: Directive[] = [];
  const open: [ElementNode, Prefixes][] = [];
  const outermost: Prefixes = Object.assign(Object.create(null) as Prefixes, {
    '': NO_NAME,
    xml: { namespace: 'native' },
  });
  let root: ElementNode | undefined;
  let closed: ElementNode | undefined;
  let written: RawAttribute[] = [];
  /** Where the last piece of markup ended, and where the tag being read started. */
  let end = 0;
  let tagOffset = 0;
  let pending: (Place & { source: string }) | undefined;

  /** Moves past the piece that the parser has just read, and gives the place of its first character that is no space. */
  const advance = (): Place => {
    let offset = end;
    while (offset < parser.position && /\s/.test(text.charAt(offset))) offset++;
    end = parser.position;
    return { file, offset };
  };
  // Text, CDATA and comments in a row make one text, so an expression may span them.
  const addText = (source: string): void => {
    const place = advance();
    if (pending) pending.source += source;
    else pending = { ...place, source };
  };
  const flushText = (): void => {
    const parent = open.at(-1)?.[0];
    if (pending && parent) parent.children.push(toValue(pending.source, pending, hasCodeInside(parent)));
    pending = undefined;
  };

  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('comment', advance);
  parser.on('processinginstruction', ({ target, body }) => {
    const offset = text.lastIndexOf(`<?${target}`, parser.position - body.length - target.length - 4);
    directives.push(toDirective(target, body, { file, offset }));
    advance();
  });
  parser.on('opentagstart', () => {
    flushText();
    tagOffset = text.lastIndexOf('<', parser.position - 2);
    end = parser.position - 1;
    written = [];
  });
  parser.on('attribute', ({ name, value }) => {
    const place = advance();
    const quote = text.charAt(end - 1);
    written.push({ ...place, name, value, valueOffset: text.indexOf(quote, place.offset) + 1 });
  });
  parser.on('opentag', (tag) => {
    const place = { file, offset: tagOffset };
    const [parent, inherited = outermost] = open.at(-1) ?? [];
    const declares = written.some((attribute) => attribute.name.startsWith('xmlns'));
    const prefixes = declares ? (Object.create(inherited) as Prefixes) : inherited;
    atPlace(place, () => {
      const element = toElement(tag.name, place, written, prefixes);
      open.push([element, prefixes]);
      checkLimit('treeDepth', open.length);
      parent?.children.push(element);
      root ??= element;
    });
    advance();
  });
  parser.on('closetag', () => {
    flushText();
    closed = open.pop()?.[0];
    advance();
  });
  parser.on('error', ({ message }) => {
    let reason = message.replace(/\.$/, '');
    const place = { file, offset: Math.max(parser.position - 1, 0) };
    if (reason.startsWith('unclosed tag')) throw new ZumlError(open.at(-1)?.[0] ?? place, reason);
    if (reason === 'unexpected close tag' && closed) {
      place.offset = text.lastIndexOf('<', place.offset);
      reason += `; <${closed.name}> of line ${new ZumlError(closed, '').line} is still open`;
    }
    const advice = ADVICE.find(([pattern]) => pattern.test(reason))?.[1];
    const mistake = MISTAKEN_SOURCES.find(([pattern]) => pattern.test(text))?.[1];
    if (mistake) throw new ZumlError(place, mistake);
    throw new ZumlError(place, advice ? `${reason}; ${advice}` : reason);
  });

  // XML allows the declaration only at the very start. Spaces in its place let it follow blank lines, and keep the offsets.
  const xml = text.replace(XML_DECLARATION, (declaration) => ' '.repeat(declaration.length));
  checkAmpersands(xml, file);
  parser.write(xml).close();
  if (!root) throw new ZumlError({ file, offset: 0 }, 'there is no root element');
  return { url, directives, root };
}
