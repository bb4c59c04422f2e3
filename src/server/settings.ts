import { memoryStore } from './memoryStore.js';
import type { Store } from './Store.js';

export interface DesktopSettings {
  store: Store;
  /** Milliseconds without a request or an open push channel, after which a desktop is gone. @default 30 minutes */
  expiry: number;
  /** Milliseconds of silence after which a process that runs a request counts as dead. @default 15000 */
  lease: number;
  /** Milliseconds that one call of the store may take. @default 5000 */
  storeTimeout: number;
  /** Unconfirmed pushes. Past it, a push waits for a page that is listening, and drops any other. @default 1000 */
  maxPushes: number;
  /** Bytes in each of a desktop's state, its unconfirmed pushes and its unconfirmed replies. @default 64 MiB */
  maxKeptBytes: number;
  /** Messages in one request. @default 100000 */
  maxMessages: number;
}

export function withDefaults(options: Partial<DesktopSettings>): DesktopSettings {
  return {
    store: options.store ?? memoryStore(),
    expiry: options.expiry ?? 30 * 60_000,
    lease: options.lease ?? 15_000,
    storeTimeout: options.storeTimeout ?? 5000,
    maxPushes: options.maxPushes ?? 1000,
    maxKeptBytes: options.maxKeptBytes ?? 64 * 1024 * 1024,
    maxMessages: options.maxMessages ?? 100_000,
  };
}
