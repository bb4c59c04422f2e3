// The checks that keep data from becoming code. A URL is checked by what the browser will do with it:
//
// - `toSafeUrl`: loads it as an image, a sound, a style sheet or a script, or saves it. It never becomes a page.
// - `toLinkUrl`: goes to it. Through `target` that may happen in a frame, where a `data:` page runs its scripts.
// - `toFrameUrl`: shows it in a frame or an object, with no click.
//
// A `blob:` URL passes all three. Only a script of this origin can make one, and its name cannot be guessed.
import { describe, ZkError } from './errors.js';
import { isPrototypeKey, toText } from './values.js';

/** The types that a browser may show as a page with scripts, or whose content it sniffs. */
const PAGE_DATA = /^data:[^;,]*(html|xsl|[/+]xml[;,]|multipart\/|message\/|unknown|[*%])/i;
/** The types that are known to run no script in a frame. */
const INERT_DATA =
  /^data:(application\/(pdf|json)|text\/(plain|csv)|image\/(png|jpeg|gif|webp|avif|bmp)|(audio|video)\/[\w-]+)?[;,]/i;

function refuseData(url: string): never {
  throw new ZkError(`the data URL ${describe(url)} could run a script, and is refused`);
}

/** Browsers skip control characters and spaces around a scheme or a media type, and some within it. */
const withoutBlanks = (url: string): string => url.replace(/[\0- \s]/g, '');

/** Gives the URL back, unless a browser would run it as a script. */
export function toSafeUrl(value: unknown): string {
  const url = toText(value);
  // Browsers skip control characters and spaces before a URL, and tabs and line breaks within it.
  if (/^(javascript|vbscript):/i.test(url.replace(/^[\0- \s]+|[\t\n\r]/g, ''))) {
    throw new ZkError(`the script URL ${describe(url)} is refused`);
  }
  return url;
}

/** As `toSafeUrl`, and refuses a `data:` URL that is a page. */
export function toLinkUrl(value: unknown): string {
  const url = toSafeUrl(value);
  return PAGE_DATA.test(withoutBlanks(url)) ? refuseData(url) : url;
}

/** As `toSafeUrl`, and refuses a `data:` URL unless its type is known to run nothing. */
export function toFrameUrl(value: unknown): string {
  const url = toSafeUrl(value);
  const bare = withoutBlanks(url);
  return /^data:/i.test(bare) && !INERT_DATA.test(bare) ? refuseData(url) : url;
}

type Attributes = Readonly<Record<string, string>>;

/** Whether a link with these attributes saves its URL, and does not go to it. */
export const isDownload = (attributes: Attributes | undefined): boolean =>
  Object.keys(attributes ?? {}).some((name) => /^download$/i.test(name));

/** Checks an attribute that holds URLs, by what this element does with them. */
function checkUrls(tag: string, name: string, value: string, siblings: Attributes | undefined): void {
  const isHref = /^(xlink:)?href$/i.test(name);
  if (/^(src|data)$/i.test(name) && /^(i?frame|object|embed)$/i.test(tag)) toFrameUrl(value);
  else if (isHref && /^(a|area|)$/i.test(tag) && !isDownload(siblings)) toLinkUrl(value);
  else if (/^(form)?action$/i.test(name)) toLinkUrl(value);
  else if (isHref || /^(src|data|poster|background)$/i.test(name)) toSafeUrl(value);
  else if (/^(ping|(image)?srcset)$/i.test(name)) value.split(/[ ,]/).forEach(toSafeUrl);
}

/**
 * Throws unless a DOM attribute from data is well formed and cannot run code. `tag` is the element's name, or empty
 * where that is not known, and `siblings` are all its attributes.
 */
export function checkAttribute(name: string, value: string, tag = '', siblings?: Attributes): void {
  if (!/^[\p{L}_][\p{L}\p{N}_:.-]*$/u.test(name) || isPrototypeKey(name)) {
    throw new ZkError(`${describe(name)} is not an attribute name`);
  }
  if (/^(on|srcdoc$)/i.test(name))
    throw new ZkError(`the attribute ${describe(name)} can run code, and is refused`);
  // An SVG animation can write a script URL to `href`, and a refresh can leave the page.
  if (/^(http-equiv=refresh|attributeName=(.*href|on.*))$/is.test(`${name}=${value.trim()}`))
    throw new ZkError(`the attribute ${name}=${describe(value)} is refused`);
  checkUrls(tag, name, value, siblings);
}

export function checkAttributes(tag: string, attributes: Attributes | undefined): void {
  for (const [name, value] of Object.entries(attributes ?? {})) checkAttribute(name, value, tag, attributes);
}
