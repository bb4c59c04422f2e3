// The parts of a row that ZK's scripts and style sheets know by name. The theme draws a check mark as a pseudo-element
// of the first cell that shows; the empty element here lies over it.
import { html } from '../../../core/html.js';
import type { Widget } from '../../../widget/Widget.js';
import { meshOf } from '../mesh/parts.js';
import type { SelectWidget } from './SelectWidget.js';

const TOGGLE = ':scope > td:not([data-z-hidden]) > .z-tree-icon';
const SELECTORS = new Map([
  ['cm', ':scope > td > .z-mesh-check'],
  ['icon', TOGGLE],
  ['open', TOGGLE],
]);

/** These parts are drawn by the row's cells, so they are looked up afresh each time. */
export function findRowPart(row: HTMLElement | undefined, part: string): HTMLElement | undefined {
  const selector = SELECTORS.get(part);
  return (selector ? row?.querySelector<HTMLElement>(selector) : undefined) ?? undefined;
}

/** The HTML of the check mark of a row, or the empty text. `zclass` is that of the row. */
export function checkMarkOf(row: Widget, zclass = row.getZclass()): string {
  const owner = meshOf<SelectWidget>(row);
  if (!owner?._checkmark) return '';
  const kind = owner._multiple ? 'checkbox' : 'radio';
  return html`<span class="z-mesh-check ${zclass}-checkable ${zclass}-${kind}"></span>`;
}
