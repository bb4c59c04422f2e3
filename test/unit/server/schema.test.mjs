import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import ts from 'typescript';
import { schemaFault } from '../../support/remote/schema.mjs';

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');
const request = (keys) => ({ v: 1, desktop: 'd', mount: 'm', messages: [], ...keys });
const INIT = { kind: 'command', name: '$init', viewModel: 'a', replay: true, copy: {}, saves: [] };
const AGAIN = { epoch: 'e', again: true, last: 0, uptime: 5 };

describe('the schema', () => {
  it("has each key of the protocol's types", () => {
    const { $defs } = JSON.parse(read('docs/protocol.schema.json'));
    const source = ts.createSourceFile(
      'messages.ts',
      read('src/protocol/messages.ts'),
      ts.ScriptTarget.Latest,
    );
    const types = source.statements.filter(ts.isInterfaceDeclaration);
    const definitions = {
      ProtocolRequest: ['request'],
      Message: ['message'],
      Result: ['result'],
      Push: ['push'],
      Reply: ['reply'],
      MissedReply: ['missedReply'],
      Frame: ['frame', 'reply'],
    };
    for (const [type, names] of Object.entries(definitions)) {
      const known = names.flatMap((name) => Object.keys($defs[name].properties));
      for (const member of types.find(({ name }) => name.text === type).members)
        assert.ok(known.includes(member.name.text), `${type}.${member.name.text}`);
    }
  });

  it('takes the messages of recovery', () => {
    const good = [
      ['request', request({ seq: 1, hello: true, room: 1000 })],
      ['request', request({ seq: 3, epoch: 'e', resumed: true, closing: true, messages: [INIT] })],
      ['request', request({ receipt: true, epoch: 'e', pushed: 5 })],
      ['reply', { ...AGAIN, resumable: false, missed: [{ seq: 1, results: [null], updates: [] }] }],
      ['reply', { results: [{ error: { message: 'a', internal: true, unknown: true } }] }],
      ['reply', { status: 503, error: { message: 'a' } }],
      ['frame', { epoch: 'e', confirm: true, pushes: [] }],
    ];
    for (const [definition, value] of good) assert.equal(schemaFault(definition, value), undefined);
  });

  it('refuses them where they are malformed', () => {
    const keys = [{ mount: '' }, { mount: 'm'.repeat(201) }, { epoch: 7 }, { hello: 1 }, { room: 0 }];
    const receipts = [{ seq: 1 }, { upload: 1 }, { messages: [INIT] }, { receipt: false }];
    const bad = [
      ...keys.map((one) => ['request', request({ seq: 1, ...one })]),
      ...receipts.map((one) => ['request', request({ receipt: true, pushed: 1, ...one })]),
      ['request', request({ seq: 1, messages: [{ ...INIT, copy: [] }] })],
      ['reply', { ...AGAIN, results: [] }],
      ['reply', { again: true }],
      ['reply', { missed: [{ results: [] }] }],
      ['reply', { results: [{ error: { message: 'a', internal: 'yes' } }] }],
      ['frame', { confirm: 1 }],
    ];
    for (const [definition, value] of bad) assert.ok(schemaFault(definition, value), JSON.stringify(value));
  });
});
