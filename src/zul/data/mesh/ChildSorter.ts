// Sorts the rows of a mesh that are given as children, and remembers the order in which they were given.
import { ZkError } from '../../../core/errors.js';
import { isSameJson } from '../../../core/values.js';
import type { Widget } from '../../../widget/Widget.js';
import { fieldOf } from '../model/fields.js';
import { type Order, sortItems } from '../model/order.js';
import { moveRowElements, type Places, placesUnder, reorderRows, restorePlaces } from './childOrder.js';
import type { ChildRowsMesh } from './ChildRowsMesh.js';
import type { HeaderWidget } from './HeaderWidget.js';
import type { MeshRow } from './MeshRow.js';

export function requireOrder(header: HeaderWidget): Order {
  const order = header.getOrder_();
  if (!order) throw new ZkError(`${header.toString()} has no sortDirection to sort by`);
  return order;
}

/** What a header sorts a row by: the fields of its `value` that `auto(…)` names, or else the text of its cell. */
function valuesBy(header: HeaderWidget): (row: MeshRow) => unknown[] {
  const column = header.getChildIndex();
  const fields = header.getSortFields_();
  return (row) => {
    const values = fields.map((path) => fieldOf(row._value, path));
    if (values.some((value) => value !== undefined)) return values;
    // Each row gives as many values as any other.
    return [row.getTextAt_(column), ...values.slice(1)];
  };
}

export class ChildSorter {
  /** For each parent whose rows were sorted in the browser, the index of each row before that. */
  private givenOrder?: Places;

  constructor(
    private readonly mesh: ChildRowsMesh,
    /** Sorts the row widgets of the whole mesh, by calling `sortUnder` for each of their parents. */
    private readonly sortWidgets: (order: Order, valuesOf: (row: MeshRow) => unknown[]) => void,
  ) {}

  /** The header by which the rows are sorted in the browser. */
  findHeader(): HeaderWidget | undefined {
    return this.mesh.getHeaders_().find((header) => header.getOrder_() && !header.isSortedByBackend_());
  }

  sort(header: HeaderWidget): void {
    // Also with no rows yet, this marks the mesh as sorted, for those that a `replace` brings.
    this.givenOrder ??= new Map();
    this.sortWidgets(requireOrder(header), valuesBy(header));
    moveRowElements(this.mesh.getAllRows_());
  }

  sortUnder(holder: Widget, order: Order, valuesOf: (row: MeshRow) => unknown[]): void {
    this.givenOrder ??= new Map();
    if (!this.givenOrder.has(holder)) this.givenOrder.set(holder, placesUnder(holder));
    reorderRows(holder, (rows) => sortItems(rows, order, valuesOf));
  }

  /**
   * Puts the row widgets back in the given order, and leaves their elements. The function returned sorts them again.
   * There is none if they were never sorted.
   */
  suspend(): (() => void) | undefined {
    const { mesh, givenOrder } = this;
    if (!givenOrder) return undefined;
    const sortedBy = this.findHeader();
    const valuesOf = sortedBy ? valuesBy(sortedBy) : () => [];
    const stateOf = (row: MeshRow): unknown[] => [row.parent, ...valuesOf(row)];
    const states = new Map(mesh.getAllRows_().map((row) => [row, stateOf(row)]));
    const isUnchanged = (row: MeshRow): boolean =>
      stateOf(row).every((value, at) => Object.is(value, states.get(row)?.[at]));
    const oldOrder = sortedBy?.getOrder_();
    const shownOrder = restorePlaces(givenOrder);
    this.givenOrder = undefined;

    return () => {
      const header = this.findHeader();
      if (!header) return moveRowElements(mesh.getAllRows_());
      // Starting from the order on show keeps equal rows as they were.
      this.givenOrder = restorePlaces(new Map([...shownOrder].filter(([holder]) => holder.desktop)));
      // A row in which the user is typing must not move for a reply that has changed nothing.
      const isSameOrder =
        header === sortedBy && !oldOrder?.compare && isSameJson(header.getOrder_(), oldOrder);
      if (isSameOrder && mesh.getAllRows_().every(isUnchanged)) moveRowElements(mesh.getAllRows_());
      else this.sort(header);
    };
  }
}
