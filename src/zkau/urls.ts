// A browser resolves a relative URL against the host page. Those of an embedded page must be resolved against its own.

/** A `url(…)` in CSS. The address is in one of the groups, by its quotes. */
const CSS_URL = /\burl\(\s*(?:"([^"\n]*)"|'([^'\n]*)'|([^\s"'()]*))\s*\)/gi;
/** An `@import` rule, with the address and what follows it as groups. A comment matches too, and has no groups. */
const COMMENT_OR_IMPORT = /\/\*[^]*?(?:\*\/|$)|@import\s*(url\([^)]*\)|"[^"]*"|'[^']*')([^;{}]*);?/gi;
const START_TAG = /<[a-z][^<>]*>/gi;
const URL_ATTRIBUTE = /(\s(?:href|src|poster)\s*=\s*)(?:"([^"]*)"|'([^']*)')/gi;

/** A link within the page, an absolute URL and one that is malformed all stay as they are. */
export function resolveUrl(url: string, base: string): string {
  const stays = !url || url.startsWith('#') || URL.canParse(url) || !URL.canParse(url, base);
  return stays ? url : new URL(url, base).href;
}

export function resolveCssUrls(css: string, base: string): string {
  return css.replace(CSS_URL, (whole, double?: string, single?: string, bare?: string) => {
    const url = double ?? single ?? bare ?? '';
    const resolved = resolveUrl(url, base);
    return resolved === url ? whole : `url("${resolved}")`;
  });
}

export function resolveHtmlUrls(html: string, base: string): string {
  const resolveAttribute = (whole: string, start: string, double?: string, single?: string): string => {
    const url = double ?? single ?? '';
    const resolved = resolveUrl(url, base);
    return resolved === url ? whole : `${start}"${resolved}"`;
  };
  return html.replace(START_TAG, (tag) => tag.replace(URL_ATTRIBUTE, resolveAttribute));
}

/** The value of an attribute of native markup, with its URLs resolved. */
export function resolveAttributeUrls(name: string, value: string, base: string): string {
  if (/^(href|src|(form)?action|poster|data|background)$/.test(name)) return resolveUrl(value, base);
  if (name === 'style') return resolveCssUrls(value, base);
  if (name !== 'srcset') return value;
  return value.replace(/(^\s*|,\s+)([^\s,]\S*[^\s,])/g, (_, start: string, url: string) => {
    return start + resolveUrl(url, base);
  });
}

/** Takes the `@import` rules out of CSS, since a constructed style sheet cannot have any. */
export function splitImports(
  css: string,
  base: string,
): [rules: string, imports: { href: string; media: string }[]] {
  const imports: { href: string; media: string }[] = [];
  const rules = css.replace(COMMENT_OR_IMPORT, (whole, address?: string, media?: string) => {
    if (!address) return whole;
    const url = address.replace(/^url\(|\)$/gi, '').replace(/^\s*["']?|["']?\s*$/g, '');
    imports.push({ href: resolveUrl(url, base), media: media?.trim() ?? '' });
    return '';
  });
  return [resolveCssUrls(rules, base), imports];
}
