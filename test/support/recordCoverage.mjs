import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sourceMapOf } from './bundleTests.mjs';

/**
 * Makes a Chromium launcher write V8's coverage of each test file to `folder`, for tools/coverage.mjs. The runner's own
 * coverage leaves out test files, and here each one is a bundle that holds the source.
 */
export function recordCoverage(launcher, folder) {
  const { createPageFn, stopSession } = launcher;
  const start = (page) => page.coverage.startJSCoverage({ includeRawScriptCoverage: true });

  launcher.createPageFn = async (options) => {
    const page = await createPageFn(options);
    await start(page);
    return page;
  };

  launcher.stopSession = async (id) => {
    const page = launcher.getPage(id);
    for (const { url, text, rawScriptCoverage } of await page.coverage.stopJSCoverage()) {
      const [path] = /\/test\/.*\.test\.js/.exec(url) ?? [];
      if (!path) continue;
      const map = await sourceMapOf(path);
      const entry = { ...rawScriptCoverage, url: path.slice(1), source: text, sourceMap: JSON.parse(map) };
      writeFileSync(join(folder, `${id}.json`), JSON.stringify([entry]));
    }
    const result = await stopSession.call(launcher, id);
    await start(page);
    return result;
  };
}
