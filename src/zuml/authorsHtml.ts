// The content of an `html` widget is sanitized, since it may be data. What stands in the author's own file keeps more.
import { callMethod } from '../core/values.js';
import type { Widget } from '../widget/Widget.js';
import type { Context } from './context.js';
import type { Attribute } from './nodes.js';
import { setProperty } from './properties.js';
import { type Place, warnAt } from './ZumlError.js';

const TAG = /<[a-z/$](?:=\s*(?:"[^"]*"?|'[^']*'?|[^\s>]*)|[^>])*/gi;
/** An attribute's value. The group has one that is not in quotes. */
const VALUE = /=\s*(?:"[^"]*"?|'[^']*'?|([^\s>]*))/g;
const LOST_TO_SANITIZING = /<(form|style|iframe|link|script)\b|\s(data-[\w-]+|on[a-z]+)=/i;

/** Outside quotes, an expression's value could add attributes however it is escaped. */
const hasUnquotedExpression = (source = ''): boolean =>
  !!source.match(TAG)?.some((tag) => tag.replace(VALUE, '$1').includes('${'));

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
  if (allowsCode && /<script\b/i.test(markup))
    warnAt(written, 'a script inside <html> does not run; put it beside it');
  callMethod(widget, 'keepContent_', markup, allowsCode);
}
