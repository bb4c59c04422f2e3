import { markRaw } from '@vue/reactivity';
import { ZkEvent } from '../core/ZkEvent.js';
import { Binder, binderHooks } from '../remote/Binder.js';
import { addUpdateOp } from '../remote/updates.js';
import { Widget } from '../widget/Widget.js';
import { extension } from '../zuml/extension.js';
import { accessHooks } from '../zuml/scripting/access.js';
import { annotate } from './annotate.js';
import { installBindUtils } from './bindUtils.js';
import { noteProperty } from './choices.js';
import { runInViewModel } from './commands.js';
import { useRowTemplate } from './lists.js';
import { bindOlder, declareBinder } from './older/DataBinder.js';
import { discardRegions } from './Region.js';
import { applyState } from './RemoteViewModel.js';
import { SHADOWS } from './shadows.js';

/** Adds data binding to the markup, to the Binder and to the update ops. Safe to call twice. */
export function installBinding(): void {
  if (binderHooks.runInViewModel) return;
  binderHooks.runInViewModel = runInViewModel;
  extension.annotate = annotate;
  extension.bindOlder = bindOlder;
  extension.declareBinder = declareBinder;
  extension.useRowTemplate = useRowTemplate;
  extension.discard = discardRegions;
  for (const [tag, build] of Object.entries(SHADOWS)) extension.shadows.set(tag, build);
  const { setSpecial } = accessHooks;
  accessHooks.setSpecial = (widget, name, value) => {
    noteProperty(widget, name, value);
    return !!setSpecial?.(widget, name, value);
  };
  installBindUtils();
  addUpdateOp('state', applyState);
  // A view model may hold these, which must not be tracked. Dates, files and DOM nodes never are.
  for (const { prototype } of [Widget, ZkEvent, Binder]) markRaw(prototype);
}
