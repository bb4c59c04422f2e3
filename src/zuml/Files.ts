import { describe, ZkError } from '../core/errors.js';
import { localeChain } from '../format/locale.js';
import { decode } from '../files/decode.js';
import { baseUrl, isFallbackPage, type LoadedFile, nameOf, readFile } from '../files/readFile.js';
import type { ZumlOptions } from './context.js';
import type { ZumlDocument } from './nodes.js';
import { parseZuml } from './parseZuml.js';
import { type Steps, wait } from './steps.js';

const charsetOf = ({ type }: LoadedFile): string | undefined => /charset="?([\w-]+)/i.exec(type)?.[1];

/** Whether the path has a `*`, which stands for the locale. */
export const isLocalized = (src: string): boolean => /^[^?#]*\*/.test(src);
export const isHtmlUrl = (url: URL): boolean => /\.html?$/i.test(url.pathname);

/** An HTML extension, or none. For any other path, an HTML page in reply means that the file is missing. */
const MAY_BE_HTML = /\.x?html?$|\.zhtml$|\/[^.]*$/i;

/** The folder that `/` stands for: the option `root`, else the page's origin, or on disk the page's folder. */
function rootOf({ root }: ZumlOptions, pageUrl: URL): URL {
  if (root) return new URL(`${root.toString().replace(/\/$/, '')}/`, baseUrl());
  // A URL such as `about:blank` has no folder.
  if (!URL.canParse('.', pageUrl)) return pageUrl;
  return new URL(pageUrl.protocol === 'file:' ? '.' : '/', pageUrl);
}

/** The files of one page. Each is read and parsed once, and is then available synchronously. */
export class Files {
  private readonly root: URL;
  private readonly reads = new Map<string, Promise<LoadedFile | undefined> | LoadedFile | undefined>();
  private readonly documents = new Map<string, ZumlDocument>();

  constructor(
    private readonly options: ZumlOptions,
    pageUrl: URL,
    private readonly locale: () => string | undefined,
  ) {
    this.root = rootOf(options, pageUrl);
  }

  /** A copy with the same root and an empty cache. */
  fresh(): Files {
    return new Files(this.options, this.root, this.locale);
  }

  resolve(src: string, base: URL): URL {
    // In ZK, `~./` is the folder of web files on the class path, where some applications keep all their pages.
    const path = src.replace(/^~\.(?=\/)/, '');
    const isFromRoot = path.startsWith('/') && !path.startsWith('//');
    const from = isFromRoot ? this.root : base;
    if (from.protocol === 'data:' && !URL.canParse(src)) {
      const advice = 'import the page through jqzk/vite, or keep the bundler from inlining it';
      throw new ZkError(`cannot find ${describe(src)} from a page that is a data: URL; ${advice}`);
    }
    if (isFromRoot) return new URL(`.${path}`, this.root);
    if (!URL.canParse(src, base)) throw new ZkError(`${describe(src)} is not a URL`);
    return new URL(src, base);
  }

  /** As `resolve`, for a file that becomes part of the page. Data may choose `src`, so it must be inside the root. */
  resolveOwn(src: string, base: URL): URL {
    const url = this.resolve(src, base);
    if (this.isOwn(url)) return url;
    throw new ZkError(`${describe(src)} is outside ${this.root.href}; the option "root" sets that folder`);
  }

  /** Starts to read a file that will be needed. */
  prefetch(url: URL): void {
    if (this.reads.has(url.href)) return;
    const read = readFile(url, this.options).then((found) => {
      const isMissing = !found || (!MAY_BE_HTML.test(url.pathname) && isFallbackPage(found));
      const file = isMissing ? undefined : found;
      this.reads.set(url.href, file);
      return file;
    });
    // A failed read is not cached: those who wait for it get the error, and a later caller tries again.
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
    const document = this.documents.get(url.href) ?? parseZuml(file.bytes, url, nameOf(url), charsetOf(file));
    this.documents.set(url.href, document);
    return document;
  }

  /** Replaces the last `*` with the first of `_de_DE`, `_de` and nothing for which there is a file. */
  *localize(src: string, base: URL): Steps<string> {
    // In another site's URL, a star is only a character.
    if (!isLocalized(src) || !this.isOwn(this.resolve(src, base))) return src;
    const path = src.slice(0, src.search(/[?#]|$/));
    const lastStar = path.lastIndexOf('*');
    const after = src.slice(lastStar + 1);
    // In ZK, an earlier star stands for the browser's family, which is `moz` for all of today's.
    const before = src.slice(0, lastStar).replace('*', 'moz').replaceAll('*', '');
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
