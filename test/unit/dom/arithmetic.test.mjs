import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { placeBox } from '../../../src/dom/placements.ts';
import { edgeDepth } from '../../../src/drag/autoScroll.ts';
import { snapToSteps } from '../../../src/drag/snap.ts';

const SEEDED = { seed: 3, numRuns: 300 };
const upTo = (max) => fc.integer({ min: 0, max });

test('a box that flips stays in the viewport, and off its anchor', () => {
  const viewport = { left: 0, top: 0, width: 800, height: 600 };
  const box = fc.record({ left: upTo(700), top: upTo(500), width: upTo(100), height: upTo(100) });
  const where = fc.constantFrom('before_start', 'after_end', 'start_center', 'end_after');
  const property = fc.property(box, box, where, fc.boolean(), (size, anchor, keyword, mirror) => {
    const { left, top, where: used } = placeBox(size, anchor, viewport, keyword, { flip: true, mirror });
    assert.ok(left >= 0 && top >= 0 && left + size.width <= 800 && top + size.height <= 600);
    const gaps = {
      before: anchor.top - top - size.height,
      after: top - anchor.top - anchor.height,
      start: anchor.left - left - size.width,
      end: left - anchor.left - anchor.width,
    };
    assert.equal(gaps[used.split('_')[0]], 0);
  });
  fc.assert(property, SEEDED);
});

test('snapping rounds the distance half up, wherever it starts', () => {
  const property = fc.property(upTo(9999), upTo(40), (tenths, steps) => {
    const start = tenths / 10;
    const snapped = snapToSteps([start + steps * 10 + 5, start + steps * 10 + 4], [start, start], 10);
    assert.deepEqual(snapped, [start + (steps + 1) * 10, start + steps * 10]);
  });
  fc.assert(property, SEEDED);
});

test('scrolling is faster nearer the edge, and a small scroller keeps a still middle', () => {
  assert.deepEqual(
    [95, 110, 150, 190].map((at) => edgeDepth(at, 100, 100, 20)),
    [-25, -10, 0, 10],
  );
  assert.equal(edgeDepth(13, 0, 30, 40), 0);
});
