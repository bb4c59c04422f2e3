/** Scrolls a drop-down to an element in it. `scrollIntoView` would also scroll the page, while it is being placed. */
export function revealInPopup(popup: HTMLElement | undefined, element: HTMLElement | undefined): void {
  if (!popup || !element) return;
  let top = 0;
  for (
    let part: Element | null = element;
    part instanceof HTMLElement && part !== popup;
    part = part.offsetParent
  )
    top += part.offsetTop;
  popup.scrollTop = Math.min(Math.max(popup.scrollTop, top + element.offsetHeight - popup.clientHeight), top);
}
