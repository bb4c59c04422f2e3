// The application's own annotations, such as `value="@audit(level='high')"`, as scripts read them.
import type { Widget } from '../../widget/Widget.js';
import { unquoted } from '../annotations.js';
import type { ElementNode } from '../nodes.js';

/** A comma between quotes or braces belongs to the value. */
const ARGUMENT = /(?:'[^']*'|"[^"]*"|\{[^{}]*\}|[^,])+/g;

const elements = new WeakMap<Widget, ElementNode>();

export function noteAnnotations(widget: Widget, element: ElementNode): void {
  if (element.attributes.some(({ ownAnnotations }) => ownAnnotations?.size)) elements.set(widget, element);
}

function toAnnotation(name: string, source: string): object {
  const attributes = new Map<string, string>();
  for (const [argument] of source.matchAll(ARGUMENT)) {
    const [, key = 'value', text = ''] = /^\s*(?:([\w$-]+)\s*=)?(.*)$/s.exec(argument) ?? [];
    attributes.set(key, unquoted(text.trim()));
  }
  return {
    name,
    attributes,
    getAttribute: (key: string) => attributes.get(key),
    toString: () => `@${name}(${source})`,
  };
}

/** Those of a property, or with null those of the widget, which stand in its attribute `self`. */
export function annotationsOf(widget: Widget, property: string | null, wanted?: string): object[] {
  const attributes =
    elements.get(widget)?.attributes.filter(({ name }) => name === (property ?? 'self')) ?? [];
  return attributes
    .flatMap(({ ownAnnotations }) => [...(ownAnnotations ?? [])])
    .filter(([name]) => !wanted || name === wanted)
    .map(([name, source]) => toAnnotation(name, source));
}

export function annotatedProperties(widget: Widget): string[] {
  const attributes = elements.get(widget)?.attributes ?? [];
  return attributes
    .filter(({ name, ownAnnotations }) => name !== 'self' && ownAnnotations?.size)
    .map(({ name }) => name);
}
