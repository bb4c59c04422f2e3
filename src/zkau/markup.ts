// Reads the HTML that a ZK server sends, in a document where nothing loads or runs.
import { checkAttribute } from '../core/trust.js';
import { insertHtml } from '../dom/html.js';
import { isZkPackage } from './packages.js';
import type { PageScript, Scripts } from './Scripts.js';
import { resolveAttributeUrls, resolveUrl } from './urls.js';
import { type Boot, readBootScript } from './readWire.js';

export interface Markup extends Boot {
  content: Element;
  /** The application's script elements, in order. */
  scripts: PageScript[];
  /** How many of the scripts stand before the body. */
  headScriptCount: number;
  /** The address of ZK's own client, beside which the server has all packages. */
  engineUrl?: string;
}

/**
 * An HTML comment, or a script element with its attributes, text and end tag as groups. One that is not closed matches
 * to the end of the text, which keeps the search linear.
 */
const COMMENT_OR_SCRIPT = /<!--[^]*?(?:-->|$)|<script\b([^>]*)>?([^]*?)(?:(<\/script\s*>)|$)/gi;
/** A `type` attribute that makes a script element data, such as a template. */
const OTHER_SCRIPT_TYPE = /\btype=["']?(?!module|(text|application)\/(x-)?(java|ecma)script)[a-z]/i;
const MODULE_TYPE = /\btype=["']?module/i;
const PACKAGE_FILE = /([\w.]+)\.wpd\b/;
const SRC_ATTRIBUTE = /\bsrc=["']?([^"'\s]+)/i;
/** The elements to drop: those that make sense only in a whole document, and ZK's theme (a `.wcs` file). */
const LEFT_OUT = 'title,meta,base,noscript,script,link:not([rel=stylesheet]),link[href*=".wcs"]';

/** The page's inline scripts stand in the bootstrap too. They run before its widgets are drawn. */
export function readBootInto(markup: Markup, bootstrap: string): void {
  readBootScript(bootstrap, markup, (text) => {
    if (text.includes('zk.cpsp.')) markup.commands.push(['script', [text]]);
    else markup.scripts.push({ text });
  });
}

/** A strict CSP refuses a `style` that is set as an attribute. */
function setResolved(element: Element, name: string, value: string): void {
  if (name === 'style' && element instanceof HTMLElement) element.style.cssText = value;
  else element.setAttribute(name, value);
}

/** The text of some HTML, with a line for each `br`, paragraph or list item. */
export function textOfMarkup(html: string): string {
  const content = document.implementation.createHTMLDocument().createElement('template');
  insertHtml(content, null, html.replace(/<br\b|<\/(p|div|li)\b/gi, '\n$&'));
  for (const code of content.querySelectorAll('script,style')) code.remove();
  return content.textContent.trim();
}

export function readMarkup(html: string, base: string, scripts: Scripts): Markup {
  // Inside a template, a row or a cell may stand alone.
  const content = document.implementation.createHTMLDocument().createElement('template');
  const markup: Markup = {
    content,
    scripts: [],
    headScriptCount: 0,
    specs: [],
    dataHandlers: [],
    commands: [],
  };
  const bodyStart = html.search(/<body\b/i);
  const withoutScripts = html.replace(
    COMMENT_OR_SCRIPT,
    (_, attributes: string, text: string, endTag: string | undefined, start: number) => {
      if (!endTag || OTHER_SCRIPT_TYPE.test(attributes)) return '';
      const src = SRC_ATTRIBUTE.exec(attributes)?.[1]?.replaceAll('&amp;', '&');
      const [, packageName = ''] = PACKAGE_FILE.exec(src ?? '') ?? [];
      const script = { src: src && resolveUrl(src, base), text, isModule: MODULE_TYPE.test(attributes) };
      if (packageName === 'zk') markup.engineUrl = script.src;
      // ZK's boot script is read as data, and its own client code is dropped.
      if (attributes.includes('z-runonce')) readBootInto(markup, text);
      else if (text.startsWith('if(zk.visibilitychange ')) markup.commands.push(['visibilityChange', null]);
      else if (!isZkPackage(packageName) && (src || text.trim())) markup.scripts.push(script);
      if (start < bodyStart) markup.headScriptCount = markup.scripts.length;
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
        const resolved = resolveAttributeUrls(name, value, base);
        if (resolved !== value) setResolved(element, name, resolved);
      } catch {
        element.removeAttribute(name);
        scripts.reportSkipped(`the attribute ${name} of <${element.localName}>`);
      }
    }
  }
  return markup;
}
