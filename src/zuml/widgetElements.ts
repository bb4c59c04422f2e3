// The elements that make a widget each: standard and custom ones, XHTML tags, includes and macros.
import { ZkError } from '../core/errors.js';
import type { Widget } from '../widget/Widget.js';
import { applyAttribute, macros, asIfAttached } from './attributes.js';
import { type Context, inside } from './context.js';
import { attach, createWidget, isInclude } from './creation.js';
import { extension } from './extension.js';
import { buildNested } from './frames.js';
import { buildOnDemand } from './fulfill.js';
import { queueInclude } from './includes.js';
import {
  type Attribute,
  attributeOf,
  type ElementNode,
  isBlank,
  isElement,
  type ZumlDocument,
  type ZumlNode,
} from './nodes.js';
import { setProperty } from './properties.js';
import { noteAnnotations } from './scripting/annotationGetters.js';
import { useTabTemplates } from './scripting/modelViews.js';
import { noteWidget } from './selfAnnotations.js';
import { SPECIAL_ELEMENTS, toAttribute } from './specialElements.js';
import type { Steps } from './steps.js';
import { hasRowTemplate, useChoiceTemplate } from './templates.js';
import { textOf, valuesOf } from './variables.js';

/** The property that a tag's text sets. In any other tag, text becomes a label. */
const TEXT_PROPERTIES: [RegExp, string][] = [
  [/^(html|style)$/, 'content'],
  [/^(label|textbox)$/, 'value'],
  [/^(button|toolbarbutton|checkbox|radio|menuitem|comboitem|tab|listitem)$/, 'label'],
  [/^xhtml$/, 'textContent'],
];

/** White space inside these tags means nothing, and the HTML parser would move a text widget out of them. */
const HOLDS_NO_TEXT = /^(table|thead|tbody|tfoot|tr|colgroup|ul|ol|dl|select|optgroup|html|head|body)$/i;

const LISTS = /^(grid|listbox|tree)$/;

/** Whether a child only configures its parent, as `<attribute>` and `<template>` do, and is not content. */
const isSetting = (node: ZumlNode): boolean =>
  isElement(node) &&
  node.name !== 'zk' &&
  SPECIAL_ELEMENTS.has(node.name) &&
  ['', 'zk', 'zul'].includes(node.namespace);

/** Builds the children, or sets the property that their text stands for. */
function* buildContent(widget: Widget, element: ElementNode, context: Context): Steps {
  const isXhtml = widget.tag_ === 'xhtml';
  let { children } = element;
  const name = TEXT_PROPERTIES.find(([tags]) => tags.test(widget.tag_))?.[1];
  const content = name ? children.filter((child) => !isSetting(child)) : [];
  if (
    name &&
    !content.every(isBlank) &&
    (name === 'content' || widget.tag_ === 'label' || !content.some(isElement))
  ) {
    yield* context.session.build(children.filter(isSetting), context);
    const target = { ...element, name, namespace: '' as const };
    return applyAttribute(widget, yield* toAttribute(target, content, context, !isXhtml), context);
  }
  if (isXhtml && HOLDS_NO_TEXT.test(element.name)) children = children.filter((child) => !isBlank(child));
  yield* context.session.build(children, isXhtml ? { ...context, isHtml: true } : context);
}

/** An inline macro is its file's roots, with no widget around them. */
export function buildInline(
  element: ElementNode,
  macro: ZumlDocument,
  defaults: readonly Attribute[],
  context: Context,
): Steps {
  const annotated = element.attributes.find(({ annotations, name }) => annotations && name !== 'self');
  if (annotated) throw new ZkError(`an inline macro has no widget for the annotation of "${annotated.name}"`);
  const arg = { ...valuesOf([...defaults, ...element.attributes], context), includer: context.parent };
  return buildNested(macro, arg, context);
}

/** The attributes with `@{…}`, in the order of binding: a list comes before the selection in it. */
function olderBindingsOf({ attributes }: ElementNode): Attribute[] {
  const bound = attributes.filter(({ olderBinding }) => olderBinding);
  return bound.sort((a, b) => Number(b.name === 'model') - Number(a.name === 'model'));
}

export function* buildWidgetElement(element: ElementNode, isXhtml: boolean, context: Context): Steps {
  const component = isXhtml ? undefined : context.frame.components.get(element.name);
  const { macro, defaults = [] } = component ?? {};
  const used = textOf(attributeOf(element, 'use'), context);
  let type = used || component?.type || element.name;
  if (isXhtml) type = 'xhtml';
  else if (macro) type = 'include';
  const id = attributeOf(element, 'id');
  const literalId = id?.text.every((part) => typeof part === 'string') ? id.source : undefined;
  const widget = createWidget(type, context, literalId);
  const own = inside(context, widget);
  if (isXhtml) {
    setProperty(widget, 'tag', element.name, element);
  } else if (macro) {
    Object.assign(widget, { widgetName: element.name.toLowerCase() });
    macros.add(widget);
  }

  noteWidget(widget, element, context);
  noteAnnotations(widget, element);
  const fulfill = attributeOf(element, 'fulfill');
  const isAnnotated = element.attributes.some(({ annotations }) => annotations?.length);
  const annotate = isAnnotated && context.session.output === 'widgets' ? extension.annotate : undefined;
  // The ID comes first, since data binding needs it.
  if (id && !id.annotations) applyAttribute(widget, id, context);
  const finishBinding = annotate && asIfAttached(widget, context, () => annotate(widget, element, own));
  for (const attribute of [...defaults, ...element.attributes]) {
    const isHandled = attribute.annotations?.length
      ? annotate && attribute.namespace !== 'client/attribute'
      : (attribute === id && !id.annotations) || attribute === fulfill;
    if (!isHandled && !attribute.olderBinding) applyAttribute(widget, attribute, context);
  }
  attach(widget, context);
  if (fulfill?.source.trim())
    yield* buildOnDemand(element, fulfill, own, (children, at) =>
      buildContent(widget, { ...element, children }, at),
    );
  else if (element.children.length) yield* buildContent(widget, element, own);

  if (isInclude(widget)) {
    if (macro) yield* buildNested(macro, { ...widget.dynamic_, includer: widget }, own);
    else queueInclude(widget, element, own);
  }
  const mayUseTemplate = context.session.output === 'widgets' && !attributeOf(element, 'model')?.annotations;
  if (mayUseTemplate && 'choiceSpec_' in widget) useChoiceTemplate(widget);
  if (mayUseTemplate && widget.tag_ === 'tabbox') useTabTemplates(widget);
  if (finishBinding) finishBinding();
  if (mayUseTemplate && LISTS.test(widget.tag_) && hasRowTemplate(widget))
    extension.useRowTemplate?.(widget, element, own);
  for (const attribute of olderBindingsOf(element)) applyAttribute(widget, attribute, own);
}
