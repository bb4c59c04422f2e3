// Dragging with real input, and measuring the result.
import { executeServerCommand, resetMouse, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';

export const moveTo = (x, y) => sendMouse({ type: 'move', position: [Math.round(x), Math.round(y)] });
export const release = (button) => sendMouse({ type: 'up', button });

/** `type` is `Start`, `Move` or `End`. */
export const touch = (type, ...at) => executeServerCommand('touch', { type, at });

/** The box on screen. Older WebKit divides the place in the document by the element's zoom. */
export function boxOnScreen(element) {
  let zoom = 1;
  for (let node = element; node && !element.currentCSSZoom; node = node.parentElement)
    zoom *= parseFloat(getComputedStyle(node).zoom) || 1;
  const { x, y, width, height } = element.getBoundingClientRect();
  return new DOMRect(
    (x + scrollX) * zoom - scrollX,
    (y + scrollY) * zoom - scrollY,
    width * zoom,
    height * zoom,
  );
}

export function corner(target) {
  const { left, top } = boxOnScreen(target.$n?.() ?? target);
  return [left, top];
}

/** Presses 10 px inside the corner. The function returned moves to a distance from there. */
export async function grab(target, button) {
  const [x, y] = corner(target).map((at) => Math.round(at + 10));
  await moveTo(x, y);
  await sendMouse({ type: 'down', button });
  return (dx, dy) => moveTo(x + dx, y + dy);
}

/** Drags, and keeps the button down. */
export async function carry(target, dx, dy) {
  const move = await grab(target);
  await move(dx, dy);
}

export async function dragBy(target, dx, dy) {
  await carry(target, dx, dy);
  await release();
}

export function expectNear(actual, expected, label = '') {
  expect(actual).to.have.length(expected.length);
  actual.forEach((value, at) => expect(value, `${label} [${actual}]`).to.be.closeTo(expected[at], 0.75));
}

afterEach(async () => {
  await resetMouse();
  scrollTo(0, 0);
});
