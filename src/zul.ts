import { standardWidgets } from './widget/registry.js';
import type { WidgetsByTag } from './specTypes.js';
import type * as zul from './zul.js';

export * from './zul/basic.js';
export * from './zul/data.js';
export * from './zul/input.js';
export * from './zul/overlay.js';
export * from './zuml/widgets/specWidgets.js';

declare module './index.js' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it merges into the declared one
  interface WidgetTypes extends WidgetsByTag<typeof zul> {}
}

standardWidgets.areAllRegistered = true;
