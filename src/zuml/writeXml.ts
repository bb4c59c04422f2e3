import { ZkError } from '../core/errors.js';
import { VOID_TAGS } from '../core/xml.js';
import { type Markup } from '../native/markup.js';

const NAMES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };
/** A character that XML 1.0 forbids, even as an entity. */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

export function checkXmlText(text: string): string {
  const code = NOT_XML.exec(text)?.[0].charCodeAt(0).toString(16).padStart(4, '0');
  if (code) throw new ZkError(`XML cannot hold the character U+${code.toUpperCase()}`);
  return text;
}

const escape = (text: string, special: RegExp): string =>
  text.replace(special, (char) => `&${NAMES[char] ?? `#${char.charCodeAt(0)}`};`);

/** Only HTML's void tags close themselves, so that the result reads the same as XML and as HTML. */
export function writeXml(content: readonly Markup[], out: string[] = []): string[] {
  for (const node of content) {
    if (typeof node !== 'object') {
      out.push(escape(`${node}`, /[&<>\r]/g));
      continue;
    }
    const [tag, attributes, ...children] = node;
    const pairs = Object.entries(attributes).map(
      ([name, value]) => ` ${name}="${escape(value, /[&<>"\t\n\r]/g)}"`,
    );
    const isVoid = !children.length && VOID_TAGS.test(tag);
    out.push(`<${tag}${pairs.join('')}${isVoid ? '/' : ''}>`);
    if (isVoid) continue;
    writeXml(children, out);
    out.push(`</${tag}>`);
  }
  return out;
}
