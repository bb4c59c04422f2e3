// While a modal dialog is open, all that is outside it is inert: unseen by screen readers, and out of reach.
import { activeElement } from './focus.js';

/** The modal dialog on top, if there is one. */
export function topModal(): HTMLElement | undefined {
  // With several open, only the one on top can have the focus or be hit, and its backdrop covers the page.
  const element =
    activeElement()?.closest('dialog:modal') ??
    (document.querySelector('dialog:modal') && document.elementFromPoint(0, 0)?.closest('dialog:modal'));
  return (element ?? undefined) as HTMLElement | undefined;
}

/**
 * Appends an element to `home`, and whenever there is a modal dialog, to that. A popover is kept open above it.
 * Removing the element ends this.
 */
export function appendWithinReach(element: HTMLElement, home: Element | ShadowRoot): void {
  const settle = (records: MutationRecord[] = []): void => {
    const parent = topModal() ?? home;
    const isCovered = records.some(({ attributeName, target }) => attributeName && target === parent);
    if (element.parentNode !== parent || isCovered) parent.append(element);
    if (element.popover && element.isConnected) element.togglePopover(true);
  };
  const observer = new MutationObserver((records) =>
    element.parentNode ? settle(records) : observer.disconnect(),
  );
  for (const root of [document, home])
    observer.observe(root, { subtree: true, childList: true, attributeFilter: ['open'] });
  settle();
}
