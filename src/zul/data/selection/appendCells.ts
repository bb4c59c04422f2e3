import type { WidgetClass } from '../../../widget/registry.js';
import type { Widget } from '../../../widget/Widget.js';
import { partOf } from '../mesh/parts.js';

/** Appends widgets to a row, each in a new cell unless it is one. */
export function appendCells<Line extends Widget>(
  line: Line,
  cellClass: WidgetClass,
  widgets: Widget[],
): Line {
  for (const widget of widgets) {
    const cell = partOf(widget) === 'cell' ? widget : new cellClass();
    if (cell !== widget) cell.appendChild(widget);
    line.appendChild(cell);
  }
  return line;
}
