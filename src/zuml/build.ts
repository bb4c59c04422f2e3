// Walks the parsed tree, and hands each node to the module that knows its kind.
import { asText } from '../el/coerce.js';
import type { Context } from './context.js';
import { repetitions } from './control.js';
import { addWidget, reserveSlot } from './creation.js';
import { extension } from './extension.js';
import { buildFile } from './includes.js';
import { buildNative } from './nativeTags.js';
import { attributeOf, type ElementNode, isBlank, isElement, type Value, type ZumlNode } from './nodes.js';
import { buildSelfAnnotated } from './selfAnnotations.js';
import { buildScript } from './scriptTags.js';
import { SPECIAL_ELEMENTS, trimmed } from './specialElements.js';
import type { Steps } from './steps.js';
import { textOf, valuesOf } from './variables.js';
import { buildInline, buildWidgetElement } from './widgetElements.js';
import { checkXmlText } from './writeXml.js';
import { escapeCss } from './authorsHtml.js';
import { placed, ZumlError } from './ZumlError.js';

function buildText(node: Value, context: Context): void {
  if (context.markup) {
    const isInHtmlsStyle = context.parent.tag_ === 'html' && /^style$/i.test(context.markup[0]);
    const text = textOf(node, context, isInHtmlsStyle ? escapeCss : undefined);
    if (text) context.markup.push(context.isXml ? checkXmlText(text) : text);
  } else if (context.isHtml) {
    // Spaces that only indent the source would cost a widget each.
    if (!isBlank(node) || !node.source.includes('\n'))
      addWidget('xhtmltext', { value: textOf(node, context) }, context, node);
  } else if (!isBlank(node)) {
    const value = textOf(trimmed(node), context);
    // A space on the same line separates the text from its neighbour. One with a line break is only indentation.
    const before = /^[ \t]+\S/.test(node.source) ? ' ' : '';
    const after = /\S[ \t]+$/.test(node.source) ? ' ' : '';
    if (value) addWidget('label', { value: before + value + after }, context, node);
  }
}

function buildElement(element: ElementNode, context: Context): Steps | void {
  const { name, prefix } = element;
  const { frame, session, isXml } = context;
  // Inside an attribute's value, a tag with no prefix is text, whatever the file's default namespace is.
  const isText = isXml && !prefix && session.output !== 'xml';
  const namespace = (!isText && element.namespace) || (isXml ? 'native' : frame.namespace || 'zul');
  const isOurs = namespace === 'zk' || namespace === 'zul';
  // HTML has no <zk> or <zscript>, so these two need no prefix, whatever the default namespace is.
  const special = (isOurs || (!prefix && /^(zk|zscript)$/.test(name))) && SPECIAL_ELEMENTS.get(name);
  if (special) return special(element, context);
  if (namespace === 'annotation')
    throw new ZumlError(
      element,
      `<${prefix}:${name}> is ZK 2's way to annotate; write value="@{…}" on the widget`,
    );
  const elsewhere = !isXml && buildSelfAnnotated(element, context);
  if (elsewhere) return elsewhere;

  const component = (isOurs || !element.namespace) && frame.components.get(name);
  if (component && component.fault) throw component.fault;
  if (component && component.macro && (component.isInline || isXml))
    return buildInline(element, component.macro, component.defaults, context);
  if (isXml && isOurs) {
    if (name !== 'include')
      throw new ZumlError(element, `the widget <${name}> cannot stand in markup that is written as text`);
    const arg = valuesOf(element.attributes, context);
    return buildFile(asText(arg.src), arg, context);
  }
  if (isXml) return buildNative(element, context);
  if (name === 'script') return buildScript(element, context);
  if (namespace === 'native' || (namespace === 'xhtml' && name === 'style'))
    return buildNative(element, context);
  if (namespace.startsWith('client'))
    throw new ZumlError(element, `the ${namespace} namespace is for attributes`);

  const { type = name, defaults = [] } = component || {};
  const shadow = (isOurs || component) && session.output === 'widgets' && extension.shadows.get(type);
  if (shadow)
    return shadow(
      {
        ...element,
        attributes: [...element.attributes, ...defaults.filter((one) => !attributeOf(element, one.name))],
      },
      reserveSlot(context),
    );
  return buildWidgetElement(element, namespace === 'xhtml' && !component, context);
}

export function* buildNodes(nodes: readonly ZumlNode[], context: Context): Steps {
  for (const node of nodes) {
    try {
      if (isElement(node)) {
        const contexts = node.controls ? repetitions(node, context) : [context];
        for (const each of contexts) yield* buildElement(node, each) ?? [];
      } else {
        buildText(node, context);
      }
    } catch (cause) {
      throw placed(node, cause);
    }
  }
}
