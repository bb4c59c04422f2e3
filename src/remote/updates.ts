// The update ops: what a reply or a push can do to its desktop.
import { describe, ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';
import { suggest } from '../core/suggest.js';
import { callMethod, isRecord, type Members, toText } from '../core/values.js';
import { expectThat, type Update } from '../protocol/messages.js';
import type { Spec } from '../protocol/spec.js';
import { buildWidget } from '../widget/build.js';
import type { Desktop } from '../widget/Desktop.js';
import { hooks } from '../widget/hooks.js';
import { flushRerenders } from '../widget/rerender.js';
import { insertAll } from '../widget/tree.js';
import type { Widget } from '../widget/Widget.js';
import { widgetAt, widgetByUuid } from '../widget/widgetIndex.js';
import { cmd0, commandFor } from './pageCommands.js';
import { type PropWriter, reconcile } from './reconcile.js';

export interface UpdateContext {
  desktop: Desktop;
  /** The widgets of this desktop that a uuid or selector names. Throws if there is none. */
  find: (target: unknown) => [Widget, ...Widget[]];
  /** Sets a property from data, unless that would overwrite what the user has typed since. */
  setProp: PropWriter;
}

/** Applies one update. What it throws is reported, and the other updates still apply. */
export type UpdateHandler = (update: Update, context: UpdateContext) => unknown;

/** Any widget's methods of these names may be invoked. A class adds its own with `static invokable = [...]`. */
const INVOKABLE = ['focus', 'scrollIntoView', 'select', 'setSelectionRange', 'open', 'close'];

const BARE_WORD = /^[\w-]+$/;

export function findTargets(desktop: Desktop, target: unknown): [Widget, ...Widget[]] {
  expectThat(target && typeof target === 'string', '"target"', 'a uuid or a selector', target);
  const byUuid = widgetByUuid(target);
  const isOwn = (widget?: Widget): boolean => widget?.indexedIn_ === desktop && widget !== desktop;
  if (byUuid && isOwn(byUuid)) return [byUuid];
  // A bare word is a uuid, though it may look like the name of an element.
  const matches = byUuid || BARE_WORD.test(target) ? [] : hooks.select!(target);
  const widgets = matches.map((match) => (match instanceof Element ? widgetAt(match) : match)).filter(isOwn);
  if (!widgets.length) throw new ZkError(`no widget of this desktop matches ${describe(target)}`);
  return widgets as [Widget];
}

function textAt(update: Update, key: string): string {
  const value = update[key];
  expectThat(typeof value === 'string', `"${key}"`, 'text', value);
  return value;
}

function listAt(update: Update, key: string, fallback?: unknown[]): unknown[] {
  const value = update[key] ?? fallback;
  expectThat(Array.isArray(value), `"${key}"`, 'an array', value);
  return value;
}

/** The op `set`. If one property is refused, those that were already set get their old values back. */
function setProps({ target, props }: Update, { find, setProp }: UpdateContext): void {
  expectThat(isRecord(props), '"props"', 'an object', props);
  const widgets = find(target);
  const names = Object.keys(props);
  const undo: (() => void)[] = [];
  try {
    for (const widget of widgets) {
      for (const name of names) {
        const old = widget.get(name);
        setProp(widget, name, props[name]);
        undo.push(() => {
          if (widget.get(name) !== old) widget.set(name, old);
        });
      }
    }
  } catch (error) {
    for (const step of undo.reverse()) guarded('Undoing an update', step);
    throw error;
  }
  // The widget's spec records these properties, so that a later `replace` resets those that it leaves out.
  for (const widget of widgets)
    widget.spec_ &&= { ...widget.spec_, props: { ...widget.spec_.props, ...props } };
}

/** Makes the handler of an op that inserts widgets, at the place that `placeOf` gives for its target. */
const inserting =
  (placeOf: (target: Widget) => [parent: Widget | undefined, next?: Widget]): UpdateHandler =>
  (update, { find }) => {
    const [parent, next] = placeOf(find(update.target)[0]);
    const widgets = listAt(update, 'widgets').map((spec) => buildWidget(spec as Spec, parent));
    insertAll(parent!, widgets, next);
  };

function isInvokable(widget: Widget, method: string): boolean {
  type Lister = { invokable?: string[] } | null;
  for (let owner = widget.constructor as Lister; owner; owner = Object.getPrototypeOf(owner) as Lister) {
    if (owner.invokable?.includes(method)) return true;
  }
  return INVOKABLE.includes(method);
}

function invoke(update: Update, { find }: UpdateContext): void {
  const [widget] = find(update.target);
  const method = textAt(update, 'method');
  if (!isInvokable(widget, method) || typeof (widget as unknown as Members)[method] !== 'function')
    throw new ZkError(`${widget.toString()} has no invokable method ${describe(method)}`);
  // An argument `{ $u: target }` stands for a widget.
  const args = listAt(update, 'args', []).map((arg) => (isRecord(arg) && arg.$u ? find(arg.$u)[0] : arg));
  // Earlier updates may have asked for a redraw, which would undo this.
  flushRerenders();
  callMethod(widget, method, ...args);
}

const unblockPage = (): void => cmd0.clearBusy();

const builtIn: Record<string, UpdateHandler> = {
  set: setProps,
  append: inserting((target) => [target]),
  insertBefore: inserting((target) => [target.parent, target]),
  insertAfter: inserting((target) => [target.parent, target.nextSibling]),
  replace: ({ target, widget }, { find, setProp }) => reconcile(find(target)[0], widget as Spec, setProp),
  remove: ({ target }, { find }) => find(target).forEach((widget) => widget.detach()),
  notify(update, { find }) {
    const binder = find(update.target)[0].$binder();
    if (!binder) throw new ZkError('the target has no Binder');
    flushRerenders();
    binder.$doAfterCommand(textAt(update, 'name'), update.data);
  },
  invoke,
  focus: ({ op, target }, context) => invoke({ op, target, method: op }, context),
  busy({ target, message }, { find, desktop }) {
    flushRerenders();
    cmd0.showBusy(target ? find(target)[0] : null, toText(message));
    if (!target && !desktop.cleanups_?.includes(unblockPage)) desktop.untilUnbind_(unblockPage);
  },
  clearBusy: ({ target }, { find }) => cmd0.clearBusy(target ? find(target)[0] : null),
  bookmark: (update) => cmd0.bookmark(textAt(update, 'bookmark'), !!update.replace),
  history: ({ replace, state, title, url }) => cmd0.historyState(replace, state, title, url),
  title: (update) => cmd0.title(textAt(update, 'title')),
  alert: (update, { desktop }) =>
    commandFor(desktop, () => cmd0.alert(textAt(update, 'message'), toText(update.title))),
  redirect: (update) => cmd0.redirect(textAt(update, 'url'), toText(update.window), !!update.replace),
  download: (update) => cmd0.download(textAt(update, 'url'), toText(update.filename)),
  log: (update) => cmd0.log(textAt(update, 'message')),
};

const handlers = new Map(Object.entries(builtIn));

/** Adds an op, or replaces one. The function returned undoes that. */
export function addUpdateOp(op: string, handler: UpdateHandler): () => void {
  expectThat(typeof handler === 'function', `The handler of the op ${describe(op)}`, 'a function', handler);
  const replaced = handlers.get(op);
  handlers.set(op, handler);
  return () => {
    if (handlers.get(op) !== handler) return;
    if (replaced) handlers.set(op, replaced);
    else handlers.delete(op);
  };
}

/** Applies one update. `own` holds the transport's ops, which come ahead of the registered ones. */
export function applyUpdate(
  update: unknown,
  context: UpdateContext,
  own: Record<string, UpdateHandler> = {},
): void {
  expectThat(isRecord(update), 'an update', 'an object', update);
  const op = textAt(update as Update, 'op');
  const handler = Object.hasOwn(own, op) ? own[op] : handlers.get(op);
  if (!handler) throw new ZkError(`there is no such op${suggest(op, handlers.keys())}`);
  const result = handler(update as Update, context);
  if (result instanceof Promise) void guarded(`The op ${describe(op)}`, () => result);
}
