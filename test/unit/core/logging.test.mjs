import assert from 'node:assert/strict';
import { beforeEach, it } from 'node:test';
import { zk } from '../../../src/index.ts';

const { logging } = zk;
const levelOf = (name) => logging.getLogger(name).getLevel();
let lines;

beforeEach(() => {
  lines = [];
  logging.handlers = [({ logger, level, args }) => lines.push(`${logger} ${level} ${args}`)];
  for (const name of ['', 'app', 'app.db', 'app.ui']) logging.getLogger(name).setLevel(null);
});

it('a logger inherits the level of its nearest ancestor', () => {
  logging.getLogger('app').setLevel('FINE');
  const log = logging.getLogger('app.db.pool');
  for (const method of ['error', 'warning', 'info', 'debug', 'finer']) log[method](1);
  logging.getLogger('apple').info('below the root’s level');
  assert.deepEqual(
    lines,
    ['ERROR', 'WARNING', 'INFO', 'DEBUG'].map((level) => `app.db.pool ${level} 1`),
  );
});

it('OFF silences a branch, and SEVERE is ERROR', () => {
  logging.configure('app=SEVERE\napp.db=OFF');
  logging.getLogger('app.db').error('no');
  logging.getLogger('app.ui').warning('no');
  logging.getLogger('app.ui').error('yes');
  assert.deepEqual(lines, ['app.ui ERROR yes']);
});

it('reads a configuration as people save it', () => {
  logging.configure('\ufeffapp = finer \r\n\r\n   #a note\rapp.ui=Info # why\r\nerror');
  assert.deepEqual(['app.db', 'app.ui', 'other'].map(levelOf), ['FINER', 'INFO', 'ERROR']);
});

it('names the bad line of a configuration, and applies none of it', () => {
  assert.throws(() => logging.configure('app=INFO\napp.db=LOUD'), /line 2: "LOUD" is not a level/);
  assert.equal(levelOf('app'), 'WARNING');
});

it('a handler that throws does not stop the others', (test) => {
  test.mock.method(console, 'error', () => {});
  logging.handlers.unshift(() => assert.fail());
  logging.getLogger('app').error('x');
  assert.deepEqual(lines, ['app ERROR x']);
});
