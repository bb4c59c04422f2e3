// Finds and reads the files to check. Nothing here uses the network.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';

const PAGE = /\.(zul|zhtml)$/i;
/** Packages, and the folders of tools. */
const FOREIGN_FOLDER = /^(node_modules$|\.)/;
const BUILD_OUTPUT = /^(target|build|dist|out|bin)$/;
const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts', 'build.xml', 'package.json', '.project'];
/** Where Maven and Eclipse keep a web application's files, and where ZK looks for them on the class path. */
const WEB_FOLDER = /[\\/](webapp|WebContent|resources[\\/]web)$/;

export const pathOf = (url: URL): string => fileURLToPath(url);

export interface Listing {
  /** By the path of each page, the folder that it was found in. */
  readonly pages: Map<string, string>;
  /** By the path of each folder that could not be read, the reason. */
  readonly unreadable: Map<string, string>;
}

/** Node's messages start with a code, and end with the call and the whole path. */
const reasonOf = (error: unknown): string => messageOf(error).replace(/^E[A-Z]+: ([^,]+),.*/s, '$1');

/** An application may have a folder of pages named `build` or `out`, so the name counts only beside a build file. */
function isSkipped(folder: string): boolean {
  const name = basename(folder);
  if (FOREIGN_FOLDER.test(name) || name === 'target') return true;
  return BUILD_OUTPUT.test(name) && BUILD_FILES.some((file) => existsSync(join(folder, '..', file)));
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The pages among and under `paths`. One that links lead to as well is listed once. */
export function findPages(paths: readonly string[]): Listing {
  const listing: Listing = { pages: new Map(), unreadable: new Map() };
  const seen = new Set<string>();
  const links: [path: string, top: string][] = [];

  function visit(path: string, top: string): void {
    const realPath = existsSync(path) ? realpathSync(path) : path;
    if (seen.has(realPath)) return;
    seen.add(realPath);
    if (!isFolder(path)) return void listing.pages.set(path, top);
    try {
      const entries = readdirSync(path, { withFileTypes: true });
      for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const inner = join(path, entry.name);
        const isWanted = isFolder(inner)
          ? !isSkipped(inner)
          : PAGE.test(inner) && !entry.name.startsWith('.');
        if (isWanted && entry.isSymbolicLink()) links.push([inner, top]);
        else if (isWanted) visit(inner, top);
      }
    } catch (error) {
      listing.unreadable.set(path, reasonOf(error));
    }
  }

  for (const given of paths) {
    if (!existsSync(given)) throw new Error(`There is no file or folder ${given}`);
    if (!isFolder(given) && !PAGE.test(given)) throw new Error(`${given} is not a .zul or .zhtml file`);
  }
  for (const path of paths.map((given) => resolve(given)).sort())
    visit(path, isFolder(path) ? path : dirname(path));
  // Links come last, so that a file is known by its own path where it has one.
  for (const [path, top] of links) visit(path, top);
  return listing;
}

/** The root of the web application that a page is in. Undefined if no folder around it looks like one. */
export function findWebRoot(page: string): string | undefined {
  for (let folder = dirname(page); folder !== dirname(folder); folder = dirname(folder))
    if (WEB_FOLDER.test(folder) || isFolder(join(folder, 'WEB-INF'))) return folder;
  return undefined;
}

/** Stands in for `fetch`. It reads only plain files, since a pipe or a device may never end. */
export function readFromDisk(url: string): Response {
  try {
    const path = fileURLToPath(url);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return new Response(null, { status: 404 });
    if (!stats.isFile()) throw new Error('it is not a plain file');
    checkLimit('fileBytes', stats.size);
    return new Response(readFileSync(path));
  } catch (cause) {
    throw new Error(reasonOf(cause), { cause });
  }
}
