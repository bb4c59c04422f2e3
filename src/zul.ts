import { standardWidgets } from './widget/registry.js';
import type { WidgetsByTag } from './api/specTypes.js';
import type * as zul from './zul.js';

export * from './zul/basic/index.js';
export * from './zul/data/index.js';
export * from './zul/input/index.js';
export * from './zul/layout/index.js';
export * from './zul/overlay/index.js';
export * from './native/index.js';

declare module './index.js' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it merges into the declared one
  interface StandardWidgetTypes extends WidgetsByTag<typeof zul> {}
}

standardWidgets.areAllRegistered = true;
