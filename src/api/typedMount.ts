import { mount as mountAnySpec, type MountOptions } from '../remote/mount.js';
import { buildWidget } from '../widget/build.js';
import type { Host } from '../widget/mount.js';
import type { Widget } from '../widget/Widget.js';
import type { CheckedSpec, PageSpec, WidgetOf } from './specTypes.js';

/** Draws a spec inside `host`, on a desktop of its own, and gives the root widget. */
export const mount = mountAnySpec as <const S extends PageSpec>(
  host: Host,
  spec: CheckedSpec<S>,
  options?: MountOptions,
) => WidgetOf<S['type']>;

/** Makes the widgets of a spec, to add to a tree. */
export const build = buildWidget as <const S extends PageSpec>(
  spec: CheckedSpec<S>,
  destination?: Widget,
) => WidgetOf<S['type']>;
