// The methods of `page`, `desktop`, `session` and `application`.
import { VERSION } from '../../core/version.js';
import { asText } from '../../el/coerce.js';
import type { Methods, MethodTable } from '../../el/javaMethods.js';
import { checkKey } from '../../el/scope.js';
import { bmk } from '../../remote/history.js';
import { Desktop } from '../../widget/Desktop.js';
import { walk } from '../../widget/walk.js';
import { Widget } from '../../widget/Widget.js';
import { attributeMethods, scopeOf, variablesOf } from '../variables.js';
import { addEventListener, later, removeEventListener } from './events.js';
import { Implicit, implicitOf, sharedScope } from './implicit.js';
import { contextOf, pageContexts } from './running.js';

const pageOf = (desktop: object): Widget => contextOf(desktop).session.page;

function findByUuid(desktop: object, uuid: string): Widget | undefined {
  let found: Widget | undefined;
  walk(pageOf(desktop), (widget) => {
    if (widget.uuid === uuid) found = widget;
  });
  return found;
}

const DESKTOP_METHODS: Methods<object> = {
  getBookmark: () => bmk.getBookmark(),
  setBookmark: (_, name: unknown, replace?: boolean) => bmk.bookmark(asText(name), replace),
  pushHistoryState: (_, state: unknown, title?: string, url?: string) => bmk.pushState(state, title, url),
  replaceHistoryState: (_, state: unknown, title?: string, url?: string) =>
    bmk.replaceState(state, title, url),
  pushState: (_, state: unknown, title?: string, url?: string) => bmk.pushState(state, title, url),
  replaceState: (_, state: unknown, title?: string, url?: string) => bmk.replaceState(state, title, url),
  getPages: (desktop) => (desktop instanceof Desktop ? desktop.getChildren() : [pageOf(desktop)]),
  getFirstPage: pageOf,
  getDeviceType: () => 'ajax',
  getExecution: (desktop) => scopeOf(contextOf(desktop)).get('execution'),
  getComponentByUuid: findByUuid,
  getComponentByUuidIfAny: findByUuid,
  getRequestPath: (desktop) => contextOf(desktop).frame.url.pathname,
  getSession: (desktop) => implicitOf('session', contextOf(desktop)),
  getWebApp: (desktop) => implicitOf('application', contextOf(desktop)),
  isAlive: (desktop) => !(desktop instanceof Desktop) || !!desktop.desktop,
  // A script runs in the browser, so all that it does shows at once.
  enableServerPush: () => true,
  isServerPushEnabled: () => true,
  // The page gets every event that the desktop does, and it is there from the start.
  addEventListener: (desktop, ...args: unknown[]) => addEventListener(pageOf(desktop), ...args),
  removeEventListener: (desktop, name: string, listener: unknown) =>
    removeEventListener(pageOf(desktop), name, listener),
  ...attributeMethods((desktop: object) => sharedScope('desktop', contextOf(desktop))),
};

const SHARED_METHODS: Methods<Implicit> = {
  ...attributeMethods((target: Implicit) => sharedScope(target.kind, contextOf(target))),
  invalidate(target) {
    const scope = sharedScope(target.kind, contextOf(target));
    for (const name of Object.keys(scope)) delete scope[name];
  },
};

const PAGE_METHODS: Methods<Widget> = {
  getRoots: (page) => page.getChildren(),
  getZScriptVariable: (page, name: string) => variablesOf(page)[checkKey(name)],
  getFirstRoot: (page) => page.firstChild,
  getLastRoot: (page) => page.lastChild,
  getRequestPath: (page) => contextOf(page).frame.url.pathname,
  getTitle: (page) => (page.desktop ? document.title : contextOf(page).session.settings.title),
  setTitle(page, title: unknown) {
    const show = (): void => {
      if (page.desktop) document.title = asText(title);
    };
    contextOf(page).session.settings.title = asText(title);
    if (page.desktop) show();
    else later(show);
  },
};

const isDesktop = (target: unknown): boolean =>
  target instanceof Desktop || (target instanceof Implicit && target.kind === 'desktop');

export const PAGE_TABLES: MethodTable[] = [
  [isDesktop, DESKTOP_METHODS],
  [
    (target) => target instanceof Implicit && target.kind === 'application',
    { getAppName: () => 'jqzk', getVersion: () => VERSION },
  ],
  [(target) => target instanceof Implicit, SHARED_METHODS],
  [(target) => target instanceof Widget && pageContexts.has(target), PAGE_METHODS],
];
