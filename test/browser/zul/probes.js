// What the tests of the basic and layout widgets share.
import { sendMouse } from '@web/test-runner-commands';
import { zWatch } from '../../../src/index.ts';
import { centerOf } from '../../support/page.js';
import { moveTo } from '../../support/gestures.js';

export const boxOf = (target) => (target.$n?.() ?? target).getBoundingClientRect();
export const widthOf = (target) => Math.round(boxOf(target).width);
export const heightOf = (target) => Math.round(boxOf(target).height);
export const isShown = (target) => (target.$n?.() ?? target).checkVisibility({ visibilityProperty: true });
export const hasFocus = (target) => document.activeElement === (target.$n?.() ?? target);

/** A list that gets `[name, data]` for each of these events that the widget fires. */
export function eventsOf(widget, ...names) {
  const events = [];
  for (const name of names) widget.listen({ [name]: ({ data }) => events.push([name, data]) });
  return events;
}

/** A list that gets the name of each `onShow` and `onHide` watch that reaches the widget. */
export function watchesOf(widget) {
  const heard = [];
  zWatch.listen({
    onShow: [widget, () => heard.push('onShow')],
    onHide: [widget, () => heard.push('onHide')],
  });
  return heard;
}

/** Drags from the middle of the target, and runs `beforeRelease` with the button still down. */
export async function dragFromCenter(target, dx, dy, beforeRelease) {
  const [x, y] = centerOf(target);
  await moveTo(x, y);
  await sendMouse({ type: 'down' });
  await moveTo(x + dx, y + dy);
  await beforeRelease?.();
  await sendMouse({ type: 'up' });
}
