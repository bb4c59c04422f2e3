import { beginActivity, whenDone } from '../core/activity.js';
import { ZkError } from '../core/errors.js';
import { isLoaded, markLoaded, packageListeners, resolveGlobal } from '../core/packages.js';
import { guarded, report } from '../core/report.js';
import { toSafeUrl } from '../core/trust.js';
import { createElement, trusted } from './html.js';

const loads = new Map<string, Promise<void>>();
const packageUrls = new Map<string, string>();

/** Loads each URL once. One that failed is tried again when next asked for. */
function loadOnce(url: string, create: (href: string) => HTMLElement): Promise<void> {
  const { href } = new URL(toSafeUrl(url), document.baseURI);
  let load = loads.get(href);
  if (!load) {
    const element = create(href);
    const end = beginActivity('loading');
    load = new Promise<void>((resolve, reject) => {
      element.onload = () => resolve();
      element.onerror = () => {
        loads.delete(href);
        element.remove();
        reject(new ZkError(`Could not load ${href}`));
      };
    });
    // The timer lets the code that waits for this load start before the page counts as idle.
    const endSoon = (): unknown => setTimeout(end);
    load.then(endSoon, endSoon);
    loads.set(href, load);
    document.head.append(element);
  }
  return load;
}

/** Adds a script. Scripts run in the order in which they were asked for. */
export function loadScript(url: string): Promise<void> {
  return loadOnce(url, (href) =>
    createElement('script', { async: false, src: trusted().createScriptURL(href) }),
  );
}

export function loadCSS(url: string, id?: string, media?: string): Promise<void> {
  return loadOnce(url, (href) =>
    createElement('link', { rel: 'stylesheet', href, ...(id && { id }), ...(media && { media }) }),
  );
}

const namesIn = (packages: string): string[] => packages.match(/[^\s,]+/g) ?? [];

/** Runs `callback` once the comma-separated packages are loaded and nothing is loading: at once, if that is so. */
export function afterLoad(callback: () => void): void;
export function afterLoad(packages: string, callback: () => void): void;
export function afterLoad(first: string | (() => void), second?: () => void): void {
  const names = typeof first === 'string' ? namesIn(first) : [];
  const callback = typeof first === 'string' ? second! : first;
  if (names.every(isLoaded)) return whenDone(['loading'], callback);
  const check = (): void => {
    if (!names.every(isLoaded)) return;
    packageListeners.delete(check);
    // A script calls `zk.$package` at its top, and its classes exist only once it has run to the end.
    queueMicrotask(() => guarded('zk.afterLoad', () => whenDone(['loading'], callback)));
  };
  packageListeners.add(check);
}

/** Says where `zk.load` finds a package's script. */
export function setPackageUrl(name: string, url: string): void {
  packageUrls.set(name, url);
}

/** Loads the comma-separated packages, and then runs `callback`. True if they all were loaded already. */
export function load(packages: string, callback?: () => void): boolean {
  const missing = namesIn(packages).filter((name) => !isLoaded(name));
  for (const name of missing) {
    const url = packageUrls.get(name);
    if (!url)
      throw new ZkError(`zk.load: the package "${name}" has no script; name one with zk.setPackageUrl`);
    loadScript(url).then(() => markLoaded(name), report);
  }
  if (callback) afterLoad(packages, callback);
  return !missing.length;
}

/** The global at a dotted path. With `callback`, its package is loaded first if need be. */
export function $import(path: string, callback?: (found: unknown) => void): unknown {
  const found = resolveGlobal(path);
  if (found !== undefined) callback?.(found);
  else if (callback)
    load(packageUrls.has(path) ? path : path.replace(/\.[^.]*$/, ''), () => callback(resolveGlobal(path)));
  return found;
}
