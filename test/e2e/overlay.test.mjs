import assert from 'node:assert/strict';
import { test } from 'node:test';
import { accessibilityViolations, useDemo } from '../support/e2e.mjs';

const site = useDemo();

async function openOverlays(options) {
  const page = await site.open('/gallery/?only=overlay', { reducedMotion: 'reduce', ...options });
  await page.waitForSelector('body[data-ready]');
  return page;
}

// By key, since a notification may lie over the button.
const button = (name) => (page) => page.getByRole('button', { name, exact: true }).press('Enter');
const entry = (name) => (page) => page.getByRole('menuitem', { name, exact: true }).click();

/** Each opened state: how to get there, what then shows, and how many Escapes leave it. */
const STATES = {
  modal: [[button('Modal'), button('Save'), button('Delete…')], '[role=alertdialog]', 2],
  overlapped: [[button('Overlapped')], '.z-window-overlapped', 1],
  'popup window': [[button('Popup window')], '.z-window-popup', 1],
  submenu: [[entry('File'), entry('Export')], '.z-menupopup .z-menupopup:popover-open', 2],
  'check marks': [[entry('View')], '[aria-checked=true]', 1],
  popup: [[button('Filter')], '.z-popup[role=dialog]', 1],
  'menu button': [[button('Actions')], '.z-menupopup:popover-open', 1],
  tooltip: [[(page) => page.getByRole('button', { name: 'Reorder' }).focus()], '[role=tooltip]', 1],
  notifications: [
    [button('Point'), button('Warn'), button('Fail')],
    '.z-notification-error > :first-child:not(:empty)',
    0,
  ],
};

async function forEachState(page, check) {
  for (const [name, [steps, selector, escapes]] of Object.entries(STATES)) {
    for (const step of steps) await step(page);
    await page.waitForSelector(selector);
    await check(name);
    for (let count = 0; count < escapes; count++) await page.keyboard.press('Escape');
    if (escapes) await page.waitForSelector(selector, { state: 'hidden' });
  }
}

for (const colorScheme of ['light', 'dark']) {
  test(`open windows, menus and messages meet WCAG 2.2 AA in the ${colorScheme} scheme`, async () => {
    const page = await openOverlays({ colorScheme });
    await forEachState(page, async (name) => assert.deepEqual(await accessibilityViolations(page), [], name));
  });
}

test('all that opens fits on a phone, from right to left', async () => {
  const page = await openOverlays({ viewport: { width: 360, height: 640 } });
  await page.check('#rtl');
  const outside = () =>
    [...document.querySelectorAll('dialog[open], :popover-open')]
      .filter((element) => {
        const { left, top, right, bottom } = element.getBoundingClientRect();
        return left < 0 || top < 0 || right > innerWidth + 0.5 || bottom > innerHeight + 0.5;
      })
      .map((element) => element.className);
  await forEachState(page, async (name) => assert.deepEqual(await page.evaluate(outside), [], name));
});
