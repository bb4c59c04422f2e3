// Collects the body of a request, chunk by chunk, without holding it several times over.
//
// The platform's `formData()` takes almost four times an upload's size. So an upload is cut at its boundaries as it
// arrives, into one Blob for each part, and only the parts' headers are left to the platform.
import { readStream } from './Exchange.js';
import { Refusal } from './Refusal.js';

const CR = 13;
const MOST_PARTS = 10_000;
const MOST_HEADER_BYTES = 16_384;
/** Chunks are copied into a Blob at this many bytes or pieces, so that their own memory can be freed. */
const BLOB_BYTES = 1024 * 1024;
const BLOB_PIECES = 1024;

const decoder = new TextDecoder();

export class TextBody {
  #bytes: Uint8Array = new Uint8Array();
  #length = 0;

  add(chunk: Uint8Array): void {
    const length = this.#length + chunk.length;
    if (!this.#length) this.#bytes = chunk;
    else {
      if (length > this.#bytes.length) {
        const larger = new Uint8Array(length * 2);
        larger.set(this.#bytes);
        this.#bytes = larger;
      }
      this.#bytes.set(chunk, this.#length);
    }
    this.#length = length;
  }

  text(): string {
    return decoder.decode(this.#bytes.subarray(0, this.#length));
  }
}

const notAForm = (): Refusal => new Refusal(400, 'An upload must be a form with the field "request"');

/** Splits a part into its headers, with the line breaks around them, and its content. */
async function splitPart(part: Blob): Promise<[head: Blob, content: Blob]> {
  // Each byte is one character in this encoding.
  const start = new TextDecoder('latin1').decode(await part.slice(0, MOST_HEADER_BYTES).arrayBuffer());
  const blankLine = start.indexOf('\r\n\r\n');
  if (blankLine < 0) throw notAForm();
  return [part.slice(0, blankLine + 4), part.slice(blankLine + 4)];
}

/** Node's own `arrayBuffer` copies a Blob of many pieces twice, so the file gets one that copies it once. */
function toFile(content: Blob, { name, type }: File): File {
  const arrayBuffer = async (): Promise<ArrayBuffer> => {
    const bytes = new Uint8Array(content.size);
    let length = 0;
    await readStream(content.stream(), (chunk) => {
      bytes.set(chunk, length);
      length += chunk.length;
    });
    return bytes.buffer;
  };
  const file = new File([content], name, { type });
  return Object.defineProperty(file, 'arrayBuffer', {
    value: arrayBuffer,
    writable: true,
    configurable: true,
  });
}

export class FormBody {
  #contentType: string;
  #boundary: string;
  #delimiter: Uint8Array;
  /** How many bytes of the delimiter the last chunk ended with. The first delimiter needs no line break before it. */
  #matched = 2;
  /** What came before each delimiter so far. */
  #parts: Blob[] = [];
  #blobs: Blob[] = [];
  #pieces: Uint8Array[] = [];
  #pieceBytes = 0;

  constructor(contentType: string) {
    const [, quoted, plain] = /;\s*boundary=(?:"([^"]{1,200})"|([^\s;]{1,200}))/i.exec(contentType) ?? [];
    const boundary = quoted ?? plain;
    if (boundary === undefined) throw notAForm();
    this.#contentType = contentType;
    this.#boundary = boundary;
    this.#delimiter = new TextEncoder().encode(`\r\n--${boundary}`);
  }

  /** A delimiter has a carriage return only at its start, so a failed match never hides another. */
  add(chunk: Uint8Array): void {
    const delimiter = this.#delimiter;
    let carried = this.#matched;
    let matched = carried;
    let start = 0;
    let index = 0;
    while (index < chunk.length) {
      if (!matched) index = chunk.indexOf(CR, index);
      if (index < 0) break;
      if (chunk[index] !== delimiter[matched]) {
        this.#keep(delimiter.subarray(0, carried));
        carried = 0;
        matched = 0;
        continue;
      }
      index++;
      matched++;
      if (matched < delimiter.length) continue;
      this.#keep(chunk.subarray(start, index - (matched - carried)));
      this.#endPart();
      start = index;
      carried = 0;
      matched = 0;
    }
    this.#keep(chunk.subarray(start, chunk.length - (matched - carried)));
    this.#matched = matched;
  }

  /** The field `request` and the files, once the whole body has been added. */
  async finish(): Promise<{ json: string; files: File[] }> {
    this.#endPart();
    const ending = await this.#parts.at(-1)?.slice(0, 2).text();
    if (ending !== '--') throw notAForm();

    // In this outline of the form, each part's content is its number.
    const outline: BlobPart[] = [];
    const contents: Blob[] = [];
    for (const part of this.#parts.slice(1, -1)) {
      const [head, content] = await splitPart(part);
      outline.push(`--${this.#boundary}`, head, `${contents.length}\r\n`);
      contents.push(content);
    }
    outline.push(`--${this.#boundary}--\r\n`);
    const response = new Response(new Blob(outline), { headers: { 'Content-Type': this.#contentType } });
    const form = await response.formData().catch(() => undefined);

    const field = form?.get('request');
    const request = typeof field === 'string' ? contents[Number(field)] : undefined;
    if (!form || !request) throw notAForm();
    const files: File[] = [];
    for (const file of form.getAll('file')) {
      if (typeof file === 'string') continue;
      const content = contents[Number(await file.text())];
      if (!content) throw notAForm();
      files.push(toFile(content, file));
    }
    return { json: await request.text(), files };
  }

  #keep(piece: Uint8Array): void {
    if (!piece.length) return;
    this.#pieces.push(piece);
    this.#pieceBytes += piece.length;
    if (this.#pieceBytes >= BLOB_BYTES || this.#pieces.length >= BLOB_PIECES) this.#copyPieces();
  }

  #copyPieces(): void {
    this.#blobs.push(new Blob(this.#pieces as BlobPart[]));
    this.#pieces = [];
    this.#pieceBytes = 0;
  }

  #endPart(): void {
    if (this.#parts.length > MOST_PARTS + 1)
      throw new Refusal(413, `past the limit of ${MOST_PARTS} parts in an upload`);
    if (this.#pieces.length) this.#copyPieces();
    this.#parts.push(new Blob(this.#blobs));
    this.#blobs = [];
  }
}
