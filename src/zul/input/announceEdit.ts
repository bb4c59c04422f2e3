let announcement: Event | undefined;

/**
 * Dispatches the `input` event that a native control would, for a value that the user picked.
 * Scripts listen for it, and so does the engine, to keep a late reply of the backend from overwriting the pick.
 */
export function announceEdit(element: Element | undefined): void {
  announcement = new Event('input', { bubbles: true, composed: true });
  element?.dispatchEvent(announcement);
  announcement = undefined;
}

/** Whether `announceEdit` is dispatching this event, so that a field does not take it for typing. */
export function isAnnouncement(event: Event | undefined): boolean {
  return event === announcement;
}
