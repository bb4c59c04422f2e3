// `npm run test:watch -- WORD...` runs the unit and browser test files whose paths have one of the words, and again
// after each edit. With no word it runs the unit tests. Saving a test file runs that file alone.
import { runInOrder } from './commands.mjs';
import { runOnEdits } from './edits.mjs';
import { findTests, inBrowser, inNode, isTestFile } from './suites.mjs';

const words = process.argv.length > 2 ? process.argv.slice(2) : ['test/unit/'];
const isChosen = (path) => words.some((word) => path.includes(word));

const known = [...findTests('test/unit'), ...findTests('test/browser')];
const unknown = words.find((word) => !known.some((path) => path.includes(word)));
if (unknown) {
  console.error(`No file in test/unit or test/browser has "${unknown}" in its path.`);
  process.exit(1);
}

async function runTests(edited) {
  const areTests = edited.length > 0 && edited.every(isTestFile);
  const isDue = (path) => edited.includes(path) || (!areTests && isChosen(path));
  const results = [];
  for (const [files, commandFor] of [
    [findTests('test/unit').filter(isDue), inNode],
    [findTests('test/browser').filter(isDue), inBrowser],
  ]) {
    if (files.length) results.push(await runInOrder([commandFor(files)]));
  }
  if (results.length) console.log(`${results.every(Boolean) ? 'Passed' : 'FAILED'}. Waiting for an edit.`);
}

await runOnEdits(['src', 'test'], runTests);
