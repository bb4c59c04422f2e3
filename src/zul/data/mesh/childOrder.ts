// The order of rows that are given as children. Sorting has two steps: it reorders the widgets, and then moves those
// elements that are out of place. Nothing is redrawn, so a press, a drag, the focus and the scroll position all last.
import { moveElement } from '../../../dom/focus.js';
import type { Widget } from '../../../widget/Widget.js';
import type { MeshRow } from './MeshRow.js';
import { partOf } from './parts.js';

/** For each parent of rows, the index of each of its rows. */
export type Places = Map<Widget, Map<Widget, number>>;

const rowsUnder = (holder: Widget): MeshRow[] =>
  holder.getChildren().filter((child) => partOf(child) === 'row') as MeshRow[];

export const placesUnder = (holder: Widget): Map<Widget, number> =>
  new Map(rowsUnder(holder).map((row, place) => [row, place]));

/** Changes the order of the row widgets, but not yet of their elements. */
export function reorderRows(holder: Widget, arrange: (rows: MeshRow[]) => MeshRow[]): void {
  const rows = rowsUnder(holder);
  const next = rows.at(-1)?.nextSibling;
  for (const row of arrange(rows)) holder.insertBefore(row, next, true);
}

/** Puts the row widgets in these places, with any new ones last. Gives the places that they had. */
export function restorePlaces(wanted: Places): Places {
  const before: Places = new Map();
  for (const [holder, places] of wanted) {
    before.set(holder, placesUnder(holder));
    const placeOf = (row: Widget): number => places.get(row) ?? places.size;
    reorderRows(holder, (rows) => rows.sort((a, b) => placeOf(a) - placeOf(b)));
  }
  return before;
}

/** Brings the elements of all the rows of a mesh into this order. */
export function moveRowElements(rows: readonly MeshRow[]): void {
  const elements = rows.flatMap((row) => row.$n() ?? []);
  const parent = elements[0]?.parentElement;
  if (!parent) return;
  let cursor = parent.firstElementChild;
  for (const element of elements) {
    // If just one row is in the way, it is skipped and moved later, which saves moving every row after it.
    if (element === cursor || element === cursor?.nextElementSibling) cursor = element.nextElementSibling;
    else moveElement(element, parent, cursor);
  }
}
