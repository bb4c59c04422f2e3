// Reads the files that pages and labels come in: over HTTP, or in Node from the disk.
import { beginActivity } from '../core/activity.js';
import { messageOf, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';

export interface FileOptions {
  /** Used in place of the global `fetch`, and of the disk. */
  fetch?: (url: string, init: { signal?: AbortSignal }) => Response | Promise<Response>;
  signal?: AbortSignal;
}

export interface LoadedFile {
  bytes: Uint8Array;
  /** The Content-Type, if the file came with one. */
  type: string;
}

/** What relative URLs start from: the document, or in Node the working directory. */
export function baseUrl(): URL {
  const base = globalThis.document?.baseURI ?? globalThis.location?.href;
  return base ? new URL(base) : process.getBuiltinModule('node:url').pathToFileURL(`${process.cwd()}/`);
}

/** A URL in short, for messages. */
export function nameOf(url: URL): string {
  // The path of such a URL is the whole file.
  if (url.protocol === 'data:') return 'data:…';
  return url.protocol === 'file:' ? url.href.replace(baseUrl().href, '') : url.pathname;
}

async function readDisk(url: URL): Promise<LoadedFile | undefined> {
  const { readFile, stat } = process.getBuiltinModule('node:fs/promises');
  try {
    checkLimit('fileBytes', (await stat(url)).size);
    return { bytes: await readFile(url), type: '' };
  } catch (error) {
    if ((error as { code?: string }).code === 'ENOENT') return undefined;
    throw error;
  }
}

async function readResponse(response: Response): Promise<LoadedFile | undefined> {
  const reader = response.body?.getReader();
  try {
    if (response.status === 404 || response.status === 410) return undefined;
    if (!response.ok) throw new ZkError(`the server answered ${response.status}`);
    checkLimit('fileBytes', Number(response.headers.get('Content-Length')));
    const chunks = [];
    let size = 0;
    while (reader) {
      const { value: chunk } = await reader.read();
      if (!chunk) break;
      size += chunk.length;
      checkLimit('fileBytes', size);
      chunks.push(chunk);
    }
    const bytes = new Uint8Array(await new Blob(chunks).arrayBuffer());
    return { bytes, type: response.headers.get('Content-Type') ?? '' };
  } finally {
    reader?.cancel().catch(() => {});
  }
}

/** Undefined for a file that does not exist. */
export async function readFile(url: URL, options: FileOptions): Promise<LoadedFile | undefined> {
  const end = beginActivity('loading');
  try {
    if (url.protocol === 'file:' && !options.fetch && typeof document === 'undefined')
      return await readDisk(url);
    return await readResponse(await (options.fetch ?? fetch)(url.href, { signal: options.signal }));
  } catch (cause) {
    options.signal?.throwIfAborted();
    throw new ZkError(`cannot load ${nameOf(url)}: ${messageOf(cause)}`, { cause });
  } finally {
    // One task later, so that the caller starts its next work before `zk.whenIdle` can see an idle page.
    setTimeout(end);
  }
}

const LEADING_COMMENTS = /^(\s|<!--.*?-->)+/s;

/** Whether a server has answered with a whole HTML page, as many do for any path that they do not know. */
export function isFallbackPage({ bytes, type }: LoadedFile): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, 1000)).replace(LEADING_COMMENTS, '');
  return (
    /^<!doctype html/i.test(start) ||
    (/html/i.test(type) && /^<(html|head|body|meta|title|h1)\b/i.test(start))
  );
}
