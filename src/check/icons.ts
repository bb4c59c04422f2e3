// Looks icons up in the package's own style sheets.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Attribute } from '../zuml/nodes.js';
import { browser, lacking } from './findings.js';
import type { Inspection } from './Inspection.js';

/** A class that draws a picture, unlike `z-icon-fw` or `z-icon-spin`. */
const PICTURE = /(?<=\.)z-icon-[\w-]+(?=[^{}]*::?before)/g;

const sheets = new Map<string, Set<string>>();

function iconsIn(sheet: string): Set<string> {
  let icons = sheets.get(sheet);
  if (!icons) {
    const css = readFileSync(createRequire(import.meta.url).resolve(`jqzk/${sheet}`), 'utf8');
    icons = new Set(css.match(PICTURE));
    sheets.set(sheet, icons);
  }
  return icons;
}

export function checkIcons(attribute: Attribute, inspection: Inspection): void {
  const names: string[] = attribute.source.match(/(?<!\S)z-icon-\S+/g) ?? [];
  const isOwn = (name: string): boolean => attribute.file.text.includes(`.${name}`);
  if (!names.length || names.some((name) => iconsIn('zul.css').has(name) || isOwn(name))) return;
  const rare = names.find((name) => iconsIn('zul-icons.css').has(name));
  if (rare) inspection.add(attribute, browser('zul-icons.css'), `${rare} is one of the rarer icons`);
  else inspection.add(attribute, lacking('icon'), `jqzk has no icon ${names.join(' ')}`, true);
}
