// Walks a page as the builder would, but into every branch, loop and template, and on past each fault.
import { checkMarkupAttribute, checkTag } from '../native/markup.js';
import { appendNew } from '../widget/tree.js';
import type { Widget } from '../widget/Widget.js';
import { isEmptyLink } from '../zuml/attributes.js';
import { type Context, inside } from '../zuml/context.js';
import { passes } from '../zuml/control.js';
import { extension } from '../zuml/extension.js';
import { isHtmlUrl } from '../zuml/Files.js';
import { pageFrame } from '../zuml/frames.js';
import {
  attributeOf,
  type ElementNode,
  isElement,
  sourceIn,
  type Value,
  type ZumlDocument,
  type ZumlNode,
} from '../zuml/nodes.js';
import { setProperty } from '../zuml/properties.js';
import { noteDocument } from '../zuml/scripting/pickLanguage.js';
import { SPECIAL_ELEMENTS, trimmed } from '../zuml/specialElements.js';
import type { Steps } from '../zuml/steps.js';
import type { Place } from '../zuml/ZumlError.js';
import { checkAttribute } from './attributes.js';
import { checkClientCode, checkScript, collectZscript } from './code.js';
import { tryWidget } from './components.js';
import { checkDirectives } from './directives.js';
import { pathOf } from './disk.js';
import { parseDocument, readUsedFile } from './documents.js';
import { checkFunctions, isFixed, quotedText, settingOf } from './expressions.js';
import { fault, lacking } from './findings.js';
import type { Inspection } from './Inspection.js';

interface Position extends Context {
  /** The widget that `<attribute>` sets. Undefined inside a tag that has none. */
  readonly owner?: Widget;
  /** Only a run can tell whether, or in which parent, the widgets here are made. So they are added to none. */
  readonly isUnsure?: boolean;
  /** The files that are sure to be built around this one. */
  readonly openFiles: readonly string[];
}

const MARKUP = fault('markup');
const MARKUP_FILE = /\.(zul|zhtml|xml|svg)$/i;

const unsure = (position: Position): Position => ({ ...position, isUnsure: true, openFiles: [] });
const textsIn = ({ children }: ElementNode): Value[] =>
  children.flatMap((node) => (isElement(node) ? [] : node));

/** A file's name that is written out, also inside `@init('…')` or `@load('…')`. */
const fileNamedBy = (element: ElementNode, name: string): string | undefined =>
  settingOf(element, name) ||
  quotedText(attributeOf(element, name)?.annotations?.[0]?.args.get('value')?.source);

export class Walk {
  private readonly walked = new Set<string>();

  constructor(private readonly inspection: Inspection) {}

  /** Walks a file, once however often the page uses it. It sees the functions and components of the one around it. */
  *document(document: ZumlDocument, outer: Position): Steps {
    const { inspection } = this;
    const { url, root } = document;
    if (this.walked.has(pathOf(url))) return;
    this.walked.add(pathOf(url));
    inspection.addFile(root.file, url);
    const frame = pageFrame({ ...outer.session, options: { ...outer.session.options, url } });
    frame.mappers.push(...outer.frame.mappers);
    for (const [name, component] of outer.frame.components) frame.components.set(name, component);
    const position = { ...outer, frame, openFiles: [...outer.openFiles, pathOf(url)] };
    noteDocument(document, position);
    for (const other of yield* checkDirectives(document, position, inspection)) {
      inspection.addUse(url, other.url);
      yield* this.document(other, unsure(position));
    }
    yield* this.nodes([root], position);
  }

  private *file(src: string | undefined, place: Place, position: Position): Steps {
    const file = src && (yield* readUsedFile(src, place, position, this.inspection));
    if (!file || isHtmlUrl(file.url) || !MARKUP_FILE.test(file.url.pathname)) return;
    if (position.openFiles.includes(pathOf(file.url)))
      return this.inspection.add(place, MARKUP, `${src} includes itself without end`);
    if (this.walked.has(pathOf(file.url))) return;
    const document = parseDocument(file.bytes, file.url, this.inspection);
    if (document) yield* this.document(document, position);
  }

  private *nodes(nodes: readonly ZumlNode[], position: Position): Steps {
    for (const node of nodes) {
      if (!isElement(node)) checkFunctions(node, position, this.inspection);
      else if (!node.controls) yield* this.element(node, position);
      else if (this.mayBeBuilt(node, position)) yield* this.element(node, unsure(position));
    }
  }

  /** False for an element that is switched off, as by `if="false"`. */
  private mayBeBuilt({ controls = {} }: ElementNode, position: Position): boolean {
    for (const control of Object.values(controls)) {
      if (control) checkFunctions(control, position, this.inspection);
      if (control?.annotations)
        this.inspection.add(
          control,
          MARKUP,
          `"${control.name}" is read once, so it takes \${…} and no annotation`,
        );
    }
    const [condition, exception] = [controls.if, controls.unless].map((one) =>
      one && isFixed(one) ? one : undefined,
    );
    return passes(condition, exception, position);
  }

