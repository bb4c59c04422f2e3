// The template tag that builds all of the engine's HTML. A value in a template is text unless it is a `RawHtml`, so
// a forgotten `raw` shows as stray text, and never lets data become an element or an attribute.
import { escapeHtml } from './xml.js';

/** HTML that `html` inserts as it is. No JSON value can pass for one. */
export class RawHtml {
  constructor(readonly source: string) {}
}

export type HtmlValue = RawHtml | string | number | boolean | null | undefined;

/** Marks a string as HTML already, such as what `domAttrs_` or `html` gave. Never pass it a user's text. */
export const raw = (source: string): RawHtml => new RawHtml(source);

/**
 * Also escapes what ends a name or an unquoted value inside a tag. In content or in quotes, the result shows
 * the same text.
 */
function escapeForAnyPlace(text: string): string {
  return escapeHtml(text).replace(/[\t\n\f\r /=]/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** Builds HTML from a template, and escapes each value that is not `raw`. Null and undefined give nothing. */
export function html(pieces: TemplateStringsArray, ...values: HtmlValue[]): string {
  let result = pieces[0] ?? '';
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value instanceof RawHtml) result += value.source;
    else {
      const before = pieces[index] ?? '';
      const isContentOrQuoted = before.endsWith('>') || before.endsWith('="');
      const escape = isContentOrQuoted ? escapeHtml : escapeForAnyPlace;
      result += escape(`${value ?? ''}`);
    }
    result += pieces[index + 1];
  }
  return result;
}

const NOTHING = /* @__PURE__ */ raw('');

/** ` name="value"`, a bare ` name` for true, and nothing for false, null, undefined or the empty string. */
export function attr(name: string, value: string | number | boolean | null | undefined): RawHtml {
  if (value == null || value === false || value === '') return NOTHING;
  return raw(value === true ? ` ${name}` : ` ${name}="${escapeHtml(`${value}`)}"`);
}
