// While a modal dialog is open, everything outside it is inert: hidden from screen readers, the pointer and
// the keyboard.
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
 * Appends an element to `home`, and moves it into the top modal dialog whenever there is one, so that it is never inert.
 * An element that is a popover is kept open above the dialog. This goes on until the element is removed.
 */
export function appendWithinReach(element: HTMLElement, home: Element | ShadowRoot): void {
  const relocate = (records: MutationRecord[] = []): void => {
    const parent = topModal() ?? home;
    // A dialog that has just been opened again lies above the element, until that is appended anew.
    const isCovered = records.some(({ attributeName, target }) => attributeName && target === parent);
    if (element.parentNode !== parent || isCovered) parent.append(element);
    if (element.popover && element.isConnected) element.togglePopover(true);
  };
  const observer = new MutationObserver((records) => {
    if (element.parentNode) relocate(records);
    else observer.disconnect();
  });
  for (const root of [document, home])
    observer.observe(root, { subtree: true, childList: true, attributeFilter: ['open'] });
  relocate();
}
