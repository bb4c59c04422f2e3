import type { Widget } from '../../../widget/Widget.js';
import type { ItemWidget } from './ItemWidget.js';

/** Makes `part` stand for an element that a labelled item draws itself. Its label is the item's. */
export function standIn(
  part: Widget,
  parent: Widget,
  item: ItemWidget,
  element: () => HTMLElement | undefined,
): Widget {
  return Object.assign(part, {
    parent,
    $n: (name?: string) => (!name || name === 'cave' ? element() : item.$n(name)),
    getLabel: () => item._label,
    setLabel(label: string) {
      item.setLabel(label);
      return part;
    },
  });
}

export const firstCellOf = (item: ItemWidget): HTMLElement | undefined =>
  item.$n()?.querySelector<HTMLElement>(':scope > td') ?? undefined;
