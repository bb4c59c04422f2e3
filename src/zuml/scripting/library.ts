// ZK's helper classes, under the names of their packages.
import { describe, ZkError } from '../../core/errors.js';
import { guarded } from '../../core/report.js';
import { callMethod, type Members } from '../../core/values.js';
import { asList, asText, compare } from '../../el/coerce.js';
import { labels } from '../../labels/labels.js';
import { cmd0, commandFor } from '../../remote/pageCommands.js';
import { Desktop } from '../../widget/Desktop.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { closest } from '../../widget/walk.js';
import { Widget } from '../../widget/Widget.js';
import { findByPath } from '../forward.js';
import { checkScriptsAllowed, runGlobally } from '../javascript.js';
import { SCOPES } from '../serverMethods.js';
import { labelLookup, labelsOf, scopeOf } from '../variables.js';
import { call, isCallback, read } from './access.js';
import { GenericComposer, GenericForwardComposer } from './composers.js';
import { createComponents, createComponentsDirectly } from './createComponents.js';
import { EVENT_CLASSES } from './eventClasses.js';
import { asHandler, eventStatics, later } from './events.js';
import { type ClassDefinition, defineClasses } from './hostClasses.js';
import { HtmlNativeComponent } from './HtmlNativeComponent.js';
import { Implicit, implicitOf, sharedScope } from './implicit.js';
import { createMedia, FILEDOWNLOAD, FILEUPLOAD } from './media.js';
import { messageboxStatics } from './messagebox.js';
import {
  AbstractModel,
  DefaultTreeModel,
  DefaultTreeNode,
  ListModelList,
  ListModelMap,
  ListModelSet,
  SimpleListModel,
} from './models.js';
import { queryAll } from './queryAll.js';
import { contextOf, refusalIn, runAs, runningScript, WrongValueException } from './running.js';

const fromClass = (Class: new (...args: never[]) => object): ClassDefinition => ({
  create: (...args) => new Class(...args),
  isInstance: (value) => value instanceof Class,
});

/** Runs now if the page is drawn, and else once it is. A server's commands reach the browser no earlier either. */
function whenDrawn(action: () => unknown, mustWait = false): void {
  const script = runningScript();
  const { page } = contextOf().session;
  const run = (): unknown => commandFor(page.desktop, action);
  if (page.desktop && !mustWait) run();
  else later(() => guarded('A script', () => page.desktop && (script ? runAs(script, run) : run())));
}

/** Takes the type, a widget, a position, a duration and whether it can be closed. Each is known by its type. */
function notify(message: unknown, ...rest: unknown[]): void {
  const texts = rest.filter((arg) => typeof arg === 'string');
  const isType = (text: string): boolean => /^(info|warning|error)$/.test(text);
  const reference = rest.find((arg) => arg instanceof Widget);
  const position = texts.find((text) => !isType(text) && (reference || /^(top|middle|bottom)_/.test(text)));
  const duration = rest.findLast((arg) => typeof arg === 'number');
  if (!('showNotification' in cmd0))
    throw new ZkError('a notification needs the standard widgets; import "jqzk/zul"');
  whenDrawn(() =>
    callMethod(
      cmd0,
      'showNotification',
      asText(message),
      texts.find(isType),
      null,
      reference,
      position,
      null,
      duration,
    ),
  );
}

const askBeforeLeaving = (event: Event): void => event.preventDefault();

/** Browsers ask in their own words, so a message only turns the question on. It ends with the page. */
function confirmClose(asks: boolean): void {
  const stop = (): void => removeEventListener('beforeunload', askBeforeLeaving);
  if (!asks) return stop();
  addEventListener('beforeunload', askBeforeLeaving);
  contextOf().session.page.untilUnbind_(stop);
}

