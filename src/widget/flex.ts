// hflex and vflex, as CSS flexbox on the element that holds the flexible children.
import { describe, ZkError } from '../core/errors.js';
import { toText } from '../core/values.js';
import { prop } from './props.js';
import type { Widget } from './Widget.js';

export const FLEX_CSS =
  '.z-flex{display:flex}.z-flex-row{flex-direction:row}.z-flex-column{flex-direction:column}' +
  ':where(.z-flex)>*{flex-shrink:0}:where(.z-flex-row){align-items:flex-start}' +
  '.z-flex-item{box-sizing:border-box}.z-flex-row>.z-flex-item{min-width:0}.z-flex-column>.z-flex-item{min-height:0}' +
  '.z-flex>.z-flex-wide{width:auto}.z-flex>.z-flex-tall{height:auto}';

/** A share of the free space, `true` for 1, or `min` to fit the content. The empty string turns it off. */
export const flexProp = prop.of<string | number | boolean>('', (value) => {
  const text = toText(value).trim().toLowerCase();
  if (text === 'true' || text === 'min' || Number(text) > 0) return text;
  if (text === 'false' || Number(text) <= 0) return '';
  throw new ZkError(`expected a number, true, false or "min", not ${describe(value)}`);
});

const shareOf = (flex: unknown): number => (flex === 'true' ? 1 : Number(flex) || 0);
const FLEX_STYLES = ['flex', 'align-self'];

/** For each parent, its children whose flex is new or has changed. */
const pending = new Map<Widget, Set<Widget>>();

export function queueFlex(child: Widget): void {
  const { parent } = child;
  if (parent) pending.set(parent, (pending.get(parent) ?? new Set<Widget>()).add(child));
}

/** Whether the children share a row. Unless the parent says, they do when none of them is a block. */
function isRow(parent: Widget, cave: Element): boolean {
  const fixed = parent.getFlexDirection_();
  if (fixed) return fixed === 'row';
  // A flex container reports every child as a block.
  const wasFlex = cave.classList.contains('z-flex');
  if (wasFlex) cave.classList.remove('z-flex');
  const hasBlock = [...cave.children].some((child) =>
    /^(block|flex|grid|table|list-item|flow-root)$/.test(getComputedStyle(child).display),
  );
  if (wasFlex) cave.classList.add('z-flex');
  return !hasBlock;
}

function styleItem(child: Widget, slot: HTMLElement, row: boolean): void {
  const [main, cross] = (row ? [child._hflex, child._vflex] : [child._vflex, child._hflex]).map(shareOf);
  for (const name of FLEX_STYLES) slot.style.removeProperty(name);
  slot.classList.toggle('z-flex-item', !!(main || cross));
  if (main) slot.style.flex = `${main} 1 0`;
  if (cross) slot.style.alignSelf = 'stretch';
  // These classes reset the width or height, which would keep the item from stretching.
  slot.classList.toggle('z-flex-wide', shareOf(child._hflex) > 0);
  slot.classList.toggle('z-flex-tall', shareOf(child._vflex) > 0);
}

/** Lays out the parents of the queued children. All reading comes before all writing, so styles are computed once. */
export function flushFlex(): void {
  if (!pending.size) return;
  const plans = [...pending].flatMap(([parent, changed]) => {
    const drawn = parent.getChildren().filter((child) => child.desktop);
    const flexible = drawn.filter((child) => shareOf(child._hflex) || shareOf(child._vflex));
    const cave = parent.desktop && parent.getCaveNode(flexible[0] ?? [...changed][0]);
    if (!cave || parent.getFlexDirection_() === 'none') return [];
    const items = new Set([...flexible, ...drawn.filter((child) => changed.has(child))]);
    return [
      { parent, cave, items, isFlex: flexible.length > 0, row: flexible.length > 0 && isRow(parent, cave) },
    ];
  });
  pending.clear();
  for (const { parent, cave, items, isFlex, row } of plans) {
    cave.classList.toggle('z-flex', isFlex);
    cave.classList.toggle('z-flex-row', isFlex && row);
    cave.classList.toggle('z-flex-column', isFlex && !row);
    for (const child of items) {
      const slot = parent.getChildSlot_(child);
      if (slot) styleItem(child, slot, row);
    }
  }
}
