import { whenIdle } from '../core/activity.js';
import { hooks } from './hooks.js';

/** A test tool dispatches this event on the document, and its `detail` gets `select` and `whenIdle`. */
export const PROBE_EVENT = 'jqzk:probe';

/** Lets a test tool reach the engine in a page that has no `zk` global, until `signal` aborts. */
export function answerProbes(signal: AbortSignal): void {
  const answer = (event: Event): void => {
    Object.assign((event as CustomEvent<object>).detail, { select: hooks.select, whenIdle });
  };
  document.addEventListener(PROBE_EVENT, answer, { signal });
}
