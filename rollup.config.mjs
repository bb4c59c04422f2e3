// Builds the script-tag files. tsc writes the npm modules, in dist/esm.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { build, transform } from 'esbuild';

const ADD_ONS = ['testing', 'zul', 'zuml', 'zkau'];
const ENGINE_FOLDERS =
  /[\\/]src[\\/]((core|dom|protocol|widget|query|remote|drag)[\\/]|(index|namespace)\.ts)/;
const ENGINE_ENTRY = resolve('src/script/zk.ts');

/** `rollup -c --configQuick` leaves the files unminified. */
export default ({ configQuick }) => {
  /** The names that add-ons import, by engine module. zk.min.js hands them over as `zk.$engine`. */
  const shared = new Map();

  const bundle = (name, plugin, options) => ({
    input: `src/script/${name}.ts`,
    plugins: [typescript, plugin, nodeResolve({ browser: true }), commonjs()],
    output: {
      file: `dist/${name}.min.js`,
      format: 'iife',
      generatedCode: 'es2015',
      sourcemap: true,
      globals: () => 'zk.$engine',
      plugins: configQuick ? [] : [terser({ ecma: 2022, compress: { passes: 2 } })],
    },
    ...options,
  });

  const noteImports = {
    name: 'note-engine-imports',
    renderChunk(_code, { importedBindings }) {
      for (const [module, names] of Object.entries(importedBindings)) {
        shared.set(module, new Set([...(shared.get(module) ?? []), ...names]));
      }
    },
  };

  const shareImports = {
    name: 'share-engine-imports',
    transform(code, id) {
      if (id !== ENGINE_ENTRY) return;
      const imports = [...shared].map(
        ([module, names]) =>
          `import { ${[...names].map((name) => `${name} as $${name}`)} } from ${JSON.stringify(module)};`,
      );
      const members = [...shared.values()].flatMap((names) => [...names].map((name) => `${name}: $${name}`));
      return { code: `${code}\n${imports.join('')}zk.$engine = { ${members} };`, map: null };
    },
  };

  const addOn = { external: (id) => ENGINE_FOLDERS.test(id), makeAbsoluteExternalsRelative: false };
  return [...ADD_ONS.map((name) => bundle(name, noteImports, addOn)), bundle('zk', [shareImports, theme])];
};

const typescript = {
  name: 'typescript',
  resolveId(source, importer) {
    const path =
      importer && source.startsWith('.') && resolve(importer, '..', source.replace(/\.js$/, '.ts'));
    return path && path.endsWith('.ts') && existsSync(path) ? path : null;
  },
  transform: (code, id) =>
    id.endsWith('.ts')
      ? transform(code, {
          loader: 'ts',
          sourcefile: id,
          sourcemap: true,
          tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
        }).then(({ code, map }) => ({ code, map }))
      : null,
};

const theme = {
  name: 'theme',
  async writeBundle() {
    await build({
      entryPoints: ['src/zul/theme.css'],
      outfile: 'dist/zul.css',
      bundle: true,
      minify: true,
      sourcemap: true,
    });
  },
};
