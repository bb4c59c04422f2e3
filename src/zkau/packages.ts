// Loads an application's own widget packages. A ZK server wraps the sources of the package `acme` like this, and serves
// them as `acme.wpd`:
//
//   zk.load('what.it.depends.on', function () {
//     if (zk._p = zkpi('acme')) try { …; zkreg('acme.Tally'); zkmld(acme.Tally, molds); } finally { zk.setLoaded('acme'); }
//   });
//   zk.setLoaded('acme', 1);
//
// ZK's own packages are never fetched: jqzk takes their place.
import { beginActivity, whenDone } from '../core/activity.js';
import { $package, isLoaded, markLoaded } from '../core/packages.js';
import { report } from '../core/report.js';
import type { Members } from '../core/values.js';
import { afterLoad, load, loadScript } from '../dom/loader.js';
import { findWidgetClass, registerWidget } from '../widget/registry.js';
import type { Mold, Widget } from '../widget/Widget.js';
import { Code, type WireSpec } from './readWire.js';

const ZK_PACKAGE = /^(zk|zul|zhtml|zkbind|zkex|zkmax|zuti|zephyr|stateless)(\.|$)/;

/** The address of the latest page's `zk.wpd`, beside which all of its server's packages are. */
let enginePackageUrl: string | undefined;

export const isZkPackage = (name: string): boolean => ZK_PACKAGE.test(name);

function fetchPackage(name: string, beside: string): Promise<void> {
  const url = new URL(`${encodeURIComponent(name)}.wpd`, beside);
  return loadScript(url.href).catch(report);
}

/** As `zk.load`, but a package that has no URL comes from the ZK server. */
function loadFromServer(packages: string, callback?: () => void): boolean {
  const missing = (packages.match(/[^\s,]+/g) ?? []).filter((name) => !isLoaded(name));
  for (const name of missing) {
    try {
      load(name);
    } catch (error) {
      if (isZkPackage(name)) markLoaded(name);
      else if (enginePackageUrl) void fetchPackage(name, enginePackageUrl);
      else throw error;
    }
  }
  if (callback) afterLoad(packages, callback);
  return !missing.length;
}

/** A standard widget keeps its tag when a package has a class of the same name. */
function registerClass(className: string): void {
  const tag = className.slice(className.lastIndexOf('.') + 1);
  if (findWidgetClass(className) && !findWidgetClass(tag)) registerWidget(className);
}

/** A mold is a function, or the class and name of another mold. */
function setMolds(widgetClass: typeof Widget, given: Record<string, Mold | [typeof Widget, string]>): void {
  const molds = { ...widgetClass.molds };
  widgetClass.molds = molds;
  const entries = Object.entries(given);
  for (const [name, mold] of entries) if (!Array.isArray(mold)) molds[name] = mold;
  for (const [name, mold] of entries) {
    const shared = Array.isArray(mold) && mold[0].molds?.[mold[1]];
    if (shared) molds[name] = shared;
  }
}

/** Gives the page the functions that a package's wrapper calls. */
export function offerPackageFunctions(zk: object): void {
  if ('setLoaded' in zk && 'zkpi' in globalThis) return;
  Object.assign(zk, {
    load: loadFromServer,
    setLoaded(name: string, awaitsOthers?: unknown): void {
      if (!awaitsOthers) markLoaded(name);
    },
  });
  Object.assign(globalThis, {
    zkpi: (name: string) => ({ n: name, p: $package(name) }),
    zkreg: registerClass,
    zkmld: setMolds,
  });
}

/** Adds the packages of the classes that are missing, from any specs in `wire`, at any depth. */
function findMissing(wire: unknown, names: Set<string>): void {
  if (!Array.isArray(wire)) return;
  const [type, uuid, props] = wire as Partial<WireSpec>;
  const isSpec = typeof type === 'string' && typeof uuid === 'string' && Array.isArray(wire[4]);
  if (isSpec && !findWidgetClass(type)) names.add(type.slice(0, Math.max(type.lastIndexOf('.'), 0)));
  if (isSpec && type === 'zul.utl.Script' && typeof props?.packages === 'string')
    for (const name of props.packages.split(',')) if (!isLoaded(name.trim())) names.add(name.trim());
  // The specs of an included page are still in its script.
  if (isSpec && props?._childjs instanceof Code) {
    for (const [, name = '', widget] of props._childjs.source.matchAll(/\['([\w.]+)\.(\w+)','/g))
      if (!findWidgetClass(`${name}.${widget}`)) names.add(name);
  }
  for (const member of wire) findMissing(member, names);
}

/** The packages of one server. */
export class Packages {
  /** `engineUrl` is that of the page's `zk.wpd`. */
  constructor(readonly engineUrl: string) {
    enginePackageUrl = engineUrl;
    const { zk } = globalThis as Members;
    if (typeof zk === 'function') offerPackageFunctions(zk);
  }

  /** Loads what the specs in `wire` need. A package that fails is reported, and its widgets become placeholders. */
  async loadFor(wire: unknown): Promise<void> {
    const names = new Set<string>();
    findMissing(wire, names);
    const wanted = [...names].filter((name) => name && !isZkPackage(name));
    if (!wanted.length) return;
    enginePackageUrl = this.engineUrl;
    const end = beginActivity('rendering');
    await Promise.all(wanted.map((name) => fetchPackage(name, this.engineUrl)));
    await whenPackagesHaveRun();
    end();
  }
}

/** A package's code runs once those that it depends on have loaded, which may take a few microtasks more. */
export function whenPackagesHaveRun(): Promise<void> {
  return new Promise((resolve) => whenDone(['loading'], () => setTimeout(resolve)));
}
