// The script-tag form of each module in src/locales. Run as a command, this writes them to dist/locales.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';

/** Pairs of a file's path and its content. */
export const localeScripts = () =>
  readdirSync('src/locales').map((file) => {
    const call = readFileSync(`src/locales/${file}`, 'utf8').replace(
      /^import .*\s+(?=addMessages\()/m,
      'zk.',
    );
    // esbuild escapes all but ASCII, so the file reads the same in a page of any encoding.
    const { code } = transformSync(call, { loader: 'ts', minify: true });
    return [`dist/locales/${file.replace(/\.ts$/, '.js')}`, code];
  });

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  mkdirSync('dist/locales', { recursive: true });
  for (const [path, code] of localeScripts()) writeFileSync(path, code);
}
