import type { Spec } from '../protocol/spec.js';
import { type DesktopOptions, type Host, mountSpec } from '../widget/mount.js';
import type { Widget } from '../widget/Widget.js';

export type MountOptions = DesktopOptions;

/** Draws a spec inside `host`, on a desktop of its own, and gives the root widget. */
export function mount(host: Host, spec: Spec, options: MountOptions = {}): Widget {
  return mountSpec(host, spec, options);
}
