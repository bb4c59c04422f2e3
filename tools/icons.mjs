// Makes the CSS of ZK's icon names, which are Font Awesome's, from the SVG files of its npm package.
//
// The commonest go into the theme, at a mark in icons.css, and the rest into zul-icons.css. Names that icons.css
// draws itself go into neither.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const PACKAGE = dirname(createRequire(import.meta.url).resolve('@fortawesome/fontawesome-free/package.json'));
const OWN_ICONS = new URL('../src/zul/theme/icons.css', import.meta.url);
const MARK = '/* tools/icons.mjs puts the common icons of Font Awesome here. */';
/** The folder of each of the package's prefixes. Where two have a name, the earlier one gives it. */
const STYLES = { fas: 'solid', far: 'regular', fab: 'brands' };

/** An icon's other names come with it, such as `gear` with `cog`. */
const COMMON = `
  address-book angle-double-left angle-double-right angle-down angle-left angle-right angle-up arrow-circle-left
  arrow-circle-right arrow-down arrow-left arrow-right arrow-up ban bar-chart bell bolt book bookmark briefcase
  building calendar-o camera caret-down caret-left caret-right caret-up check-circle check-square check-square-o
  circle circle-o clock clock-o cloud cog cogs comment comments copy credit-card dashboard database edit ellipsis-h
  ellipsis-v envelope-o eraser exclamation exclamation-circle expand external-link eye eye-slash file-excel-o file-o
  file-pdf-o file-text file-text-o flag floppy-o folder-o folder-open globe heart history image info key link list
  list-alt lock map-marker minus-circle paper-plane paperclip pause pencil-square-o phone play plus-circle
  plus-square power-off print question question-circle remove repeat reply share shopping-cart sign-in sign-out
  sitemap sort spinner square-o star-o stop sync table tag tasks th th-large thumbs-up times-circle trash-alt
  trash-o undo unlock user-circle user-plus users warning wrench`.match(/\S+/g);

const read = (path) => readFileSync(join(PACKAGE, path), 'utf8');

function once(make) {
  let made;
  return () => (made ??= make());
}

/** The `url()` of one file, with only what a mask needs. */
function urlOf(style, name) {
  const svg = read(`svgs/${style}/${name}.svg`).replace(/<!--.*?-->| fill="currentColor"/gs, '');
  return `url("data:image/svg+xml,${svg.trim().replaceAll('"', "'").replaceAll('#', '%23')}")`;
}

const namesIn = (style) => readdirSync(join(PACKAGE, 'svgs', style)).map((file) => file.replace('.svg', ''));

/** The picture of each name: today's names, those of version 4, and `-o` after each that has an outline. */
const pictures = once(() => {
  const urls = new Map();
  const offer = (name, style, file) => {
    if (!urls.has(name)) urls.set(name, urlOf(style, file));
  };
  for (const style of Object.values(STYLES)) for (const name of namesIn(style)) offer(name, style, name);
  // The package's list of renamed icons has no `-o` where the outline keeps the name, and it has `name` or `prefix`.
  for (const name of namesIn('regular')) offer(`${name}-o`, 'regular', name);
  for (const [, old, fields] of read('metadata/shims.yml').matchAll(/^'?([\w-]+)'?:\n((?: {2}.*\n)+)/gm)) {
    const prefix = /prefix: (\w+)/.exec(fields)?.[1] ?? 'fas';
    offer(old, STYLES[prefix], /name: '?([\w-]+)/.exec(fields)?.[1] ?? old);
  }
  return urls;
});

/** The names of each picture, for the theme or else for the other sheet. */
function namesByPicture(isForTheme) {
  const own = new Set(readFileSync(OWN_ICONS, 'utf8').match(/(?<=\.z-icon-)[\w-]+/g));
  const common = new Set(COMMON.map((name) => pictures().get(name) ?? fail(name)));
  const groups = new Map();
  for (const [name, url] of pictures())
    if (!own.has(name) && common.has(url) === isForTheme) groups.set(url, [...(groups.get(url) ?? []), name]);
  return groups;
}

function fail(name) {
  throw new Error(`Font Awesome has no icon "${name}"; mend COMMON in tools/icons.mjs`);
}

const selectorOf = (names) => names.map((name) => `:where(.z-icon-${name})::before`).join(',');

function rulesOf(groups) {
  const notice = /<!--!(.*?)-->/s.exec(read('svgs/solid/star.svg'))[1];
  const box =
    "display:inline-block;flex:none;width:1.15em;height:1.15em;background:currentColor;vertical-align:-.2em;content:'';" +
    'forced-color-adjust:preserve-parent-color;mask-position:center;mask-repeat:no-repeat;mask-size:auto 87%';
  return [
    `/*!${notice}*/`,
    `${selectorOf([...groups.values()].flat())}{${box}}`,
    ...[...groups].map(([url, names]) => `${selectorOf(names)}{mask-image:${url}${sizeOf(url)}}`),
  ];
}

/** A picture that is wider than the box allows is scaled down to fit. */
function sizeOf(url) {
  const [, width, height] = /viewBox='\S+ \S+ (\d+) (\d+)/.exec(url);
  return (width / height) * 0.87 > 1 ? ';mask-size:contain' : '';
}

/** Fills in the mark, in a style sheet that has it. */
export const withCommonIcons = (css) => css.replace(MARK, () => rulesOf(namesByPicture(true)).join('\n'));

/** The content of zul-icons.css. It also has the outlines, which the class `z-icon-regular` chooses. */
export const rareIcons = once(() => {
  const outlines = new Map();
  for (const name of namesIn('regular')) {
    const url = urlOf('regular', name);
    outlines.set(url, [...(outlines.get(url) ?? []), `.z-icon-regular.z-icon-${name}::before`]);
  }
  const outlineRules = [...outlines].map(
    ([url, selectors]) => `${selectors}{clip-path:none;mask:${url} center/87% 87% no-repeat}`,
  );
  return [...rulesOf(namesByPicture(false)), ...outlineRules, ''].join('\n');
});
