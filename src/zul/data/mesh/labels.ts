// The labels of cells: cut short for a header's `maxlength`, and whole for sorting.
import type { Widget } from '../../../widget/Widget.js';

/** The first `limit` characters and three dots, if the text is longer. A limit of 0 is none. */
export function shorten(text: string, limit = 0): string {
  if (limit <= 0 || text.length <= limit) return text;
  const characters = [...new Intl.Segmenter().segment(text)].map(({ segment }) => segment);
  return characters.length > limit ? `${characters.slice(0, limit).join('').trimEnd()}...` : text;
}

/** A read-only view of a widget that has a shortened label, for drawing its content. */
export function withShortLabel<Labeled extends { _label: string }>(widget: Labeled, limit?: number): Labeled {
  if (!limit) return widget;
  return Object.create(widget, { _label: { value: shorten(widget._label, limit) } }) as Labeled;
}

/** The text that a widget and its descendants show, read without the DOM. */
export function textUnder(widget: Widget): string {
  const { _label: label, _value: value } = widget as { _label?: string; _value?: unknown };
  const own = label ?? (typeof value === 'string' || typeof value === 'number' ? `${value}` : '');
  return own + widget.getChildren().map(textUnder).join('');
}
