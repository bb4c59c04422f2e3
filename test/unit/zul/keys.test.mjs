import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseCtrlKeys, strokeOf } from '../../../src/zul/behavior/ctrlKeys.ts';
import { moveInList, typeAhead } from '../../../src/zul/behavior/listKeys.ts';

let now = 0;
const keyEvent = (key, more) => ({
  key,
  timeStamp: (now += 50),
  getModifierState: (name) => !!more?.[name],
  ...more,
});

test('ctrlKeys reads strokes in any case, order and spacing', () => {
  assert.deepEqual(parseCtrlKeys('^s^D@#F10#pgup, $^k %1'), ['^s', '^d', '@f10', 'pageup', '^$k', '%1']);
  for (const bad of ['s', '$a', '^', '#f0', '#constructor', '^#', '^é'])
    assert.throws(() => parseCtrlKeys(bad), /is not a key/, bad);
});

test('a stroke is found on any keyboard layout, and typing with AltGr is none', () => {
  const stroke = (key, code, more) => strokeOf(keyEvent(key, { code, ctrlKey: true, ...more }));
  assert.equal(stroke('ы', 'KeyS'), '^s');
  assert.equal(stroke('a', 'KeyQ'), '^a');
  assert.equal(stroke(',', 'KeyM'), '^,');
  assert.equal(stroke('&', 'Digit1'), '^1');
  assert.equal(stroke('€', 'KeyE', { altKey: true, AltGraph: true }), '');
});

test('movement passes skipped items, and stops or wraps at the ends', () => {
  const move = (key, index, layout) =>
    moveInList(keyEvent(key), index, 6, { skip: (at) => [0, 3].includes(at), ...layout });
  assert.deepEqual(
    [move('ArrowDown', -1), move('ArrowUp', -1), move('ArrowDown', 2), move('Home', 4), move('End', 1)],
    [1, 5, 4, 1, 5],
  );
  assert.deepEqual([move('ArrowDown', 5), move('ArrowDown', 5, { wrap: true })], [5, 1]);
  assert.deepEqual(
    [move('PageDown', 1, { page: 2 }), move('PageUp', 2, { page: 9 }), move('PageDown', 1)],
    [4, 1, undefined],
  );
  assert.equal(moveInList(keyEvent('ArrowDown', { altKey: true }), 0, 6), undefined);
  assert.equal(moveInList(keyEvent('ArrowDown'), -1, 0), undefined);
});

test('typing finds labels by word, and one letter steps through them', () => {
  const labels = ['Open', 'Save', undefined, 'Save as', 'Égalité', 'Send'];
  const typed = (text) => {
    now += 5000;
    let index = -1;
    return [...text].map(
      (key) => (index = typeAhead(keyEvent(key), index, labels.length, (at) => labels[at]) ?? index),
    );
  };
  assert.deepEqual(typed('save a'), [1, 1, 1, 1, 3, 3]);
  assert.deepEqual(typed('ssss'), [1, 3, 5, 1]);
  assert.deepEqual(typed('Eo'), [4, 0]);
  assert.deepEqual(typed(' x'), [-1, -1]);
});
