// The rows of a list: which item each shows, and the variables that tell its template.
import { toRaw } from '@vue/reactivity';
import { writeMember } from '../el/members.js';
import { checkKey } from '../el/scope.js';
import type { Members } from '../core/values.js';
import { keyOf, observe } from './reactivity.js';
import { Block, type Content } from './Region.js';
import { type Alias, Cell, type Location, noteAlias } from './variables.js';

/** The items to show, and what to make of each. */
export interface Listing {
  /** The collection as the view model has it. */
  readonly list: unknown;
  readonly items: readonly unknown[];
  /** The index of the first item, and the distance to the next. */
  readonly begin: number;
  readonly step: number;
  /** One for all, or one for each. */
  readonly layouts: readonly Layout[];
}

/** A template with the names of its variables. The rows share their getters. */
export class Layout {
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
    readonly layout: Layout,
    public listing: Listing,
    item: unknown,
    index: number,
    isLast: boolean,
  ) {
    super(layout.content);
    this.locals = layout.localsOf(this);
    this.item = new Cell(item);
    this.index = new Cell(index);
    this.isLast = new Cell(isLast);
  }

  /** Shows another item, or moves. False if that needs a new build. */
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

/** The rows for a listing. Those of `old` that have the key of an item are kept. */
export function matchRows(old: readonly Row[], listing: Listing, keyField?: string): Row[] {
  const { items, layouts, begin, step } = listing;
  /** Last first, for keys that occur more than once. */
  const byKey = new Map<unknown, Row[]>();
  for (const row of items.length ? old.toReversed() : [])
    if (!byKey.get(row.key)?.push(row)) byKey.set(row.key, [row]);
  const keys = Array.from(items, (item) => keyOf(item, keyField));
  const matches = keys.map((key) => byKey.get(key)?.pop());

  return keys.map((key, position) => {
    const item = toRaw(items[position]);
    const layout = layouts[position] ?? layouts[0]!;
    const [index, isLast] = [begin + position * step, position === items.length - 1];
    let row = matches[position];
    // A text or number that was edited in its row has another key, and the row must keep the focus.
    const inPlace = old[position];
    if (!row && typeof item !== 'object' && inPlace && byKey.get(inPlace.key)?.at(-1) === inPlace)
      row = typeof inPlace.item.value === 'object' ? undefined : byKey.get(inPlace.key)!.pop();
    if (row?.layout !== layout || !row.update(listing, item, index, isLast))
      row = new Row(layout, listing, item, index, isLast);
    row.key = key;
    return row;
  });
}
