// The properties of native and xhtml elements, and those that hold CSS.
import { toText } from '../core/values.js';
import { escapeHtml } from '../core/xml.js';
import { createElement } from '../dom/html.js';
import type { Widget } from '../widget/Widget.js';
import type { Session } from './Session.js';
import { resolveAttributeUrls, splitImports } from './urls.js';
import type { Native } from './widgets.js';

/** For each widget that holds CSS, how to stop loading the files that its last CSS imported. */
const dropImports = new WeakMap<Widget, () => void>();

/** Links the files that `css` imports, for as long as the widget is drawn, and gives the other rules. */
export function linkImports(widget: Widget, css: string, base: string): string {
  const [rules, imports] = splitImports(css, base);
  dropImports.get(widget)?.();
  if (!imports.length) return rules;
  const links = imports.map((file) => createElement('link', { rel: 'stylesheet', ...file }));
  const removeLinks = (): void => links.forEach((link) => link.remove());
  const onBindNow = (): void => {
    if (!widget.desktop) return;
    const root = widget.$n()?.getRootNode();
    (root instanceof ShadowRoot ? root : document.head).append(...links);
    widget.untilUnbind_(removeLinks);
  };
  widget.listen({ onBindNow });
  onBindNow();
  dropImports.set(widget, () => {
    widget.unlisten({ onBindNow });
    removeLinks();
  });
  return rules;
}

function setAttribute({ scripts, url }: Session, element: Native, name: string, value: unknown): void {
  if (name === 'textContent') return element.setContent_(escapeHtml(toText(value)));
  if (!scripts.areAllowed && /^on/i.test(name))
    return scripts.reportSkipped(`the attribute ${name} of <${element.elementName_}>`);
  element.setDynamicProperty([
    name,
    typeof value === 'string' ? resolveAttributeUrls(name, value, url) : value,
  ]);
}

/** False for a property that elements share with other widgets. */
export function setNativeProp(session: Session, element: Native, name: string, value: unknown): boolean {
  const tag = element.elementName_;
  if (name === 'dynamicProperty') setAttribute(session, element, ...(value as [string, unknown]));
  else if (name === 'value' && tag === 'textarea') element.setContent_(escapeHtml(toText(value)));
  else if (name === 'value' || name === 'checked') setAttribute(session, element, name, value);
  else if (name === 'content' && tag === 'style')
    element.setContent_(linkImports(element, toText(value), session.url));
  else return false;
  return true;
}
