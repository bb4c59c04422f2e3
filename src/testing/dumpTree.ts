import { describe, ZkError } from '../core/errors.js';
import { getProperty } from '../core/objects.js';
import type { Members } from '../core/values.js';
import { findWidget, type WidgetReference } from '../widget/findWidget.js';
import { Widget } from '../widget/Widget.js';

/** `@tag`, with `$id` if there is one. It has no uuid, so it is the same on every run. */
export function nameOf(widget: Widget): string {
  return `@${widget.tag_}${widget.id ? `$${CSS.escape(widget.id)}` : ''}`;
}

/** The properties that differ from their defaults, by name in alphabetical order. */
export function changedProps(widget: Widget): [name: string, value: unknown][] {
  const defaults = Object.getPrototypeOf(widget) as Members;
  const stored = Object.keys(widget).flatMap((key) => (key.startsWith('_') ? key.slice(1) : []));
  // `value` is always read, since text that the user is typing is only in the DOM, and not in `_value`.
  return [...new Set([...stored, 'value'])]
    .sort()
    .map((name): [string, unknown] => [name, getProperty(widget, name)])
    .filter(
      ([name, value]) =>
        value != null && typeof value !== 'function' && value !== (defaults[`_${name}`] ?? ''),
    );
}

export function formatValue(value: unknown): string {
  if (value instanceof Widget) return nameOf(value);
  if (Array.isArray(value)) return `[${value.length} items]`;
  return typeof value === 'string' || value instanceof Date ? JSON.stringify(value) : describe(value);
}

/** A widget tree as indented text, one line for each widget, for snapshots and failure messages. */
export function dumpTree(reference: WidgetReference): string {
  const root = findWidget(reference);
  if (!root) throw new ZkError(`dumpTree: no widget is found for ${describe(reference)}`);
  const lines: string[] = [];
  const add = (widget: Widget, indent: string): void => {
    const props = changedProps(widget).map(([name, value]) => ` ${name}=${formatValue(value)}`);
    lines.push(indent + nameOf(widget) + props.join(''));
    for (const child of widget.getChildren()) add(child, `${indent}  `);
  };
  add(root, '');
  return lines.join('\n');
}
