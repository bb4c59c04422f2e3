import { messageOf, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { beginActivity } from '../core/activity.js';
import { showError } from '../dom/notices.js';
import { readBody } from '../protocol/readBody.js';
import type { Spec } from '../protocol/spec.js';
import type { Widget } from '../widget/Widget.js';
import { mount } from './mount.js';

const taken = new WeakSet<Element>();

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
  let text = host.querySelector(':scope > script[type="application/json"]')?.textContent;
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
  try {
    const spec = await readSpec(host);
    const placeholder = [...host.childNodes];
    const root = mount(host, spec, {
      transport: host.dataset.zkTransport,
      desktop: host.dataset.zkDesktop,
    });
    for (const node of placeholder) node.remove();
    return [root];
  } catch (cause) {
    showError(new ZkError(`data-zk-mount="${host.dataset.zkMount}": ${messageOf(cause)}`, { cause }));
    return [];
  } finally {
    end();
  }
}

/** Mounts each element under `scope` that has `data-zk-mount`, once, and gives the roots. zk.min.js does so by itself. */
export async function mountDeclared(scope: ParentNode = document): Promise<Widget[]> {
  const hosts = [...scope.querySelectorAll<HTMLElement>('[data-zk-mount]')].filter(
    (host) => !taken.has(host),
  );
  for (const host of hosts) taken.add(host);
  return (await Promise.all(hosts.map(mountOne))).flat();
}
