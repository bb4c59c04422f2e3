import { messageOf, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { beginActivity } from '../core/activity.js';
import { createElement } from '../dom/html.js';
import { showError } from '../dom/notices.js';
import { readBody } from '../protocol/readBody.js';
import type { Spec } from '../protocol/spec.js';
import { abandonedHosts, afterStream, clearRemains, watchSwaps } from '../widget/swaps.js';
import type { Widget } from '../widget/Widget.js';
import { mount } from './mount.js';

const taken = new WeakSet<Element>();

const SPEC_SCRIPT = 'script[type="application/json"]';

/** The script that holds the spec: as the author wrote it, or in the template where an earlier mount has kept it. */
function specScriptOf(host: Element): Element | null | undefined {
  const kept = host.querySelector<HTMLTemplateElement>(':scope > template.z-spec');
  return host.querySelector(`:scope > ${SPEC_SCRIPT}`) ?? kept?.content.querySelector(SPEC_SCRIPT);
}

/** Keeps the spec in the HTML, so that a saved copy can be mounted again. In a template it is no part of the host's text. */
function keepSpec(host: Element, script: Element): void {
  const template = createElement('template', { className: 'z-spec' });
  template.content.append(script);
  host.append(template);
}

/** JSON is UTF-8, or as Windows tools may save it, UTF-16 with a byte order mark. */
function decodeJson(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new ZkError('the file is in another encoding; save it as UTF-8', { cause });
  }
}

async function readSpec(host: HTMLElement): Promise<Spec> {
  const url = host.dataset.zkMount;
  let text = specScriptOf(host)?.textContent;
  if (url) {
    const response = await fetch(url, { headers: { Accept: 'application/json' } });
    if (!response.ok) throw new ZkError(`the server answered ${response.status}`);
    const body = await readBody(response, (bytes) => checkLimit('messageBytes', bytes));
    text = decodeJson(new Uint8Array(await body.arrayBuffer()));
  }
  if (!text)
    throw new ZkError('give it a URL, or put the spec in a <script type="application/json"> inside it');
  checkLimit('messageBytes', text.length);
  return JSON.parse(text) as Spec;
}

async function mountOne(host: HTMLElement): Promise<Widget[]> {
  const end = beginActivity('mounting');
  const stopWatching = watchSwaps(
    () => host,
    () => taken.delete(host),
  );
  try {
    const spec = await readSpec(host);
    // The host may have been swapped out while its spec was loading.
    if (!taken.has(host)) return [];
    const script = specScriptOf(host);
    const placeholder = [...host.childNodes];
    const root = mount(host, spec, {
      transport: host.dataset.zkTransport,
      desktop: host.dataset.zkDesktop,
    });
    for (const node of placeholder) node.remove();
    abandonedHosts.delete(host);
    if (script) keepSpec(host, script);
    return [root];
  } catch (cause) {
    showError(new ZkError(`data-zk-mount="${host.dataset.zkMount}": ${messageOf(cause)}`, { cause }));
    return [];
  } finally {
    stopWatching();
    end();
  }
}

/** Whether a host is new, or has lost what was mounted in it by other means than `unmount`. */
function needsMount(host: HTMLElement): boolean {
  if (!taken.has(host)) return true;
  clearRemains(host);
  return abandonedHosts.delete(host) && !!(host.dataset.zkMount || specScriptOf(host));
}

/** Mounts each element under `scope` that has `data-zk-mount`, once, and gives the roots. zk.min.js does so by itself. */
export async function mountDeclared(scope: ParentNode = document): Promise<Widget[]> {
  const hosts = [...scope.querySelectorAll<HTMLElement>('[data-zk-mount]')].filter(needsMount);
  for (const host of hosts) taken.add(host);
  return (await Promise.all(hosts.map(mountOne))).flat();
}

/** From now on, mounts the declared elements that htmx or Turbo brings in. */
export function mountAfterSwaps(): void {
  function mountSoon(): void {
    // The first load mounts by itself, once the add-ons have run.
    if (document.readyState === 'loading') return;
    // A preview from Turbo's cache is about to be replaced.
    if (document.documentElement.hasAttribute('data-turbo-preview')) return;
    const end = beginActivity('mounting');
    // The page's own listeners go first, as they may call `mountDeclared` to get the roots.
    setTimeout(() => void mountDeclared().finally(end));
  }
  for (const type of ['htmx:load', 'turbo:render', 'turbo:frame-render']) addEventListener(type, mountSoon);
  addEventListener('turbo:before-stream-render', (event) => afterStream(event, mountSoon));
}
