// The one place where the engine turns strings into DOM or script URLs.
import { applyCarriedStyles, carryStyles } from './carriedStyles.js';

interface Policy {
  createHTML(html: string): string;
  createScriptURL(url: string): string;
}

let policy: Policy | undefined;

/** The Trusted Types policy `jqzk`. It lets every string through, so callers escape or sanitize data first. */
export function trusted(): Policy {
  const rules: Policy = { createHTML: (html) => html, createScriptURL: (url) => url };
  const factory = (globalThis as { trustedTypes?: { createPolicy(name: string, rules: Policy): Policy } })
    .trustedTypes;
  policy ??= factory?.createPolicy('jqzk', rules) ?? rules;
  return policy;
}

/** Inserts markup into `parent`, before `next` or at the end. `next` may be a text node. */
export function insertHtml(parent: Element | ShadowRoot, next: Node | null, html: string): void {
  const carried = carryStyles(html);
  const hasStyles = carried.length > html.length;
  const markup = trusted().createHTML(carried);
  const previous = next ? next.previousSibling : parent.lastChild;

  if (next instanceof Element) next.insertAdjacentHTML('beforebegin', markup);
  else if (!next && parent instanceof Element) parent.insertAdjacentHTML('beforeend', markup);
  else {
    const marker = parent.insertBefore(document.createElement('template'), next);
    marker.insertAdjacentHTML('beforebegin', markup);
    marker.remove();
  }

  if (!hasStyles) return;
  for (
    let node = previous ? previous.nextSibling : parent.firstChild;
    node && node !== next;
    node = node.nextSibling
  ) {
    if (node instanceof Element) applyCarriedStyles(node);
  }
}

/** Replaces the content of `element` with markup. */
export function setHtml(element: Element, html: string): void {
  element.replaceChildren();
  insertHtml(element, null, html);
}

/** Replaces the content of `element` with text. Changing a text node costs a fraction of making a new one. */
export function setText(element: Element, text: string): void {
  const node = element.firstChild;
  if (text && node instanceof Text && !node.nextSibling) node.data = text;
  else element.textContent = text;
}

/** Creates an element, with properties assigned and children or text appended. */
export function createElement<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties?: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Sets an attribute by the rules of `attr`: false, null, undefined and the empty string remove it. */
export function setAttribute(
  element: Element | undefined,
  name: string,
  value: string | number | boolean | null | undefined,
): void {
  if (value == null || value === false || value === '') element?.removeAttribute(name);
  else element?.setAttribute(name, value === true ? '' : `${value}`);
}
