import { createElement, setAttribute } from '../../../dom/html.js';
import type { HeaderWidget } from './HeaderWidget.js';
import type { MeshFrame } from './MeshFrame.js';

const shareOf = ({ _hflex: flex }: HeaderWidget): number => (flex === 'true' ? 1 : Number(flex) || 0);
const isFixed = (header: HeaderWidget): boolean => !header._hflex && /\d[a-z]+$/i.test(header._width);

/** Gives the table of a mesh its columns' widths, and its cells their columns' alignment and visibility. */
export class ColumnLayout {
  private widths = '';
  private looks = '';
  /** Runs only while a column has a look, so other tables pay nothing for each cell. */
  private readonly observer = new MutationObserver((records) => {
    const isCells = ({ target }: MutationRecord): boolean =>
      /^T(ABLE|HEAD|BODY|FOOT|R)$/.test(target.nodeName);
    if (records.some(isCells)) this.markCells();
  });

  constructor(
    private readonly mesh: MeshFrame,
    private readonly table: HTMLTableElement,
  ) {}

  update(): void {
    const headers = this.mesh.getHeaders_();
    this.updateWidths(headers);
    const hasLooks = headers.some((header) => header._align || header._valign || !header._visible);
    const looks = hasLooks
      ? headers.map((header) => header._align + header._valign + header._visible).join()
      : '';
    if (looks === this.looks) return this.flush();
    this.looks = looks;
    this.markCells();
    if (looks) this.observer.observe(this.table, { childList: true, subtree: true });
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
    const fits = !shown.length || mesh._sizedByContent || shown.some((header) => header._hflex === 'min');
    const weightOf = (header: HeaderWidget): number =>
      shareOf(header) || Number(!header._width && !header._hflex);
    const weights =
      shown.some(shareOf) && !fits ? shown.reduce((sum, header) => sum + weightOf(header), 0) : 0;
    const widths = headers.map((header) => {
      // A column of no width at all would be given a share.
      if (!header._visible) return '0.01px';
      if (header._hflex === 'min') return '1px';
      return weights && weightOf(header) ? `${(100 * weightOf(header)) / weights}%` : header._width;
    });
    const least = `calc(0px${shown.map((header) => ` + ${isFixed(header) ? header._width : 'var(--z-column-min)'}`).join('')})`;
    const width = !fits && /^(false|)$/.test(mesh._span) && shown.every(isFixed) ? least : '';

    const signature = [widths, fits, width].join();
    if (signature === this.widths) return;
    this.widths = signature;
    Object.assign(table.style, { tableLayout: fits ? 'auto' : 'fixed', minWidth: fits ? '' : least, width });
    mesh.$n('cols')!.replaceChildren(
      ...widths.map((columnWidth) => {
        const column = createElement('col');
        column.style.width = columnWidth;
        return column;
      }),
    );
  }

  private markCells(): void {
    const headers = this.mesh.getHeaders_();
    /** For each column, the row at which a cell from above stops covering it. */
    const covered: number[] = [];
    [...this.table.rows].forEach((row, rowNumber) => {
      let column = 0;
      for (const cell of row.cells) {
        while (covered[column]! > rowNumber) column++;
        const spanned = headers.slice(column, column + cell.colSpan);
        const marks = {
          'data-z-align': spanned[0]?._align,
          'data-z-valign': spanned[0]?._valign,
          'data-z-hidden': spanned.length && spanned.every((header) => !header._visible) ? 'true' : '',
        };
        for (const [name, value] of Object.entries(marks))
          if ((cell.getAttribute(name) ?? '') !== (value ?? '')) setAttribute(cell, name, value);
        for (let left = cell.colSpan; left--;) covered[column++] = rowNumber + cell.rowSpan;
      }
    });
  }
}
