// The properties that events have on a ZK server, for the arguments of commands.
import { callMethod, isRecord, type Members } from '../core/values.js';
import { asList } from '../el/coerce.js';
import { innerScope, type Scope } from '../el/scope.js';
import type { WidgetEvent } from '../widget/listeners.js';
import type { Widget } from '../widget/Widget.js';
import type { Annotation } from '../zuml/nodes.js';
import { modelOf } from '../zuml/scripting/modelViews.js';
import { modelRegions } from './choices.js';
import { evaluate, namedArguments } from './plan.js';
import { readProperty } from './properties.js';
import { observe } from './reactivity.js';

const showsItems = (list: Widget): boolean =>
  !modelOf(list) && (modelRegions.has(list) || !!callMethod(list, 'getModel'));

export function selectedObjectsOf(list: Widget): Set<unknown> {
  if ('getSelectedItems' in list) return new Set(asList(readProperty(list, 'selectedItems')));
  const item = readProperty(list, 'selectedItem');
  return new Set(item === null ? [] : [item]);
}

const VALUE_OF_CHOSEN_ROW = /^(?:event\.reference|(self)\.selectedItem)\.(?:value\b|getValue\(\))/;

/**
 * A command's arguments. Where a list has a model, `self.selectedItem` is an item and `event.reference` its key. ZK's
 * pages take both for the row, and ask for its `value`, so an argument that starts so gets the item.
 */
export function argumentsOf(command: Annotation, scope: Scope, { target, data }: WidgetEvent): Members {
  const args = namedArguments(command, scope);
  if (!('getSelectedItems' in target) || !showsItems(target)) return args;
  for (const [name, { source }] of command.args) {
    const match = name !== 'value' && VALUE_OF_CHOSEN_ROW.exec(source);
    if (!match) continue;
    const rows = asList(callMethod(target, 'getAllRows_')) as Members[];
    const reference = isRecord(data) ? data.reference : undefined;
    const item = match[1] ? target.get('selectedItem') : rows.find(({ key_ }) => key_ === reference)?.item_;
    // An item's own `value` comes first.
    if (match[1] && isRecord(item) && 'value' in item) continue;
    const row = { value: observe(item) };
    const standIns = match[1] ? { self: { selectedItem: row } } : { event: { reference: row } };
    args[name] = evaluate(command, innerScope(scope, standIns), name);
  }
  return args;
}

export function addServerProperties(event: WidgetEvent): void {
  const { name, target } = event;
  if (name === 'onChange' && !('previousValue' in event))
    Object.assign(event, { previousValue: event.opts.previousValue_ ?? null });
  if (name === 'onSelect' && showsItems(target)) {
    const selectedObjects = observe(selectedObjectsOf(target));
    Object.assign(event, { selectedObjects, getSelectedObjects: () => selectedObjects });
  }
}
