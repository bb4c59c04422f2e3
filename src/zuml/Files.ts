import { describe, ZkError } from '../core/errors.js';
import { localeChain } from '../format/locale.js';
import { decode } from '../files/decode.js';
import { baseUrl, isFallbackPage, type LoadedFile, nameOf, readFile } from '../files/readFile.js';
import type { ZumlOptions } from './context.js';
import type { ZumlDocument } from './nodes.js';
import { parseZuml } from './parseZuml.js';
import { type Steps, wait } from './steps.js';

const charsetOf = ({ type }: LoadedFile): string | undefined => /charset="?([\w-]+)/i.exec(type)?.[1];

export const isLocalized = (src: string): boolean => /^[^?#]*\*/.test(src);
export const isHtmlUrl = (url: URL): boolean => /\.html?$/i.test(url.pathname);

/** The files of one page. Each is read and parsed once, and after that costs no wait. */
export class Files {
  private readonly root: URL;
  private readonly reads = new Map<string, Promise<LoadedFile | undefined> | LoadedFile | undefined>();
  private readonly documents = new Map<string, ZumlDocument>();

  constructor(
    private readonly options: ZumlOptions,
    pageUrl: URL,
    private readonly locale: () => string | undefined,
  ) {
    const root = options.root && new URL(`${options.root.toString().replace(/\/$/, '')}/`, baseUrl());
    this.root =
      root ||
      (URL.canParse('.', pageUrl) ? new URL(pageUrl.protocol === 'file:' ? '.' : '/', pageUrl) : pageUrl);
  }

  /** The same places, with nothing read yet. */
  fresh(): Files {
    return new Files(this.options, this.root, this.locale);
  }

  resolve(src: string, base: URL): URL {
    return /^\/(?!\/)/.test(src) ? new URL(`.${src}`, this.root) : new URL(src, base);
  }

  /** A file that becomes part of the page. Data can choose it, so it must be one of the author's. */
  resolveOwn(src: string, base: URL): URL {
    const url = this.resolve(src, base);
    if (this.isOwn(url)) return url;
    throw new ZkError(`${describe(src)} is outside ${this.root.href}; the option "root" sets that folder`);
  }

  /** Starts to read a file that will be needed. */
  prefetch(url: URL): void {
    if (this.reads.has(url.href)) return;
    const read = readFile(url, this.options).then((found) => {
      const file =
        found && (/\.x?html?$|\.zhtml$|\/[^.]*$/i.test(url.pathname) || !isFallbackPage(found))
          ? found
          : undefined;
      this.reads.set(url.href, file);
      return file;
    });
    // Whoever waits for it gets the failure, and the next one tries again.
    read.catch(() => this.reads.delete(url.href));
    this.reads.set(url.href, read);
  }

  *read(url: URL): Steps<LoadedFile> {
    const file = yield* this.find(url);
    if (!file) throw new ZkError(`cannot load ${nameOf(url)}: there is no such file`);
    return file;
  }

  *text(url: URL): Steps<string> {
    const file = yield* this.read(url);
    return decode(
      file.bytes,
      () => charsetOf(file),
      `name the charset in the Content-Type of ${nameOf(url)}`,
    );
  }

  *document(url: URL): Steps<ZumlDocument> {
    const file = yield* this.read(url);
    if (!this.documents.has(url.href))
      this.documents.set(url.href, parseZuml(file.bytes, url, nameOf(url), charsetOf(file)));
    return this.documents.get(url.href)!;
  }

  /** Replaces the last `*` with the first of `_de_DE`, `_de` and nothing for which there is a file. */
  *localize(src: string, base: URL): Steps<string> {
    // In another site's URL, a star is only a character.
    if (!isLocalized(src) || !this.isOwn(this.resolve(src, base))) return src;
    const [, path = '', query = ''] = /^([^?#]*)(.*)/s.exec(src)!;
    const pieces = path.split('*');
    const after = pieces.pop()! + query;
    // An earlier star stands for the browser, and all of today's are `moz`.
    const before = pieces.shift()! + (pieces.length ? `moz${pieces.join('')}` : '');
    for (const locale of localeChain(this.locale()).slice(0, -1)) {
      const candidate = `${before}_${locale}${after}`;
      const file = yield* this.find(this.resolveOwn(candidate, base));
      if (file && !isFallbackPage(file)) return candidate;
    }
    return before + after;
  }

  *locate(src: string, base: URL): Steps<URL> {
    return this.resolveOwn(yield* this.localize(src, base), base);
  }

  private isOwn(url: URL): boolean {
    return url.href.startsWith(this.root.href);
  }

  private *find(url: URL): Steps<LoadedFile | undefined> {
    this.prefetch(url);
    return yield* wait(this.reads.get(url.href));
  }
}
