// The value that the `@init`, `@load` and `@converter` of an attribute give.
import { shallowRef } from '@vue/reactivity';
import type { Annotation } from '../zuml/nodes.js';
import { atPlace } from '../zuml/ZumlError.js';
import type { Holder } from './Bindings.js';
import { conversion } from './converters.js';
import { expressionOf, isConditional, type Plan } from './plan.js';
import { inPassing, type Site } from './variables.js';
import { onCommands } from './ViewModel.js';
import { Watch } from './Watcher.js';

/** The value of an attribute whose loads all wait for a command. */
export const NOTHING = Symbol();

function load(annotation: Annotation, { single: { converter } }: Plan, site: Site): unknown {
  const value = expressionOf(annotation).evaluate(site);
  return converter ? atPlace(converter, () => conversion(converter, site, 'coerceToUi')(value)) : value;
}

export function initialValue(plan: Plan, site: Site): unknown {
  const { init } = plan.single;
  return init ? atPlace(init, () => load(init, plan, site)) : NOTHING;
}

/** Gives a function for a watcher to read. With several annotations, the one that loaded last counts. */
export function sourceOf(plan: Plan, site: Site, holder: Holder): () => unknown {
  const { loads, single } = plan;
  if (loads.length === 1 && !single.init && !isConditional(loads[0]!))
    return () => load(loads[0]!, plan, site);

  const latest = shallowRef<[unknown]>([initialValue(plan, site)]);
  const keep = (value: unknown): void => void (latest.value = [value]);
  for (const annotation of loads) {
    const read = (): unknown => atPlace(annotation, () => load(annotation, plan, site));
    if (isConditional(annotation)) {
      onCommands(annotation, site, holder, () => {
        const value = inPassing(read);
        // A copy, as later changes to the list must wait for the command too.
        keep(Array.isArray(value) ? [...(value as unknown[])] : value);
      });
    } else {
      const watch = new Watch(holder.widget, annotation, read, keep);
      watch.run();
      holder.add(watch);
    }
  }
  return () => latest.value[0];
}
