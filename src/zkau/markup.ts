// Reads the HTML that a ZK server sends, in a document where nothing loads or runs.
import { checkAttribute } from '../core/trust.js';
import { insertHtml } from '../dom/html.js';
import type { Scripts } from './Scripts.js';
import { type Boot, readBootScript } from './readWire.js';

export interface Markup extends Boot {
  content: Element;
  /** The application's script elements, in order. */
  scripts: { src?: string; text: string }[];
}

/**
 * An HTML comment, or a script element with its attributes, text and end tag as groups. One that is not closed matches
 * to the end of the text, which keeps the search linear.
 */
const COMMENT_OR_SCRIPT = /<!--[^]*?(?:-->|$)|<script\b([^>]*)>?([^]*?)(?:(<\/script\s*>)|$)/gi;
/** A `type` attribute that makes a script element something other than a classic script. */
const OTHER_SCRIPT_TYPE = /\btype=["']?(?!text\/javascript)[a-z]/i;
const SRC_ATTRIBUTE = /\bsrc=["']?([^"'\s]+)/i;
/** The elements to drop: those that make sense only in a whole document, and ZK's theme (a `.wcs` file). */
const LEFT_OUT = 'title,meta,base,noscript,script,link:not([rel=stylesheet]),link[href*=".wcs"]';

/** Resolves a URL against that of the server's page, `base`. A link within the page stays as it is. */
export function resolveUrl(url: string, base: string): string {
  return !url || url.startsWith('#') ? url : new URL(url, base).href;
}

export function readMarkup(html: string, base: string, scripts: Scripts): Markup {
  // Inside a template, a row or a cell may stand alone.
  const content = document.implementation.createHTMLDocument().createElement('template');
  const markup: Markup = { content, scripts: [], specs: [], dataHandlers: [], commands: [] };
  const withoutScripts = html.replace(
    COMMENT_OR_SCRIPT,
    (_, attributes: string, text: string, endTag?: string) => {
      if (!endTag || OTHER_SCRIPT_TYPE.test(attributes)) return '';
      const src = SRC_ATTRIBUTE.exec(attributes)?.[1]?.replaceAll('&amp;', '&');
      // ZK's boot script is read as data, and its own client code (the `.wpd` files) is dropped.
      if (attributes.includes('z-runonce')) readBootScript(text, markup);
      else if (text.startsWith('if(zk.visibilitychange ')) markup.commands.push(['visibilityChange', null]);
      else if (!src?.includes('.wpd')) markup.scripts.push({ src: src && resolveUrl(src, base), text });
      return '';
    },
  );
  insertHtml(content, null, withoutScripts);

  for (const element of content.querySelectorAll(LEFT_OUT)) element.remove();
  for (const element of content.querySelectorAll('*')) {
    const attributes = Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));
    for (const [name, value] of Object.entries(attributes)) {
      try {
        if (!scripts.areAllowed) checkAttribute(name, value, element.localName, attributes);
        if (/^(href|src|action|poster)$/.test(name)) element.setAttribute(name, resolveUrl(value, base));
      } catch {
        element.removeAttribute(name);
        scripts.reportSkipped(`the attribute ${name} of <${element.localName}>`);
      }
    }
  }
  return markup;
}
