// A policy without `style-src 'unsafe-inline'` blocks `style` attributes in markup, but not `element.style`. So they
// get another name before the markup is parsed, and are applied afterwards.
//
// The patterns follow the HTML tokenizer, so that text which only looks like an attribute stays as it is. Once one
// has begun to match it cannot fail, as the end of the input ends anything. That keeps the time linear.

export const CARRIED_STYLE = 'data-z-style';

const SPACE = '\\t\\n\\f\\r ';
const BEFORE_NAME = `[${SPACE}/]*`;
const NAME = `[^${SPACE}/>][^${SPACE}/>=]*`;
const VALUE = `(?:[${SPACE}]*=[${SPACE}]*(?:"[^"]*"?|'[^']*'?|[^${SPACE}>]*))?`;
const ATTRIBUTES = `(?:${BEFORE_NAME}${NAME}${VALUE})*`;
const NAME_ENDS = `(?![^${SPACE}/>])`;
const RAW_TEXT = 'textarea|title|script|style|xmp|iframe|noembed|noframes|noscript';

const ATTRIBUTE = /* @__PURE__ */ new RegExp(`(${BEFORE_NAME})(${NAME})(${VALUE})`, 'g');
const CONSTRUCT = /* @__PURE__ */ new RegExp(
  // A comment, a CDATA section, and what is read as a comment.
  '<(?:!--(?:-?>|[^]*?(?:--!?>|$))|!\\[CDATA\\[[^]*?(?:]]>|$)|(?:[!?]|/(?![a-z]))[^>]*|' +
    // A start tag with the raw text that follows it.
    `(${RAW_TEXT})${NAME_ENDS}(${ATTRIBUTES})([^]*?)(?=<[/]\\1${NAME_ENDS}|$)|` +
    // Any other tag.
    `(/?[a-z][^${SPACE}/>]*)(${ATTRIBUTES}))`,
  'gi',
);

function renameStyle(attribute: string, before: string, name: string, value: string): string {
  return /^style$/i.test(name) ? before + CARRIED_STYLE + value : attribute;
}

function renameStyles(markup: string): string {
  return markup.replace(
    CONSTRUCT,
    (whole, rawTag?: string, rawAttributes?: string, text?: string, tag?: string, attributes?: string) => {
      const list = rawAttributes ?? attributes;
      return list ? ['<', rawTag ?? tag, list.replace(ATTRIBUTE, renameStyle), text].join('') : whole;
    },
  );
}

function endOfNextConstruct(markup: string, from: number): number {
  CONSTRUCT.lastIndex = from;
  return CONSTRUCT.test(markup) ? CONSTRUCT.lastIndex : markup.length;
}

/** Renames the `style` attributes in markup, and changes nothing else. */
export function carryStyles(markup: string): string {
  let result = '';
  let end = 0;
  // Most tags have no style, and stepping over one costs far less than taking it apart.
  for (const { index } of markup.matchAll(/style\s*=/gi)) {
    const copied = end;
    let start = end;
    while (end <= index) {
      start = end;
      end = endOfNextConstruct(markup, start);
    }
    result += markup.slice(copied, start) + renameStyles(markup.slice(start, end));
  }
  return result + markup.slice(end);
}

export function applyCarriedStyles(root: Element): void {
  for (const element of [root, ...root.querySelectorAll(`[${CARRIED_STYLE}], template`)]) {
    if (element instanceof HTMLTemplateElement)
      for (const child of element.content.children) applyCarriedStyles(child);
    const style = element.getAttribute(CARRIED_STYLE);
    if (style === null) continue;
    (element as HTMLElement).style.cssText = style;
    element.removeAttribute(CARRIED_STYLE);
  }
}
