// How a grid, listbox or tree and its parts know each other, without importing one another.
import { html, raw } from '../../../core/html.js';
import { closest } from '../../../widget/walk.js';
import type { Widget } from '../../../widget/Widget.js';
import type { MeshWidget } from './MeshWidget.js';

/**
 * The role of a widget class in a mesh. A `head` holds a `header` for each column, and a `body` holds rows. In a tree,
 * the `row` is the Treeitem, and the `line` is its Treerow, which draws the `tr`.
 */
export type Part =
  'mesh' | 'head' | 'auxhead' | 'header' | 'body' | 'row' | 'line' | 'cell' | 'foot' | 'paging' | 'frozen';

export function definePart(widgetClass: { prototype: Widget }, part: Part): void {
  Object.assign(widgetClass.prototype, { meshPart_: part });
}

export function partOf(widget: Widget | undefined): Part | undefined {
  return (widget as { meshPart_?: Part } | undefined)?.meshPart_;
}

const isMesh = (widget: Widget): boolean => partOf(widget) === 'mesh';

/** The grid, listbox or tree that a part belongs to. */
export function meshOf<Mesh extends MeshWidget = MeshWidget>(widget: Widget): Mesh | undefined {
  return closest(widget.parent, isMesh) as Mesh | undefined;
}

export function childOf<Child extends Widget>(parent: Widget, part: Part): Child | undefined {
  let child = parent.firstChild;
  while (child && partOf(child) !== part) child = child.nextSibling;
  return child as Child | undefined;
}

/** Pushes an element that holds the widget's children. `attributes` is HTML that follows its `domAttrs_`. */
export function drawHolder(widget: Widget, out: string[], tag: string, attributes = ''): void {
  out.push(html`<${tag}${raw(widget.domAttrs_())}${raw(attributes)}>`);
  widget.redrawChildren_(out);
  out.push(html`</${tag}>`);
}
