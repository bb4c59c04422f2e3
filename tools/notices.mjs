// Writes dist/NOTICES.txt: the licence of each library that a built file holds. Run it after rollup.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const LIBRARY = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/;

/** The built files that hold each library. The icons are generated, and so no source map names their package. */
const holders = new Map([['@fortawesome/fontawesome-free', new Set(['zul.css', 'zul-icons.css'])]]);

for (const map of readdirSync('dist').filter((name) => name.endsWith('.min.js.map'))) {
  for (const source of JSON.parse(readFileSync(`dist/${map}`, 'utf8')).sources) {
    const library = LIBRARY.exec(source)?.[1];
    if (library) holders.set(library, (holders.get(library) ?? new Set()).add(map.replace(/\.map$/, '')));
  }
}

/** A package that ships without its licence has a copy in tools/licenses. */
function licenceOf(library) {
  const folder = `node_modules/${library}`;
  const own = readdirSync(folder).find((name) => /^licen[cs]e(\.\w+)?$/i.test(name));
  const path = own ? `${folder}/${own}` : `tools/licenses/${library}.txt`;
  if (!existsSync(path)) throw new Error(`${library} ships no licence; put its text in ${path}`);
  return readFileSync(path, 'utf8').trim();
}

const notices = [...holders.keys()].sort().map((library) => {
  const { version, license } = JSON.parse(readFileSync(`node_modules/${library}/package.json`, 'utf8'));
  const heading = `${library} ${version}, ${license}, in ${[...holders.get(library)].join(', ')}`;
  return `${heading}\n${'='.repeat(heading.length)}\n\n${licenceOf(library)}\n`;
});
writeFileSync(
  'dist/NOTICES.txt',
  ['The built files of jqzk hold these libraries.\n', ...notices].join('\n\n'),
);
