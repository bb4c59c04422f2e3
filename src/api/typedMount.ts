import { mount as mountAnySpec, type MountOptions } from '../remote/mount.js';
import type { Host } from '../widget/mount.js';
import type { PageSpec } from '../widget/specEvents.js';
import type { CheckedSpec, WidgetOf } from './specTypes.js';

/** Draws a spec inside `host`, on a desktop of its own, and gives the root widget. */
export const mount = mountAnySpec as <const S extends PageSpec>(
  host: Host,
  spec: CheckedSpec<S>,
  options?: MountOptions,
) => WidgetOf<S['type']>;
