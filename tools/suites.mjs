// Which command runs which test. A test file that no other command claims goes to `npm run test:long`, so a
// new one cannot be missed.
import { readdirSync, readFileSync } from 'node:fs';

/** In the title of a browser test or suite, this leaves it to `npm run test:long`. */
export const LONG_TAG = '@long';

/** The files in test/unit and test/e2e that are left to `npm run test:long`. */
const LONG_FILES = ['dev', 'docs', 'drivers', 'entries', 'gallery', 'released', 'tooltips'].map(
  (name) => `test/e2e/${name}.test.mjs`,
);

export const isTestFile = (path) => /\.test\.\w+$/.test(path);

/** The files that `test:backends`, `test:interop` and `test:package` name in package.json. */
const OF_OWN_COMMAND = /^test\/(backends|interop|package)\/[^/]+\.test\.mjs$/;

function suiteOf(path) {
  if (LONG_FILES.includes(path)) return 'long';
  return /^test\/(unit|browser|e2e)\//.exec(path)?.[1] ?? 'long';
}

/** The paths of the test files, by suite. `npm test` runs all but `long`. */
export function findSuites() {
  const suites = { unit: [], browser: [], e2e: [], long: [] };
  const paths = readdirSync('test', { recursive: true }).map((path) => `test/${path.replaceAll('\\', '/')}`);
  for (const path of paths.filter(isTestFile).sort()) {
    if (!OF_OWN_COMMAND.test(path)) suites[suiteOf(path)].push(path);
  }
  return suites;
}

export const hasLongTests = (path) => readFileSync(path, 'utf8').includes(LONG_TAG);

export const inNode = (files, concurrency = 1) =>
  `node --import tsx --test --test-reporter=spec --test-concurrency=${concurrency} ${files.join(' ')}`;

export const inBrowser = (files) => `web-test-runner ${files.join(' ')}`;
