import { attr, html, raw } from '../core/html.js';
import { getWeekOfYear, today } from '../format/dates.js';
import { intsToString, isChar, mapToString, parseMap, stringToInts } from '../core/strings.js';
import { debounce, throttle } from '../core/timing.js';
import { toSafeUrl } from '../core/trust.js';
import { decodeXML, encodeXML, encodeXMLAttribute } from '../core/xml.js';
import { createElement } from '../dom/html.js';
import { frames, go } from '../dom/navigation.js';
import { removeBox, showProgress } from '../dom/notices.js';
import { fireShown, fireSized } from '../widget/sizing.js';
import { isAncestor } from '../widget/walk.js';

/** Small utilities, under ZK's names. */
export const zUtl = {
  html,
  raw,
  encodeXML,
  encodeXMLAttribute,
  decodeXML,
  /** ` name="value"`, escaped. For an empty value it gives nothing, unless `force`. */
  appendAttr: (name: string, value: string | number | null | undefined, force?: boolean): string =>
    attr(name, value).source || (force ? html` ${name}=""` : ''),
  isAncestor,
  fireSized,
  fireShown,
  go,
  frames,
  progressbox: showProgress,
  destroyProgressbox: removeBox,
  /** Fetches an image into the browser's cache. */
  loadImage: (url: string): void => {
    createElement('img', { src: toSafeUrl(url) });
  },
  today,
  getWeekOfYear,
  parseMap,
  mapToString,
  stringToInts,
  intsToString,
  isChar,
  throttle,
  debounce,
};
