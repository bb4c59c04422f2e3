// An imported page or label file stays a file, which the page fetches as it would with no bundler. The import gives
// its URL, and brings in the widgets that it names. A build copies it and the files that it refers to, each at its own
// path from the project's root, so that every path in the markup holds as it is written.
import { readFileSync } from 'node:fs';
import { join, normalize, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin, ResolvedConfig } from 'vite';
import { messageOf } from '../core/errors.js';
import { Gathering, LABEL_FILE, MARKUP_FILE, pathFromRoot } from './gather.js';

/** How the readers start a message: a file, a line, and perhaps a column. */
const PLACE = /^(.+?):(\d+)(?::(\d+))?: /;

/** An error as Vite's overlay shows it, with the faulty line. */
function toViteError(error: unknown, { root }: ResolvedConfig) {
  const message = messageOf(error);
  const [, name, lineText, columnText = '1'] = PLACE.exec(message) ?? [];
  if (!name) return { message };
  const file = join(root, name);
  const [line, column] = [Number(lineText), Number(columnText)];
  const faultyLine = readFileSync(file, 'utf8').split(/\r\n?|\n/)[line - 1] ?? '';
  const frame = `${faultyLine}\n${faultyLine.slice(0, column - 1).replace(/[^\t]/g, ' ')}^`;
  return { message, id: file, loc: { file, line, column }, frame };
}

const isOurs = (file: string): boolean => MARKUP_FILE.test(file) || LABEL_FILE.test(file);

/** The Vite plugin. Add it to `plugins`, and `jqzk/vite/client` to the `types` of tsconfig.json. */
export function jqzk(): Plugin {
  let config: ResolvedConfig;
  /** The reference of each file that this build has copied, by its path. */
  const copies = new Map<string, string>();

  return {
    name: 'jqzk',
    enforce: 'pre',

    // Vite's scan for dependencies does not read markup. It would find the widgets late, and reload the page for each.
    config: () => ({ optimizeDeps: { include: ['jqzk', 'jqzk/zuml', 'jqzk/java', 'jqzk/zul/*'] } }),

    configResolved(resolved) {
      config = resolved;
    },

    buildStart: () => copies.clear(),

    load(id, options) {
      // With a query, such as `?raw`, an id does not end in the extension, and is left to Vite.
      if (!isOurs(id)) return undefined;
      const file = normalize(id);
      const path = pathFromRoot(file, config);
      if (path.startsWith('../')) this.error(`${file} is outside the project's root, ${config.root}`);
      const gathering = new Gathering(config);
      try {
        if (LABEL_FILE.test(file)) gathering.addLabels(file);
        else gathering.add(file);
      } catch (error) {
        this.error(toViteError(error, config));
      } finally {
        // While serving, a watched file would count as an import. `hotUpdate` sees to edits then.
        if (config.command === 'build') for (const needed of gathering.files) this.addWatchFile(needed);
      }

      const copy = (source: string): string => {
        const fileName = pathFromRoot(source, config);
        const reference =
          copies.get(fileName) ?? this.emitFile({ type: 'asset', fileName, source: readFileSync(source) });
        copies.set(fileName, reference);
        return reference;
      };
      let url: string;
      if (options?.ssr || config.mode === 'test') {
        url = JSON.stringify(pathToFileURL(file));
      } else if (config.command === 'serve') {
        url = `${JSON.stringify(config.base + path.split('/').map(encodeURIComponent).join('/'))}, location.href`;
      } else {
        const isPublic = (needed: string): boolean =>
          !!config.publicDir && needed.startsWith(normalize(config.publicDir) + sep);
        for (const needed of gathering.files) if (!isPublic(needed)) copy(needed);
        url = `import.meta.ROLLUP_FILE_URL_${copy(file)}, location.href`;
      }
      const imports = [...gathering.imports].map((entry) => `import '${entry}';\n`);
      return { code: `${imports.join('')}export default new URL(${url});\n`, map: { mappings: '' } };
    },

    // An edit may change what any page includes or imports, so all are read again.
    hotUpdate({ file }) {
      if (!isOurs(file)) return undefined;
      const { moduleGraph, hot } = this.environment;
      for (const [id, module] of moduleGraph.idToModuleMap)
        if (isOurs(id)) moduleGraph.invalidateModule(module);
      hot.send({ type: 'full-reload' });
      return [];
    },
  };
}
