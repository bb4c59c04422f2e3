// Turns a ZUML file into the tree of nodes.ts, on top of the XML parser saxes. Every node keeps its offset in the
// file, for error messages. Saxes only tells where each piece of markup ends, so the starts are worked out here.
import { SaxesParser } from 'saxes';
import { messageOf } from '../core/errors.js';
import { type Content, decode } from '../files/decode.js';
import { HtmlReader } from './HtmlReader.js';
import { type ElementNode, isBlank, isElement, type ZumlDocument } from './nodes.js';
import { type RawAttribute, TreeBuilder } from './TreeBuilder.js';
import { type Place, ZumlError } from './ZumlError.js';

export const isZhtml = (url: URL): boolean => /\.zhtml$/i.test(url.pathname);

const DECLARED_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;
const META_CHARSET = /<meta\s[^<>]*charset\s*=\s*["']?([\w.:-]+)/i;
const XML_DECLARATION = /^\s*<\?xml\s[^>]*>/;
/** The start and the end of each kind of section in which `&` is plain text. */
const RAW_SECTIONS: Record<string, string> = { '<![CDATA[': ']]>', '<!--': '-->', '<?': '?>' };

/** What to say for the parser's terser messages. */
const ADVICE: [RegExp, string][] = [
  [/entity|reference/, 'write & as &amp; and any other entity by its number, such as &#160;. No DTD is read'],
  [/only one root/, 'put several roots in <zk>'],
  [/^disallowed character$/, 'in a value, write < as &lt;, or lt in an expression'],
];

/** Text that callers pass as markup by mistake, and what to tell them in place of the XML error. */
const MISTAKEN_SOURCES: [RegExp, string][] = [
  [
    /^\s*<!doctype html/,
    'this is an HTML page, such as a server sends for a missing file; XML spells it <!DOCTYPE',
  ],
  [/^[^\s<]+$/, 'this is a URL, and no markup; give it to zuml.load, or as a URL object'],
];

function readText(content: Content, name: string, isHtml: boolean, charset?: string): string {
  const declared = (start: string): string | undefined => {
    const found = DECLARED_ENCODING.exec(start) ?? (isHtml ? META_CHARSET.exec(start) : null);
    // Bytes in which the declaration can be read as ASCII are not UTF-16, whatever it says.
    return found?.[1]?.replace(/^utf-?16.*/i, 'utf-8') ?? charset;
  };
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

/** Checks the XML, and gives its pieces to `tree`. */
function readXml(tree: TreeBuilder): void {
  const { file } = tree;
  const { text } = file;
  const parser = new SaxesParser({ position: false });
  let closed: ElementNode | undefined;
  let written: RawAttribute[] = [];
  /** Where the last piece of markup ended, and where the tag being read started. */
  let end = 0;
  let tagOffset = 0;

  /** Moves past the piece that the parser has just read, and gives the place of its first character that is no space. */
  const advance = (): Place => {
    let offset = end;
    while (offset < parser.position && /\s/.test(text.charAt(offset))) offset++;
    end = parser.position;
    return { file, offset };
  };
  const addText = (source: string): void => tree.addText(source, advance());

  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('comment', advance);
  parser.on('processinginstruction', ({ target, body }) => {
    const offset = text.lastIndexOf(`<?${target}`, parser.position - body.length - target.length - 4);
    tree.addDirective(target, body, { file, offset });
    advance();
  });
  parser.on('opentagstart', () => {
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
    tree.open(tag.name, { file, offset: tagOffset }, written);
    advance();
  });
  parser.on('closetag', () => {
    closed = tree.current;
    tree.close();
    advance();
  });
  parser.on('error', ({ message }) => {
    let reason = message.replace(/\.$/, '');
    const place = { file, offset: Math.max(parser.position - 1, 0) };
    if (reason.startsWith('unclosed tag')) throw new ZumlError(tree.current, reason);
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
}

/** Reads a file, and compiles every expression and annotation. `charset` is what the server said, if anything. */
export function parseZuml(content: Content, url: URL, name: string, charset?: string): ZumlDocument {
  const file = { name, text: readText(content, name, isZhtml(url), charset) };
  let tree = new TreeBuilder(file);
  try {
    readXml(tree);
  } catch (error) {
    // A .zhtml file that is XML is read as such, so that `<input>` may hold elements there.
    if (!isZhtml(url) || !file.text.trim()) throw error;
    tree = new TreeBuilder(file, 'file');
    new HtmlReader(tree).read(file.text, 0);
  }
  const { directives } = tree;
  const all = tree.finish();
  const [first, second] = all.children.filter((node) => !isBlank(node));
  return { url, directives, root: first && !second && isElement(first) ? first : all };
}
