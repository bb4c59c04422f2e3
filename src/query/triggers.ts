// Passes the events that jQuery triggers on to widgets.
//
// `trigger` calls jQuery's own handlers and dispatches no DOM event, except where the element has a method of that
// name, such as `click`. So when no DOM event came of it, the widgets get a stand-in. It is not dispatched, or a
// handler that jQuery has already called would run again.
import { activeElement } from '../dom/focus.js';
import { replayDomEvent } from '../widget/domEvents.js';

type Triggered = JQuery.TriggeredEvent<EventTarget> & Record<string, unknown>;
type Trigger = (event: unknown, data?: unknown, target?: unknown, onlyHandlers?: boolean) => unknown;

const MOUSE_TYPE = /^(mouse|contextmenu$|(dbl)?click$)/;
/** Scripts describe a key by its code alone, and widgets go by its name. */
const KEY_NAMES: Record<number, string> = {
  8: 'Backspace',
  9: 'Tab',
  13: 'Enter',
  27: 'Escape',
  32: ' ',
  33: 'PageUp',
  34: 'PageDown',
  35: 'End',
  36: 'Home',
  37: 'ArrowLeft',
  38: 'ArrowUp',
  39: 'ArrowRight',
  40: 'ArrowDown',
  46: 'Delete',
};
/** The bubbling event that the browser fires after each of these. */
const FOLLOWED_BY: Record<string, string> = { focus: 'focusin', blur: 'focusout' };

function createStandIn(type: string, event: Triggered): Event {
  const { altKey, ctrlKey, shiftKey, metaKey, clientX = event.pageX, clientY = event.pageY } = event;
  const init = { bubbles: true, cancelable: true, altKey, ctrlKey, shiftKey, metaKey };
  if (MOUSE_TYPE.test(type)) {
    const button = event.button ?? (type === 'contextmenu' ? 2 : (event.which || 1) - 1);
    return new MouseEvent(type, { ...init, clientX, clientY, button });
  }
  if (/^key(down|up|press)$/.test(type)) {
    const keyCode = event.keyCode ?? event.which ?? 0;
    const key = event.key ?? KEY_NAMES[keyCode] ?? (keyCode ? String.fromCharCode(keyCode) : '');
    return new KeyboardEvent(type, { ...init, key, keyCode, charCode: event.charCode });
  }
  return type === 'input' ? new InputEvent(type, init) : new Event(type, init);
}

/** The target and what an event bubbles through, as far as `last` if that is given. */
function pathFrom(target: EventTarget, last?: EventTarget): EventTarget[] {
  const path = [target];
  let node = target instanceof Node ? target : undefined;
  while (node && node !== last) {
    node = node instanceof ShadowRoot ? node.host : (node.parentNode ?? undefined);
    if (node) path.push(node);
  }
  return node || !path.includes(document) ? path : [...path, window];
}

function passOn(event: Triggered, target: EventTarget): void {
  const { type } = event;
  // A trigger with a namespace is meant for one plugin's handlers. A forwarded DOM event arrives by itself.
  if (event.namespace || event.originalEvent?.type === type) return;
  if (MOUSE_TYPE.test(type) && target instanceof Element && target.matches(':disabled')) return;
  const path = pathFrom(target, event.isPropagationStopped() ? (event.delegateTarget ?? target) : undefined);
  const follower = Object.hasOwn(FOLLOWED_BY, type) && FOLLOWED_BY[type];
  const standIn = createStandIn(type, event);
  if (event.isDefaultPrevented()) standIn.preventDefault();
  replayDomEvent(standIn, follower || /^(scroll|load|error)$/.test(type) ? [target] : path);
  if (follower) replayDomEvent(createStandIn(follower, event), path);
  if (standIn.defaultPrevented) event.preventDefault();
}

export function passTriggersToWidgets(jq: JQueryStatic): void {
  const events = jq.event as unknown as { trigger: Trigger };
  const stock = events.trigger.bind(events);
  /** jQuery triggers the same event again from within the DOM event of a click or a move of the focus. */
  const underWay = new WeakSet<object>();

  events.trigger = (given, data, target, onlyHandlers) => {
    if (onlyHandlers || !(target instanceof EventTarget)) return stock(given, data, target, onlyHandlers);
    const event = (given instanceof jq.Event ? given : toEvent(jq, given)) as Triggered;
    const [type = ''] = event.type.split('.');
    if (underWay.has(event)) {
      const result = stock(event, data, target);
      // jQuery is about to stop the DOM click of a checkbox or radio button at its target.
      if (type === 'click' && !event.isPropagationStopped())
        replayDomEvent(createStandIn(type, event), pathFrom(target), 1);
      return result;
    }
    let hasHappened = type === 'focus' && activeElement() === target;
    const note = (): void => {
      hasHappened = true;
    };
    underWay.add(event);
    target.addEventListener(type, note, true);
    try {
      const result = stock(event, data, target);
      if (!hasHappened) passOn(event, target);
      return result;
    } finally {
      target.removeEventListener(type, note, true);
      underWay.delete(event);
    }
  };
}

/** `trigger` also takes a type, or a plain object with one. */
function toEvent(jq: JQueryStatic, given: unknown): unknown {
  if (typeof given === 'string') return jq.Event(given);
  const members = given as { type: string };
  return jq.Event(members.type, members);
}
