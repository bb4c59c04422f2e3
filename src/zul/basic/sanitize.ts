import createPurifier, { type Config, type DOMPurify } from 'dompurify';
import { randomId } from '../../core/randomId.js';
import { warnOnce } from '../../core/report.js';
import { applyCarriedStyles, CARRIED_STYLE, carryStyles } from '../../dom/carriedStyles.js';
import { trusted } from '../../dom/html.js';

/** An instance of our own, which the application's hooks and settings for DOMPurify do not reach. */
let purifier: DOMPurify | undefined;

/** Attributes whose value is one id or a list of them. */
const ID_LISTS =
  /^(for|list|headers|aria-(activedescendant|controls|describedby|details|errormessage|flowto|labelledby|owns))$/;
/** The elements whose `name` ties them to others in the content. */
const KEEPS_NAME = 'a, map, details, input[type=radio]';
/** SVG attributes that can refer to an element with `url(#id)`. */
const SVG_REFERENCES = /^(fill|stroke|filter|mask|clip-path|marker.*)$/;
const CONTROLS = 'button, fieldset, input, output, select, textarea';

function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

/** Gives ids and names a prefix that nothing else has, so that the content can refer only to itself. */
function isolate(content: DocumentFragment): void {
  const prefix = `z${randomId(8)}-`;
  const anchors = new Set<string | null>();
  for (const element of content.querySelectorAll('[id], a[name]'))
    anchors.add(element.id).add(element.getAttribute('name'));

  const localize = (name: string, value: string): string => {
    if (name === 'id' || name === 'name') return value && prefix + value;
    if (ID_LISTS.test(name)) return value.replace(/\S+/g, `${prefix}$&`);
    if (name === 'usemap') return value.replace('#', `#${prefix}`);
    if (/^(xlink:)?href$/.test(name)) {
      // A fragment that names nothing in the content keeps pointing into the page.
      const isOwn = /^#./.test(value) && anchors.has(decodeFragment(value.slice(1)));
      return isOwn ? `#${prefix}${value.slice(1)}` : value;
    }
    const takesUrl = name === CARRIED_STYLE || SVG_REFERENCES.test(name);
    return takesUrl ? value.replace(/url\(\s*["']?#/gi, `$&${prefix}`) : value;
  };

  for (const element of content.querySelectorAll('*')) {
    if (!element.matches(KEEPS_NAME)) element.removeAttribute('name');
    for (const attribute of element.attributes) {
      const value = localize(attribute.name, attribute.value);
      if (value !== attribute.value) attribute.value = value;
    }
  }
  // A control whose `form` names no form belongs to none, not even to the one around it.
  for (const control of content.querySelectorAll(CONTROLS)) control.setAttribute('form', '');
}

/** Parses markup, and drops whatever could run code. */
function purify(markup: string, config: Config, moreAttributes: string[] = []): DocumentFragment {
  purifier ??= createPurifier(window);
  const fragment =
    purifier.sanitize(carryStyles(markup), {
      ...config,
      RETURN_DOM_FRAGMENT: true,
      TRUSTED_TYPES_POLICY: trusted() as unknown as Config['TRUSTED_TYPES_POLICY'],
      ADD_ATTR: [CARRIED_STYLE, 'target', ...moreAttributes],
      ADD_URI_SAFE_ATTR: [CARRIED_STYLE],
    }) ?? new DocumentFragment();
  for (const link of fragment.querySelectorAll('[target]')) link.setAttribute('rel', 'noopener');
  return fragment;
}

function withStyles(fragment: DocumentFragment): DocumentFragment {
  for (const element of fragment.children) applyCarriedStyles(element);
  return fragment;
}

/** Parses untrusted markup, and drops whatever could run code, restyle the page, post a form or refer to the page. */
export function sanitize(markup: string): DocumentFragment {
  const fragment = purify(markup, {
    FORBID_TAGS: ['style', 'form'],
    FORBID_ATTR: ['form', 'popovertarget', 'commandfor', 'interestfor', 'slot', 'is', 'autofocus'],
    // Data attributes trigger behaviour in scripts, such as the engine's own data handlers.
    ALLOW_DATA_ATTR: false,
  });
  isolate(fragment);
  return withStyles(fragment);
}

/** Parses the markup of a page's author. It keeps all but what could run code, and warns of that. */
export function withoutCode(markup: string): DocumentFragment {
  const fragment = purify(
    markup,
    {
      // Without a body, the parser would put a leading `link` in the head, and lose it.
      FORCE_BODY: true,
      SANITIZE_DOM: false,
      // Script and data URLs are dropped all the same.
      ALLOW_UNKNOWN_PROTOCOLS: true,
      ADD_TAGS: ['iframe', 'link'],
      CUSTOM_ELEMENT_HANDLING: { tagNameCheck: /-/ },
    },
    [
      'form',
      'allow',
      'allowfullscreen',
      'frameborder',
      'scrolling',
      'sandbox',
      'contenteditable',
      'autofocus',
    ],
  );
  for (const removed of purifier?.removed ?? []) {
    const name = ('element' in removed ? removed.element : removed.attribute)?.nodeName.toLowerCase();
    if (!/^(body|remove|#comment)$/.test(name ?? ''))
      warnOnce(`An html widget leaves out "${name}", which is not known to be safe`);
  }
  return withStyles(fragment);
}
