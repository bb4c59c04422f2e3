// A row is one build of a list's template, for one item.
//
// The template sees its item as `each` and its position as `forEachStatus`. These variables are getters of the row's
// cells, so a row can take another item or index without a new build, and only the bindings that read them run again.
// When the list changes, `matchRows` pairs the items with the old rows by key. A row that is kept keeps its widgets,
// and with them the focus and any text being typed.
import { toRaw } from '@vue/reactivity';
import { writeMember } from '../el/members.js';
import { checkKey } from '../el/scope.js';
import type { Members } from '../core/values.js';
import { keyOf, observe } from './reactivity.js';
import { Block, type Content } from './Region.js';
import { type Alias, Cell, type Location, noteAlias } from './variables.js';

/** The items of a list, and their templates. */
export interface Listing {
  /** The collection as the view model has it. */
  readonly list: unknown;
  readonly items: readonly unknown[];
  /** The index of the first item, and the distance to the next. */
  readonly begin: number;
  readonly step: number;
  /** One template for all items, or one for each item. */
  readonly rowTemplates: readonly RowTemplate[];
}

/**
 * A template with the names of its variables. The getters are on one prototype, which the locals of all rows inherit.
 */
export class RowTemplate {
  /** The key under which a row's locals hold the row. Each list has its own, so that nested lists do not clash. */
  private readonly slot = Symbol();
  private readonly accessors: object;

  constructor(
    readonly content: Content,
    outer: Members,
    name = 'each',
    statusName = `${name}Status`,
  ) {
    const rowOf = (locals: object): Row => (locals as Record<symbol, Row>)[this.slot]!;
    const status = {
      get(this: object) {
        return new Status(rowOf(this), outer);
      },
    };
    const item = {
      get(this: object) {
        return rowOf(this).get();
      },
      set(this: object, value: unknown) {
        rowOf(this).set(value);
      },
    };
    this.accessors = Object.create(outer, {
      forEachStatus: status,
      [checkKey(statusName)]: status,
      [checkKey(name)]: item,
    }) as object;
  }

  localsOf(row: Row): Members {
    const locals = Object.create(this.accessors) as Record<symbol, Row>;
    locals[this.slot] = row;
    return locals;
  }
}

/** The value of `forEachStatus`. */
class Status {
  constructor(
    private readonly row: Row,
    private readonly outer: Members,
  ) {}

  get index(): number {
    return this.row.index.get();
  }
  get count(): number {
    return (this.index - this.begin) / this.step + 1;
  }
  get first(): boolean {
    return this.count === 1;
  }
  get last(): boolean {
    return this.row.isLast.get();
  }
  get begin(): number {
    return this.row.listing.begin;
  }
  get step(): number {
    return this.row.listing.step;
  }
  get current(): unknown {
    return this.row.get();
  }
  get each(): unknown {
    return this.current;
  }
  /** The status of the enclosing loop. */
  get previous(): unknown {
    return this.outer.forEachStatus;
  }
}

export class Row extends Block implements Alias {
  readonly item: Cell<unknown>;
  readonly index: Cell<number>;
  readonly isLast: Cell<boolean>;
  key: unknown;

  constructor(
    readonly rowTemplate: RowTemplate,
    public listing: Listing,
    item: unknown,
    index: number,
    isLast: boolean,
  ) {
    super(rowTemplate.content);
    this.locals = rowTemplate.localsOf(this);
    this.item = new Cell(item);
    this.index = new Cell(index);
    this.isLast = new Cell(isLast);
  }

  /** Gives the row another item or position. Returns false, and changes nothing, if that needs a new build. */
  update(listing: Listing, item: unknown, index: number, isLast: boolean): boolean {
    if (!this.item.canTake(item) || !this.index.canTake(index) || !this.isLast.canTake(isLast)) return false;
    this.listing = listing;
    this.item.set(item);
    this.index.set(index);
    this.isLast.set(isLast);
    return true;
  }

  get(): unknown {
    noteAlias(this);
    return observe(this.item.get());
  }

  set(value: unknown): void {
    const { base, key } = this.locate();
    writeMember(base, key, value);
  }

  locate(): Location {
    return { base: this.listing.list, key: this.index.value };
  }
}

/** The rows for a listing. An old row with the key of an item is reused for it, and other items get new rows. */
export function matchRows(old: readonly Row[], listing: Listing, keyField?: string): Row[] {
  const { items, rowTemplates, begin, step } = listing;
  /**
   * The old rows that are not matched yet. Those with the same key are in reverse order, so that `pop` gives the
   * first.
   */
  const byKey = new Map<unknown, Row[]>();
  for (const row of items.length ? old.toReversed() : []) {
    const sameKey = byKey.get(row.key);
    if (sameKey) sameKey.push(row);
    else byKey.set(row.key, [row]);
  }
  const keys = Array.from(items, (item) => keyOf(item, keyField));
  const matches = keys.map((key) => byKey.get(key)?.pop());

  /**
   * A text or a number is its own key, so editing it in its row changes the key. The unmatched row at the same position
   * is then reused, so that it keeps the focus.
   */
  const takeEditedRow = (position: number): Row | undefined => {
    const row = old[position];
    if (!row || typeof row.item.value === 'object') return undefined;
    const unmatched = byKey.get(row.key);
    return unmatched?.at(-1) === row ? unmatched.pop() : undefined;
  };

  return keys.map((key, position) => {
    const item = toRaw(items[position]);
    const rowTemplate = rowTemplates[position] ?? rowTemplates[0]!;
    const index = begin + position * step;
    const isLast = position === items.length - 1;
    let row = matches[position];
    if (!row && typeof item !== 'object') row = takeEditedRow(position);
    if (row?.rowTemplate !== rowTemplate || !row.update(listing, item, index, isLast))
      row = new Row(rowTemplate, listing, item, index, isLast);
    row.key = key;
    return row;
  });
}
