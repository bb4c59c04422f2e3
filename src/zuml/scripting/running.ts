// Which script is running now. Methods and classes ask, to find the script's page and to name its place in a warning.
import { describe, ZkError } from '../../core/errors.js';
import { guarded, warnOnce } from '../../core/report.js';
import { callMethod } from '../../core/values.js';
import { Widget } from '../../widget/Widget.js';
import type { Context } from '../context.js';
import { describePlace, type Place, placed } from '../ZumlError.js';
import { linesBelow } from './places.js';

export interface Script {
  readonly context: Context;
  readonly place: Place;
  /** How many lines below `place` the running code is, where that is known. */
  readonly line?: number;
}

let current: Script | undefined;
export const runningScript = (): Script | undefined => current;

export const placeOf = ({ place, line = 0 }: Script): Place => linesBelow(place, line);

const throwers = new WeakMap<object, Script>();

/** Notes the exact line that threw an error, and gives the error unchanged. */
export function noteThrown(error: unknown, script: Script): unknown {
  if (error instanceof Error && !throwers.has(error)) throwers.set(error, script);
  return error;
}

/** Runs `action` as a part of the script, and names the script's place in what it throws. */
export function runAs<Result>(script: Script, action: () => Result): Result {
  try {
    return whileRunning(script, action);
  } catch (cause) {
    throw placed(placeOf(throwers.get(Object(cause) as object) ?? script), cause);
  }
}

/** As `runAs`, but an error stays as it is, so that the script can catch it by its class. */
export function whileRunning<Result>(script: Script, action: () => Result): Result {
  const outer = current;
  current = script;
  try {
    return action();
  } finally {
    current = outer;
  }
}

export const unknownName = (name: string): string => `${describe(name)} is no widget's id and no variable`;

export function warnInScript(message: string, script = current): void {
  warnOnce(script ? `${describePlace(placeOf(script))}: ${message}` : message);
}

/** The context of each page, for methods that an expression calls outside any script. */
export const pageContexts = new WeakMap<object, Context>();

/** The context of the running script, or else of the page that `target` is in or belongs to. */
export function contextOf(target?: object): Context {
  const page = target instanceof Widget ? (target.getPage() ?? target.firstChild) : target;
  const context = current?.context ?? (page && pageContexts.get(page));
  if (!context) throw new ZkError('this works only in a page that was built from markup');
  return context;
}

/** A field's refusal of its value. Uncaught, it ends the handler and shows at the field. */
export class WrongValueException extends ZkError {
  override name = 'WrongValueException';

  constructor(
    message: string,
    readonly component?: Widget,
    /** More refusals to show with this one, as in ZK's `WrongValuesException`. */
    readonly others: unknown[] = [],
  ) {
    super(message);
  }
}

/** The error of that class among `error` and its causes. */
export function refusalIn(error: unknown): WrongValueException | undefined {
  if (error instanceof WrongValueException) return error;
  return error instanceof Error ? refusalIn(error.cause) : undefined;
}

/** Shows a refusal at its field, and throws any other error. */
export function showRefusal(error: unknown): void {
  const refusal = refusalIn(error);
  if (!refusal?.component || !('setErrorMessage' in refusal.component)) throw error;
  const shown = callMethod(refusal.component, 'getErrorMessage');
  if (shown !== refusal.message) callMethod(refusal.component, 'setErrorMessage', refusal.message);
  refusal.others.forEach(showRefusal);
}

const pendingValues = new WeakSet<object>();

/** A result that ZK's server would wait for, and a browser cannot. Calls on it, or with it, happen once it is there. */
export function pending(promise: Promise<unknown>, what: string): Promise<unknown> {
  const toString = (): never => {
    throw new ZkError(`the result of ${what} is not there yet`);
  };
  pendingValues.add(promise);
  const script = current;
  const reported = promise.catch((cause: unknown) => {
    throw script ? placed(placeOf(script), cause) : cause;
  });
  void guarded('A script', () => reported);
  return Object.assign(promise, { toString });
}

export const isPending = (value: unknown): value is Promise<unknown> =>
  value instanceof Promise && pendingValues.has(value);
