// The value that the `@init`, `@load` and `@converter` of an attribute give.
import { shallowRef } from '@vue/reactivity';
import type { Annotation } from '../zuml/nodes.js';
import { atPlace } from '../zuml/ZumlError.js';
import type { PartHolder } from './Bindings.js';
import { conversion } from './converters.js';
import { expressionOf, isConditional, type Plan } from './plan.js';
import { withoutPinning, type BindingScope } from './variables.js';
import { onCommands } from './ViewModel.js';
import { CallbackWatcher } from './Watcher.js';

/** Stands for no value yet: the attribute has no `@init`, and its loads all wait for a command. */
export const NOTHING = Symbol();

function load(annotation: Annotation, { single: { converter } }: Plan, scope: BindingScope): unknown {
  const value = expressionOf(annotation).evaluate(scope);
  return converter ? atPlace(converter, () => conversion(converter, scope, 'coerceToUi')(value)) : value;
}

export function initialValue(plan: Plan, scope: BindingScope): unknown {
  const { init } = plan.single;
  return init ? atPlace(init, () => load(init, plan, scope)) : NOTHING;
}

/**
 * Makes a getter of an attribute's value, for a watcher to call. With several annotations, the one that loaded last
 * counts.
 */
export function sourceOf(plan: Plan, scope: BindingScope, holder: PartHolder): () => unknown {
  const { loads, single } = plan;
  const onlyLoad = loads.length === 1 && loads[0];
  if (onlyLoad && !single.init && !isConditional(onlyLoad)) return () => load(onlyLoad, plan, scope);

  // The value is boxed, so that loading the same object again still counts as a change.
  const latest = shallowRef<[unknown]>([initialValue(plan, scope)]);
  const keep = (value: unknown): void => {
    latest.value = [value];
  };
  for (const annotation of loads) {
    const read = (): unknown => atPlace(annotation, () => load(annotation, plan, scope));
    if (isConditional(annotation)) {
      onCommands(annotation, scope, holder, () => {
        const value = withoutPinning(read);
        // A copy, as later changes to the list must wait for the command too.
        keep(Array.isArray(value) ? [...(value as unknown[])] : value);
      });
    } else {
      const watch = new CallbackWatcher(holder.widget, annotation, read, keep);
      watch.run();
      holder.add(watch);
    }
  }
  return () => latest.value[0];
}
