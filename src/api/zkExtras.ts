// Small members of ZK's `zk` that only scripts written for ZK use.
import { isBusy } from '../core/activity.js';
import type { Members } from '../core/values.js';
import { ZkObject } from '../core/ZkObject.js';
import { hasDataHandler } from '../widget/dataHandlers.js';

const SIZE_UNITS = ['KB', 'MB', 'GB', 'TB'];

/** `zk.fmt.Text`. */
const Text = {
  /** Fills in `{0}`, `{1}` and so on. */
  format: (pattern: string, ...args: unknown[]): string =>
    pattern.replace(/\{(\d+)\}/g, (_, index: string) => String(args[Number(index)])),
  formatFileSize(bytes: number): string {
    const power = Math.min(Math.floor(Math.log2(bytes) / 10), SIZE_UNITS.length);
    return power >= 1 ? `${(bytes / 1024 ** power).toFixed(1)} ${SIZE_UNITS[power - 1]}` : `${bytes}B`;
  },
};

export const zkExtras = {
  fmt: { Text },
  /** What a widget draws into. */
  Buffer: Array as new () => string[],
  isClass: (value: unknown): boolean =>
    typeof value === 'function' && ZkObject.isAssignableFrom(value as never),
  isObject: (value: unknown): boolean => value instanceof ZkObject,
  /** Removes a member, and gives its value. */
  cut(object: Members | null | undefined, name: string): unknown {
    const value = object?.[name];
    delete object?.[name];
    return value;
  },
  animating: (): boolean => isBusy('animating'),
  hasDataHandler,
};
