import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const engineGlobals = Object.fromEntries(
  ['zk', 'jq', 'zkbind', 'zWatch', 'zAu', 'zUtl', 'zul'].map((name) => [name, 'readonly']),
);

export default defineConfig(
  { ignores: ['dist', 'docs/reference', '**/target'] },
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
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.mocha } },
  },
  {
    files: ['demo/**', 'test/e2e/**', 'test/backends/**', 'test/interop/**', 'test/bench/**'],
    languageOptions: { globals: engineGlobals },
  },
);
