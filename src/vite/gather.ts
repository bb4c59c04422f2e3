// Follows a page's references on the disk, to find all the files and imports that it needs.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe } from '../core/errors.js';
import { parseLabels } from '../labels/parseLabels.js';
import { parseZuml } from '../zuml/parseZuml.js';
import { ZumlError } from '../zuml/ZumlError.js';
import { needsOf, type Reference } from './needs.js';

export interface Folders {
  readonly root: string;
  /** Empty if the project has none. */
  readonly publicDir: string;
}

export const MARKUP_FILE = /\.(zul|zhtml)$/i;
export const LABEL_FILE = /\.properties$/i;
const LOCALE_SUFFIX = /^(_[a-z]{2,3}(_\w+)?)?$/;
/** A URL with a scheme or a host, an anchor, or a resource on ZK's class path. */
const NOT_ON_DISK = /^([a-z][\w+.-]*:|\/\/|#|\?|~)/i;

/** The path from the project's root, as in a URL. */
export const pathFromRoot = (file: string, { root }: Folders): string =>
  relative(root, file).split(sep).join('/');

const isFile = (path: string): boolean => !!statSync(path, { throwIfNoEntry: false })?.isFile();
const hasEntry = (name: string): boolean =>
  /^\w+$/.test(name) && existsSync(new URL(`../entries/${name}.js`, import.meta.url));

/** The files that a path stands for. A `*` in its name stands for each locale, and for none. */
function filesAt(path: string): string[] {
  const [stem = '', extension] = basename(path).split('*');
  const folder = dirname(path);
  if (extension === undefined) return [path].filter(isFile);
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names
    .filter((name) => name.startsWith(stem) && name.endsWith(extension))
    .filter((name) => LOCALE_SUFFIX.test(name.slice(stem.length, name.length - extension.length)))
    .map((name) => join(folder, name));
}

/** What one imported file needs. */
export class Gathering {
  /** The file itself, and all that it refers to, however indirectly. */
  readonly files = new Set<string>();
  readonly imports = new Set<string>();

  constructor(private readonly folders: Folders) {}

  /** A fault in a file throws, and the message starts with its path from the root and the line. */
  addLabels(file: string): void {
    for (const translation of filesAt(file.replace(LABEL_FILE, '*$&'))) {
      this.files.add(translation);
      // The page may read it with another charset or dialect. These two accept the most.
      const options = { charset: 'latin1', file: pathFromRoot(translation, this.folders) };
      parseLabels(readFileSync(translation), options);
    }
  }

  /** A fault in a page throws a `ZumlError`, whose `file` is the path from the root. */
  add(file: string): void {
    if (this.files.has(file)) return;
    this.files.add(file);
    if (!MARKUP_FILE.test(file)) return;
    const needs = needsOf(
      parseZuml(readFileSync(file), pathToFileURL(file), pathFromRoot(file, this.folders)),
    );
    for (const name of needs.entries) if (hasEntry(name)) this.imports.add(`jqzk/zul/${name}`);
    if (needs.usesJava) this.imports.add('jqzk/java');
    for (const reference of needs.references) this.follow(reference, file);
  }

  private follow({ path: written, place, isRequired }: Reference, page: string): void {
    if (NOT_ON_DISK.test(written)) return;
    const path = written.replace(/[?#].*/s, '');
    const { root, publicDir } = this.folders;
    const isFromRoot = path.startsWith('/');
    const bases = isFromRoot ? [publicDir, root].filter(Boolean) : [dirname(page)];
    const found = bases.map((base) => filesAt(join(base, path))).find((files) => files.length) ?? [];
    // A backend may serve a path from the root.
    if (!found.length && isRequired && !isFromRoot)
      throw new ZumlError(place, `there is no file ${describe(path)}`);
    for (const file of found) {
      if (pathFromRoot(file, this.folders).startsWith('../') && !(publicDir && file.startsWith(publicDir)))
        throw new ZumlError(place, `${describe(path)} is outside the project's root, ${root}`);
      if (isRequired && !MARKUP_FILE.test(file)) this.imports.add('jqzk/zul/html');
      this.add(file);
    }
  }
}