const CLIENTS = {
  NOTIFICATION_TYPE_INFO: 'info',
  NOTIFICATION_TYPE_WARNING: 'warning',
  NOTIFICATION_TYPE_ERROR: 'error',
  showNotification: notify,
  log: (message: unknown) => cmd0.log(asText(message)),
  alert: (...args: unknown[]) => whenDrawn(() => callMethod(cmd0, 'alert', ...args.map(asText))),
  showBusy: (...args: unknown[]) => whenDrawn(() => callMethod(cmd0, 'showBusy', ...args)),
  clearBusy: (target?: Widget) => whenDrawn(() => cmd0.clearBusy(target)),
  scrollIntoView: (widget: Widget) => whenDrawn(() => widget.scrollIntoView()),
  scrollTo: (x: number, y: number) => whenDrawn(() => scrollTo(x, y)),
  scrollBy: (x: number, y: number) => whenDrawn(() => scrollBy(x, y)),
  focus: (widget: Widget) => whenDrawn(() => widget.focus()),
  confirmClose: (message: unknown) => whenDrawn(() => confirmClose(!!message)),
  print: () => whenDrawn(() => print()),
  resize: (widget: Widget) => widget.rerender(),
  wrongValue: (field: Widget, message: string) => call(field, 'setErrorMessage', [message]),
  clearWrongValue: (fields: unknown) =>
    asList(fields).forEach((field) => call(field, 'clearErrorMessage', [])),
  evalJavaScript(code: string) {
    checkScriptsAllowed('Clients.evalJavaScript', contextOf());
    whenDrawn(() => runGlobally(code), true);
  },
};

/** The second argument is the values for the label's pattern, or else the text for a key that is missing. */
function getLabel(key: string, ...rest: unknown[]): unknown {
  const { session, frame } = contextOf();
  const label = labelsOf(session.options).format_(key, rest.find(Array.isArray), labelLookup(frame));
  return label ?? rest.find((arg) => typeof arg === 'string') ?? null;
}

const LABELS = {
  getLabel,
  getRequiredLabel(key: string, args?: unknown) {
    const label = getLabel(key, args);
    if (label === null) throw new ZkError(`there is no label ${describe(key)}`);
    return label;
  },
  getSegmentedLabels: () => scopeOf(contextOf()).get('labels'),
  reset: () => labels.reset(),
};

/** Calls `action` when a widget has left the page. A redraw unbinds it too, but binds it again at once. */
function whenRemoved(widget: Widget, action: () => void): void {
  widget.untilUnbind_(() => queueMicrotask(() => (widget.desktop ? whenRemoved(widget, action) : action())));
}

class EventQueue {
  private readonly handlers = new Map<unknown, (event: WidgetEvent) => unknown>();

  subscribe(listener: unknown): void {
    this.handlers.set(listener, asHandler(listener));
    whenRemoved(contextOf().session.page, () => this.unsubscribe(listener));
  }

  unsubscribe(listener: unknown): boolean {
    return this.handlers.delete(listener);
  }

  isSubscribed(listener: unknown): boolean {
    return this.handlers.has(listener);
  }

  publish(event: WidgetEvent): void {
    later(() => this.handlers.forEach((handler) => guarded('A subscriber', () => handler(event))));
  }
}

/** The queues of each scope, by name. */
const queues = new WeakMap<object, Map<string, EventQueue>>();

function queuesIn(given: unknown): Map<string, EventQueue> {
  const kind = typeof given === 'string' ? given.replace('group', 'session') : 'desktop';
  const scope = sharedScope(kind, contextOf());
  if (!scope) throw new ZkError(`${describe(given)} is no scope of an event queue`);
  const known = queues.get(scope) ?? new Map<string, EventQueue>();
  queues.set(scope, known);
  return known;
}

const EVENT_QUEUES = {
  DESKTOP: 'desktop',
  GROUP: 'group',
  SESSION: 'session',
  APPLICATION: 'application',
  /** Takes a scope, whether to make a queue that is missing, or both. */
  lookup(name: string, ...rest: unknown[]) {
    const known = queuesIn(rest[0]);
    if (!known.has(name) && !rest.includes(false)) known.set(name, new EventQueue());
    return known.get(name) ?? null;
  },
  exists: (name: string, scope?: unknown) => queuesIn(scope).has(name),
  remove: (name: string, scope?: unknown) => queuesIn(scope).delete(name),
};

/** Compares by a path of fields, such as `customer.name`. */
function fieldComparator(path: string, ascending: boolean): object {
  const valueOf = (item: unknown): unknown =>
    path.split('.').reduce((value, name) => read(value, name), item);
  return { compare: (a: unknown, b: unknown) => (ascending ? 1 : -1) * compare(valueOf(a), valueOf(b)) };
}

const namedAfterValues = (values: string): Members =>
  Object.fromEntries(values.split(' ').map((value) => [value.toUpperCase(), value]));

