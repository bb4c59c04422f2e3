// The checks that keep data from becoming code.
import { describe, ZkError } from './errors.js';
import { isPrototypeKey, toText } from './values.js';

const URL_ATTRIBUTES = /^(href|src|action|formaction|data|poster|background|ping|xlink:href)$/i;

/** Gives the URL back, unless a browser would run it as a script. */
export function toSafeUrl(value: unknown): string {
  const url = toText(value);
  // Browsers skip control characters and spaces before a URL, and tabs and line breaks within it.
  if (/^(javascript|vbscript):/i.test(url.replace(/^[\0- ]+|[\t\n\r]/g, ''))) {
    throw new ZkError(`the script URL ${describe(url)} is refused`);
  }
  return url;
}

/** Throws unless a DOM attribute from data is well formed and cannot run code. */
export function checkAttribute(name: string, value: string): void {
  if (!/^[\p{L}_][\p{L}\p{N}_:.-]*$/u.test(name) || isPrototypeKey(name)) {
    throw new ZkError(`${describe(name)} is not an attribute name`);
  }
  if (/^(on|srcdoc$)/i.test(name))
    throw new ZkError(`the attribute ${describe(name)} can run code, and is refused`);
  if (URL_ATTRIBUTES.test(name)) toSafeUrl(value);
}
