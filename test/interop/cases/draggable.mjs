// Each drags #piece, which is 100 px square at [100, 400], with the real mouse. `options` gets a list to write in.
import { differs } from './compare.mjs';

const drag = (options, by = [50, 30], from = [150, 450]) => ({ options, by, from });

export default [
  drag(() => ({})),
  drag(() => ({}), [-60, -80]),
  drag(() => ({}), [2, 2]),
  drag(() => ({}), [0, -440]),
  drag(() => ({ initSensitivity: 20 }), [15, 0]),
  drag(() => ({ initSensitivity: 20 }), [40, 0]),
  drag(() => ({ constraint: 'horizontal' })),
  drag(() => ({ constraint: 'vertical' })),
  drag(() => ({ constraint: (dg, [x, y]) => [Math.min(x, 120), y] })),
  drag(() => ({ snap: 20 }), [47, 33]),
  drag(() => ({ snap: [25, 50] }), [40, 30]),
  differs(
    '`snap`',
    drag(() => ({ snap: 30 }), [40, 40]),
    [[150, 450]],
    [[130, 430]],
  ),
  drag(() => ({ snap: (dg, [x, y]) => [x + 1, y + 2] })),
  drag(() => ({ handle: jq('#grip')[0] })),
  drag(() => ({ handle: jq('#grip')[0] }), [50, 30], [150, 410]),
  drag(() => ({ ignoredrag: () => true })),
  drag((seen) => ({ ignoredrag: (dg, pointer) => void seen.push(pointer) })),
  differs(
    '`revert`',
    drag(() => ({ revert: true })),
    [[150, 430]],
    [[100, 400]],
  ),
  drag(() => ({ revert: () => false })),
  differs(
    '`revert`',
    drag((seen) => ({ revert: () => true, reverteffect: (dg, ...moved) => seen.push(moved) })),
    [[150, 430], [[50, 30]]],
    [
      [100, 400],
      [50, 30],
    ],
  ),
  drag((seen) => ({ starteffect: () => seen.push('start'), endeffect: () => seen.push('end') })),
  drag((seen) => ({ endeffect: (dg) => seen.push(dg.node, dg.handle, dg.control) })),
  drag((seen) => ({ change: (dg, pointer) => (seen[0] = pointer) })),
  drag((seen) => ({ draw: (dg, position) => (seen[0] = position) })),
  drag((seen) => ({ zIndex: 77, change: (dg) => (seen[0] = dg.node.style.zIndex) })),
  drag(() => ({ ghosting: true })),
  drag((seen) => ({
    ghosting: (dg, offset) => (
      seen.push(offset),
      jq('#float')[0].parentNode.appendChild(jq('#float')[0].cloneNode())
    ),
    endghosting: (dg, original) => seen.push(original),
  })),
];
