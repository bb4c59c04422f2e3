// Writes dist/locales/LANGUAGE.js, the script-tag form of each module in src/locales.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';

mkdirSync('dist/locales', { recursive: true });
for (const file of readdirSync('src/locales')) {
  const call = readFileSync(`src/locales/${file}`, 'utf8').replace(/^import .*\s+(?=addMessages\()/m, 'zk.');
  // esbuild escapes all but ASCII, so the file reads the same in a page of any encoding.
  const { code } = transformSync(call, { loader: 'ts', minify: true });
  writeFileSync(`dist/locales/${file.replace(/\.ts$/, '.js')}`, code);
}