  private *element(element: ElementNode, position: Position): Steps {
    const { name, prefix } = element;
    const { frame } = position;
    const namespace = element.namespace || frame.namespace || 'zul';
    const isOurs = namespace === 'zk' || namespace === 'zul';
    const component = isOurs || !element.namespace ? frame.components.get(name) : undefined;
    const isSpecial = (isOurs || (!prefix && /^(zk|zscript)$/.test(name))) && SPECIAL_ELEMENTS.has(name);
    if (isSpecial) {
      yield* this.special(element, position);
    } else if (namespace === 'annotation' || namespace.startsWith('client')) {
      this.inspection.add(
        element,
        lacking('component'),
        `<${prefix}:${name}> is in a namespace for attributes`,
      );
    } else if (name === 'script') {
      checkScript(element, [attributeOf(element, 'content'), ...textsIn(element)], this.inspection);
    } else if (!component && (namespace === 'native' || (namespace === 'xhtml' && name === 'style'))) {
      yield* this.native(element, position);
    } else if ((isOurs || component) && extension.shadows.has(component?.type ?? name)) {
      const attributes = [...element.attributes, ...(component?.defaults ?? [])];
      for (const attribute of attributes) checkFunctions(attribute, position, this.inspection);
      yield* this.file(fileNamedBy({ ...element, attributes }, 'templateURI'), element, unsure(position));
      yield* this.nodes(element.children, unsure(position));
    } else {
      const isRow = !!attributeOf(element, 'self');
      yield* this.widget(element, namespace === 'xhtml' && !component, isRow ? unsure(position) : position);
    }
  }

  private *special(element: ElementNode, position: Position): Steps {
    const { inspection } = this;
    const { name, attributes, children } = element;
    for (const attribute of attributes) checkFunctions(attribute, position, inspection);
    if (name === 'zscript') {
      yield* collectZscript(element, position, inspection);
    } else if (name === 'attribute') {
      this.attributeElement(element, position);
    } else if (name === 'template') {
      yield* this.file(settingOf(element, 'src'), element, unsure(position));
      yield* this.nodes(children, { ...unsure(position), owner: undefined });
    } else if (name === 'zk') {
      const others = attributes.filter((one) => !/^(switch|choose|case|when)$/.test(one.name));
      for (const other of others)
        yield* inspection.attemptSteps(other, MARKUP, (copy) =>
          SPECIAL_ELEMENTS.get(name)?.({ ...element, attributes: [copy], children: [] }, position),
        );
      yield* this.nodes(children, others.length < attributes.length ? unsure(position) : position);
    } else {
      for (const attribute of attributes) inspection.addName(attribute.name);
      const fixed = { ...element, attributes: attributes.filter(isFixed) };
      yield* inspection.attemptSteps(fixed, MARKUP, (copy) => SPECIAL_ELEMENTS.get(name)?.(copy, position));
    }
  }

  private attributeElement(element: ElementNode, position: Position): void {
    const named = attributeOf(element, 'name');
    if (!named) return this.inspection.add(element, MARKUP, '<attribute> needs a name');
    if (!isFixed(named) || element.children.some(isElement)) return;
    const texts = textsIn(element);
    const { file, offset } = texts[0] ?? element;
    const written = { file, offset, source: sourceIn(element), text: texts.flatMap(({ text }) => text) };
    const value =
      settingOf(element, 'trim') === 'true' && !/^on/.test(named.source) ? trimmed(written) : written;
    checkAttribute({ ...named, ...value, name: named.source }, position.owner, position, this.inspection);
  }

  private *native(element: ElementNode, position: Position): Steps {
    const { inspection } = this;
    inspection.attempt(element, MARKUP, () => checkTag(element.name));
    for (const attribute of element.attributes) {
      checkFunctions(attribute, position, inspection);
      if (/^on/i.test(attribute.name) && !attribute.annotations)
        checkClientCode(attribute, position, inspection);
      else if (isFixed(attribute) && !isEmptyLink(attribute))
        inspection.attempt(attribute, MARKUP, () => checkMarkupAttribute(attribute.name, attribute.source));
    }
    yield* this.nodes(element.children, { ...position, isUnsure: true, owner: undefined });
  }

  private *widget(element: ElementNode, isXhtml: boolean, position: Position): Steps {
    const { inspection } = this;
    const component = isXhtml ? undefined : position.frame.components.get(element.name);
    const { macro, fault: macroFault, isInline, defaults = [] } = component ?? {};
    if (macroFault)
      inspection.addComplaint(element, MARKUP, macroFault.message.replace(/^trial [\d:]+ /, ''));
    let type = settingOf(element, 'use') || component?.type || element.name;
    if (isXhtml) type = 'xhtml';
    else if (macro || macroFault) type = 'include';
    const widget = tryWidget(type, element, position, inspection);
    if (widget && isXhtml)
      inspection.attempt(element, MARKUP, (copy) => setProperty(widget, 'tag', copy.name, copy));
    if (settingOf(element, 'id')) inspection.addName(settingOf(element, 'id'), widget);
    for (const attribute of [...defaults, ...element.attributes])
      checkAttribute(attribute, widget, position, inspection);
    if (widget && !position.isUnsure && !isInline)
      inspection.attempt(element, MARKUP, () => appendNew(position.parent, widget));

    const fulfill = attributeOf(element, 'fulfill');
    const { openFiles } = fulfill ? unsure(position) : position;
    const own = {
      ...inside(position, widget ?? position.parent),
      owner: widget,
      isUnsure: !widget,
      openFiles,
    };
    // The content of these is text, also where it is written as tags.
    const holdsText = /^(html|style|label)$/.test(type);
    const children = element.children.filter(
      (node) => !holdsText || !isElement(node) || SPECIAL_ELEMENTS.has(node.name),
    );
    yield* this.nodes(children, own);
    yield* this.file(/=\s*([^=]+)$/.exec(settingOf(element, 'fulfill'))?.[1], element, own);
    if (macro) {
      inspection.addUse(position.frame.url, macro.url);
      yield* this.document(macro, isInline ? position : own);
    } else if (type === 'include' && !macroFault) {
      yield* this.file(fileNamedBy(element, 'src'), element, own);
    }
  }
}
