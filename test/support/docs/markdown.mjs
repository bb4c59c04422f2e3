// Reads the manual: each page's code blocks, links and anchors.
import { readdirSync, readFileSync } from 'node:fs';

export const ROOT = new URL('../../../', import.meta.url);

const FENCE = /^( *)```(\w*)(.*)\n([^]*?)^\1```$/gm;

/** The anchors that GitHub gives to headings. */
function anchorsOf(prose) {
  const anchors = new Set();
  for (const [, heading] of prose.matchAll(/^#+ (.*)/gm)) {
    const slug = heading
      .toLowerCase()
      .replace(/\]\(.*?\)|[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let count = 1; anchors.has(anchor); count++) anchor = `${slug}-${count}`;
    anchors.add(anchor);
  }
  return anchors;
}

export function parsePage(path, text) {
  const blocks = Array.from(text.matchAll(FENCE), ({ 2: language, 3: info, 4: code, index }) => ({
    place: `${path}:${text.slice(0, index).split('\n').length}`,
    language,
    file: /file=(\S+)/.exec(info)?.[1],
    code,
  }));
  const prose = text.replace(FENCE, '');
  const links = Array.from(prose.replace(/(`+).*?\1/g, '').matchAll(/\]\(([^)\s]+)/g), ([, link]) => link);
  return { path, text, blocks, links, anchors: anchorsOf(prose) };
}

/** The pages at the root and under docs/, but for the generated reference. */
export function readManual() {
  const paths = readdirSync(new URL('docs/', ROOT), { recursive: true })
    .map((name) => `docs/${name.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.md') && !path.startsWith('docs/reference/'));
  return ['README.md', 'CHANGELOG.md', 'CONTRIBUTING.md', ...paths.sort()].map((path) =>
    parsePage(path, readFileSync(new URL(path, ROOT), 'utf8').replaceAll('\r\n', '\n')),
  );
}
