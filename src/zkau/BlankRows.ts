// For a grid, listbox or tree with a model, a ZK server sends the first rows with their content and the others blank.
// When a blank row scrolls into view, the client asks for its content with an `onRender` event.
import { closest } from '../widget/walk.js';
import { Widget } from '../widget/Widget.js';
import { widgetOfNode } from '../widget/widgetIndex.js';

const ROW = /^(row|listitem|treeitem)$/;
const MESH = /^(grid|listbox|tree)$/;

/** Whether the widget's class, or one that it extends, has one of these names. */
function isKind(widget: Widget, names: RegExp): boolean {
  for (let each: unknown = widget; each instanceof Widget; each = Object.getPrototypeOf(each))
    if (names.test(each.widgetName)) return true;
  return false;
}

/** A paged tree also gets the items of other pages, without their rows. This hides them, and says whether `parent` has any row. */
export function hideOtherPages(parent: Widget): boolean {
  if (parent.widgetName === 'treerow') return true;
  const hasRows = parent.getChildren().map(hideOtherPages).includes(true);
  if (parent.widgetName !== 'treeitem' || parent.get('treerow')) return hasRows;
  // An item that is not visible would hide its children too.
  if (hasRows) parent.setStyle('display:none');
  else parent.hide();
  return hasRows;
}

export class BlankRows {
  #withModel = new WeakSet<Widget>();
  #filled = new WeakSet<Widget>();
  #observer = new IntersectionObserver((entries) => this.#requestRows(entries));

  /** Handles the properties `model` and `_loaded`, which marks a filled row. False for any other. */
  take(widget: Widget, property: string, value: unknown): boolean {
    const owner = property === 'model' ? MESH : ROW;
    if ((property !== 'model' && property !== '_loaded') || !isKind(widget, owner)) return false;
    const set = property === 'model' ? this.#withModel : this.#filled;
    if (value) set.add(widget);
    else set.delete(widget);
    return true;
  }

  /** Watches a new widget, if it is a blank row or may have children that are not there yet. */
  watch(row: Widget): void {
    if (row.widgetName === 'treeitem') row.setEventRoutes({ ...row.getEventRoutes(), onOpen: true });
    if (!isKind(row, ROW) || this.#filled.has(row)) return;
    const onBindNow = (): void => {
      const element = this.#meshOf(row) && row.$n();
      if (!element) return;
      this.#observer.observe(element);
      row.untilUnbind_(() => this.#observer.unobserve(element));
    };
    row.listen({ onBindNow });
  }

  #meshOf(row: Widget): Widget | undefined {
    const mesh = closest(row, (widget) => isKind(widget, MESH));
    return mesh && this.#withModel.has(mesh) ? mesh : undefined;
  }

  #requestRows(entries: IntersectionObserverEntry[]): void {
    const wanted = new Map<Widget, Widget[]>();
    for (const { target, isIntersecting } of entries) {
      const row = isIntersecting && closest(widgetOfNode(target), (widget) => isKind(widget, ROW));
      const mesh = row && !this.#filled.has(row) && this.#meshOf(row);
      if (mesh) wanted.set(mesh, [...(wanted.get(mesh) ?? []), row]);
    }
    // Each request names other rows, so none may take the place of another.
    for (const [mesh, items] of wanted)
      mesh.fire('onRender', { items }, { implicit: true, duplicateIgnore: false });
  }
}
