// What browser tests share. Importing this removes all that a test mounted or added, after each test.
import { sendKeys, sendMouse } from '@web/test-runner-commands';
import sinon from 'sinon';
import { zk } from '../../src/index.ts';
import '../../src/zul.ts';

const added = [];

/** Appends a `div` with this content to the body. */
export function fixture(html = '') {
  const host = document.createElement('div');
  host.innerHTML = html;
  added.push(document.body.appendChild(host));
  return host;
}

export function mount(spec, options) {
  return zk.mount(fixture(), spec, options);
}

export { w } from './specs.js';

/** Loads the standard theme into the test page. */
export const loadTheme = () => zk.loadCSS('/src/zul/theme.css');

/** The middle of a widget or an element, in the viewport. */
export function centerOf(target) {
  const element = target.$n?.() ?? target;
  element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left + width / 2), Math.round(top + height / 2)];
}

export const click = (target, button = 'left') =>
  sendMouse({ type: 'click', position: centerOf(target), button });
export const hover = (target) => sendMouse({ type: 'move', position: centerOf(target) });
export const type = (text) => sendKeys({ type: text });

/** Presses a key, or a chord such as `Shift+Tab`. */
export async function press(chord) {
  // Firefox's driver has no name for the space bar.
  const keys = chord.replace('Space', ' ').split(/\+(?!$)/);
  // Tab from the last field would leave for the browser's toolbar, and Firefox never gives the focus back.
  const stop = Object.assign(document.createElement('span'), { tabIndex: 0, style: 'position:fixed' });
  if (chord === 'Tab') document.body.after(stop);
  for (const down of keys) await sendKeys({ down });
  for (const up of keys.reverse()) await sendKeys({ up });
  stop.remove();
}

export const nextTask = () => new Promise((resolve) => setTimeout(resolve));
export const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Waits until `condition` gives something truthy, and gives that. */
export async function until(condition, timeout = 15_000) {
  for (const start = performance.now(); ;) {
    const result = await condition();
    if (result) return result;
    if (performance.now() - start > timeout) throw new Error(`Still false: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}

/** Collects what the engine logs during this test, as lines of text, in place of the console. */
export function captureLog() {
  const lines = [];
  sinon
    .stub(zk.logging, 'handlers')
    .value([({ args }) => lines.push(args.map((arg) => arg?.message ?? arg).join(' '))]);
  return lines;
}

afterEach(() => {
  for (const desktop of Object.values(zk.Desktop.all)) desktop.destroy();
  for (const host of added.splice(0)) host.remove();
  zk.errorDismiss();
  sinon.restore();
});
