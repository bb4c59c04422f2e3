import { describe, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';

/** A file's text, or its bytes. */
export type Content = string | ArrayBuffer | ArrayBufferView;

export const isContent = (value: unknown): value is Content =>
  typeof value === 'string' || value instanceof ArrayBuffer || ArrayBuffer.isView(value);

/** The encoding that the first bytes show, by a byte-order mark or the zero half of an ASCII character. */
function sniffCharset([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((c === 0 && d === 0 && (b === 0 || b === 0xfe)) || (a === 0 && b === 0))
    throw new ZkError('the file is UTF-32 or not text; save it as UTF-8');
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || a === 0 ? 'utf-16be' : undefined;
}

/** Node 20 reads windows-1252 as Latin-1, which lacks these characters at 0x80 to 0x9f. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeBytes(bytes: Uint8Array, charset: string, remedy: string): string {
  let decoder;
  try {
    decoder = new TextDecoder(charset, { fatal: true });
  } catch {
    throw new ZkError(`${describe(charset)} is not a known charset`);
  }
  try {
    const text = decoder.decode(bytes);
    if (decoder.encoding !== 'windows-1252') return text;
    return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
  } catch {
    // A lenient decoder writes U+FFFD for the first bad byte.
    const [validStart = ''] = new TextDecoder(charset).decode(bytes).split('\ufffd', 1);
    const line = validStart.split(/\r\n?|\n/).length;
    throw new ZkError(
      `line ${line} is not valid ${charset.toUpperCase()}; save the file as UTF-8, or ${remedy}`,
    );
  }
}

/**
 * The text of a file, with no byte-order mark and with `\n` between lines. Where the bytes have no such
 * mark, `charset` is called with the file's first characters to name the encoding. Bytes that are not valid in
 * it are an error, whose message ends with the advice `remedy`.
 */
export function decode(
  content: Content,
  charset: (start: string) => string | undefined,
  remedy: string,
): string {
  if (!isContent(content)) throw new ZkError(`expected text or bytes, not ${describe(content)}`);
  checkLimit('fileBytes', typeof content === 'string' ? content.length : content.byteLength);
  if (typeof content !== 'string') {
    const bytes = ArrayBuffer.isView(content)
      ? new Uint8Array(content.buffer, content.byteOffset, content.byteLength)
      : new Uint8Array(content);
    const name = sniffCharset(bytes) ?? charset(String.fromCharCode(...bytes.subarray(0, 1024)));
    content = decodeBytes(bytes, name ?? 'utf-8', remedy);
  }
  return content.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}
