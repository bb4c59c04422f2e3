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
const NO_NAME = { namespace: '', prefix: '' } as const;

/** What to say for the parser's terser messages. */
const ADVICE: [RegExp, string][] = [
  [/entity|reference/, 'write & as &amp; and any other entity by its number, such as &#160;. No DTD is read'],
  [/only one root/, 'put several roots in <zk>'],
  [/^disallowed character$/, 'in a value, write < as &lt;, or lt in an expression'],
];

type Prefixes = Record<string, Meaning | undefined>;

interface Written extends Place {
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

function toAttribute(written: Written, prefixes: Prefixes): Attribute {
  const name = toName(written.name, prefixes, true);
  const annotations = isAnnotated(written.value)
    ? parseAnnotations(written.value, { file: written.file, offset: written.valueOffset })
    : undefined;
  const isLiteral = !!annotations || holdsCode(name.namespace, name.name);
  return Object.assign(toValue(written.value, written, isLiteral), name, { annotations });
}

/** Adds the element's declarations to `prefixes`. */
function toElement(tag: string, place: Place, written: Written[], prefixes: Prefixes): ElementNode {
  const declarations = Object.create(null) as Record<string, string>;
  const others = written.filter((attribute) => {
    if (!/^xmlns(:|$)/.test(attribute.name)) return true;
    const prefix = attribute.name.slice(6);
    const { uri } = (prefixes[prefix] = atPlace(attribute, () => readNamespace(attribute.value)));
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
    if (/^(zk)?$/.test(attribute.namespace) && CONTROL.test(attribute.name))
      (element.controls ??= {})[attribute.name] = attribute;
    else element.attributes.push(attribute);
  }
  return element;
}

function toDirective(name: string, body: string, place: Place): Directive {
  const attributes: Attribute[] = [];
  const pair = /\s*([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  let end = 0;
  for (let found; (found = pair.exec(body)); end = pair.lastIndex)
    attributes.push({
      ...NO_NAME,
      name: found[1]!,
      ...toValue(decodeXML(found[2] ?? found[3]), place, false),
    });
  const rest = body.slice(end).trim();
  if (name === 'import')
    throw new ZumlError(
      place,
      '<?import?> is for Java classes; give what the page needs to zuml.register, or in "variables"',
    );
  if (rest) throw new ZumlError(place, `expected name="value" in <?${name}?>, but found ${describe(rest)}`);
  return { ...place, name, body, attributes };
}

/** What is taken for markup by mistake, and so is no well-formed XML. */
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
    const line = Number(/^line (\d+)/.exec(messageOf(cause))?.[1] ?? 1);
    throw new ZumlError({ file: { name, text: '\n'.repeat(line - 1) }, offset: line }, messageOf(cause), {
      cause,
    });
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
  let written: Written[] = [];
  /** Where the last piece of markup ended, and where the tag being read started. */
  let end = 0;
  let tagOffset = 0;
  let pending: (Place & { source: string }) | undefined;

  /** The place of the first character after the last piece that is not a space. */
  const advance = (): Place => {
    let offset = end;
    while (offset < parser.position && /\s/.test(text[offset]!)) offset++;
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
    written.push({ ...place, name, value, valueOffset: text.indexOf(text[end - 1]!, place.offset) + 1 });
  });
  parser.on('opentag', (tag) => {
    const place = { file, offset: tagOffset };
    const [parent, inherited = outermost] = open.at(-1) ?? [];
    const declares = written.some((attribute) => attribute.name.startsWith('xmlns'));
    const prefixes = declares ? (Object.create(inherited) as Prefixes) : inherited;
    atPlace(place, () => {
      const element = toElement(tag.name, place, written, prefixes);
      checkLimit('treeDepth', open.push([element, prefixes]));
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
    if (reason.startsWith('unclosed tag')) throw new ZumlError(open.at(-1)![0], reason);
    if (reason === 'unexpected close tag' && closed) {
      place.offset = text.lastIndexOf('<', place.offset);
      reason += `; <${closed.name}> of line ${new ZumlError(closed, '').line} is still open`;
    }
    const advice = ADVICE.find(([pattern]) => pattern.test(reason))?.[1];
    const mistake = MISTAKEN_SOURCES.find(([pattern]) => pattern.test(text))?.[1];
    if (mistake) throw new ZumlError(place, mistake);
    throw new ZumlError(place, advice ? `${reason}; ${advice}` : reason);
  });

  // The declaration has done its work, and blanked it may follow blank lines.
  const xml = text.replace(/^\s*<\?xml\s[^>]*>/, (declaration) => ' '.repeat(declaration.length));
  // After a bare &, the parser would read on to the next semicolon, and lose the place.
  const bare = /<!\[CDATA\[|<!--|<\?|&(?![\w#]+;)/g;
  for (let found; (found = bare.exec(xml));) {
    const closer = { '<![CDATA[': ']]>', '<!--': '-->', '<?': '?>' }[found[0]];
    if (!closer) throw new ZumlError({ file, offset: found.index }, 'write & as &amp;, or && as "and"');
    bare.lastIndex = xml.indexOf(closer, bare.lastIndex) + 1 || xml.length;
  }
  parser.write(xml).close();
  return { url, directives, root: root! };
}
