// Works out the tab order, for widgets that trap the focus or restore it.
import { activeElement, keyOf } from '../../dom/focus.js';

export { topModal } from '../../dom/modality.js';

export function isFocusLost(): boolean {
  return !document.activeElement || document.activeElement === document.body;
}

/** Whether the focus is in an editable text field. */
export function isTyping(): boolean {
  return !!activeElement()?.matches(':read-write');
}

const FOCUSABLE =
  'a[href], button, input, select, textarea, summary, iframe, [controls], [contenteditable], [tabindex]';

/** The elements inside `container` at which Tab stops, in that order. */
export function tabStops(container: Element): HTMLElement[] {
  const stops = [...container.querySelectorAll<HTMLInputElement>(FOCUSABLE)].filter(
    (element) =>
      !element.matches(':disabled, [tabindex^="-"], [inert], [inert] *') &&
      element.checkVisibility({ visibilityProperty: true }),
  );
  // Positive tab indexes come first. The largest that HTML allows is 32767.
  const rank = (element: HTMLElement): number => (element.tabIndex > 0 ? element.tabIndex : 2 ** 15);
  return stops
    .filter(
      (element) => element.checked || !stops.some((other) => other.checked && isSameStop(element, other)),
    )
    .sort((a, b) => rank(a) - rank(b));
}

/** The radio buttons of one group are one stop. */
function isSameStop(a: HTMLElement, b: HTMLElement): boolean {
  const { type, name } = a as HTMLInputElement;
  return a === b || (type === 'radio' && !!name && name === (b as HTMLInputElement).name);
}

/** Whether this key is a Tab that would take the focus out of `container`. */
export function tabsOutOf(container: HTMLElement, event: KeyboardEvent): boolean {
  if (keyOf(event) !== 'Tab' || event.defaultPrevented) return false;
  const focused = activeElement() ?? document.body;
  const stops = tabStops(container);
  const edge = stops.at(event.shiftKey ? 0 : -1);
  if (!edge || isSameStop(edge, focused)) return true;
  const beyond = event.shiftKey ? Node.DOCUMENT_POSITION_PRECEDING : Node.DOCUMENT_POSITION_FOLLOWING;
  return !stops.includes(focused) && !!(edge.compareDocumentPosition(focused) & beyond);
}

/** Focuses the element marked `autofocus`, or else the first stop in `content`, or else `container` itself. */
export function focusFirst(container: HTMLElement, content = container): void {
  const stops = tabStops(container);
  const first =
    stops.find((element) => element.autofocus) ?? stops.find((element) => content.contains(element));
  (first ?? container).focus();
}
