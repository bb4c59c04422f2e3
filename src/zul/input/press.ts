// Puts off a change of layout until the user has released the pointer. A press on a button takes the focus from a
// field, whose message would then push the button away before the release, and the click would be lost.
import type { Widget } from '../../widget/Widget.js';

// A tap moves the focus at its `mousedown`, which comes after its `pointerup`.
const STARTS = ['pointerdown', 'mousedown'];
// A native menu or list swallows the release, so later signs that no button is down count too.
const ENDS = ['pointerup', 'mouseup', 'pointercancel', 'pointermove', 'dragend', 'keyup'];

const waiting = new Set<() => void>();
let watcherCount = 0;
let isPressed = false;
let releaseTimer: ReturnType<typeof setTimeout> | undefined;

function release(): void {
  isPressed = false;
  const changes = [...waiting];
  waiting.clear();
  for (const change of changes) change();
}

function notePress(event: Event): void {
  if (!event.isTrusted) return;
  if (STARTS.includes(event.type)) {
    clearTimeout(releaseTimer);
    isPressed = true;
  } else if (isPressed && !(event as MouseEvent).buttons) {
    clearTimeout(releaseTimer);
    // The click comes first.
    releaseTimer = setTimeout(release);
  }
}

/** Follows the pointer until the widget is unbound. */
export function watchPresses(widget: Widget): void {
  if (!watcherCount) for (const type of [...STARTS, ...ENDS]) addEventListener(type, notePress, true);
  watcherCount++;
  widget.untilUnbind_(() => {
    watcherCount--;
    if (watcherCount) return;
    for (const type of [...STARTS, ...ENDS]) removeEventListener(type, notePress, true);
    clearTimeout(releaseTimer);
    waiting.clear();
    isPressed = false;
  });
}

/** Runs `change` now, or once the press that is under way has ended. */
export function afterPress(change: () => void): void {
  if (isPressed) waiting.add(change);
  else change();
}
