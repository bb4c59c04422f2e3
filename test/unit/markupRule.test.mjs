import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Linter } from 'eslint';
import config from '../../eslint.config.mjs';

const rule = config.map(({ rules }) => rules?.['no-restricted-syntax']).find(Boolean);
const isRefused = (code) =>
  new Linter().verify(code, { rules: { 'no-restricted-syntax': rule } }).some(({ ruleId }) => ruleId);

test('lint refuses markup that is built without the html tag', () => {
  const cases = [
    'x = `<b>${text}</b>`',
    'x = `<${tag}>`',
    'x = ` title="${text}"`',
    "x = '<b>' + text",
    "x += '</b>'",
    'x = html`<b>` + text',
    'out.push(text)',
    "out.push(isShown ? text : '')",
    'class A { domContent_() { return this._label; } }',
    'class A { fieldAttrs_() { return a + b; } }',
  ];
  assert.deepEqual(
    cases.filter((code) => !isRefused(code)),
    [],
  );
});

test('lint accepts the tag, fixed markup and messages', () => {
  const cases = ['out.push(html`<b>${text}`, "</b>")', 'throw new ZkError(`<${tag}> is refused`)'];
  assert.deepEqual(cases.filter(isRefused), []);
});
