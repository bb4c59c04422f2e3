import type { Spec } from '../../../protocol/spec.js';
import { buildWidget } from '../../../widget/build.js';
import { randomUuid } from '../../../widget/ids.js';
import type { PageSpec } from '../../../widget/specEvents.js';
import { Widget } from '../../../widget/Widget.js';
import { languageAt } from '../../input/locale.js';
import type { HeaderWidget } from './HeaderWidget.js';
import type { MeshRow } from './MeshRow.js';
import type { MeshWidget } from './MeshWidget.js';
import { textOf } from '../model/fields.js';
import { fillSpec, fillText, patchWidgets } from '../model/template.js';
import { partOf } from './parts.js';

type Rendered = Widget | PageSpec | string | number | null | undefined;

/** Gives an item's row, or the row's cells. `old` is the row of an earlier item with its key: return it to keep it. */
export type ItemRenderer<Item = never> = (item: Item, index: number, old?: Widget) => Rendered | Rendered[];

/** A row, or its cells. A text stands for a cell with that text. */
export type RowTemplate = Spec | string | (Spec | string)[];

/** The template with the columns' formats. With none, the columns name the fields to show. */
export function templateFor(headers: HeaderWidget[], template: RowTemplate | undefined): RowTemplate {
  if (!Array.isArray(template)) {
    const fields = headers.map((header) => header.getPlaceholder_());
    return template ?? (fields.some(Boolean) ? fields : '{.}');
  }
  // A cell that is just its column's field takes the column's format.
  return template.map((cell, column) => {
    const header = headers[column];
    return header?._field && cell === `{${header._field}}` ? header.getPlaceholder_() : cell;
  });
}

/** Turns a model's items into rows, by a renderer or a template. */
export class RowMaker {
  /** For each row made from a template, the filled-in specs and the widgets built from them. */
  private readonly filled = new WeakMap<MeshRow, { specs: Spec[]; widgets: Widget[] }>();

  constructor(
    private readonly mesh: MeshWidget,
    readonly look: ItemRenderer | RowTemplate,
  ) {}

  /** The row for an item, which is `old` if that could be brought up to date. */
  make(item: unknown, index: number, old: MeshRow | undefined): MeshRow {
    const { look } = this;
    if (typeof look === 'function') {
      return this.toRow([look(item as never, index, old)].flat().map((part) => this.toWidget(part)));
    }
    const locale = languageAt(this.mesh.$n());
    const specs = [look]
      .flat()
      .map((part) =>
        typeof part === 'object'
          ? fillSpec(part, item, locale)
          : this.mesh.textCell_(fillText(`${part}`, item, locale)),
      );
    const before = old && this.filled.get(old);
    if (before) patchWidgets(before.widgets, before.specs, specs);
    const widgets = before?.widgets ?? specs.map((spec) => this.toWidget(spec));
    const row = before ? old : this.toRow(widgets);
    this.filled.set(row, { specs, widgets });
    return row;
  }

  /** A placeholder row for an item that is not loaded yet. `height` is in pixels. */
  makeBlank(height: number): MeshRow {
    const cells = Array.from({ length: this.mesh.getHeaders_().length || 1 }, () => this.toWidget(''));
    return this.toRow(cells).setHeight(`${height}px`).setSclass('z-mesh-pending');
  }

  private toWidget(part: Rendered): Widget {
    if (part instanceof Widget) return part;
    // An ID generator cannot see the other rows that are being made, and would give them the same uuid.
    const spec = typeof part === 'object' && part ? part : this.mesh.textCell_(textOf(part));
    return buildWidget({ uuid: randomUuid(), ...spec });
  }

  private toRow(widgets: Widget[]): MeshRow {
    const row = partOf(widgets[0]) === 'row' ? (widgets[0] as MeshRow) : this.mesh.createRow_(widgets);
    // The backend does not know this row, so a new spec that lacks it must not remove it.
    row.inServer = false;
    return row;
  }
}
