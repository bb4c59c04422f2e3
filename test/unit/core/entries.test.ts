import assert from 'node:assert/strict';
import { it } from 'node:test';
import { el } from '../../../src/el.js';
import * as engine from '../../../src/index.js';
import { labels } from '../../../src/labels.js';

it('an expression reads the labels that jqzk/labels has loaded', async () => {
  await labels.load(() => ({ 'app.title': 'Orders' }), { locale: 'en' });
  assert.equal(el.evaluate("${labels.app.title} ${c:l('app.title')}"), 'Orders Orders');
});

it('a named export is the member of zk that has its name', () => {
  const shared = Object.entries(engine).filter(([name]) => name in engine.zk);
  for (const name of ['$', 'bmk', 'build', 'messages']) assert.ok(shared.some(([other]) => other === name));
  for (const [name, value] of shared) assert.equal(value, Reflect.get(engine.zk, name), name);
});
