import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const engineGlobals = Object.fromEntries(
  ['zk', 'jq', 'zkbind', 'zWatch', 'zAu', 'zUtl', 'zul'].map((name) => [name, 'readonly']),
);

/** A tag's start or end, or an attribute with its opening quote. */
const MARKUP = String.raw`/<([a-z]|\u002f|$)|(^|\s)[a-z-]*="/`;
const UNTAGGED = 'TemplateLiteral[expressions.length>0]:not(TaggedTemplateExpression > *)';
const IN_MESSAGE =
  ':matches(NewExpression[callee.name=/Error$/], CallExpression[callee.property.name="reportSkipped"]) *';
const JOINED = ':matches(BinaryExpression[operator="+"], AssignmentExpression[operator="+="])';
const PUSH = 'CallExpression[callee.object.name="out"][callee.property.name="push"]';
const HOOK = 'MethodDefinition[key.name=/Attrs_$|^dom(Content|Controls?|Bars|Entry|Toggle)_$/]';
const UNESCAPED =
  ':not(Literal, TaggedTemplateExpression, ConditionalExpression, [callee.name="escapeHtml"])';
const unescapedMarkup = [
  `${UNTAGGED}:not(${IN_MESSAGE}) > TemplateElement[value.raw=${MARKUP}]`,
  `${JOINED}:not(${IN_MESSAGE}) > Literal[value=${MARKUP}]`,
  `${JOINED}:not(${IN_MESSAGE}) > TemplateLiteral[quasis.0.value.raw=${MARKUP}]`,
  'BinaryExpression[operator="+"] > TaggedTemplateExpression[tag.name="html"]',
  `${PUSH} > .arguments${UNESCAPED}`,
  `${PUSH} > ConditionalExpression > :matches(.consequent, .alternate)${UNESCAPED}`,
  `${HOOK} ReturnStatement > :matches(BinaryExpression, TemplateLiteral, MemberExpression[property.name=/^_/])`,
].map((selector) => ({
  selector,
  message: 'Build markup with the html tag of core/html.ts, which escapes.',
}));

export default defineConfig(
  { ignores: ['**/dist', 'coverage', 'docs/reference', '**/target', 'test/interop/server/resources'] },
  js.configs.recommended,
  { rules: { eqeqeq: ['error', 'smart'], 'no-eval': 'error', 'prefer-const': 'error' } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // Walks up a tree start from `this`.
      '@typescript-eslint/no-this-alias': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**/*.ts'],
    // The tag itself, and folders that draw nothing, but name ZUML tags, write XML or build selectors.
    ignores: ['src/core/html.ts', 'src/{bind,check,server,testing,zuml}/**'],
    rules: { 'no-restricted-syntax': ['error', ...unescapedMarkup] },
  },
  // Without types, since the checkout does not install this project's dependencies.
  { files: ['demo/customers/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.mocha } },
  },
  {
    files: [
      'demo/**',
      'test/e2e/**',
      'test/support/remote/shop.mjs',
      'test/backends/**',
      'test/interop/**',
      'test/bench/**',
    ],
    languageOptions: { globals: engineGlobals },
  },
);
