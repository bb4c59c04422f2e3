import { basename } from 'node:path';
import { build, context } from 'esbuild';

const optionsFor = (entryPoint) => ({
  entryPoints: [entryPoint],
  write: false,
  bundle: true,
  format: 'esm',
  target: 'es2022',
  // "sideEffects" does not list test/support, whose modules add hooks when they are imported.
  ignoreAnnotations: true,
  external: ['/__web-dev-server__web-socket.js'],
});

/** The source map of the bundle at a URL path. */
export async function sourceMapOf(path) {
  const file = `.${path}`;
  const { outputFiles } = await build({ ...optionsFor(file), outfile: `${file}.out`, sourcemap: 'external' });
  return outputFiles.find((output) => output.path.endsWith('.map')).text;
}

/**
 * Serves each test file as one bundle with the TypeScript source that it imports. One esbuild context makes them all,
 * so that the source is parsed once. A source map is made only when a stack trace or a debugger needs it.
 */
export function bundlePlugin() {
  let bundler, wanted;
  let queue = Promise.resolve();

  const entry = {
    name: 'entry',
    setup: ({ onResolve, resolve }) =>
      onResolve({ filter: /^wanted$/ }, () => resolve(wanted, { kind: 'entry-point', resolveDir: '.' })),
  };

  async function bundle(path) {
    wanted = `.${path}`;
    const { outputFiles } = await bundler.rebuild();
    return `${outputFiles[0].text}//# sourceMappingURL=${basename(path)}.map\n`;
  }

  return {
    name: 'bundle-tests',
    async serverStart() {
      bundler = await context({ ...optionsFor('wanted'), plugins: [entry] });
    },
    serverStop: () => bundler?.dispose(),
    async serve({ path }) {
      if (path.endsWith('.test.js.map'))
        return { body: await sourceMapOf(path.replace(/\.map$/, '')), type: 'json' };
      if (!path.endsWith('.test.js')) return undefined;
      const bundled = queue.then(() => bundle(path));
      queue = Promise.allSettled([bundled]);
      return bundled;
    },
  };
}
