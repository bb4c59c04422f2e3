import { beginActivity } from '../core/activity.js';
import { at, ZkError } from '../core/errors.js';
import { adoptStyles } from '../dom/styles.js';
import type { ConnectionOptions } from '../remote/Connection.js';
import { connectDesktop } from '../remote/mount.js';
import { networkError, readText, statusError } from '../remote/transports/answers.js';
import { toHeaders } from '../remote/transports/headers.js';
import type { HttpOptions } from '../remote/transports/http.js';
import { afterMount } from '../widget/afterMount.js';
import { addDataHandler, type DataHandler } from '../widget/dataHandlers.js';
import { createPage, type Host, mountPage, resolveHost } from '../widget/mount.js';
import { Page } from '../widget/Page.js';
import { Builder, drawPrologs } from './Builder.js';
import { type Markup, readMarkup } from './markup.js';
import { Packages } from './packages.js';
import { type PageScript, Scripts } from './Scripts.js';
import { Session } from './Session.js';
import { ZkWire } from './ZkWire.js';

export interface EmbedOptions extends ConnectionOptions, HttpOptions {
  /** Runs the page's JavaScript: client listeners, overrides and scripts. That takes `unsafe-eval` in a CSP. */
  scripts?: boolean;
  /** Gives up loading the page. */
  signal?: AbortSignal;
}

/**
 * The first load from each origin, which later ones wait for. Two at once would start two server sessions, and the
 * cookie of the second would replace that of the first.
 */
const firstLoads = new Map<string, Promise<unknown>>();

const MACRO_CSS = ':where(.z-macro){display:inline-block}';

async function fetchPage(url: string, options: EmbedOptions): Promise<[Response, string]> {
  const { credentials, signal } = options;
  const headers = await toHeaders(options, { Accept: 'text/html' });
  const { origin } = new URL(url, document.baseURI);
  // Each load creates a desktop on the server, so the page must not come from the cache.
  const load = (): Promise<Response> => fetch(url, { headers, credentials, signal, cache: 'no-store' });
  const loading = firstLoads.get(origin)?.then(load, load) ?? load();
  if (!firstLoads.has(origin)) firstLoads.set(origin, loading);
  const response = await loading.catch((cause: unknown) => {
    signal?.throwIfAborted();
    throw networkError(url, cause);
  });
  const html = await readText(url, response);
  if (!response.ok) throw statusError(url, response.status, html);
  return [response, html];
}

/** Takes out the scripts in the body of an HTML document. They run once it is drawn, as they may look for its elements. */
function takeBodyScripts({ content, specs, scripts, headScriptCount }: Markup): PageScript[] {
  const hasPageElement = specs.some(([type, uuid]) => type === 0 && content.querySelector(`[id="${uuid}"]`));
  return hasPageElement ? [] : scripts.splice(headScriptCount);
}

function buildPage(session: Session, markup: Markup): Page {
  const roots = Builder.buildDocument(session, markup);
  const own = roots.find((root) => root instanceof Page);
  session.isDocument = !own;
  const page = own ?? createPage();
  page.isBinderRoot_ = true;
  page.hasZkLayout_ = true;
  // Style sheets from the head of the document join the page.
  const others = roots.filter((root) => root !== own);
  if (!own) drawPrologs(page, others);
  page.insertChildren(others, page.firstChild);
  return page;
}

/** Loads a ZK server's page into `host`, and gives its page widget. `zk.unmount` takes it out again. */
export async function embed(host: Host, url: string | URL, options: EmbedOptions = {}): Promise<Page> {
  const container = resolveHost(host);
  const [response, html] = await fetchPage(`${url}`, options);
  const session = new Session(response.url, new Scripts(options.scripts === true));
  const markup = at(response.url, () => readMarkup(html, response.url, session.scripts));
  if (!markup.desktop) throw new ZkError(`${response.url} is not a ZK page: it has no bootstrap script`);
  const [desktopId, updateUri] = markup.desktop;
  const wire = new ZkWire(new URL(updateUri, response.url).href, options);

  if (options.scripts && markup.engineUrl) session.packages = new Packages(markup.engineUrl);

  // Mounting begins here, so that a script's `zk.afterMount` waits for the widgets.
  const endMounting = beginActivity('mounting');
  try {
    const lateScripts = takeBodyScripts(markup);
    await session.scripts.runAll(markup.scripts);
    await session.packages?.loadFor(markup.specs);
    options.signal?.throwIfAborted();
    for (const [name, { source }] of markup.dataHandlers) {
      // The server sends all of the application's handlers. With scripts off, warn only of those that the page uses.
      if (!options.scripts && !html.replaceAll('\\', '').includes(`data-${name}`)) continue;
      const handler = session.scripts.evaluate(source, `the data handler ${name}`);
      // Each page of an application brings the same handlers.
      if (handler) addDataHandler(name, handler as DataHandler, { override: true });
    }
    const page = buildPage(session, markup);
    // The server formats numbers and dates in this language, and fields must read them in it too.
    page.setDomExtraAttrs({ lang: response.headers.get('Content-Language') });
    mountPage(container, page, { desktop: desktopId }, (desktop) => {
      session.connect(desktop, wire, options);
      desktop.untilUnbind_(adoptStyles(MACRO_CSS, container));
      connectDesktop(desktop);
    });
    if (lateScripts.length) await session.scripts.runAll(lateScripts);
    endMounting();
    // A task later, so that the caller can add its `after` callbacks first.
    afterMount(() => session.run(markup.commands));
    return page;
  } catch (error) {
    endMounting();
    wire.release(desktopId);
    throw error;
  }
}
