// Native tags (`<n:table>`) get no widget each. The outermost becomes one `native` widget, which holds them all as a
// tree of data. A widget among the tags is a child of that widget, and a numbered slot in the tree marks its place.
import { describe, messageOf, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { asText } from '../el/coerce.js';
import { isEmptyLink, toDomValue } from './attributes.js';
import { type Context, inside } from './context.js';
import { addWidget } from './creation.js';
import { addDomHandler } from './handlers.js';
import { contentAsHtml } from './HtmlReader.js';
import type { Attribute, ElementNode, Name, ZumlNode } from './nodes.js';
import type { Steps } from './steps.js';
import { scopeOf, valueOf } from './variables.js';
import { checkMarkupAttribute, checkTag, type Markup, type MarkupElement } from '../native/markup.js';
import { checkXmlText, writeXml } from './writeXml.js';
import { atPlace, type Place, warnAt } from './ZumlError.js';

const qualified = ({ prefix, name, uri }: Name): string =>
  prefix && (uri || prefix === 'xml') ? `${prefix}:${name}` : name;

const XML_NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_:.-]*$/u;

/** A tag with a handler gets a number in `data-z-on`, by which its element is found after drawing. */
let lastMark = 0;

/** A native tag cannot change, so a binding can only give it a first value. */
function loadOnce(attribute: Attribute, context: Context): unknown {
  const [first, second] = attribute.annotations ?? [];
  if (!first || second || !/^(init|load|bind)$/.test(first.name))
    throw new ZkError('a native tag takes only one @init or @load; use the xhtml namespace');
  if (first.name !== 'init')
    warnAt(attribute, 'a native tag cannot change, so this loads once; use the xhtml namespace');
  return first.args.get('value')?.evaluate(scopeOf(context));
}

/** `context` is the one inside the tag. */
export function setNativeAttribute(
  [, attributes]: MarkupElement,
  attribute: Attribute,
  context: Context,
): void {
  const name = attribute.name === 'sclass' && !context.isXml ? 'class' : qualified(attribute);
  if (!context.isXml && isEmptyLink(attribute)) return;
  const widget = context.parent;
  atPlace(attribute, () => {
    const isBound = !!attribute.annotations?.length && !context.isXml;
    if (/^on/i.test(name) && !context.isXml && !isBound) {
      attributes['data-z-on'] ??= `${++lastMark}`;
      const mark = attributes['data-z-on'];
      const find = (): Element | null | undefined => {
        const root = widget.$n();
        return root?.dataset.zOn === mark ? root : root?.querySelector(`[data-z-on="${mark}"]`);
      };
      return addDomHandler(widget, attribute, context, find);
    }
    const value = isBound ? loadOnce(attribute, context) : valueOf(attribute, context);
    const text = context.isXml && value != null ? checkXmlText(asText(value)) : toDomValue(name, value);
    if (text === null) return;
    if (!context.isXml) checkMarkupAttribute(name, text);
    else if (!XML_NAME.test(name)) throw new ZkError(`${describe(name)} is not an attribute name`);
    attributes[name] = text;
  });
}

/** Declares the namespaces that the tag needs, and that the output lacks so far. */
function declare(element: ElementNode, attributes: MarkupElement[1], { declared = {}, isXml }: Context) {
  const needed = isXml ? { ...element.declarations } : {};
  for (const { prefix, uri } of isXml ? [element, ...element.attributes] : [element])
    if (uri) needed[isXml ? prefix : ''] = uri;
  for (const [prefix, uri] of Object.entries(needed))
    if ((declared[prefix] ?? '') !== uri) attributes[prefix ? `xmlns:${prefix}` : 'xmlns'] = uri;
  return { ...declared, ...needed };
}

/** Runs `action`, and says whether it succeeded. In HTML that was written as text, a fault is only a warning. */
function tolerate(element: ElementNode, place: Place, action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (element.htmlSource !== 'text') throw error;
    warnAt(place, `${messageOf((error as Error).cause ?? error)}; it is left out`);
    return false;
  }
}

export function* buildNative(element: ElementNode, context: Context): Steps {
  if (element.htmlSource === 'text' && !tolerate(element, element, () => checkTag(element.name))) return;
  checkLimit('treeDepth', context.depth + 1);
  const markup: MarkupElement = [context.isXml ? qualified(element) : checkTag(element.name), {}];
  const declared = declare(element, markup[1], context);
  let outer: Context;
  if (context.markup) {
    context.markup.push(markup);
    outer = { ...context, depth: context.depth + 1 };
  } else {
    const widget = addWidget('native', { content: markup }, context, element);
    outer = { ...inside(context, widget), slots: { count: 0 } };
  }
  const own = { ...outer, markup, declared, isHtml: true };
  for (const attribute of element.attributes)
    tolerate(element, attribute, () => setNativeAttribute(markup, attribute, own));
  yield* context.session.build(context.isXml ? element.children : contentAsHtml(element), own);
}

/** Builds nodes as a string of markup, in which the values of expressions are escaped. */
export function* buildAsText(nodes: readonly ZumlNode[], context: Context): Steps<string> {
  const markup: MarkupElement = ['', {}];
  yield* context.session.build(nodes, { ...context, markup, isXml: true, declared: {} });
  return writeXml(markup.slice(2) as Markup[]).join('');
}
