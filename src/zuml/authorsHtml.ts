// The content of an `html` widget is sanitized, since it may be data. What stands in the author's own file keeps more.
import { guarded } from '../core/report.js';
import { callMethod } from '../core/values.js';
import { escapeHtml } from '../core/xml.js';
import { loadScript } from '../dom/loader.js';
import { afterMount } from '../widget/afterMount.js';
import type { Widget } from '../widget/Widget.js';
import type { Context } from './context.js';
import { runGlobally } from './javascript.js';
import type { Attribute, Value } from './nodes.js';
import { setProperty } from './properties.js';
import { textOf } from './variables.js';
import { type Place, warnAt } from './ZumlError.js';

const TAG = /<[a-z/$](?:=\s*(?:"[^"]*"?|'[^']*'?|[^\s>]*)|[^>])*/gi;
/** An attribute's value. The group has one that is not in quotes. */
const VALUE = /=\s*(?:"[^"]*"?|'[^']*'?|([^\s>]*))/g;
const LOST_TO_SANITIZING = /<(form|style|iframe|link|script)\b|\s(data-[\w-]+|on[a-z]+)=/i;

/** Outside quotes, an expression's value could add attributes however it is escaped. */
const hasUnquotedExpression = (source = ''): boolean =>
  !!source.match(TAG)?.some((tag) => tag.replace(VALUE, '$1').includes('${'));

/** Keeps a value from ending a declaration, a rule, a string or the element, and from starting a comment. */
export const escapeCss = (text: string): string =>
  text.replace(/[{};<>&@*"'\\\n\r\f]/g, (char) => `\\${char.charCodeAt(0).toString(16)} `);

/** The author's HTML, with each value escaped for its place: as CSS inside a `style` element, and else as HTML. */
export function htmlOf(value: Value, context: Context): string {
  let isInStyle = false;
  const pieces = value.text.map((part) => {
    if (typeof part !== 'string')
      return textOf({ ...value, text: [part] }, context, isInStyle ? escapeCss : escapeHtml);
    const lastTag = part.match(/<\/?style(?![\w-])/gi)?.at(-1);
    if (lastTag) isInStyle = !lastTag.startsWith('</');
    return part;
  });
  return pieces.join('');
}

async function runInOrder(scripts: HTMLScriptElement[]): Promise<void> {
  for (const { src, type, text } of scripts) {
    if (!/^$|javascript/i.test(type)) continue;
    if (src) await loadScript(src);
    else runGlobally(text);
  }
}

/** A browser runs no script that is inserted as HTML. ZK's client does, at each drawing. */
function runScriptsWhenDrawn(widget: Widget, markup: string): void {
  const run = (): void => {
    const scripts = widget.get('content') === markup ? widget.$n()?.querySelectorAll('script') : undefined;
    void guarded('A script inside <html>', () => runInOrder([...(scripts ?? [])]));
  };
  widget.listen({ onBindNow: () => afterMount(run) });
}

/** `markup` is what `written` gives, with its values escaped. Without `source`, it is a whole file. */
export function setAuthorsHtml(
  widget: Widget,
  markup: string,
  written: Place & Partial<Pick<Attribute, 'source' | 'isRendered'>>,
  { session }: Context,
): void {
  const { source, isRendered } = written;
  const hasLooseValue = hasUnquotedExpression(source);
  if (hasLooseValue || !('keepContent_' in widget)) {
    const lost = LOST_TO_SANITIZING.exec(markup)?.[0].trim();
    const reason = hasLooseValue ? 'has ${…} in a tag but outside quotes' : 'travels as data';
    if (lost) warnAt(written, `this HTML ${reason}, so it is sanitized and loses "${lost}"`);
    return setProperty(widget, 'content', markup, written);
  }
  // Escaping does not keep a value out of a handler or a URL, so only markup with no values may hold code.
  const allowsCode = !!session.options.scripts && source?.includes('${') === false && !isRendered;
  if (allowsCode && /<script\b/i.test(markup)) runScriptsWhenDrawn(widget, markup);
  callMethod(widget, 'keepContent_', markup, allowsCode);
}
