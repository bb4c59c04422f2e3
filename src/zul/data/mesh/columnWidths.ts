// Works out the styles that size a table's columns. Nothing is measured, so the sizes stay right when content changes
// and while the mesh is hidden. The fixed table layout serves unless some column follows its content. That needs the
// automatic layout, in which a column of 1px grows to the least width of its cells. A cell's `Fit` says what that is.

/** A length that ends in a unit such as `px` or `rem`, and so is not a percentage. */
export const FIXED_LENGTH = /\d[a-z]+$/i;

/** `line`: the column holds the cell's text on one line. `clip`: the cell has no say in the column's width. */
export type Fit = 'line' | 'clip' | '';

export interface ColumnSize {
  _visible: boolean;
  _width: string;
  _hflex: unknown;
}

export interface TableSize {
  _hflex: unknown;
  _span: string;
  _sizedByContent: boolean;
  _innerWidth: string;
}

export interface TableWidths {
  /** By column. */
  widths: string[];
  fits: Fit[];
  /** The styles of the `table`. */
  style: { tableLayout: 'auto' | 'fixed'; width: string; minWidth: string };
}

/** The browser would treat a width of 0 as `auto`, and give a hidden column a share. */
const HIDDEN = '0.01px';
const LEAST = '1px';

/** A column's `hflex` as a number, or 0 if it takes no share of the width. */
const shareOf = ({ _hflex: flex }: ColumnSize): number => (flex === 'true' ? 1 : Number(flex) || 0);
const isPlain = (column: ColumnSize): boolean => !column._width && !column._hflex;
const isFixed = (column: ColumnSize): boolean => !column._hflex && FIXED_LENGTH.test(column._width);
const percentOf = ({ _hflex: flex, _width: width }: ColumnSize): number =>
  !flex && width.endsWith('%') ? parseFloat(width) : 0;
const sumOf = (numbers: number[]): number => numbers.reduce((sum, number) => sum + number, 0);
const cssSumOf = (lengths: string[]): string => `calc(${['0px', ...lengths].join(' + ')})`;

const stretches = ({ _span: span }: TableSize): boolean => span !== '' && span !== 'false';
/** The number of the one column that `span` stretches, or -1. */
const stretchedBy = ({ _span: span }: TableSize): number => (/^\d+$/.test(span) ? Number(span) : -1);

/** The widths on a page made from specs. */
export function specWidths(table: TableSize, columns: ColumnSize[]): TableWidths {
  const shown = columns.filter((column) => column._visible);
  const fitsContent =
    !shown.length ||
    table._sizedByContent ||
    table._hflex === 'min' ||
    shown.some((column) => column._hflex === 'min');
  // Beside columns that have a share, a plain one counts as `hflex: 1`.
  const weightOf = (column: ColumnSize): number => shareOf(column) || Number(isPlain(column));
  const totalWeight = !fitsContent && shown.some(shareOf) ? sumOf(shown.map(weightOf)) : 0;
  const isRigid = !fitsContent && shown.every(isFixed);

  const widths = columns.map((column, index) => {
    if (!column._visible) return HIDDEN;
    if (column._hflex === 'min') return LEAST;
    if (isRigid && index === stretchedBy(table)) return '';
    return totalWeight && weightOf(column) ? `${(100 * weightOf(column)) / totalWeight}%` : column._width;
  });
  const least = cssSumOf(shown.map((column) => (isFixed(column) ? column._width : 'var(--z-column-min)')));
  const filling = table._hflex === 'min' ? 'auto' : table._innerWidth;
  return {
    widths,
    fits: columns.map((column) => (column._hflex === 'min' ? 'line' : '')),
    style: {
      tableLayout: fitsContent ? 'auto' : 'fixed',
      width: isRigid && !stretches(table) ? least : filling,
      minWidth: fitsContent ? '' : least,
    },
  };
}

/** The widths on a page written for ZK. */
export function zkWidths(table: TableSize, columns: ColumnSize[]): TableWidths {
  const shown = columns.filter((column) => column._visible);
  const isSnug = table._hflex === 'min';
  const byContent = isSnug || table._sizedByContent;
  const hasShares = shown.some(shareOf);
  const fitOf = (column: ColumnSize): Fit => {
    if (column._hflex === 'min' || (byContent && isPlain(column))) return 'line';
    // A mesh that fits its content has no room to share out.
    if (isSnug && !isFixed(column)) return 'line';
    // Beside columns that have a share, a plain one is as narrow as it can be.
    return hasShares && isPlain(column) ? '' : 'clip';
  };
  const followsContent = (column: ColumnSize): boolean => fitOf(column) !== 'clip';
  const isAutomatic = shown.length ? shown.some(followsContent) : byContent;
  const elastic = shown.filter((column) => !followsContent(column) && !isFixed(column));

  // The columns with no width of any kind divide what the percentages leave.
  const weightOf = (column: ColumnSize): number => shareOf(column) || Number(isPlain(column));
  const weights = elastic.map(weightOf).filter(Boolean);
  const percentTaken = sumOf(elastic.map(percentOf));
  // The browser's own division is exact, but it is always even, and in the automatic layout it heeds padding.
  const leavesItToBrowser = new Set(weights).size === 1 && (percentTaken > 0 || !isAutomatic);
  const widths = columns.map((column, index) => {
    if (!column._visible) return HIDDEN;
    if (!elastic.length && !isSnug && index === stretchedBy(table)) return isAutomatic ? '100%' : '';
    if (followsContent(column)) return LEAST;
    if (!weightOf(column)) return column._width;
    if (leavesItToBrowser) return '';
    return `${(Math.max(100 - percentTaken, 1) * weightOf(column)) / sumOf(weights)}%`;
  });

  const fixed = cssSumOf(shown.filter(isFixed).map((column) => column._width));
  // Elastic columns may be as narrow as their padding. Where the fixed ones leave them less, the table must scroll
  // anyway, so they get a readable width. The large factor turns any shortfall into the whole of that width.
  const shortfall = `(${fixed} + ${elastic.length} * 1.5rem - 100%)`;
  const rescue = `clamp(0px, 1000 * ${shortfall}, ${elastic.length} * var(--z-column-min))`;
  const isStretched = stretches(table) && columns[stretchedBy(table)]?._visible !== false;
  const fills = !isSnug && (elastic.length > 0 || isStretched || (!shown.length && !byContent));
  const ownWidth = isAutomatic ? 'auto' : fixed;
  return {
    widths,
    fits: isAutomatic ? columns.map(fitOf) : [],
    style: {
      tableLayout: isAutomatic ? 'auto' : 'fixed',
      width: fills ? table._innerWidth : ownWidth,
      minWidth: elastic.length ? cssSumOf([fixed, rescue]) : fixed,
    },
  };
}
