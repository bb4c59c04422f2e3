import type { Push, Result } from '../protocol/messages.js';

/**
 * All that a backend keeps of one desktop. It is plain JSON, and never changed in place. A store must keep every
 * member, also those that it does not know.
 */
export interface DesktopRecord {
  /** Differs after every change. */
  version: string;
  /** When the store may forget it, in ms since 1970. */
  expires: number;
  user?: string;
  /** The last request that was run, and its reply as JSON. The reply is empty once the page has confirmed it. */
  seq: number;
  reply: string;
  /** The results of the latest uploads, since a browser may repeat a request by itself. */
  uploads: { id: number; results: Result[] }[];
  /** The application's state, as JSON. */
  state?: string;
  /** The request that is running now. The process that runs it keeps moving `until` on. */
  running?: {
    token: string;
    seq?: number;
    upload?: number;
    count: number;
    until: number;
    /** How many messages of request `seq` - 1 run first. */
    unanswered?: number;
  };
  lastPush: number;
  /** The pushes that the client has not confirmed. */
  pushes: Push[];
  /** The `mount` of the page, if that follows the protocol's rules of recovery. */
  mount?: string;
  epoch?: string;
  /** Bytes in the largest answer that the page takes. */
  room?: number;
  /** The unconfirmed replies before `seq`, oldest first. */
  earlier?: { seq: number; reply: string }[];
  /** How many records this desktop is known to have had before. */
  generation?: number;
  /** Counts the changes that must not be lost: a run that starts or ends, a push, and the desktop's end. */
  revision?: number;
  /** The last `version` that each of the latest processes wrote, by which one knows that a failed write took effect. */
  writers?: string[];
  /** When a push channel was last known to be open, in ms since 1970. */
  listened?: number;
  /** The last request whose process died while it ran. */
  cutOff?: number;
  /** A push waits for the page to confirm earlier ones. */
  blocked?: boolean;
  /** Whether the `resume` hook has yet to run, or has run, in this epoch. */
  resume?: 'due' | 'done';
  /** What a replay of the page's edits would not bring back, as of request `seq`: the state, and these views. */
  unreplayable?: { seq: number; state: boolean; views: string[] };
  /** Why the desktop is gone. Such a record is only a marker, with no state, replies or pushes. */
  ended?: string;
  /** With `ended`: the store lost data, so the page may resume in a new epoch. */
  lost?: boolean;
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
