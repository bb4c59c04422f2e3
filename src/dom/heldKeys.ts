// Keeps a key that is held down from answering one dialog or menu after another.
//
// A held key repeats, and each repeat goes to whatever has the focus by then. So the Enter that opened a question would
// also answer it. While anything guarded is open, we note on which surface each key was first pressed: a dialog, a
// popover or the page. Its repeats on any other surface are dropped. After the last one closes, this goes on until the
// key is released.
import { activeElement } from './focus.js';

const MODIFIER = /^(Shift|Control|Alt|Meta)/;

/** One entry for each dialog or popover that is open. */
const guards = new Set<object>();
let listeners: AbortController | undefined;
/** The key that is down, if it was pressed while we listened. */
let held: KeyboardEvent | undefined;
let firstSurface: Element | string | undefined;
/** Whether the repeats of the held key are dropped, wherever they land. */
let isSpent = false;

/** The dialog or popover that has the focus. It is given by its id if it has one, since that outlasts a redraw. */
function focusedSurface(): Element | string | undefined {
  const surface = activeElement()?.closest('dialog,[popover]') ?? undefined;
  return surface?.id || surface;
}

function isStrayRepeat({ key }: KeyboardEvent): boolean {
  if (isSpent || key === 'Escape') return true;
  if (focusedSurface() === firstSurface) return false;
  // A held arrow or Tab may go on into a menu, or through a window that is not modal.
  return key === 'Enter' || key === ' ' || !!activeElement()?.closest(':modal');
}

function onKeyDown(event: KeyboardEvent): void {
  if (MODIFIER.test(event.key)) return;
  if (!event.repeat) {
    // A script's event may never be followed by a release.
    held = event.isTrusted ? event : undefined;
    firstSurface = focusedSurface();
    isSpent = false;
  } else if (isStrayRepeat(event)) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}

function onKeyUp(event: KeyboardEvent): void {
  // The space bar clicks a button when it is released.
  if (event.key === ' ' && isStrayRepeat(event)) event.preventDefault();
  if (event.code === held?.code || event.key === 'Meta') forgetKey();
}

function forgetKey(): void {
  held = undefined;
  isSpent = false;
  if (guards.size) return;
  listeners?.abort();
  listeners = undefined;
}

/** Call it before something opens and takes the focus. Call the function returned when that has closed. */
export function guardAgainstHeldKeys(): () => void {
  const guard = {};
  guards.add(guard);
  if (!listeners) {
    listeners = new AbortController();
    const { signal } = listeners;
    firstSurface = focusedSurface();
    addEventListener('keydown', onKeyDown, { signal, capture: true });
    addEventListener('keyup', onKeyUp, { signal, capture: true });
    addEventListener('blur', forgetKey, { signal });
  }
  return () => {
    if (!guards.delete(guard)) return;
    if (!held) forgetKey();
    // The Enter that picked from a list must not go on to submit the form.
    else if (held.key === 'Enter') isSpent = true;
  };
}
