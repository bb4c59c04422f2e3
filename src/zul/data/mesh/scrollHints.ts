/** Marks the sides of a scroller beyond which there is more, for the theme to shade. Many systems hide scroll bars. */
export function showScrollHints(scroller: HTMLElement): void {
  const { scrollLeft, scrollWidth, clientWidth, classList } = scroller;
  const range = scrollWidth - clientWidth;
  // In right-to-left text, the scroll position counts down from 0.
  const isReversed = range > 0 && getComputedStyle(scroller).direction === 'rtl';
  const toLeft = isReversed ? range + scrollLeft : scrollLeft;
  classList.toggle('z-mesh-more-left', toLeft > 1);
  classList.toggle('z-mesh-more-right', range - toLeft > 1);
}
