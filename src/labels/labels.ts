import { messageOf } from '../core/errors.js';
import { warnOnce } from '../core/report.js';
import { type Members, toText } from '../core/values.js';
import { addRemovable } from '../el/el.js';
import { localeChain } from '../format/locale.js';
import { system } from '../el/system.js';
import { type Content, isContent } from '../files/decode.js';
import { baseUrl, type FileOptions, isFallbackPage, nameOf, readFile } from '../files/readFile.js';
import { LabelSet } from './LabelSet.js';
import { type LabelFileOptions, parseLabels } from './parseLabels.js';

type Located = Content | URL | Record<string, string> | null | undefined;
type Table = Record<string, string> | undefined;

/** Asked for each name of the locale chain (`de_DE`, `de`, `''`). Gives a file's content, its URL, labels, or nothing. */
export type LabelLocator = (locale: string) => Located | Promise<Located>;
export type LabelLocation = string | URL | LabelLocator;

export interface LabelOptions extends Omit<LabelFileOptions, 'file'>, FileOptions {
  /** Such as `de_DE` or `de-DE`. By default that of the browser or the system. */
  locale?: string;
}

const locators: LabelLocator[] = [];
const cache = new Map<string, Table>();
let current = new LabelSet();
let lastLoad = 0;
/** Repeats the load that gave the current labels. */
let loadAgain: (() => Promise<unknown>) | undefined;
/** True from a reset until the next load starts. */
let isStale = false;
let reloading: Promise<unknown> | undefined;

export const currentLabels = (): LabelSet => current;

function makeCurrent(set: LabelSet): void {
  current = set;
  system.locale = set.locale;
}

/**
 * The locale takes the place of the last `*`, or else stands before the extension: `app.properties` becomes
 * `app_de.properties`, and `texts*` in a folder's name `texts_de`. A name with no extension gets `.properties`.
 */
function fileFor(location: string | URL, locale: string): URL {
  const url = new URL(location, baseUrl());
  const path = /\.[^./]+$/.test(url.pathname) ? url.pathname : `${url.pathname}.properties`;
  const at = path.lastIndexOf(path.includes('*') ? '*' : '.');
  const suffix = locale && `_${locale}`;
  url.pathname = (path.slice(0, at) + suffix + path.slice(at)).replaceAll('*', '');
  return url;
}

async function readTable(url: URL, options: LabelOptions): Promise<Table> {
  const key = [url, options.charset, options.dialect].join(' ');
  if (!options.fetch && cache.has(key)) return cache.get(key);
  const file = await readFile(url, options);
  const table =
    file && !isFallbackPage(file) ? parseLabels(file.bytes, { ...options, file: nameOf(url) }) : undefined;
  if (!options.fetch) cache.set(key, table);
  return table;
}

async function locate(location: LabelLocation, locale: string, options: LabelOptions): Promise<Table> {
  const found = typeof location === 'function' ? await location(locale) : fileFor(location, locale);
  if (found instanceof URL) return readTable(found, options);
  if (isContent(found)) return parseLabels(found, { ...options, file: `labels for "${locale}"` });
  return Object.fromEntries(Object.entries(found ?? {}).map(([key, value]) => [key, toText(value)]));
}

async function load(
  locations: LabelLocation | readonly LabelLocation[] = [],
  options: LabelOptions = {},
): Promise<LabelSet> {
  const loadNumber = ++lastLoad;
  // A page that is built meanwhile must not start a reload, which would win over this load.
  isStale = false;
  const chain = localeChain(options.locale);
  const byLocation = await Promise.all(
    [locations, locators].flat().map(async (location) => {
      const tables = await Promise.all(chain.map((locale) => locate(location, locale, options)));
      if (typeof location !== 'function' && !tables.some(Boolean))
        warnOnce(`There is no label file ${nameOf(fileFor(location, ''))}, nor one for ${chain[0]}`);
      return tables;
    }),
  );
  // Later tables win: the more specific locale first of all, and then the later location.
  const merged = chain.flatMap((_, level) => byLocation.map((tables) => tables[chain.length - 1 - level]));
  const set = new LabelSet(
    Object.fromEntries(merged.flatMap((table) => Object.entries(table ?? {}))),
    chain[0],
  );
  if (loadNumber === lastLoad) {
    makeCurrent(set);
    loadAgain = () => load(locations, { ...options, signal: undefined });
  }
  return set;
}

/** After a reset, reads the last labels again, and gives the promise of that. A page waits for it. */
export function reloadIfReset(): Promise<unknown> | undefined {
  if (isStale) {
    reloading = loadAgain?.()
      .catch((error: unknown) => warnOnce(`The labels were not read again: ${messageOf(error)}`))
      .finally(() => {
        reloading = undefined;
      });
  }
  return reloading;
}

/** Texts by key, in the user's language. */
export const labels = {
  parse: parseLabels,
  /** Loads and merges a locale's files, makes them the current labels, and gives them. Of two loads, the later wins. */
  load,
  /** With `args`, the label is a MessageFormat pattern. `variables` are for its `${…}`. */
  get: (key: string, args?: unknown, variables?: Members): string | undefined =>
    current.get(key, args, variables),
  /** The locale of the current labels, such as `de_DE`. */
  get locale(): string | undefined {
    return current.locale;
  },
  /** Adds a source to every later load, and gives the function that removes it. */
  register: (locator: LabelLocator): (() => void) => addRemovable(locators, locator),
  /** Forgets the current labels and the files read so far. The next page that is built reads them again. */
  reset(): void {
    lastLoad++;
    cache.clear();
    isStale = true;
    makeCurrent(new LabelSet());
  },
};
