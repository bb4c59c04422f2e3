import { layerOf } from './geometry.js';
import { createElement } from './html.js';

let region: HTMLElement | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Has screen readers say `text`. The live region goes in the dialog that holds `source`, since the rest is inert. */
export function announce(text: string, source: Element): void {
  const layer = layerOf(source);
  const live = region ?? createElement('div', { id: 'zk_announcer', ariaLive: 'assertive' });
  region = live;
  live.style.cssText = 'position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
  live.textContent = '';
  if (live.parentNode !== layer) layer.append(live);
  clearTimeout(timer);
  // Only a change to a region that is already in the page is read out.
  timer = setTimeout(() => {
    live.textContent = text;
    timer = setTimeout(() => live.remove(), 7000);
  }, 50);
}

/** A short name for an element, for use in an announcement. */
export function spokenName(element: HTMLElement): string {
  const root = element.getRootNode() as Partial<Document>;
  const label = root.getElementById?.(element.getAttribute('aria-labelledby') ?? '') ?? element;
  return (label.ariaLabel || label.innerText?.trim() || label.title || '').replace(/\s+/g, ' ').slice(0, 60);
}
