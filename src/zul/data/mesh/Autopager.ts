import { requireElement } from '../../base/requireElement.js';
import type { MeshFrame } from './MeshFrame.js';

/** Works out how many rows fit in a mesh, for `autopaging`. */
export class Autopager {
  /** The size that a backend was last asked for. It is asked once, whatever it answers. */
  askedSize = 0;
  /** The tallest row seen at this width. Going by each page's own rows, the page size would never settle. */
  private rowHeight = 0;
  private width = 0;

  /** The number of rows that fit, if that can be told. */
  measure(mesh: MeshFrame): number | undefined {
    const scroller = mesh.$n('body');
    const table = mesh.$n('real');
    if (!scroller?.clientHeight || !(table instanceof HTMLTableElement)) return undefined;
    // A scroller that is exactly as tall as its table has no height of its own to fill.
    if (Math.abs(scroller.clientHeight - table.offsetHeight) <= 1) return undefined;
    if (scroller.offsetWidth !== this.width) this.rowHeight = 0;
    this.width = scroller.offsetWidth;
    for (const row of table.tBodies[0]?.rows ?? [])
      this.rowHeight = Math.max(this.rowHeight, row.offsetHeight);
    if (!this.rowHeight || requireElement(mesh, 'empty').offsetHeight) return undefined;

    const headAndFoot = requireElement(mesh, 'head').offsetHeight + requireElement(mesh, 'foot').offsetHeight;
    return Math.max(Math.floor((scroller.clientHeight - headAndFoot) / this.rowHeight), 1);
  }
}
