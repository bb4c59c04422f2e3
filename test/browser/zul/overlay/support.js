// What the tests of windows, popups, menus and messages share.
import { sendMouse } from '@web/test-runner-commands';
import { zk } from '../../../../src/index.ts';
import { centerOf, press } from '../../../support/page.js';

export const $ = (id) => zk.$(`$${id}`);

/** What has the focus: a button of a window's header by its label, or else a widget by its ID or its label. */
export function focused() {
  const element = document.activeElement;
  const widget = zk.$(element);
  return element.ariaLabel ?? widget?.id ?? widget?.get('label') ?? element.localName;
}

/** Presses keys one after another, and gives what has the focus after each. */
export async function focusAfter(...keys) {
  const trail = [];
  for (const key of keys) {
    await press(key);
    trail.push(focused());
  }
  return trail;
}

/** Collects `[name, data]` for these events of a widget. A widget in the data is given by its ID. */
export function record(widget, ...names) {
  const events = [];
  const plain = (data) =>
    JSON.parse(JSON.stringify(data ?? {}, (_, value) => (value?.uuid ? value.id : value)));
  for (const name of names) widget.listen({ [name]: ({ data }) => events.push([name, plain(data)]) });
  return events;
}

export function boxOf(target) {
  const box = (target.$n?.() ?? target).getBoundingClientRect().toJSON();
  return Object.fromEntries(Object.entries(box).map(([name, value]) => [name, Math.round(value)]));
}

/** Whether a click on the middle of a widget or an element would reach it. */
export function isReachable(target) {
  const element = target.$n?.() ?? target;
  const { left, top, width, height } = boxOf(element);
  return element.contains(document.elementFromPoint(left + width / 2, top + height / 2));
}

export const moveTo = (...position) => sendMouse({ type: 'move', position });
export const clickAt = (...position) => sendMouse({ type: 'click', position });

export async function drag(element, dx, dy, beforeRelease) {
  const [x, y] = centerOf(element);
  await moveTo(x, y);
  await sendMouse({ type: 'down' });
  await moveTo(x + Math.round(dx / 2), y + Math.round(dy / 2));
  await moveTo(x + dx, y + dy);
  await beforeRelease?.();
  await sendMouse({ type: 'up' });
}
