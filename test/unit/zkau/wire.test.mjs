import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { toWallClock } from '../../../src/format/wallClock.ts';
import { toInstant } from '../../../src/zkau/dates.ts';
import { Code, readBootScript, readWire } from '../../../src/zkau/readWire.ts';

const SEEDED = { seed: 8, numRuns: 200 };

function bootOf(script) {
  const boot = { specs: [], dataHandlers: [], commands: [] };
  readBootScript(script, boot);
  return boot;
}

test('reads any JSON as JSON.parse does', () => {
  const property = fc.property(fc.json(), (text) => assert.deepEqual(readWire(text), JSON.parse(text)));
  fc.assert(property, SEEDED);
});

test('reads dates and escapes', () => {
  assert.deepEqual(readWire(String.raw`[jq.j2d('2024.1.31.23.59.0.0'),'a\-\x26\/',{$u:'x'}]`), [
    new Date('2024-01-31T23:59Z'),
    'a-&/',
    { $u: 'x' },
  ]);
});

test('keeps each expression that is no literal as text, and reads on', () => {
  const expressions = [
    'function(e){ if (/[}\'"]/.test(e)) return "}"; // }\n}',
    "zk('a').detachChildren()",
    '(a, b) => [a, b]',
    "1 + f('],')",
    "'a' + b",
    'nullable',
    'Tue Nov 14 22:13:20 UTC 2023',
  ];
  for (const source of expressions)
    assert.deepEqual(readWire(`{a: ${source} , b:1}`), { a: new Code(source), b: 1 });
});

test('refuses a reply that is cut off anywhere', () => {
  const reply = `{"rs":[["setAttr",[{$u:'a'},"x",{f:function(){return [1]},n:-1.5,t:true}]]],"rid":1}`;
  for (let end = 1; end < reply.length; end++) assert.throws(() => readWire(reply.slice(0, end)), /expected/);
});

test('takes a bootstrap apart, and leaves what the application added as a script', () => {
  const page = String.raw`[0,'p',{dt:'z_a\-b',uu:'\/zkau'},{},[['zul.wgt.Label','l',{value:'zkmx([1]);'},{},[]]]]`;
  const boot = bootOf(
    `\r\nzk.themeName='iceblue';zk.pi=1;zk.afterLoad(function(){zkdh('m', function(){});zkmx(\r\n${page},0,\n` +
      String.raw`['title','[\x22T\x22]','print',null]);` +
      '\r\n});start();',
  );
  assert.deepEqual(boot, {
    desktop: ['z_a-b', '/zkau'],
    specs: [readWire(page)],
    dataHandlers: [['m', new Code('function(){}')]],
    commands: [
      ['title', ['T']],
      ['print', null],
      ['script', ['start();']],
    ],
  });
});

test('refuses a bootstrap that is cut off', () => {
  for (const script of ['zkmx(', 'zkmx([0]', 'zkmx([0],', "zkmx([0,'p'];x()"])
    assert.throws(() => bootOf(script), /expected/);
});

test('a wall clock becomes the instant at which the zone shows it', () => {
  const zones = fc.constantFrom('UTC', 'America/New_York', 'Australia/Lord_Howe', 'Asia/Kathmandu');
  const property = fc.property(fc.integer({ min: 0, max: 2e9 }), zones, (seconds, zone) => {
    const clock = toWallClock(seconds * 1000, zone);
    assert.deepEqual(toWallClock(toInstant(clock, zone), zone), clock);
  });
  fc.assert(property, SEEDED);
  const inNewYork = (clock) => toInstant(new Date(`${clock}Z`), 'America/New_York').toISOString();
  assert.equal(inNewYork('2024-03-10T02:30'), '2024-03-10T07:30:00.000Z');
  assert.equal(inNewYork('2024-11-03T01:30'), '2024-11-03T05:30:00.000Z');
});
