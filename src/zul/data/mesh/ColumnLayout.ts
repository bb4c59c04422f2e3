// A header's `width`, `hflex`, `align`, `valign` and `visible` hold for its whole column. The head and the rows are in
// one table, so widths are only written to its `col` elements. But a `col` cannot style cells, and a cell with a span
// makes `:nth-child` pick the wrong column. So what a cell needs to know of its column is copied onto it as `data-z-*`
// attributes ("marks"), which the theme styles. A MutationObserver marks cells that are added later. It runs only
// while some column needs marks, so other tables pay nothing for each cell.
import { createElement, setAttribute } from '../../../dom/html.js';
import { hasZkLayout } from '../../../dom/zkLayout.js';
import { requireElement } from '../../base/requireElement.js';
import { type Fit, specWidths, type TableWidths, zkWidths } from './columnWidths.js';
import type { Frozen } from './Frozen.js';
import type { MeshFrame } from './MeshFrame.js';

/** The elements whose children are sections, rows or cells. A change inside a cell needs no new marks. */
const TABLE_STRUCTURE = /^T(ABLE|HEAD|BODY|FOOT|R)$/;

/** Gives the table of a mesh its columns' widths, and its cells their marks. */
export class ColumnLayout {
  // Summaries of what was last written to the DOM, so that an update with no change writes nothing.
  private widthsSignature = '';
  private marksSignature = '';
  private fits: Fit[] = [];
  private readonly observer = new MutationObserver((records) => {
    if (records.some(({ target }) => TABLE_STRUCTURE.test(target.nodeName))) this.markCells();
  });

  constructor(
    private readonly mesh: MeshFrame,
    private readonly table: HTMLTableElement,
  ) {}

  update(): void {
    const { mesh, table } = this;
    const headers = mesh.getHeaders_();
    const plan = hasZkLayout(table) ? zkWidths(mesh, headers) : specWidths(mesh, headers);
    this.applyWidths(plan);
    this.fits = plan.fits;

    const frozen = mesh.getPart_<Frozen>('frozen');
    const states = headers.map(
      (header, column) =>
        header._align + header._valign + (plan.fits[column] ?? '') + (header._visible ? '' : '-'),
    );
    if (frozen) states.push(`${frozen._columns} ${frozen._rightColumns}`);
    const signature = states.some(Boolean) ? states.join() : '';
    if (signature === this.marksSignature) return this.flush();
    this.marksSignature = signature;
    this.markCells();
    if (signature) this.observer.observe(table, { childList: true, subtree: true });
    else this.stop();
  }

  /** Marks new cells now, so that they can be measured. */
  flush(): void {
    if (this.observer.takeRecords().length) this.markCells();
  }

  stop(): void {
    this.observer.disconnect();
  }

  private applyWidths(plan: TableWidths): void {
    const signature = JSON.stringify(plan);
    if (signature === this.widthsSignature) return;
    this.widthsSignature = signature;
    Object.assign(this.table.style, plan.style);
    requireElement(this.mesh, 'cols').replaceChildren(
      ...plan.widths.map((width, index) => {
        const column = createElement('col');
        column.style.width = width;
        // Without this, the automatic layout would narrow a fixed column before it let the table overflow.
        if (plan.fits[index] === 'clip' && !width.endsWith('%')) column.style.minWidth = width;
        return column;
      }),
    );
  }

  private markCells(): void {
    const { mesh, fits } = this;
    const headers = mesh.getHeaders_();
    const firstShown = headers.findIndex((header) => header._visible);
    const frozen = mesh.getPart_<Frozen>('frozen');
    const frozenUpTo = frozen?._columns ?? 0;
    const frozenFrom = frozen?.firstAtEnd_() ?? Infinity;
    /** For each column, the row at which a cell from above stops covering it. */
    const covered: number[] = [];
    [...this.table.rows].forEach((row, rowNumber) => {
      let column = 0;
      for (const cell of row.cells) {
        while ((covered[column] ?? 0) > rowNumber) column++;
        const end = column + cell.colSpan;
        const spanned = headers.slice(column, end);
        const marks = {
          'data-z-align': spanned[0]?._align,
          'data-z-valign': spanned[0]?._valign,
          'data-z-fit': spanned.length > 1 && fits[column] ? 'clip' : fits[column],
          'data-z-hidden': spanned.length && spanned.every((header) => !header._visible) ? 'true' : '',
          // This cell has the check mark and a tree's toggle, in place of a first cell that is hidden.
          'data-z-lead': column > 0 && column <= firstShown && firstShown < end ? 'true' : '',
          // A cell that is only partly in frozen columns scrolls, or it would cover the others.
          'data-z-frozen': end <= frozenUpTo ? `${column}` : '',
          'data-z-frozen-end': column >= frozenFrom ? `${end - 1}` : '',
        };
        for (const [name, value] of Object.entries(marks))
          if ((cell.getAttribute(name) ?? '') !== (value ?? '')) setAttribute(cell, name, value);
        for (; column < end; column++) covered[column] = rowNumber + cell.rowSpan;
      }
    });
  }
}
