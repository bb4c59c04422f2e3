// The directives that change the document around a page, for as long as the page is mounted.
import { callMethod, type Members } from '../core/values.js';
import { createElement } from '../dom/html.js';
import { adoptStyles } from '../dom/styles.js';
import { asText } from '../el/coerce.js';
import { checkMarkupAttribute } from '../native/markup.js';
import { pageUrl } from './attributes.js';
import { inside } from './context.js';
import { addWidget } from './creation.js';
import type { DirectiveCall } from './DirectiveCall.js';
import { runWhileDrawn } from './handlers.js';
import type { Steps } from './steps.js';
import { warnAt } from './ZumlError.js';

const textsOf = (values: Members): Record<string, string> =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, asText(value)]));

/** Adds a `link` or `meta`, or CSS, once, for as long as the page is mounted. A spec gets a style widget. */
export function* addToHead({ directive, context, others }: DirectiveCall): Steps {
  const { session, frame } = context;
  const attributes = textsOf(others());
  const isStyle = directive.name === 'style';
  const { src, href = src, content, ...rest } = attributes;
  const url = href && pageUrl(yield* frame.files.localize(href, frame.url), context);
  const tag = directive.name === 'meta' ? 'meta' : 'link';
  const written =
    tag === 'meta' ? attributes : { ...(isStyle && { rel: 'stylesheet' }), ...rest, href: url ?? '' };
  if (/^refresh$/i.test(attributes['http-equiv']?.trim() ?? ''))
    return warnAt(directive, 'a meta refresh is left out; use a timer');
  for (const entry of Object.entries(written)) checkMarkupAttribute(...entry);

  const key = JSON.stringify([tag, written, content]);
  if (session.head.has(key) || session.output === 'xml') return;
  session.head.add(key);
  if (session.output === 'spec') {
    const props = url ? { src: url } : { content };
    if (written.rel === 'stylesheet') addWidget('style', props, inside(context, session.page), directive);
    return;
  }
  runWhileDrawn(session.page, () => {
    if (isStyle && !url) return adoptStyles(content ?? '', session.page.$n());
    const element = createElement(tag);
    for (const entry of Object.entries(written)) element.setAttribute(...entry);
    const root = session.page.$n()?.getRootNode();
    (root instanceof ShadowRoot && tag === 'link' ? root : document.head).append(element);
    return () => element.remove();
  });
}

/** Sets attributes of the `html` element, such as `lang`. */
export function setRootAttributes({ directive, context: { session }, others }: DirectiveCall): void {
  if (session.output !== 'widgets')
    return warnAt(directive, '<?root-attributes?> needs a document, and is left out');
  for (const [name, value] of Object.entries(textsOf(others()))) {
    checkMarkupAttribute(name, value);
    runWhileDrawn(session.page, () => {
      const root = document.documentElement;
      const old = root.getAttribute(name);
      root.setAttribute(name, value);
      return () => (old === null ? root.removeAttribute(name) : root.setAttribute(name, old));
    });
  }
}

/** Only `toXml` makes a response, to which a header can belong. */
export function setHeader({ directive, context: { session }, optional, required }: DirectiveCall): void {
  if (session.output === 'xml')
    callMethod(session.options.headers ?? {}, 'set', required('name'), optional('value'));
  else warnAt(directive, '<?header?> means nothing in a browser; let the server send the header');
}
