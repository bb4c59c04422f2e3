import { buildWidget } from '../../widget/build.js';
import { randomUuid } from '../../widget/ids.js';
import type { Widget } from '../../widget/Widget.js';

/**
 * An `html` widget that shows a property of its future parent, sanitized. It is made by its class name, so that a
 * bundle has the sanitizer only if it imports that widget.
 */
export function createHtmlChild(content: string, sclass: string): Widget {
  const child = buildWidget({ type: 'zul.wgt.Html', uuid: randomUuid(), props: { content, sclass } });
  child.inServer = false;
  return child;
}
