// Source text that a browser driver runs in the page. It is text so that no bundler or coverage tool rewrites it.
import { PROBE_EVENT } from '../widget/probe.js';

/** An expression that dispatches the probe event, and gives the object that the engine has filled in for it. */
const PROBE = `((detail) => (document.dispatchEvent(new CustomEvent('${PROBE_EVENT}', { detail })), detail))({})`;

/** A function of a selector and an optional root. Until something is mounted, it finds nothing. */
const FIND = `((selector, root) => (${PROBE}.select?.(selector, root ?? document) ?? []).flatMap((match) => (match.nodeType ? match : (match.$n() ?? []))))`;

/** For Playwright: `await selectors.register('zk', selectorEngine)`, before any page is opened. */
export const selectorEngine = `({
  queryAll: (root, selector) => ${FIND}(selector, root),
  query: (root, selector) => ${FIND}(selector, root)[0] ?? null,
})`;

/** A function that gives the native control of a field's element, and any other element as it is. */
const CONTROL = `((element) => [...element.querySelectorAll('input, textarea, select')].find((control) => control.id === element.id + '-real' && !element.matches('.z-paging')) ?? element)`;
/** The reverse of that, so that a locator which is chained to a field's looks inside the whole widget. */
const WHOLE = `((root) => (root.matches?.('input, textarea, select') && root.id.endsWith('-real') && root.getRootNode().getElementById(root.id.slice(0, -5))) || root)`;

/** As `selectorEngine`, but a field stands for its native control. */
export const fieldSelectorEngine = `((queryAll) => ({
  queryAll,
  query: (root, selector) => queryAll(root, selector)[0] ?? null,
}))((root, selector) => ${FIND}(selector, ${WHOLE}(root)).map(${CONTROL}))`;

/** An expression whose value is the array of elements that a selector finds. */
export function findAllScript(selector: string): string {
  return `${FIND}(${JSON.stringify(selector)})`;
}

/** An expression whose value is the first such element, or null. */
export function findScript(selector: string): string {
  return `(${findAllScript(selector)}[0] ?? null)`;
}

/** An expression whose value is the promise of `zk.whenIdle()`. */
export const whenIdleScript = `(${PROBE}.whenIdle ?? globalThis.zk?.whenIdle)?.()`;
