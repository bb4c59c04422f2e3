// Dragging by keyboard. The keys move an imaginary pointer, which starts in the middle of the node.
import { translate } from '../core/messages.js';
import { announce, spokenName } from '../dom/announce.js';
import { isEditor } from '../dom/fields.js';
import { keyOf } from '../dom/focus.js';
import { centerOf, type Offset, screenBox } from '../dom/geometry.js';
import type { Draggable } from './Draggable.js';
import { DragSession, consumeEvent } from './DragSession.js';
import { floatsAbove } from './floats.js';

const DIRECTIONS: Record<string, Offset | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Items of a list, a grid or the like. Their container manages the focus, so they need no `tabindex`. */
const ITEM = 'tr,td,th,[role=option],[role=row],[role=tab],[role=treeitem],[role^=menuitem]';

/** Whether the plain space bar is free to pick up the node. A button or a list item needs it, unless it is a separate handle. */
const takesSpace = ({ handle, node }: Draggable): boolean =>
  handle !== node ||
  !handle.matches(`button,input,summary,[role=button],[role=checkbox],[role=switch],${ITEM}`);

/** Lets the handle take the focus, and tells screen readers of the key. The function returned undoes that. */
export function enableKeyboard(drag: Draggable): () => void {
  const { handle } = drag;
  const added: string[] = [];
  const add = (name: string, value: string): void => {
    if (handle.hasAttribute(name)) return;
    handle.setAttribute(name, value);
    added.push(name);
  };
  if (!isEditor(handle)) {
    if (handle.tabIndex < 0 && !handle.matches(ITEM)) add('tabindex', '0');
    const keyName = translate(takesSpace(drag) ? 'Space' : 'Control Shift Space');
    add('aria-description', translate('Press {0} to drag.', keyName));
  }
  return () => added.forEach((name) => handle.removeAttribute(name));
}

/** Starts a drag if this key, pressed on the handle or inside it, asks for one. */
export function followKeys(drag: Draggable, pickUp: KeyboardEvent): void {
  const { key, ctrlKey, shiftKey, altKey, metaKey } = pickUp;
  if (key !== ' ' || altKey || metaKey || pickUp.repeat || pickUp.defaultPrevented || DragSession.current)
    return;
  const target = pickUp.composedPath()[0] as HTMLElement;
  const isPlain = !ctrlKey && !shiftKey && target === drag.handle && takesSpace(drag);
  if (isEditor(target) || floatsAbove(target, drag.handle) || !(isPlain || (ctrlKey && shiftKey))) return;

  const { node } = drag;
  const session = new DragSession(drag, centerOf(screenBox(node)), false);
  if (!session.admit(pickUp)) return;
  consumeEvent(pickUp);
  const name = spokenName(node);
  const say = (text: string): void => announce(text, node.isConnected ? node : session.view.document.body);
  say(translate('Picked up {0}. Move with the arrow keys, drop with Space, cancel with Escape.', name));
  session.signal.addEventListener('abort', () =>
    say(translate(drag.cancelled ? 'Cancelled. {0} is back in its place.' : 'Dropped {0}.', name)),
  );

  session.listen('focusout', () => session.cancel());
  session.listen('keydown', (event) => {
    const direction = DIRECTIONS[event.key];
    if (event.key === 'Escape') session.cancel(event);
    else if (event.key === ' ' || event.key === 'Enter') {
      if (!event.repeat) session.end(event);
    } else if (direction || keyOf(event) === 'Tab') {
      const outcome = drag.moveByKey_(session, event, direction);
      if (outcome === undefined) return session.cancel(event);
      if (drag.dragging) say(outcome);
    } else return;
    consumeEvent(event);
  });
  session.start(pickUp);
}
