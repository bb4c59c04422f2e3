// Opens and closes the `<dialog>` of a floating window, and moves the focus in and back.
//
// Each open window has a Presence, which remembers its focus target: the element that gets the focus back when the
// window closes. A redraw closes one dialog and opens another, but must keep the window's focus target and its place
// among the modal dialogs. So `withdraw` waits a microtask, and forgets the window only if it has not opened again.
import { isBusy } from '../../../core/activity.js';
import { activeElement, rememberFocus } from '../../../dom/focus.js';
import { guardAgainstHeldKeys } from '../../../dom/heldKeys.js';
import { type FloatingLayer, openFloating } from '../../behavior/floating.js';
import { focusFirst, isFocusLost, isTyping } from '../../behavior/focusOrder.js';
import { liftPluginPopups } from './pluginPopups.js';
import type { Window } from './Window.js';

interface Presence {
  /** Undefined after `withdraw`, while it is not yet known whether the window is only being redrawn. */
  dialog?: HTMLDialogElement;
  layer?: FloatingLayer;
  restoreFocus: () => void;
  endKeyGuard: () => void;
}

/** The open windows, in the order in which they opened. */
const presences = new Map<Window, Presence>();

let stopLifting: (() => void) | undefined;

/** Lets the modal window on top take in the popups of plugins. */
function liftPopupsInto(dialog: HTMLDialogElement | undefined): void {
  stopLifting?.();
  stopLifting = dialog && liftPluginPopups(dialog);
}

/**
 * Puts a dialog on top of all others. It is inert meanwhile, so that the browser focuses nothing in it: a field would
 * be validated as soon as we moved the focus on.
 */
function showModal(dialog: HTMLDialogElement): void {
  const keepFocus = rememberFocus(dialog);
  dialog.close();
  dialog.inert = true;
  dialog.showModal();
  dialog.inert = false;
  keepFocus();
}

/** Returns a function that restores the present focus. A window that replaces a closing one takes that one's target. */
function captureFocusTarget(): () => void {
  const leaving = isFocusLost() && [...presences.values()].find(({ dialog }) => !dialog);
  return leaving ? leaving.restoreFocus : rememberFocus(activeElement() ?? undefined);
}

/**
 * Forgets a closed window. The focus target of a window that opened later may have been inside it, so each of those
 * gets the closed window's target as a fallback.
 */
function handOverFocusTarget(window: Window, gone: Presence): void {
  const all = [...presences.values()];
  presences.delete(window);
  for (const later of all.slice(all.indexOf(gone) + 1)) {
    const { restoreFocus } = later;
    later.restoreFocus = () => {
      restoreFocus();
      if (isFocusLost()) gone.restoreFocus();
    };
  }
}

/** Opens a window as its mode asks, unless it is open. `dismissed` is called when the user dismisses a popup window. */
export function present(window: Window, dismissed: () => void): void {
  const dialog = window.$n() as HTMLDialogElement;
  const isNew = !presences.has(window);
  const presence = presences.get(window) ?? {
    restoreFocus: captureFocusTarget(),
    endKeyGuard: guardAgainstHeldKeys(),
  };
  // A dialog that a script has closed, or moved in the DOM, is no longer modal.
  if (presence.dialog && (!window.isModal_() || dialog.matches(':modal'))) return;
  presence.dialog = dialog;
  presences.set(window, presence);

  // A window that is not modal leaves the focus alone while the page mounts or the user types.
  const takesFocus = isNew && (window.isModal_() || !(isBusy('mounting') || isTyping()));
  if (window.isModal_()) {
    const all = [...presences.values()];
    // The modal dialogs that opened later, or are inside this one, must go back on top.
    const later = all.filter(
      (other, index) =>
        index > all.indexOf(presence) || (other !== presence && dialog.contains(other.dialog ?? null)),
    );
    const above = later.flatMap((other) => (other.dialog?.matches(':modal') ? [other.dialog] : []));
    const keepFocus = rememberFocus(above.at(-1));
    for (const modal of [dialog, ...above]) showModal(modal);
    liftPopupsInto(above.at(-1) ?? dialog);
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
  const content = window.getCaveNode() ?? dialog;
  if (takesFocus && !content.contains(activeElement())) focusFirst(dialog, content);
}

/**
 * Closes a window. With `isLeaving` its element is about to be removed, and is left open so that a redraw moves no
 * focus.
 */
export function withdraw(window: Window, isLeaving?: boolean): void {
  const presence = presences.get(window);
  const dialog = presence?.dialog;
  if (!dialog) return;
  presence.layer?.close();
  if (presence.layer) dialog.popover = null;
  presence.dialog = undefined;
  presence.layer = undefined;
  const modals = [...presences.values()].filter((other) => other.dialog?.matches(':modal'));
  if (dialog.matches(':modal') || !modals.length) liftPopupsInto(modals.at(-1)?.dialog);
  if (!isLeaving) dialog.close();
  queueMicrotask(() => {
    if (presence.dialog) {
      if (isFocusLost() && window.isModal_()) presence.dialog.focus();
    } else if (presences.get(window) === presence) {
      presence.endKeyGuard();
      handOverFocusTarget(window, presence);
      if (isFocusLost() || dialog.contains(activeElement())) presence.restoreFocus();
    }
  });
}
