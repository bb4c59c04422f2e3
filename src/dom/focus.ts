/** The element that has the focus, looking into shadow roots. */
export function activeElement(): HTMLElement | null {
  let active = document.activeElement;
  while (active?.shadowRoot?.activeElement) active = active.shadowRoot.activeElement;
  return active as HTMLElement | null;
}

/**
 * Notes where the focus and the caret are, if inside `container`. The function returned puts them back,
 * on the same element or on the one that has taken its id.
 */
export function rememberFocus(container: Element | undefined): () => void {
  const focused = activeElement() as HTMLInputElement | null;
  if (!focused || !container?.contains(focused)) return () => {};
  const { selectionStart, selectionEnd, selectionDirection, scrollTop, scrollLeft } = focused;
  const root = focused.getRootNode() as Document | ShadowRoot;
  // An element with no id is found again by its position under the nearest one that has.
  const anchor = focused.closest('[id]') ?? focused;
  const position =
    anchor === focused ? -1 : [...anchor.getElementsByTagName(focused.tagName)].indexOf(focused);

  return () => {
    const newAnchor = root.getElementById(anchor.id);
    const successor = position < 0 ? newAnchor : newAnchor?.getElementsByTagName(focused.tagName)[position];
    const element = focused.isConnected ? focused : (successor as HTMLInputElement | null | undefined);
    if (!element || element === activeElement()) return;
    element.focus({ preventScroll: true });
    if (selectionStart != null && element.selectionStart != null) {
      element.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined);
      element.scrollTo(scrollLeft, scrollTop);
    }
  };
}

/**
 * Moves an element within the page. With `moveBefore` it keeps all its state; without, only the focus and the
 * caret.
 */
export function moveElement(element: Element, parent: Element | ShadowRoot, next: Node | null): void {
  const target = parent as { moveBefore?(node: Node, next: Node | null): void };
  if (target.moveBefore && element.isConnected && parent.isConnected) {
    target.moveBefore(element, next);
  } else {
    const restoreFocus = rememberFocus(element);
    parent.insertBefore(element, next);
    restoreFocus();
  }
}

/** An event's `key`. WebKitGTK has no name for Tab while Shift is down. */
export function keyOf({ key, code }: KeyboardEvent): string {
  return key === 'Unidentified' && code === 'Tab' ? code : key;
}
