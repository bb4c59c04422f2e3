const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '`': '&#96;',
};
const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };
/** A decimal, hexadecimal or named character reference. */
const ENTITY = /&(?:#(\d+)|#x([\da-f]+)|(\w+));/gi;
const NEEDS_ESCAPE = /[&<>"'`]/;

const escapeChar = (char: string): string => ESCAPES[char] ?? char;

/** Makes text safe in an element's content or a quoted attribute. */
export function escapeHtml(text: string): string {
  return NEEDS_ESCAPE.test(text) ? text.replace(/[&<>"'`]/g, escapeChar) : text;
}

/** The elements that have no content and no end tag. */
export const VOID_TAGS = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;

export interface EncodeOptions {
  /** Keep spaces and line breaks. */
  pre?: boolean;
  /** Keep line breaks. */
  multiline?: boolean;
  /** Cut longer text to this many characters, and add `...`. */
  maxlength?: number;
}

export function encodeXML(
  value: string | number | boolean | null | undefined,
  options?: EncodeOptions,
): string {
  let text = `${value ?? ''}`;
  if (!options) return escapeHtml(text);
  const { pre, multiline, maxlength = 0 } = options;
  if (maxlength > 0 && text.length > maxlength) {
    const characters = [...text];
    if (characters.length > maxlength) text = `${characters.slice(0, maxlength).join('').trimEnd()}...`;
  }
  text = escapeHtml(text);
  if (pre) text = text.replace(/\t/g, '    ').replace(/ /g, '&nbsp;');
  return pre || multiline ? text.replace(/\r\n?|\n/g, '<br/>') : text;
}

export function encodeXMLAttribute(text: string | null | undefined): string {
  return `${text ?? ''}`.replace(/["'`]/g, escapeChar);
}

export function decodeXML(text: string | null | undefined): string {
  return (text ?? '').replace(ENTITY, (entity, decimal?: string, hex: string = '', name?: string) => {
    if (name) return (Object.hasOwn(NAMED, name) && NAMED[name]) || entity;
    const code = decimal ? Number(decimal) : parseInt(hex, 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  });
}
