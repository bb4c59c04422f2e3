// jqzk/playwright: Playwright Test's `test` and `expect`, with widget selectors.
import { test as plainTest } from '@playwright/test';
import { fieldSelectorEngine, whenIdleScript } from './testing/scripts.js';

export { expect } from '@playwright/test';

export interface JqzkFixtures {
  /** Waits until `page` has nothing left to send, load, draw or animate. */
  whenIdle: () => Promise<void>;
}

/**
 * In these tests, `page.locator('zk=$name')` finds widgets. For a field it gives the native control, so that `fill`,
 * `check` and `toHaveValue` work.
 */
export const test = plainTest.extend<JqzkFixtures, { widgetSelectors: void }>({
  // An engine can be registered only once in a process, and only before its first page opens.
  widgetSelectors: [
    async ({ playwright }, use) => {
      await playwright.selectors.register('zk', fieldSelectorEngine);
      await use();
    },
    { scope: 'worker', auto: true },
  ],
  whenIdle: ({ page }, use) =>
    use(async () => {
      await page.evaluate(whenIdleScript);
    }),
});
