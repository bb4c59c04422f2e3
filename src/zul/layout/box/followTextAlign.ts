// On a page written for ZK, the children of an hlayout or vlayout follow the `text-align` around it, as text would.
// Flexbox ignores that property, so it is read when the layout is drawn, and becomes a class for the theme.
import { hasZkLayout } from '../../../dom/zkLayout.js';
import type { After } from '../../../widget/lifecycle.js';
import type { Widget } from '../../../widget/Widget.js';

const pending: HTMLElement[] = [];

function sideOf(element: HTMLElement): string | undefined {
  const { textAlign, direction } = getComputedStyle(element);
  if (textAlign.endsWith('center')) return 'center';
  const farSide = direction === 'rtl' ? 'left' : 'right';
  return textAlign === 'end' || textAlign.endsWith(farSide) ? 'end' : undefined;
}

/** All reading comes before all writing, so styles are computed once. */
function flush(): void {
  const sides = pending.splice(0).map((element) => [element, sideOf(element)] as const);
  for (const [element, side] of sides) if (side) element.classList.add(`z-text-${side}`);
}

export function followTextAlign(layout: Widget, after: After): void {
  const element = layout.$n();
  // In the cells of a grid, the theme follows the alignment by itself, also when that changes.
  if (!element || !hasZkLayout(element) || element.closest('.z-mesh-table')) return;
  pending.push(element);
  after.push(flush);
}
