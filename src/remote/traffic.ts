// Reports the requests, replies and pushes of every connection to observers, and runs the callbacks that wait for a
// reply.
import { Logger } from '../core/logging.js';
import { guarded } from '../core/report.js';
import type { Members } from '../core/values.js';
import { zWatch } from '../core/zWatch.js';
import type { ProtocolRequest, Push, Reply } from '../protocol/messages.js';
import type { Desktop } from '../widget/Desktop.js';
import type { RemoteError } from './RemoteError.js';

export type Traffic = { desktop: string } & (
  | { type: 'request'; request: ProtocolRequest }
  | { type: 'reply'; request: ProtocolRequest; reply: Reply }
  | { type: 'push'; push: Push }
  | { type: 'retry' | 'error'; error: RemoteError }
);

const log = new Logger('zk.au');
const observers = new Set<(traffic: Traffic) => void>();
const awaitingResponse: (() => void)[] = [];

/** Tells `observer` of every request, reply, push, retry and error. The function returned stops that. */
export function observeTraffic(observer: (traffic: Traffic) => void): () => void {
  observers.add(observer);
  return () => {
    observers.delete(observer);
  };
}

export function noteTraffic(traffic: Traffic): void {
  log.debug(traffic);
  for (const observer of observers) guarded('An observer of zAu', () => observer(traffic));
}

/** Runs `callback` once, after the next reply or push has been applied. */
export function afterAuResponse(callback: () => void): void {
  awaitingResponse.push(callback);
}

/** Fires the watches, and runs the callbacks, that follow a reply or a push. */
export function afterResponse(desktop: Desktop, rtags: Members): void {
  for (const watch of ['onCommandReady', 'onResponse']) zWatch.fire(watch, desktop, { rtags });
  for (const callback of awaitingResponse.splice(0)) guarded('A callback of zk.afterAuResponse', callback);
}
