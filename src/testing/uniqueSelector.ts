import { describe, ZkError } from '../core/errors.js';
import { findWidget, type WidgetReference } from '../widget/findWidget.js';
import { hooks } from '../widget/hooks.js';
import type { Widget } from '../widget/Widget.js';

/** Properties that a person would know a widget by. */
const NAMING_PROPS = ['label', 'title', 'name', 'placeholder'];

/** Selectors of one step that match the widget. */
function stepsFor(widget: Widget): string[] {
  const tag = `@${CSS.escape(widget.tag_)}`;
  const id = widget.id && `$${CSS.escape(widget.id)}`;
  const named = [...NAMING_PROPS, ...(widget.tag_ === 'label' ? ['value'] : [])].flatMap((name) => {
    const value = widget.get(name);
    return value && typeof value === 'string' && !/[\n\r\f]/.test(value)
      ? `${tag}[${name}="${value.replace(/["\\]/g, '\\$&')}"]`
      : [];
  });
  return [...(id ? [id, tag + id] : []), tag, ...named];
}

function select(selector: string): (Widget | Element)[] {
  if (!hooks.select) throw new ZkError('uniqueSelector: selectors are not installed; import jqzk');
  return hooks.select(selector);
}

/** The shortest of these selectors that matches the widget and nothing else. */
function shortest(selectors: string[], widget: Widget): string | undefined {
  return selectors
    .sort((a, b) => a.length - b.length)
    .find((selector) => {
      const matches = select(selector);
      return matches.length === 1 && matches[0] === widget;
    });
}

/** The shortest selector that finds this widget alone. It goes by position only where nothing else will do. */
export function uniqueSelector(reference: WidgetReference): string {
  const widget = findWidget(reference);
  if (!widget?.indexedIn_ || !widget.parent)
    throw new ZkError(`uniqueSelector: no mounted widget is found for ${describe(reference)}`);
  const steps = stepsFor(widget);
  /** A unique selector, with a space after it, for each ancestor that has one. The nearest comes first. */
  const anchors: string[] = [];
  for (let ancestor: Widget | undefined = widget.parent; ancestor; ancestor = ancestor.parent) {
    const anchor = ancestor.isComponent_ && shortest(stepsFor(ancestor), ancestor);
    if (anchor) anchors.push(`${anchor} `);
  }
  const byName = shortest(
    ['', ...anchors].flatMap((anchor) => steps.map((step) => anchor + step)),
    widget,
  );
  if (byName) return byName;
  const family = `${anchors[0] ?? ''}@${CSS.escape(widget.tag_)}`;
  return `${family}:eq(${select(family).indexOf(widget)})`;
}
