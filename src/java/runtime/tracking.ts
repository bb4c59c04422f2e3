// Tells data binding what Java reads and changes.
//
// Binding watches an object through a proxy, which Java's own code never passes. So while the page calls an object
// through a proxy, each field and collection that Java reads is reported, and every change of one is reported too.
import type { ScriptHost } from '../../el/ScriptHost.js';
import type { BindingService } from '../../zuml/guestObjects.js';

let service: BindingService | undefined;
let isTracking = false;

/** The page's data binding. java.min.js is a file of its own, and so cannot import it. */
export function bindingOf(host: ScriptHost): BindingService | undefined {
  service ??= host.findClass('org.zkoss.bind.BindUtils')?.statics.service_ as BindingService | undefined;
  return service;
}

export function whileTracking<Result>(action: () => Result): Result {
  const outer = isTracking;
  isTracking = true;
  try {
    return action();
  } finally {
    isTracking = outer;
  }
}

export function noteRead(source: unknown): void {
  if (isTracking && source instanceof Object) service?.noteRead(source);
}

export const noteChange = (source: object): void => service?.noteChange(source);
