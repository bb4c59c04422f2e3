// Keeps the popups of jQuery plugins usable while a modal window is open.
//
// A date picker or a drop-down puts its popup in the body, where a modal dialog covers it and makes it inert. So a popup
// that appears there is moved into the dialog, inside a popover that has the body's coordinates. A popup is a
// positioned element that has jQuery's data, or that opens beside the focused field.
import { activeElement, moveElement } from '../../../dom/focus.js';
import { createElement } from '../../../dom/html.js';
import { placeholders } from '../../../dom/virtualParent.js';

/** Any copy of jQuery keeps its data in a property of the element, named `jQuery` and some digits. */
const hasJQueryData = (element: Element): boolean =>
  Object.keys(element).some((key) => /^jQuery\d/.test(key));

/** How far from its field a popup may open, in pixels. */
const MAX_GAP = 24;

/** An overlay that covers the whole field does not count, and neither do the engine's own boxes. */
function opensAtFocus(element: Element, dialog: HTMLElement): boolean {
  const focused = activeElement();
  if (!focused || focused === dialog || !dialog.contains(focused)) return false;
  if (element.matches('[id^="zk_"], [class^="z-"]')) return false;
  const box = element.getBoundingClientRect();
  const field = focused.getBoundingClientRect();
  const gap = Math.max(
    box.left - field.right,
    field.left - box.right,
    box.top - field.bottom,
    field.top - box.bottom,
  );
  const covers =
    box.left <= field.left && box.right >= field.right && box.top <= field.top && box.bottom >= field.bottom;
  return gap <= MAX_GAP && !covers;
}

function isPluginPopup(element: Element, dialog: HTMLElement): boolean {
  return (
    element.checkVisibility() &&
    !placeholders.has(element) &&
    !element.matches('dialog, [popover], :has(:modal)') &&
    /absolute|fixed/.test(getComputedStyle(element).position) &&
    (opensAtFocus(element, dialog) || [element, ...element.querySelectorAll('*')].some(hasJQueryData))
  );
}

/** Moves a popup into the dialog. The function returned puts it back, unless its plugin has taken it away. */
function lift(popup: Element, dialog: HTMLElement): () => void {
  const { body } = document;
  const marker = body.insertBefore(createElement('template'), popup);
  const host = dialog.appendChild(createElement('div', { popover: 'manual' }));
  const box = body.getBoundingClientRect();
  const isOrigin = getComputedStyle(body).position !== 'static';
  const [left, top] = isOrigin ? [box.left + scrollX, box.top + scrollY] : [0, 0];
  host.style.cssText = `all:unset;position:absolute;left:${left}px;top:${top}px;width:100%;height:0`;
  host.showPopover();
  // The popup still counts as outside the window, so its keys and clicks are not the window's.
  placeholders.set(host, marker);
  moveElement(popup, host, null);
  return () => {
    if (popup.parentNode === host) moveElement(popup, body, marker.parentNode === body ? marker : null);
    placeholders.delete(host);
    marker.remove();
    host.remove();
  };
}

/** Lifts the popups that appear from now on into `dialog`. The function returned ends that, and puts them back. */
export function liftPluginPopups(dialog: HTMLElement): () => void {
  const { body } = document;
  const behind = new Set([...body.children].filter((child) => child.checkVisibility()));
  const lifted = new Map<Element, { host: Node; putBack: () => void }>();
  const sync = (): void => {
    for (const [popup, { host, putBack }] of lifted) {
      if (popup.parentNode === host) continue;
      lifted.delete(popup);
      // The key that has closed the popup is still bubbling, and must not pass for the window's.
      setTimeout(putBack);
    }
    for (const child of [...body.children]) {
      if (behind.has(child) && child.checkVisibility()) continue;
      observer.observe(child, { attributeFilter: ['style', 'class', 'hidden'] });
      if (!dialog.isConnected || !isPluginPopup(child, dialog)) continue;
      const putBack = lift(child, dialog);
      const host = child.parentNode ?? dialog;
      lifted.set(child, { host, putBack });
      observer.observe(host, { childList: true });
    }
  };
  const observer = new MutationObserver(sync);
  observer.observe(body, { childList: true });
  // React and many plugins remove their popup through the body, where they put it.
  const removeChild = (child: Element): Node =>
    Node.prototype.removeChild.call(lifted.get(child)?.host ?? body, child);
  Object.assign(body, { removeChild });
  sync();
  return () => {
    Reflect.deleteProperty(body, 'removeChild');
    observer.disconnect();
    for (const { putBack } of lifted.values()) putBack();
  };
}
