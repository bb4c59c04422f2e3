import type { DesktopSettings } from './settings.js';
import type { Shutdown } from './Shutdown.js';
import type { WriteQueue } from './WriteQueue.js';

/** What the parts of one backend share. */
export interface Services {
  /** Its `store` has the time limit. */
  settings: DesktopSettings;
  writes: WriteQueue;
  shutdown: Shutdown;
  /** Tells `onError`, and never throws. */
  report: (error: unknown) => void;
}
