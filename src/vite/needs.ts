// Reads from a parsed page what it will need when it runs: widgets, helpers, and other files.
import { looksLikeJava } from '../zuml/languages.js';
import {
  type Directive,
  type ElementNode,
  isBlank,
  isElement,
  type Value,
  type ZumlDocument,
} from '../zuml/nodes.js';
import type { Place } from '../zuml/ZumlError.js';

export interface Reference {
  readonly path: string;
  readonly place: Place;
  /** Whether the page cannot be built without the file. Otherwise the path may be mere text, or a backend's. */
  readonly isRequired: boolean;
}

export interface Needs {
  /** Candidates for `jqzk/zul/NAME`. A name with no such entry is the application's own. */
  readonly entries: Set<string>;
  readonly references: Reference[];
  usesJava: boolean;
}

/** Attributes whose whole value is the path of a file. */
const PATH_ATTRIBUTE = /^(src|href|image|hoverImage|poster|zscript|uri|(macro|template)-?ur[il])$/i;
const REQUIRING_TAG = /^(include|zscript|apply|component|import)$/;
/** A page that a script, a binding or `fulfill` names. */
const QUOTED_PAGE = /(?:["'=]|&quot;)([\w./*-]+\.(?:zul|zhtml))\b/g;
const CONSTRUCTOR = /\bnew\s+(?:[\w.]+\.)?(\w+)/g;
const SHOWS_MESSAGES = /\b(Messagebox|Notification|Clients|alert)\b/;

const literalOf = ({ text }: Value): string =>
  text.every((part) => typeof part === 'string') ? text.join('').trim() : '';

const isJava = (code: string): boolean => looksLikeJava(code, () => false);

function noteCode(value: Value, needs: Needs): void {
  const { source } = value;
  for (const [, path = ''] of source.matchAll(QUOTED_PAGE))
    needs.references.push({ path, place: value, isRequired: false });
  for (const [, name = ''] of source.matchAll(CONSTRUCTOR)) needs.entries.add(name.toLowerCase());
  if (SHOWS_MESSAGES.test(source)) needs.entries.add('messages');
}

function noteAttributes(node: ElementNode | Directive, needs: Needs): void {
  for (const attribute of node.attributes) {
    const { name, annotations } = attribute;
    const literal = annotations ? '' : literalOf(attribute);
    noteCode(attribute, needs);
    if (literal && PATH_ATTRIBUTE.test(name))
      needs.references.push({ path: literal, place: attribute, isRequired: REQUIRING_TAG.test(node.name) });
    if (name === 'use' || name === 'extends') needs.entries.add(literal.replace(/^.*\./, '').toLowerCase());
    if (/^on[A-Z]/.test(name) && !annotations && !attribute.namespace.startsWith('client'))
      needs.usesJava ||= isJava(attribute.source);
    if (/^(language|zscript-?language)$/i.test(name)) needs.usesJava ||= /^java$/i.test(literal);
  }
}

function noteElement(element: ElementNode, needs: Needs): void {
  const settingOf = (name: string): string | undefined =>
    element.attributes.find((attribute) => attribute.name === name)?.source;
  const isPlainHtml = element.namespace === 'native' || element.namespace === 'xhtml';
  const holdsCode =
    element.name === 'zscript' || (element.name === 'attribute' && /^on/.test(settingOf('name') ?? ''));
  if (!isPlainHtml) needs.entries.add(element.name.toLowerCase());
  noteAttributes(element, needs);
  for (const child of element.children) {
    if (isElement(child)) {
      noteElement(child, needs);
    } else if (holdsCode) {
      noteCode(child, needs);
      needs.usesJava ||= !settingOf('language') && isJava(child.source);
    } else if (!isBlank(child)) {
      needs.entries.add('label');
    }
  }
}

export function needsOf(document: ZumlDocument): Needs {
  const needs: Needs = { entries: new Set(), references: [], usesJava: false };
  for (const directive of document.directives) noteAttributes(directive, needs);
  noteElement(document.root, needs);
  return needs;
}
