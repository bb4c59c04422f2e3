import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { rareIcons, withCommonIcons } from '../../../tools/icons.mjs';

const theme = withCommonIcons(readFileSync('src/zul/theme/icons.css', 'utf8'));
const namesIn = (css) => new Set(css.match(/(?<=(?<!regular)\.z-icon-)[\w-]+/g));

test("each name of Font Awesome's own style sheets is in exactly one of ours", () => {
  const read = (name) => readFileSync(`node_modules/@fortawesome/fontawesome-free/css/${name}.css`, 'utf8');
  const theirs = (read('all') + read('v4-shims')).match(/(?<=\.fa-)[\w-]+(?= \{\s*--fa:)/g);
  const sheets = [namesIn(theme), namesIn(rareIcons())];
  assert.ok(theirs.length > 2000);
  assert.deepEqual(
    theirs.filter((name) => sheets.filter((names) => names.has(name)).length !== 1),
    [],
  );
});

test('both style sheets carry the licence notice', () => {
  for (const css of [theme, rareIcons()]) assert.match(css, /\/\*! Font Awesome Free .* CC BY 4\.0/);
});
