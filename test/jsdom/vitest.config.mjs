// Runs the built package in Vitest with jsdom, as a user's project does. jsdom.test.mjs starts it.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const manual = readFileSync(`${root}docs/testing.md`, 'utf8');
const [, example] = /## Unit tests[^]*?```js\r?\n([^]*?)```/.exec(manual);
const EXAMPLE = `${root}test/jsdom/example.js`;

export default {
  root,
  plugins: [
    {
      name: 'example-of-the-manual',
      resolveId: (id) => (id === 'virtual:example' ? EXAMPLE : null),
      load: (id) => (id === EXAMPLE ? example : null),
    },
  ],
  resolve: { alias: [{ find: /^.*\/src\/(.*)\.ts$/, replacement: `${root}dist/esm/$1.js` }] },
  test: {
    environment: 'jsdom',
    include: ['test/jsdom/*.vitest.js'],
    // Node loads it, as it does any package in node_modules.
    server: { deps: { external: [/\/dist\/esm\//] } },
    testTimeout: 120_000,
  },
};
