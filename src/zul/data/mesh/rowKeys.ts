// A backend never sees the widgets of a model's rows, so their events name the items by key.
import { isRecord } from '../../../core/values.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { closest } from '../../../widget/walk.js';
import { Widget } from '../../../widget/Widget.js';
import type { MeshRow } from './MeshRow.js';
import { meshOf, partOf } from './parts.js';

const ROW_EVENT = /^on((Double|Right)?Click|OK|Cancel|CtrlKey|Drop)$/;

/** The key of the model's row that holds a widget: the nearest such row, or the one of `mesh`. */
function keyAround(widget: unknown, mesh?: Widget): unknown {
  if (!(widget instanceof Widget)) return undefined;
  const isWanted = (other: MeshRow): boolean => (mesh ? meshOf(other) === mesh : other.key_ !== undefined);
  const row = closest(widget, (other) => partOf(other) === 'row' && isWanted(other as MeshRow));
  return (row as MeshRow | undefined)?.key_;
}

/** Adds `itemKey` and `draggedKey` to an event that is about to fire on a mesh or one of its parts. */
export function addRowKeys(widget: Widget, event: WidgetEvent): void {
  const { data } = event;
  if (!ROW_EVENT.test(event.name) || !isRecord(data)) return;
  const mesh = partOf(widget) === 'mesh' ? widget : meshOf(widget);
  const keys = {
    itemKey: keyAround(data.reference ?? event.target, mesh),
    draggedKey: keyAround(data.dragged),
  };
  for (const [name, key] of Object.entries(keys)) {
    // An event that has bubbled out of a nested mesh must not keep the key of that one's row.
    for (const holder of [data, event]) {
      if (key === undefined) Reflect.deleteProperty(holder, name);
      else Reflect.set(holder, name, key);
    }
  }
}
