let announcement: Event | undefined;

/**
 * Dispatches the `input` event that a native control would, for a value that the user picked.
 * Scripts rely on it, and so does what keeps a late reply from overwriting the pick.
 */
export function announceEdit(element: Element | undefined): void {
  announcement = new Event('input', { bubbles: true, composed: true });
  element?.dispatchEvent(announcement);
  announcement = undefined;
}

export function isAnnouncement(event: Event | undefined): boolean {
  return event === announcement;
}