/** One bit for each rule. The numbers are not ZK's, where a rule for dates has the bit of one for numbers. */
const CONSTRAINT_FLAGS = Object.fromEntries(
  'NO_POSITIVE NO_NEGATIVE NO_ZERO NO_FUTURE NO_PAST NO_TODAY NO_EMPTY STRICT'
    .split(' ')
    .map((name, bit) => [name, 1 << bit]),
);

/** Takes the text of a constraint; or flags, a regular expression or both, and then a message. */
function constraintText(...args: unknown[]): string {
  const [first] = args;
  if (args.length === 1 && typeof first === 'string') return first;
  const flags = typeof first === 'number' ? first : 0;
  const texts = args.slice(typeof first === 'number' ? 1 : 0).map(asText);
  const message = texts.pop();
  const rules = Object.entries(CONSTRAINT_FLAGS)
    .filter(([, bit]) => flags & bit)
    .map(([name]) => name.toLowerCase().replace('_', ' '));
  if (texts[0]) rules.push(`/${texts[0]}/`);
  return rules.map((rule) => (message ? `${rule}: {${message}}` : rule)).join(', ');
}

/** The IDs of the space owners around a widget, and then its own, as in `/order/address/town`. */
function pathOf(widget: Widget): string {
  const owner = widget.parent?.$o();
  return `${owner && owner !== widget.getPage() ? pathOf(owner) : ''}/${asText(widget.id)}`;
}

function exception(name: string): ClassDefinition {
  return {
    create: (message: unknown) => Object.assign(new ZkError(asText(message)), { name }),
    isInstance: (value) =>
      value instanceof Error && (value.name === name || (name === 'UiException' && value instanceof ZkError)),
  };
}

const isListModel = (value: unknown): boolean =>
  value instanceof ListModelMap || (typeof value === 'object' && isCallback(value, 'getElementAt'));

