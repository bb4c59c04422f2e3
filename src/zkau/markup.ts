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

// The end of the text ends either, so that an unclosed one is not scanned again from each later start.
const COMMENT_OR_SCRIPT = /<!--[^]*?(?:-->|$)|<script\b([^>]*)>?([^]*?)(?:(<\/script\s*>)|$)/gi;
/** What belongs to a document of its own, and ZK's theme. */
const LEFT_OUT = 'title,meta,base,noscript,script,link:not([rel=stylesheet]),link[href*=".wcs"]';

/** Gives a URL as the page at `base` means it. A link within the page stays as it is. */
export function resolveUrl(url: string, base: string): string {
  return /^(#|$)/.test(url) ? url : new URL(url, base).href;
}

export function readMarkup(html: string, base: string, scripts: Scripts): Markup {
  // Inside a template, a row or a cell may stand alone.
  const content = document.implementation.createHTMLDocument().createElement('template');
  const markup: Markup = { content, scripts: [], specs: [], dataHandlers: [], commands: [] };
  const withoutScripts = html.replace(
    COMMENT_OR_SCRIPT,
    (_, attributes: string, text: string, endTag?: string) => {
      if (!endTag || /\btype=["']?(?!text\/javascript)[a-z]/i.test(attributes)) return '';
      const src = /\bsrc=["']?([^"'\s]+)/i.exec(attributes)?.[1]?.replaceAll('&amp;', '&');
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
