import { findWidgetClass, registerWidget } from '../../widget/registry.js';
import type { Widget } from '../../widget/Widget.js';

/**
 * Registers a standard widget, but leaves its tag to an application's own widget that has it already. The standard
 * one is then known by its class name alone. Name the tag in `YieldingTag` too, so that the types agree.
 */
export function registerUnlessTaken(className: string, widgetClass: unknown): void {
  const tag = className.slice(className.lastIndexOf('.') + 1).toLowerCase();
  const own = findWidgetClass(tag);
  registerWidget(className, widgetClass);
  if (own) registerWidget((own.prototype as Widget).className, own, tag);
}
