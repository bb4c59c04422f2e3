import { Server } from 'node:net';
import { chromeLauncher } from '@web/test-runner-chrome';
import puppeteer from 'puppeteer-core';
import { findChromium, findFirefox } from './test/support/browsers.mjs';
import { bundlePlugin } from './test/support/bundleTests.mjs';
import { recordCoverage } from './test/support/recordCoverage.mjs';
import { serveTheme } from './test/support/serveTheme.mjs';
import { touchPlugin } from './test/support/touchPlugin.mjs';
import { rigPlugin } from './test/support/remote/rig.mjs';

// The runner ignores its `hostname` option when it listens, and would open every interface.
const { listen } = Server.prototype;
Server.prototype.listen = function (options, ...rest) {
  return listen.call(this, options?.port ? { ...options, host: '127.0.0.1' } : options, ...rest);
};

async function launcherOf(name) {
  if (name === 'chromium') return chromeLauncher({ puppeteer, launchOptions: await findChromium() });
  if (name === 'firefox') return chromeLauncher({ puppeteer, launchOptions: findFirefox() });
  if (name === 'webkit') return (await import('./test/support/webkitLauncher.mjs')).webkitLauncher();
  throw new Error(`BROWSER_NAME must be chromium, firefox or webkit, not "${name}"`);
}

const launcher = await launcherOf(process.env.BROWSER_NAME || 'chromium');
if (process.env.BROWSER_COVERAGE) recordCoverage(launcher, process.env.BROWSER_COVERAGE);

export default {
  files: 'test/browser/**/*.test.js',
  hostname: '127.0.0.1',
  port: Number(process.env.PORT) || 20000 + (process.pid % 10000),
  // Real input and animation frames reach only the page in front.
  concurrency: 1,
  staticLogging: !process.stdout.isTTY,
  browserStartTimeout: 120_000,
  testsStartTimeout: 60_000,
  testsFinishTimeout: 900_000,
  testFramework: { config: { timeout: 20_000 } },
  testRunnerHtml: (framework) =>
    `<!doctype html><html lang="en"><meta charset="utf-8"><title>Tests</title><body><script type="module" src="${framework}"></script>`,
  plugins: [bundlePlugin(), serveTheme, touchPlugin, rigPlugin()],
  browsers: [launcher],
};
