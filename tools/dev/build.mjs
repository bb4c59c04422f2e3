// A quick stand-in for rollup.config.mjs: the script-tag files and the theme, unminified, with no type check.
//
// zk.min.js holds the add-ons too, so that all share one engine. Each is a function that runs only when the page
// loads the add-on's file, as in a real build.
import { basename } from 'node:path';
import { build } from 'esbuild';
import { ADD_ONS } from '../addOns.mjs';
import { rareIcons } from '../icons.mjs';
import { themePlugin } from '../themePlugin.mjs';

const OPTIONS = { bundle: true, sourcemap: 'linked', write: false, logLevel: 'silent', target: 'es2022' };
const ENGINE = `import './src/script/zk.ts';
  zk.$addOns = { ${ADD_ONS.map((name) => `${name}: () => require('./src/script/${name}.ts')`)} };`;

/** Gives the content of each file by its URL path. An error's message has the file, line and column. */
export async function buildInMemory() {
  const builds = await Promise.all([
    build({ ...OPTIONS, stdin: { contents: ENGINE, resolveDir: '.' }, outfile: 'dist/zk.min.js' }),
    build({
      ...OPTIONS,
      entryPoints: ['src/zul/theme.css'],
      outfile: 'dist/zul.css',
      plugins: [themePlugin],
    }),
  ]);
  const built = builds.flatMap(({ outputFiles }) => outputFiles);
  return new Map([
    ...built.map(({ path, contents }) => [`/dist/${basename(path)}`, contents]),
    ['/dist/zul-icons.css', rareIcons()],
    ...ADD_ONS.map((name) => [`/dist/${name}.min.js`, `zk.$addOns.${name}();`]),
  ]);
}
