// Native markup as data: a tree of tags that is checked as it is written, so no HTML text is ever trusted.
import { describe, ZkError } from '../core/errors.js';
import { attr, html, raw } from '../core/html.js';
import { checkLimit } from '../core/limits.js';
import { checkAttribute, checkAttributes } from '../core/trust.js';
import { isRecord, toText } from '../core/values.js';
import { escapeHtml, VOID_TAGS } from '../core/xml.js';

/** Text, an element, or the number of a slot for widgets. */
export type Markup = string | number | MarkupElement;
export type MarkupElement = [tag: string, attributes: Record<string, string>, ...content: Markup[]];

/** The tag to draw. `html`, `head` and `body` cannot be nested in a page, so they become `div`s. */
export function checkTag(tag: unknown): string {
  if (typeof tag !== 'string' || !/^[a-z][\w.:-]*$/i.test(tag))
    throw new ZkError(`${describe(tag)} is not a tag name`);
  if (/^(script|object|embed|applet|base|frame|frameset|plaintext)$/i.test(tag))
    throw new ZkError(`the tag <${tag}> can run code or take over the page, and is refused`);
  return /^(html|head|body)$/i.test(tag) ? 'div' : tag;
}

/** What can be checked of an attribute before its element is known. The widget checks the rest. */
export function checkMarkupAttribute(name: string, value: string): void {
  checkAttribute(name, value, 'div');
}

export type Attributes = Record<string, string>;

export interface Drawing {
  out: string[];
  /** The text of `style` elements, which a strict CSP would block in the page. */
  styles: string[];
  drawSlot(slot: number): void;
}

/** Checks markup and writes it as HTML. `rootAttrs` gives the attributes of the outermost element, from those of the markup. */
export function drawMarkup(
  markup: unknown,
  drawing: Drawing,
  rootAttrs?: (own: Attributes) => Attributes,
  depth = 1,
): void {
  const { out } = drawing;
  if (typeof markup === 'string') {
    out.push(escapeHtml(markup));
    return;
  }
  if (typeof markup === 'number') return drawing.drawSlot(markup);
  const [name, attributes, ...content] = (Array.isArray(markup) ? markup : []) as unknown[];
  if (!isRecord(attributes))
    throw new ZkError(`native markup must be [tag, attributes, ...content], not ${describe(markup)}`);
  checkLimit('treeDepth', depth);
  const tag = checkTag(name);
  if (tag.toLowerCase() === 'style') {
    drawing.styles.push(content.map(toText).join(''));
    // A widget needs an element, even if its markup is only a style.
    if (rootAttrs) out.push(html`<span${attr('id', rootAttrs({}).id)} hidden></span>`);
    return;
  }
  const texts = Object.entries(attributes).map(([key, value]) => [key, toText(value)] as const);
  const own = Object.fromEntries(texts);
  checkAttributes(tag, own);
  let written = '';
  for (const [key, value] of Object.entries(rootAttrs?.(own) ?? own)) written += html` ${key}="${value}"`;
  out.push(html`<${tag}${raw(written)}>`);
  for (const inner of content) drawMarkup(inner, drawing, undefined, depth + 1);
  if (!VOID_TAGS.test(tag)) out.push(html`</${tag}>`);
}
