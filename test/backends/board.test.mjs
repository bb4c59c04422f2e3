// The same front end and the same checks, on the Node, Python and Go backends.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { promisify } from 'node:util';
import { useTheBoard } from '../support/board.mjs';
import { useDemo } from '../support/e2e.mjs';
import { schemaFault } from '../support/remote/schema.mjs';
import { startServer } from './processes.mjs';

const run = promisify(execFile);
const conformance = (...args) => run(process.execPath, ['dist/esm/server/conformance/cli.js', ...args]);

const command = (name, data = {}) => ({ kind: 'command', name, data });
const event = (name, source, data) => ({ kind: 'event', name, ...source, data });
const SESSION = [
  command('add'),
  ...[' größe 😀 ', '😀'.repeat(121)].flatMap((value) => [
    event('onChange', { id: 'newTitle' }, { value }),
    command('add'),
  ]),
  command('edit', { id: 2 }),
  ...[' ', 'Edited'].flatMap((value) => [event('onChange', { id: 'editor' }, { value }), command('save')]),
  ...[command('edit', { id: 99 }), command('edit', { id: 1 }), command('cancel')],
  ...[true, false].map((checked) => event('onCheck', { uuid: 'check4' }, { checked })),
  ...[{ uuid: 'task3' }, { uuid: 'task1' }, { uuid: 'task6' }, { id: 'doing' }, { id: 'other' }].map(
    (target) => event('onDrop', target, { dragged: 'task1' }),
  ),
  ...[5, 99].map((id) => command('remove', { id })),
  command('load'),
];

async function replyToSession(url) {
  const body = JSON.stringify({ v: 1, desktop: 'session', seq: 1, messages: SESSION });
  const response = await fetch(`${url}/board/api`, {
    method: 'POST',
    body,
    headers: { 'Content-Type': 'application/json' },
  });
  return response.json();
}

describe('the task board', () => {
  const site = useDemo();
  const folder = mkdtempSync(join(tmpdir(), 'jqzk-'));
  const servers = {};
  before(async () => {
    const [cwd, binary] = ['demo/backends/go', join(folder, 'board')];
    await run('go', ['build', '-buildvcs=false', '-o', binary, '.'], { cwd });
    servers.Node = await startServer(process.execPath, ['demo/server.mjs']);
    servers.Python = await startServer('python3', ['demo/backends/python/board.py']);
    servers.Go = await startServer(binary, [], { cwd });
  });
  after(async () => {
    await Promise.all(Object.values(servers).map(({ stop }) => stop()));
    rmSync(folder, { recursive: true });
  });

  it('gets the same reply from every backend, and the schema accepts it', async () => {
    const [node, ...others] = await Promise.all(Object.values(servers).map(({ url }) => replyToSession(url)));
    assert.equal(schemaFault('reply', node), undefined);
    assert.equal(node.results.filter(({ error }) => error).length, 2);
    for (const other of others) assert.deepEqual(other, node);
  });

  for (const language of ['Node', 'Python', 'Go']) {
    it(`conforms in ${language}`, async () => {
      const { stdout } = await conformance(`${servers[language].url}/board/api`).catch((error) => error);
      // The Go example has no view models.
      assert.match(stdout, language === 'Go' ? /16 passed, 0 failed, 4 skipped/ : /20 passed, 0 failed/);
      assert.match(
        stdout,
        language === 'Go' ? /Recovery: 11 passed, 0 failed, 1 skipped/ : /Recovery: 12 passed, 0 failed/,
      );
    });

    it(`works in a browser on ${language}`, async () =>
      useTheBoard(await site.open(`${servers[language].url}/board/`)));
  }

  it('makes the conformance command fail at a URL that is no backend, or with no URL', async () => {
    await assert.rejects(conformance(`${servers.Node.url}/nothing`), {
      code: 1,
      stdout: /FAIL.*\n.*not 404/,
    });
    await assert.rejects(conformance('nothing'), { code: 2, stderr: /Usage/ });
  });
});
