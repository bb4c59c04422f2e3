import { toLanguageTag } from '../../format/intl.js';
import { prop } from '../../widget/props.js';

export const localeProp = prop.of('', toLanguageTag);

/**
 * The language of the nearest `lang`, through shadow roots. If there is no valid one it is undefined, which means
 * the browser's.
 */
export function languageAt(
  element: Element | undefined = globalThis.document?.documentElement,
): string | undefined {
  const marked = element?.closest('[lang]');
  const host = !marked && (element?.getRootNode() as ShadowRoot | undefined)?.host;
  try {
    return host ? languageAt(host) : toLanguageTag(marked?.getAttribute('lang')) || undefined;
  } catch {
    return undefined;
  }
}
