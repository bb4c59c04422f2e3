// Native markup as data: a tree of tags that is checked as it is written, so no HTML text is ever trusted.
import { describe, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { checkAttribute } from '../core/trust.js';
import { isRecord, toText } from '../core/values.js';
import { escapeHtml } from '../core/xml.js';

/** Text, an element, or the number of a slot for widgets. */
export type Markup = string | number | MarkupElement;
export type MarkupElement = [tag: string, attributes: Record<string, string>, ...content: Markup[]];

export const VOID_TAGS = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;

/** The tag to draw. A page's own frame cannot be nested, so those tags become `div`s. */
export function checkTag(tag: unknown): string {
  if (typeof tag !== 'string' || !/^[a-z][\w.:-]*$/i.test(tag))
    throw new ZkError(`${describe(tag)} is not a tag name`);
  if (/^(script|object|embed|applet|base|frame|frameset|plaintext)$/i.test(tag))
    throw new ZkError(`the tag <${tag}> can run code or take over the page, and is refused`);
  return /^(html|head|body)$/i.test(tag) ? 'div' : tag;
}

export function checkMarkupAttribute(name: string, value: string): void {
  checkAttribute(name, value);
  // An SVG animation can write a script URL to `href`, and a refresh can leave the page.
  if (/^(http-equiv=refresh|attributeName=(.*href|on.*))$/is.test(`${name}=${value.trim()}`))
    throw new ZkError(`the attribute ${name}=${describe(value)} is refused`);
}

export interface Drawing {
  out: string[];
  /** The text of `style` elements, which a strict CSP would block in the page. */
  styles: string[];
  drawSlot(slot: number): void;
}

/** `id` takes the place of the element's own. */
export function drawMarkup(markup: unknown, drawing: Drawing, id?: string, depth = 1): void {
  const { out } = drawing;
  if (typeof markup === 'string') return void out.push(escapeHtml(markup));
  if (typeof markup === 'number') return drawing.drawSlot(markup);
  const [name, attributes, ...content] = (Array.isArray(markup) ? markup : []) as unknown[];
  if (!isRecord(attributes))
    throw new ZkError(`native markup must be [tag, attributes, ...content], not ${describe(markup)}`);
  checkLimit('treeDepth', depth);
  const tag = checkTag(name);
  if (tag.toLowerCase() === 'style') {
    drawing.styles.push(content.map(toText).join(''));
    return void (id && out.push(`<span id="${escapeHtml(id)}" hidden></span>`));
  }
  let html = id ? `<${tag} id="${escapeHtml(id)}"` : `<${tag}`;
  for (const [key, given] of Object.entries(attributes)) {
    const value = toText(given);
    checkMarkupAttribute(key, value);
    html += ` ${key}="${escapeHtml(value)}"`;
  }
  out.push(`${html}>`);
  for (const inner of content) drawMarkup(inner, drawing, undefined, depth + 1);
  if (!VOID_TAGS.test(tag)) out.push(`</${tag}>`);
}
