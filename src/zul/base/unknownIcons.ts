// Warns of a `z-icon-*` class that draws nothing.
//
// The browser is asked, and no list of names, so an icon that the page's own CSS defines counts as known.
import { describe } from '../../core/errors.js';
import { warnOnce } from '../../core/report.js';
import type { Widget } from '../../widget/Widget.js';

const ICON_CLASS = /(?<!\S)z-icon-\S+/g;

/** The lists of classes that have been judged, or are about to be. */
const seen = new Set<string>();

function drawsSomething(element: Element): boolean {
  const { backgroundImage, maskImage } = getComputedStyle(element);
  const generated = ['::before', '::after'].map((pseudo) => getComputedStyle(element, pseudo).content);
  const drawn = [backgroundImage, maskImage, ...generated];
  return element.hasChildNodes() || drawn.some((value) => !/^(none|normal)$/.test(value));
}

function isLoadingStyles(element: Element): boolean {
  const root = element.getRootNode() as ParentNode;
  const links = root.querySelectorAll<HTMLLinkElement>('link[rel=stylesheet][href]:not([disabled])');
  return document.readyState !== 'complete' || [...links].some((link) => !link.sheet);
}

const RETRY_MS = 500;
/** A style sheet that takes longer than these tries has probably failed, and then a warning would mislead. */
const MAX_TRIES = 20;

/** Looks, once the style sheets have loaded, whether the element of a drawn widget with these classes has an icon. */
export function checkIcon(widget: Widget, classes: string): void {
  const names = classes.includes('z-icon-') && !seen.has(classes) && classes.match(ICON_CLASS);
  if (!names) return;
  seen.add(classes);
  let tries = 0;
  let isJudged = false;
  const judge = (): void => {
    const selector = names.map((name) => `.${CSS.escape(name)}`).join('');
    const root = widget.$n();
    const element = root?.matches(selector) ? root : root?.querySelector(selector);
    if (element && isLoadingStyles(element)) {
      tries++;
      if (tries < MAX_TRIES) timer = setTimeout(judge, RETRY_MS);
      return;
    }
    // A page with no theme has no icons at all.
    if (!element || !getComputedStyle(element).getPropertyValue('--z-chevron'))
      return void seen.delete(classes);
    isJudged = true;
    if (drawsSomething(element)) return;
    warnOnce(
      `no style sheet defines the icon ${describe(names.join(' '))}; zul-icons.css has the rarer ones`,
    );
  };
  let timer = setTimeout(judge);
  widget.untilUnbind_(() => {
    clearTimeout(timer);
    if (!isJudged) seen.delete(classes);
  });
}
