// Builds the script-tag files. tsc writes the npm modules, in dist/esm.
import { createHash } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { build, transform } from 'esbuild';
import { ADD_ONS } from './tools/addOns.mjs';
import { rareIcons } from './tools/icons.mjs';
import { themePlugin } from './tools/themePlugin.mjs';

const ENGINE_ENTRY = resolve('src/script/zk.ts');
/**
 * Modules that several add-ons may each have a copy of. They keep nothing but caches, but for the widgets of
 * zuml.min.js, which take the tags of their copies in zul.min.js.
 */
const COPYABLE =
  /^src.(format.|protocol.state|native.|el.(coerce|format)\.|labels.formatMessage|zul.layout.Nodom|zul.base.registerUnlessTaken)/;
const IMPORT = /^import (?:\{(.*)\} from )?'(.*)';$/gm;
/** A page of another encoding would misread all but ASCII, and a pattern with such letters would then not parse. */
const MINIFY = { ecma: 2022, module: false, compress: { passes: 2 }, format: { ascii_only: true } };

/** `rollup -c --configQuick` leaves the files unminified. */
export default async ({ configQuick }) => {
  const engine = await modulesLoadedBy(ENGINE_ENTRY);
  /** For each add-on, what it imports from the engine, in order. */
  const handovers = new Map();

  const bundle = (name, plugins, external) => ({
    input: `src/script/${name}.ts`,
    plugins: [typescript, production, plugins, nodeResolve({ browser: true }), commonjs()],
    external,
    makeAbsoluteExternalsRelative: false,
    output: {
      file: `dist/${name}.min.js`,
      banner: "(() => { 'use strict';",
      footer: '})();',
      generatedCode: 'es2015',
      sourcemap: true,
      plugins: configQuick ? [] : [terser(MINIFY)],
    },
  });

  const copies = refuseCopies();
  return [
    ...ADD_ONS.map((name) => bundle(name, [takeFromEngine(name, handovers), copies], (id) => engine.has(id))),
    bundle('zk', [handToAddOns(handovers), theme]),
  ];
};

/** The paths of the project's own modules that an entry loads. */
async function modulesLoadedBy(entry) {
  const options = {
    bundle: true,
    packages: 'external',
    ignoreAnnotations: true,
    write: false,
    metafile: true,
  };
  const { metafile } = await build({ entryPoints: [entry], ...options });
  return new Set(Object.keys(metafile.inputs).map((path) => resolve(path)));
}

/**
 * Turns an add-on's imports into one list that it takes from `zk.$engine`, so that no file spells out their names.
 * The list's key has a digest of those names, which tells a file from another build.
 */
const takeFromEngine = (addOn, handovers) => ({
  name: 'take-from-engine',
  renderChunk(code) {
    const imports = [...code.matchAll(IMPORT)].flatMap(([, bindings, module]) =>
      (bindings?.split(',') ?? []).map((binding) => {
        const [name, local = name] = binding.trim().split(' as ');
        return { module, name, local };
      }),
    );
    const digest = createHash('sha256').update(`${imports.map(({ name }) => name)}`);
    const key = `${addOn}.min.js ${digest.digest('hex').slice(0, 6)}`;
    handovers.set(key, imports);
    const taking = `const [${imports.map(({ local }) => local)}] = globalThis.zk.$engine('${key}');`;
    // Every line stays where it is, and so the source map holds.
    return { code: code.replace(IMPORT, '').replace('\n', `${taking}\n`), map: null };
  },
});

const handToAddOns = (handovers) => ({
  name: 'hand-to-add-ons',
  transform(code, id) {
    if (id !== ENGINE_ENTRY) return;
    let imports = "import { offerToAddOns } from './addOns.js';";
    let count = 0;
    const importAs = ({ module, name }) => {
      imports += `import { ${name} as handed${++count} } from ${JSON.stringify(module)};`;
      return `handed${count}`;
    };
    const lists = [...handovers].map(([key, list]) => `'${key}': [${list.map(importAs)}]`);
    return { code: `${code}\n${imports}offerToAddOns({ ${lists} });`, map: null };
  },
});

/** Fails the build if two add-ons hold the same module, whose state they would then not share. */
function refuseCopies() {
  const bundled = new Set();
  return {
    name: 'refuse-copies',
    renderChunk(_code, { modules }) {
      for (const [id, { renderedLength }] of Object.entries(modules)) {
        const path = relative('.', id);
        if (!renderedLength || !path.startsWith('src') || COPYABLE.test(path)) continue;
        if (bundled.has(path)) this.error(`${path} would be in two add-ons; import it in src/script/zk.ts`);
        bundled.add(path);
      }
    },
  };
}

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

/** Drops the development checks of libraries, which expect a bundler to do so. */
const production = {
  name: 'production',
  transform: (code, id) =>
    id.includes('node_modules') && code.includes('process.env.NODE_ENV')
      ? transform(code, {
          define: { 'process.env.NODE_ENV': '"production"' },
          sourcefile: id,
          sourcemap: true,
        })
      : null,
};

const theme = {
  name: 'theme',
  async writeBundle() {
    writeFileSync('dist/zul-icons.css', rareIcons());
    await build({
      entryPoints: ['src/zul/theme.css'],
      outfile: 'dist/zul.css',
      bundle: true,
      minify: true,
      plugins: [themePlugin],
      sourcemap: true,
    });
  },
};
