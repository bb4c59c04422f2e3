// ZK's class `BindUtils`, for scripts in any language, and what Java needs of data binding besides.
import type { Members } from '../core/values.js';
import { asText } from '../el/coerce.js';
import type { Widget } from '../widget/Widget.js';
import type { BindingService } from '../zuml/guestObjects.js';
import { later } from '../zuml/scripting/events.js';
import { defineClasses } from '../zuml/scripting/hostClasses.js';
import { contextOf } from '../zuml/scripting/running.js';
import { showError } from '../dom/notices.js';
import { runGlobal } from './commands.js';
import { bufferOf } from './FormBuffer.js';
import { notifyChange, trackObject } from './reactivity.js';
import { currentWatcher } from './Watcher.js';
import { trackModel } from './zkModels.js';

/** `.` and `*` stand for every property. */
function notifyOf(object: object, names: string[]): void {
  if (names.includes('.')) notifyChange(object);
  else notifyChange(object, ...names);
}

const service: BindingService = {
  noteRead(source) {
    if (!currentWatcher()) return;
    trackObject(source);
    trackModel(source);
  },
  noteChange(source) {
    // A getter that fills a field must not load the bindings again, which would call it again.
    if (!currentWatcher()) notifyChange(source);
  },
  notifyChange(object, names) {
    if (!currentWatcher()) notifyOf(object, names);
  },
  editedIn(proxy) {
    const buffer = bufferOf(proxy);
    return buffer?.listEdits().map(({ path }) => path[buffer.path.length] ?? '');
  },
  postCommand: (view, name, args) => later(() => (view as Widget).$binder()?.command(name, args)),
};

/** Takes `(object, ...names)`, perhaps after the name and the scope of a queue. */
function postNotifyChange(...args: unknown[]): void {
  const [object, ...names] = args[0] instanceof Object ? args : args.slice(2);
  notifyOf(object as object, names.flat().map(asText));
}

function postGlobalCommand(_queue: unknown, _scope: unknown, name: string, given: unknown): void {
  const { page } = contextOf().session;
  const args = given instanceof Map ? (Object.fromEntries(given) as Members) : { ...(given as Members) };
  later(() => void runGlobal(page, page.indexedIn_, name, args).catch(showError));
}

export function installBindUtils(): void {
  defineClasses('org.zkoss.bind', {
    BindUtils: { statics: { postNotifyChange, postGlobalCommand, service_: service } },
  });
}
