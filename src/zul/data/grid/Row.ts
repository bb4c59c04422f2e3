import { describe, ZkError } from '../../../core/errors.js';
import { html } from '../../../core/html.js';
import { toText } from '../../../core/values.js';
import { placeOf } from '../../../dom/virtualParent.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import { drawnElement } from '../../../widget/drawing.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Widget } from '../../../widget/Widget.js';
import { alignmentClasses, alignProps } from '../mesh/alignment.js';
import { MeshRow } from '../mesh/MeshRow.js';
import { drawHolder } from '../mesh/parts.js';

const isCell = (child: Widget): boolean => child.className === 'zul.wgt.Cell';

const spansProp = prop.of('', (value) => {
  const text = toText(value);
  if (/^[\d\s,]*$/.test(text)) return text;
  throw new ZkError(`expected numbers such as "1,2", not ${describe(value)}`);
});

/** A row of a grid. Each child is in a cell of its own, unless it is a Cell. It fires no events of its own. */
export class Row extends withProps(MeshRow, {
  ...alignProps,
  /** Keeps the text of each cell on one line. */
  nowrap: false,
  /** The number of columns that each child covers, separated by commas, such as `1,2`. */
  spans: spansProp,
}) {
  static {
    registerWidget('zul.grid.Row', this);
  }

  override redraw(out: string[]): void {
    drawHolder(this, out, 'tr');
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + alignmentClasses(this) + (this._nowrap ? ' z-mesh-nowrap' : '');
  }

  override redrawChild_(child: Widget, out: string[]): void {
    if (isCell(child) || child._rod) return child.redraw(out);
    const span = this._spans && Number(this._spans.split(',')[child.getChildIndex()]);
    if (span || child._hflex) {
      const className = child._hflex ? 'z-row-inner z-row-content z-mesh-fill' : 'z-row-inner z-row-content';
      out.push(html`<td class="${className}" colspan="${span || 1}">`);
    } else {
      out.push('<td class="z-row-inner z-row-content">');
    }
    child.redraw(out);
    out.push('</td>');
  }

  override getChildSlot_(child: Widget): HTMLElement | undefined {
    const element = drawnElement(child);
    return !element || isCell(child) ? element : (placeOf(element).parentElement ?? undefined);
  }

  /** @internal */
  override readCells_(): [text: string, span: number][] {
    const spans = this._spans.split(',');
    return super.readCells_().map(([text, span], at) => [text, Number(spans[at]) || span]);
  }

  override onChildAdded_(): void {
    if (this._spans) this.rerender();
  }

  override onChildRemoved_(): void {
    this.onChildAdded_();
  }
}
