// Brings floating windows up and takes them down, with the focus. A window that is drawn again keeps its turn.
import { isBusy } from '../../../core/activity.js';
import { activeElement, rememberFocus } from '../../../dom/focus.js';
import { type FloatingLayer, openFloating } from '../../behavior/floating.js';
import { focusFirst, isFocusLost, isTyping } from '../../behavior/focusOrder.js';
import type { Window } from './Window.js';

interface Presence {
  /** Undefined from the moment that the window goes, until it is clear that it is not being drawn again. */
  dialog?: HTMLDialogElement;
  layer?: FloatingLayer;
  restoreFocus: () => void;
}

/** In the order in which they came up. */
const presences = new Map<Window, Presence>();

/** Puts a dialog on top of all others. The browser's own choice of focus would make a field validate too early. */
function showModal(dialog: HTMLDialogElement): void {
  const keepFocus = rememberFocus(dialog);
  dialog.close();
  dialog.inert = true;
  dialog.showModal();
  dialog.inert = false;
  keepFocus();
}

/** A window that takes the place of another owes the focus to the same element. */
function borrowFocus(): () => void {
  const leaving = isFocusLost() && [...presences.values()].find(({ dialog }) => !dialog);
  return leaving ? leaving.restoreFocus : rememberFocus(activeElement() ?? undefined);
}

/** Forgets a window. Those that came up after it may owe the focus to something in it, and then take over its debt. */
function passOnDebt(window: Window): void {
  const all = [...presences.values()];
  const gone = presences.get(window)!;
  presences.delete(window);
  for (const later of all.slice(all.indexOf(gone) + 1)) {
    const { restoreFocus } = later;
    later.restoreFocus = () => {
      restoreFocus();
      if (isFocusLost()) gone.restoreFocus();
    };
  }
}

/** Brings a window up as its mode asks, unless it is. `dismissed` is for the popup mode. */
export function present(window: Window, dismissed: () => void): void {
  const dialog = window.$n() as HTMLDialogElement;
  const isNew = !presences.has(window);
  const presence = presences.get(window) ?? { restoreFocus: borrowFocus() };
  // A dialog that a script has closed, or moved in the DOM, is no longer modal.
  if (presence.dialog && (!window.isModal_() || dialog.matches(':modal'))) return;
  presences.set(window, Object.assign(presence, { dialog }));

  // A window that leaves the page usable does not take the keys away from someone who is typing.
  const takesFocus = isNew && (window.isModal_() || !(isBusy('mounting') || isTyping()));
  if (window.isModal_()) {
    const all = [...presences.values()];
    const above = all.slice(all.indexOf(presence) + 1).filter((other) => other.dialog?.matches(':modal'));
    const keepFocus = rememberFocus(above.at(-1)?.dialog);
    for (const other of [presence, ...above]) showModal(other.dialog!);
    keepFocus();
  } else if (window.getMode() === 'popup') {
    const keepFocus = rememberFocus(activeElement() ?? undefined);
    dialog.inert = true;
    presence.layer = openFloating(dialog, { onDismiss: dismissed });
    dialog.inert = false;
    keepFocus();
  } else {
    dialog.open = true;
    if (isNew && (window.getZIndex() < 0 || !isBusy('mounting'))) window.setTopmost();
  }
  const content = window.getCaveNode()!;
  if (takesFocus && !content.contains(activeElement())) focusFirst(dialog, content);
}

/** Takes a window down. One whose element `isLeaving` the page is not closed, so that a redraw moves no focus. */
export function withdraw(window: Window, isLeaving?: boolean): void {
  const presence = presences.get(window);
  const dialog = presence?.dialog;
  if (!dialog) return;
  presence.layer?.close();
  presence.dialog = presence.layer = undefined;
  if (!isLeaving) dialog.close();
  queueMicrotask(() => {
    if (presence.dialog) {
      if (isFocusLost() && window.isModal_()) presence.dialog.focus();
    } else if (presences.has(window)) {
      passOnDebt(window);
      if (isFocusLost() || dialog.contains(activeElement())) presence.restoreFocus();
    }
  });
}
