import { Logger } from './logging.js';

const log = new Logger('zk');

/** Reports a failure that has no caller to throw to. */
export function report(error: unknown, place?: string): void {
  if (place) log.error(`${place}:`, error);
  else log.error(error);
}

/** Runs a user's callback so that its failure is reported and stops nothing else. */
export function guarded<T>(place: string, callback: () => T): T | undefined {
  try {
    const result = callback();
    if (result instanceof Promise) result.catch((error: unknown) => report(error, place));
    return result;
  } catch (error) {
    report(error, place);
    return undefined;
  }
}

const warned = new Set<string>();

/** Logs a warning the first time that its text comes up. */
export function warnOnce(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  log.warning(message);
}
