// A header's `width`, `hflex`, `align`, `valign` and `visible` hold for its whole column. The head and the rows are in
// one table, so widths are only written to its `col` elements, and nothing is measured. But a `col` cannot align
// cells, and a cell with a span makes `:nth-child` pick the wrong column. So alignment and visibility are copied onto
// each cell as `data-z-*` attributes ("marks"), which the theme styles. A MutationObserver marks cells that are added
// later. It runs only while some column is aligned or hidden, so other tables pay nothing for each cell.
import { createElement, setAttribute } from '../../../dom/html.js';
import { requireElement } from '../../base/requireElement.js';
import type { HeaderWidget } from './HeaderWidget.js';
import type { MeshFrame } from './MeshFrame.js';

/** A length that ends in a unit such as `px` or `rem`, and so is not a percentage. */
export const FIXED_LENGTH = /\d[a-z]+$/i;
/** The elements whose children are sections, rows or cells. A change inside a cell needs no new marks. */
const TABLE_STRUCTURE = /^T(ABLE|HEAD|BODY|FOOT|R)$/;

/** A column's `hflex` as a number, or 0 if it takes no share of the width. */
const shareOf = ({ _hflex: flex }: HeaderWidget): number => (flex === 'true' ? 1 : Number(flex) || 0);
/** Beside columns that have a share, one with neither `width` nor `hflex` counts as `hflex: 1`. */
const weightOf = (header: HeaderWidget): number =>
  shareOf(header) || Number(!header._width && !header._hflex);
const isFixed = (header: HeaderWidget): boolean => !header._hflex && FIXED_LENGTH.test(header._width);

/** Gives the table of a mesh its columns' widths, and its cells their columns' alignment and visibility. */
export class ColumnLayout {
  // Summaries of what was last written to the DOM, so that an update with no change writes nothing.
  private widthsSignature = '';
  private marksSignature = '';
  private readonly observer = new MutationObserver((records) => {
    if (records.some(({ target }) => TABLE_STRUCTURE.test(target.nodeName))) this.markCells();
  });

  constructor(
    private readonly mesh: MeshFrame,
    private readonly table: HTMLTableElement,
  ) {}

  update(): void {
    const headers = this.mesh.getHeaders_();
    this.updateWidths(headers);
    const needsMarks = headers.some((header) => header._align || header._valign || !header._visible);
    const signature = needsMarks
      ? headers.map((header) => header._align + header._valign + header._visible).join()
      : '';
    if (signature === this.marksSignature) return this.flush();
    this.marksSignature = signature;
    this.markCells();
    if (needsMarks) this.observer.observe(this.table, { childList: true, subtree: true });
    else this.stop();
  }

  /** Marks new cells now, so that they can be measured. */
  flush(): void {
    if (this.observer.takeRecords().length) this.markCells();
  }

  stop(): void {
    this.observer.disconnect();
  }

  private updateWidths(headers: HeaderWidget[]): void {
    const { mesh, table } = this;
    const shown = headers.filter((header) => header._visible);
    const fitsContent =
      !shown.length || mesh._sizedByContent || shown.some((header) => header._hflex === 'min');
    const hasShares = !fitsContent && shown.some(shareOf);
    const totalWeight = hasShares ? shown.reduce((sum, header) => sum + weightOf(header), 0) : 0;
    const widths = headers.map((header) => {
      // The browser would treat a width of 0 as `auto`, and give the hidden column a share.
      if (!header._visible) return '0.01px';
      // The automatic table layout widens this to fit the content.
      if (header._hflex === 'min') return '1px';
      return totalWeight && weightOf(header) ? `${(100 * weightOf(header)) / totalWeight}%` : header._width;
    });
    const minWidths = shown.map((header) => (isFixed(header) ? header._width : 'var(--z-column-min)'));
    const minWidth = `calc(${['0px', ...minWidths].join(' + ')})`;
    // Columns that are all fixed keep their widths in a wider frame, unless `span` stretches them.
    const stretches = mesh._span !== '' && mesh._span !== 'false';
    const width = !fitsContent && !stretches && shown.every(isFixed) ? minWidth : '';

    // The one column that `span` names by its number takes all the room that is left.
    const stretched = /^\d+$/.test(mesh._span) ? Number(mesh._span) : -1;
    if (!fitsContent && headers[stretched]?._visible && shown.every(isFixed)) widths[stretched] = '';

    const signature = [widths, fitsContent, width, minWidth].join();
    if (signature === this.widthsSignature) return;
    this.widthsSignature = signature;
    table.style.tableLayout = fitsContent ? 'auto' : 'fixed';
    table.style.minWidth = fitsContent ? '' : minWidth;
    table.style.width = width;
    requireElement(mesh, 'cols').replaceChildren(
      ...widths.map((columnWidth) => {
        const column = createElement('col');
        column.style.width = columnWidth;
        return column;
      }),
    );
  }

  private markCells(): void {
    const headers = this.mesh.getHeaders_();
    const firstShown = headers.findIndex((header) => header._visible);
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
          'data-z-hidden': spanned.length && spanned.every((header) => !header._visible) ? 'true' : '',
          // This cell has the check mark and a tree's toggle, in place of a first cell that is hidden.
          'data-z-lead': column > 0 && column <= firstShown && firstShown < end ? 'true' : '',
        };
        for (const [name, value] of Object.entries(marks))
          if ((cell.getAttribute(name) ?? '') !== (value ?? '')) setAttribute(cell, name, value);
        for (; column < end; column++) covered[column] = rowNumber + cell.rowSpan;
      }
    });
  }
}
