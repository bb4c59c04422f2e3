const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '`': '&#96;',
};
const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };
const NEEDS_ESCAPE = /[&<>"'`]/;

/** Makes text safe in an element's content or a quoted attribute. */
export function escapeHtml(text: string): string {
  return NEEDS_ESCAPE.test(text) ? text.replace(/[&<>"'`]/g, (char) => ESCAPES[char]!) : text;
}

/** ` name="value"`, a bare ` name` for true, and nothing for false, null, undefined or the empty text. */
export function attr(name: string, value: string | number | boolean | null | undefined): string {
  if (value == null || value === false || value === '') return '';
  return value === true ? ` ${name}` : ` ${name}="${escapeHtml(`${value}`)}"`;
}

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
  return `${text ?? ''}`.replace(/["'`]/g, (char) => ESCAPES[char]!);
}

export function decodeXML(text: string | null | undefined): string {
  return (text ?? '').replace(
    /&(?:#(\d+)|#x([\da-f]+)|(\w+));/gi,
    (entity, decimal?: string, hex?: string, name?: string) => {
      if (name) return Object.hasOwn(NAMED, name) ? NAMED[name]! : entity;
      const code = decimal ? Number(decimal) : parseInt(hex!, 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
    },
  );
}
