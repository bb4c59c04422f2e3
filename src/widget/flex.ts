// hflex and vflex, as CSS flexbox on the element that holds the flexible children.
import { describe, ZkError } from '../core/errors.js';
import { toText } from '../core/values.js';
import { hasZkLayout } from '../dom/zkLayout.js';
import { prop } from './props.js';
import { closest } from './walk.js';
import type { Widget } from './Widget.js';

export const FLEX_CSS =
  '.z-flex{display:flex}.z-flex-row{flex-direction:row}.z-flex-column{flex-direction:column}' +
  ':where(.z-flex)>*{flex-shrink:0}:where(.z-flex-row){align-items:flex-start}' +
  '.z-flex-item{box-sizing:border-box}.z-flex-row>.z-flex-wide{min-width:0}.z-flex-column>.z-flex-tall{min-height:0}' +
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

/** Whether a widget's children are laid out as its parent's, as those of a `nodom` are. */
const hasNoBox = (widget: Widget): boolean => 'hasNoBox_' in widget;

/** The drawn children, and those of any child that has no box. */
function itemsOf(parent: Widget): Widget[] {
  const drawn = parent.getChildren().filter((child) => child.desktop);
  return drawn.flatMap((child) => (hasNoBox(child) ? [child, ...itemsOf(child)] : child));
}

/** Whether a change of this child, or its removal, matters to the flex of its parent. */
export const affectsFlex = (child: Widget): boolean => !!(child._hflex || child._vflex) || hasNoBox(child);

export function queueFlex(child: Widget): void {
  const parent = closest(child.parent, (ancestor) => !hasNoBox(ancestor));
  if (parent) pending.set(parent, (pending.get(parent) ?? new Set<Widget>()).add(child));
}

function holdsBlock(element: Element): boolean {
  return [...element.children].some((child) => {
    const { display } = getComputedStyle(child);
    if (display === 'contents') return holdsBlock(child);
    return /^(block|flex|grid|table|list-item|flow-root)$/.test(display);
  });
}

/** The direction in which the flexible children share the cave, if they do. Blocks make it a column. */
function directionOf(parent: Widget, cave: Element, flexible: Widget[]): string | undefined {
  if (!flexible.length) return undefined;
  const fixed = parent.getFlexDirection_();
  if (fixed) return fixed;
  // A flex container reports every child as a block.
  const wasFlex = cave.classList.contains('z-flex');
  if (wasFlex) cave.classList.remove('z-flex');
  const hasBlock = holdsBlock(cave);
  if (wasFlex) cave.classList.add('z-flex');
  if (!hasBlock) return 'row';
  // Where no child wants a share of the height, ZK leaves the text and the controls among the blocks in their lines.
  const keepsLines = hasZkLayout(cave) && !flexible.some((child) => shareOf(child._vflex));
  return keepsLines ? undefined : 'column';
}

function styleContainer({ classList }: Element, direction: string | undefined): void {
  classList.toggle('z-flex', !!direction);
  classList.toggle('z-flex-row', direction === 'row');
  classList.toggle('z-flex-column', direction === 'column');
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
    const drawn = itemsOf(parent);
    const flexible = drawn.filter(
      (child) => !hasNoBox(child) && (shareOf(child._hflex) || shareOf(child._vflex)),
    );
    const cave = parent.desktop && parent.getCaveNode(flexible[0] ?? [...changed][0]);
    if (!cave || parent.getFlexDirection_() === 'none') return [];
    const items = new Set([...flexible, ...drawn.filter((child) => changed.has(child) || hasNoBox(child))]);
    return [{ cave, items, direction: directionOf(parent, cave, flexible) }];
  });
  pending.clear();
  for (const { cave, items, direction } of plans) {
    styleContainer(cave, direction);
    for (const child of items) {
      const slot = child.parent?.getChildSlot_(child);
      // An element with no box gets the container's classes, so that the rules for flex items reach its children.
      if (slot && hasNoBox(child)) styleContainer(slot, direction);
      else if (slot) styleItem(child, slot, direction === 'row');
    }
  }
}
