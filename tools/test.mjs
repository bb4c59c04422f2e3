// `npm test`, and with --long `npm run test:long`. Both build, unless --no-build is given.
//
// Browser tests spend much of their time waiting for frames, so several suites run at once, each in its own browser.
import { parseArgs } from 'node:util';
import { findHeadlessShell } from '../test/support/browsers.mjs';
import { runQuietly } from './commands.mjs';
import { findSuites, inBrowser, inNode } from './suites.mjs';

const { values: options } = parseArgs({
  options: { long: { type: 'boolean' }, 'no-build': { type: 'boolean' } },
});
const suites = findSuites();
const summary = [];

async function step(name, command, env) {
  console.log(`Started: ${name}`);
  const start = performance.now();
  const passed = await runQuietly(command, env);
  summary.push(
    `${passed ? 'passed' : 'FAILED'}  ${name}, ${Math.round((performance.now() - start) / 1000)} s`,
  );
  if (!passed) process.exitCode = 1;
  return passed;
}

async function afterBuild(name, command, env) {
  const isBuilt = options['no-build'] || (await step('build', 'node tools/build.mjs'));
  if (isBuilt) await step(name, command, env);
}

async function runQuick() {
  const env = { CHROME_PATH: process.env.CHROME_PATH || (await findHeadlessShell()) };
  const half = (parity) => inBrowser(suites.browser.filter((_, index) => index % 2 === parity));
  await Promise.all([
    afterBuild('end-to-end tests', inNode(suites.e2e, 2), env),
    step('browser tests, first half', half(0), env),
    step('browser tests, second half', half(1), env).then(() => step('unit tests', inNode(suites.unit, 2))),
  ]);
}

async function runLong() {
  await afterBuild('long tests in Node', inNode(suites.longInNode));
  await step('long browser tests', inBrowser(suites.longInBrowser));
}

await (options.long ? runLong() : runQuick());
console.log(`\n${summary.join('\n')}`);
