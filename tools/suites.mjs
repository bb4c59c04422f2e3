// Which command runs which test. A test file that no other command claims goes to `npm run test:long`, so a
// new one cannot be missed.
import { readdirSync } from 'node:fs';

/** The files in test/unit, test/browser and test/e2e that are left to `npm run test:long`. */
const LONG_FILES = [
  'test/browser/contract/contract.test.js',
  'test/browser/remote/stress.test.js',
  'test/browser/safety/sweep.test.js',
  'test/browser/zul/data/frozen.test.js',
  'test/browser/zul/theme/cascade.test.js',
  'test/unit/markup/guests.test.mjs',
  'test/e2e/board-drag.test.mjs',
  'test/e2e/channels.test.mjs',
  'test/e2e/check.test.mjs',
  'test/e2e/dev.test.mjs',
  'test/e2e/docs.test.mjs',
  'test/e2e/drivers.test.mjs',
  'test/e2e/editor.test.mjs',
  'test/e2e/entries.test.mjs',
  'test/e2e/gallery.test.mjs',
  'test/e2e/input.test.mjs',
  'test/e2e/java.test.mjs',
  'test/e2e/layout.test.mjs',
  'test/e2e/orders.test.mjs',
  'test/e2e/overlay.test.mjs',
  'test/e2e/plugins.test.mjs',
  'test/e2e/recovery.test.mjs',
  'test/e2e/released.test.mjs',
  'test/e2e/remote.test.mjs',
  'test/e2e/swaps.test.mjs',
  'test/e2e/tooltips.test.mjs',
  'test/unit/core/locales.test.mjs',
  'test/unit/java/java.test.mjs',
  'test/unit/server/bounds.test.mjs',
  'test/unit/server/conformance.test.mjs',
  'test/unit/server/pushes.test.mjs',
  'test/unit/zul/dates.test.mjs',
];

export const isTestFile = (path) => /\.test\.\w+$/.test(path);

/** The files that `test:backends`, `test:interop` and `test:package` name in package.json. */
const OF_OWN_COMMAND = /^test\/(backends|interop|package)\/[^/]+\.test\.mjs$/;

function suiteOf(path) {
  const folder = /^test\/(unit|browser|e2e)\//.exec(path)?.[1];
  if (folder && !LONG_FILES.includes(path)) return folder;
  return folder === 'browser' ? 'longInBrowser' : 'longInNode';
}

/** The paths of all the test files under a folder. */
export const findTests = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`)
    .filter(isTestFile)
    .sort();

/** The paths of the test files, by suite. `npm test` runs all but the long ones. */
export function findSuites() {
  const suites = { unit: [], browser: [], e2e: [], longInNode: [], longInBrowser: [] };
  for (const path of findTests('test')) {
    if (!OF_OWN_COMMAND.test(path)) suites[suiteOf(path)].push(path);
  }
  return suites;
}

export const inNode = (files, concurrency = 1) =>
  `node --import tsx --test --test-reporter=spec --test-concurrency=${concurrency} ${files.join(' ')}`;

export const inBrowser = (files) => `web-test-runner ${files.join(' ')}`;