export function installLibrary(): void {
  const isMedia = (value: unknown): value is Blob => value instanceof Blob;
  const isImplicit = (kind: string) => (value: unknown) => value instanceof Implicit && value.kind === kind;
  defineClasses('org.zkoss.zul', {
    Messagebox: { statics: messageboxStatics() },
    Filedownload: { statics: FILEDOWNLOAD },
    Fileupload: { statics: FILEUPLOAD },
    ListModel: { isInstance: isListModel },
    AbstractListModel: fromClass(AbstractModel),
    AbstractTreeModel: fromClass(AbstractModel),
    ListDataEvent: { statics: { CONTENTS_CHANGED: 0, INTERVAL_ADDED: 1, INTERVAL_REMOVED: 2 } },
    FieldComparator: { create: fieldComparator, isInstance: (value) => isCallback(value, 'compare') },
    SimpleConstraint: {
      create: constraintText,
      isInstance: (value) => typeof value === 'string',
      statics: { ...CONSTRAINT_FLAGS, getInstance: asText },
    },
    Window: { statics: namedAfterValues('embedded modal overlapped popup highlighted') },
    Borderlayout: { statics: namedAfterValues('north south east west center') },
    ListModelList: fromClass(ListModelList),
    ListModelArray: fromClass(ListModelList),
    ListModelSet: fromClass(ListModelSet),
    ListModelMap: {
      ...fromClass(ListModelMap),
      create: (map: unknown) => new ListModelMap(map instanceof Map ? map : []),
    },
    SimpleListModel: fromClass(SimpleListModel),
    ListModels: { statics: { toListSubModel: (model: unknown) => new SimpleListModel(model) } },
    TreeModel: { isInstance: (value) => isCallback(value, 'getChild') },
    DefaultTreeModel: fromClass(DefaultTreeModel),
    TreeNode: { isInstance: (value) => value instanceof DefaultTreeNode },
    DefaultTreeNode: fromClass(DefaultTreeNode),
    Pageable: { isInstance: (value) => isCallback(value, 'getActivePage') },
    Selectable: { isInstance: (value) => isCallback(value, 'getSelection') },
  });
  defineClasses('org.zkoss.zkplus.databind', {
    BindingListModelList: fromClass(ListModelList),
    BindingListModelArray: fromClass(ListModelList),
    BindingListModelSet: fromClass(ListModelSet),
  });
  defineClasses('org.zkoss.zk.ui', {
    Executions: {
      statics: {
        createComponents,
        createComponentsDirectly,
        getCurrent: (): Members => ({
          ...(scopeOf(contextOf()).get('execution') as Members),
          createComponents,
          createComponentsDirectly,
        }),
        encodeURL: (url: string) => contextOf().frame.environment.resolveUrl?.(url),
        sendRedirect: (url: string | null) =>
          call(scopeOf(contextOf()).get('execution'), 'sendRedirect', [url]),
      },
    },
    HtmlNativeComponent: {
      create: (tag?: string, prolog?: string, epilog?: string) =>
        HtmlNativeComponent.create(tag, prolog, epilog),
      isInstance: (value) => value instanceof HtmlNativeComponent,
    },
    Execution: { isInstance: (value) => isCallback(value, 'sendRedirect') },
    Sessions: { statics: { getCurrent: () => implicitOf('session', contextOf()) } },
    Session: { isInstance: isImplicit('session') },
    Desktop: { isInstance: (value) => value instanceof Desktop || isImplicit('desktop')(value) },
    Component: {
      statics: Object.fromEntries(SCOPES.map((scope, index) => [`${scope.toUpperCase()}_SCOPE`, index])),
    },
    Components: {
      statics: {
        removeAllChildren: (widget: Widget) => widget.clear(),
        isRealVisible: (widget: Widget) => !closest(widget, (other) => other.get('visible') === false),
        getVisibleChildren: (widget: Widget) =>
          widget.getChildren().filter((child) => child.get('visible') !== false),
        getRoot: (widget: Widget) => call(widget, 'getRoot', []),
        replace(old: Widget, widget: Widget) {
          const { parent, nextSibling } = old;
          old.detach();
          parent?.insertBefore(widget, nextSibling);
        },
        isAncestor: (ancestor: Widget, widget: Widget) => !!closest(widget, (other) => other === ancestor),
      },
    },
    Path: {
      statics: {
        getPath: pathOf,
        getComponent(...args: unknown[]) {
          const { page } = contextOf().session;
          return findByPath(args[0] instanceof Widget ? args[0] : page, asText(args.at(-1)), page) ?? null;
        },
      },
    },
    WrongValueException: {
      create: (first: unknown, message?: unknown) =>
        first instanceof Widget
          ? new WrongValueException(asText(message), first)
          : new WrongValueException(asText(first)),
      isInstance: (value) => value instanceof WrongValueException,
    },
    WrongValuesException: {
      create(refusals: unknown) {
        const [first, ...others] = asList(refusals);
        const { message = '', component } = refusalIn(first) ?? {};
        return new WrongValueException(message, component, others);
      },
    },
    UiException: exception('UiException'),
    ComponentNotFoundException: exception('ComponentNotFoundException'),
  });
  defineClasses('org.zkoss.zk.ui.event', {
    ...EVENT_CLASSES,
    Events: { statics: eventStatics() },
    EventQueue: { isInstance: (value) => value instanceof EventQueue },
    EventQueues: { statics: EVENT_QUEUES },
  });
  defineClasses('org.zkoss.zk.ui.util', {
    Clients: { statics: CLIENTS },
    GenericComposer: fromClass(GenericComposer),
    GenericAutowireComposer: fromClass(GenericForwardComposer),
    GenericForwardComposer: fromClass(GenericForwardComposer),
    Notification: {
      statics: { show: notify, TYPE_INFO: 'info', TYPE_WARNING: 'warning', TYPE_ERROR: 'error' },
    },
  });
  defineClasses('org.zkoss.zk.ui.select', { Selectors: { statics: { find: queryAll, iterable: queryAll } } });
  defineClasses('org.zkoss.util.resource', { Labels: { statics: LABELS } });
  defineClasses('org.zkoss.util.media', {
    Media: { isInstance: isMedia },
    AMedia: {
      create: (name: unknown, _format: unknown, type: unknown, data: unknown) =>
        createMedia(name, type, data),
      isInstance: isMedia,
    },
  });
  defineClasses('org.zkoss.image', {
    AImage: {
      create: (name: unknown, data: unknown) => createMedia(name, '', data),
      isInstance: (value) => isMedia(value) && value.type.startsWith('image/'),
    },
  });
  defineClasses('org.zkoss.lang', {
    Strings: {
      statics: {
        EMPTY: '',
        isEmpty: (text: unknown) => !text,
        isBlank: (text: unknown) => !asText(text).trim(),
      },
    },
  });
}
