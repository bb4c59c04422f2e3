// Binds the models of ZK's server, such as `ListModelList`, which tell of their own changes and hold their selection.
import type { Widget } from '../widget/Widget.js';
import type { Context } from '../zuml/context.js';
import type { Attribute } from '../zuml/nodes.js';
import { ListModelList, ListModelMap, stateOf } from '../zuml/scripting/models.js';
import { Bindings } from './Bindings.js';
import { selectedObjectsOf } from './eventProperties.js';
import { writeProperty } from './properties.js';
import { notifyChange, observe, plainOf, trackObject } from './reactivity.js';
import { CallbackWatcher } from './Watcher.js';

const followed = new WeakSet<object>();

/** A model's state is kept by its identity. This gives its tracked view, which JavaScript calls, the same one. */
function shareState(model: object): void {
  const state = stateOf(model);
  const viewState = stateOf(observe(model));
  if (viewState === state) return;
  for (const item of viewState.selection) state.selection.add(item);
  state.multiple ??= viewState.multiple;
  Object.assign(viewState, { selection: state.selection, watchers: state.watchers });
  Object.defineProperty(viewState, 'multiple', {
    get: () => state.multiple,
    set: (multiple: boolean) => Object.assign(state, { multiple }),
  });
}

/** Makes the current watcher run again when a list model changes, whoever changes it. Any other value is ignored. */
export function trackModel(given: unknown): void {
  const model = plainOf(given);
  if (!(model instanceof ListModelList || model instanceof ListModelMap)) return;
  trackObject(model);
  if (followed.has(model)) return;
  followed.add(model);
  shareState(model);
  stateOf(model).watchers.add(() => notifyChange(model));
}

/** Shows a selection once its list is up to date. */
class SelectionWatcher<Value> extends CallbackWatcher<Value> {
  override get isLate(): boolean {
    return true;
  }
}

/** Keeps a widget's selection the same as that of its `ListModelList`. Call the result with each list that loads. */
export function shareSelection(widget: Widget, at: Attribute, context: Context): (list: unknown) => void {
  if (!('getSelectedItem' in widget)) return () => {};
  const takesMany = 'getSelectedItems' in widget;
  const attribute = { ...at, name: takesMany ? 'selectedItems' : 'selectedItem' };
  let model: ListModelList | undefined;
  /** A selection that a binding has made stays, until the model has one. */
  let showsSelection = false;

  const show = (): void => {
    if (!model) return;
    const { selection, multiple } = stateOf(model);
    const present = new Set(selection.size ? Array.from(model, plainOf) : []);
    for (const item of selection) if (!present.has(plainOf(item))) selection.delete(item);
    if (takesMany && multiple !== undefined) widget.set('multiple', multiple);
    const items = Array.from(selection, plainOf);
    if (items.length || showsSelection)
      writeProperty(widget, attribute, takesMany ? items : items[0], context);
    showsSelection = items.length > 0;
  };
  const onSelect = (): void => {
    if (!model) return;
    const { selection } = stateOf(model);
    selection.clear();
    for (const item of selectedObjectsOf(widget)) selection.add(item);
    showsSelection = selection.size > 0;
    notifyChange(model);
  };
  const watcher = Bindings.of(widget).add(new SelectionWatcher(widget, at, () => {}, show));
  // Ahead of the saves and commands, which may ask the model.
  widget.listen({ [widget.tag_ === 'radiogroup' ? 'onCheck' : 'onSelect']: onSelect }, 2);
  return (list) => {
    const plain = plainOf(list);
    model = plain instanceof ListModelList ? plain : undefined;
    watcher.queue();
  };
}
