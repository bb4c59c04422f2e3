import type { Push, Result } from '../protocol/messages.js';

/** All that a backend keeps of one desktop. It is plain JSON, and never changed in place. */
export interface DesktopRecord {
  /** Differs after every change. */
  version: string;
  /** When the store may forget it, in ms since 1970. */
  expires: number;
  user?: string;
  /** The last request that was run, and its reply as JSON. */
  seq: number;
  reply: string;
  /** The results of the latest uploads, since a browser may repeat a request by itself. */
  uploads: { id: number; results: Result[] }[];
  /** The application's state, as JSON. */
  state?: string;
  /** The request that is running now. The process that runs it keeps moving `until` on. */
  running?: { token: string; seq?: number; upload?: number; count: number; until: number };
  lastPush: number;
  /** The pushes that the client has not confirmed. */
  pushes: Push[];
}

/** Where desktops are kept. Processes that share a store can serve the same desktop. */
export interface Store {
  /** Undefined once the record has expired. */
  get(desktop: string): Promise<DesktopRecord | undefined>;
  /** In one step: if the record has this `version` (undefined: if there is none), puts `next` in its place. */
  swap(desktop: string, version: string | undefined, next: DesktopRecord | undefined): Promise<boolean>;
  /** Calls `listener` after each swap of that desktop, by any process. Gives a function that stops that. */
  watch(desktop: string, listener: () => void): Promise<() => void>;
  desktops(): Promise<string[]>;
}
