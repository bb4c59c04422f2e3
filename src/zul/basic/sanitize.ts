import createPurifier, { type Config, type DOMPurify } from 'dompurify';
import { applyCarriedStyles, CARRIED_STYLE, carryStyles, trusted } from '../../dom/html.js';

/** An instance of our own, which the application's hooks and settings for DOMPurify do not reach. */
let purifier: DOMPurify | undefined;

/** The nodes of untrusted markup, less all that could run code, restyle the page or post a form. */
export function sanitize(markup: string): DocumentFragment {
  const fragment =
    (purifier ??= createPurifier(window)).sanitize(carryStyles(markup), {
      RETURN_DOM_FRAGMENT: true,
      TRUSTED_TYPES_POLICY: trusted() as unknown as Config['TRUSTED_TYPES_POLICY'],
      FORBID_TAGS: ['style', 'form'],
      // Scripts, the engine among them, take orders from data attributes.
      ALLOW_DATA_ATTR: false,
      ADD_ATTR: [CARRIED_STYLE, 'target'],
      ADD_URI_SAFE_ATTR: [CARRIED_STYLE],
    }) ?? new DocumentFragment();
  for (const element of fragment.children) applyCarriedStyles(element);
  for (const link of fragment.querySelectorAll('[target]')) link.setAttribute('rel', 'noopener');
  // Widgets find their elements by id.
  for (const element of fragment.querySelectorAll('[id]'))
    if (document.getElementById(element.id)) element.removeAttribute('id');
  return fragment;
}
