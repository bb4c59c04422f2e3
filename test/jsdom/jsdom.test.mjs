import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { it } from 'node:test';

it('the widgets work in Vitest with jsdom', () => {
  const command = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/jsdom/vitest.config.mjs'];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
});
