// One run lasts from the page's call of Java code to its return. Callbacks within it share its limits.
import { limits } from '../../core/limits.js';
import type { ScriptHost } from '../../el/ScriptHost.js';
import type { CodePlace } from '../../zuml/languages.js';
import { refuse, Refusal } from './errors.js';

/** A line of a script, from 0. */
export interface Position {
  readonly place: CodePlace;
  readonly line: number;
}

let steps = 0;
let callDepth = 0;
let activeHost: ScriptHost | undefined;
const positions = new WeakMap<object, Position>();

type Limit = 'javaSteps' | 'javaCallDepth' | 'javaSize' | 'expressionDepth' | 'literalDepth';

export function checkLimit(name: Limit, amount: number): void {
  if (amount > limits[name]) refuse(`past the limit "${name}" of ${limits[name]}`);
}

/** What a call into the page costs. */
export const PAGE_STEPS = 20;

export function spend(count = 1): void {
  steps += count;
  // The page may use a Java collection between runs.
  if (activeHost && steps > limits.javaSteps) checkLimit('javaSteps', steps);
}

/** Comes before the making or copying of `size` items. They cost steps, which bounds a run's memory too. */
export function allocate(size: number): void {
  checkLimit('javaSize', size);
  spend(Math.max(size, 0) >> 3);
}

/** The page of the script or handler that is running. */
export const currentHost = (): ScriptHost => activeHost ?? refuse('no script is running');

/** Notes where an error arose, unless that is known already, and gives the error back. */
export function locate(error: unknown, position: Position): unknown {
  if (error instanceof Object && !positions.has(error)) positions.set(error, position);
  return error;
}

/** The error as the page reports it, with its file and line. */
export function report(error: unknown, fallback: Position): Error {
  const { place, line } = (error instanceof Object && positions.get(error)) || fallback;
  const isOverflow = error instanceof Error && /call stack size|too much recursion/.test(error.message);
  const cause = isOverflow ? new Refusal('the stack is full before the limit "javaCallDepth"') : error;
  return place.errorAt(place.line + line, cause);
}

/** Runs Java code for the page. */
export function enter<T>(host: ScriptHost, position: Position, action: () => T): T {
  const outer = activeHost;
  if (!outer) steps = 0;
  activeHost = host;
  try {
    return nested(action);
  } catch (error) {
    throw report(error, position);
  } finally {
    activeHost = outer;
  }
}

/** Runs a method, a constructor or a lambda. */
export function nested<T>(action: () => T): T {
  spend();
  checkLimit('javaCallDepth', callDepth);
  callDepth++;
  try {
    return action();
  } finally {
    callDepth--;
  }
}
