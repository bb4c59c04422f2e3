// Methods of ZK's server-side components, such as `getFellow`, which pages written for ZK call in expressions and
// scripts. They are not members of Widget, because a spec's `props` could then call `setParent` or `setAttribute`.
import { describe, ZkError } from '../core/errors.js';
import type { Members } from '../core/values.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { asText } from '../el/coerce.js';
import type { Methods, MethodTable } from '../el/javaMethods.js';
import { checkKey } from '../el/scope.js';
import { declaredProps } from '../widget/props.js';
import { closest } from '../widget/walk.js';
import { Widget } from '../widget/Widget.js';
import { forwardTo, removeForward } from './forward.js';
import { setClientListener, setClientOverride } from './handlers.js';
import { classOf } from './scripting/access.js';
import { annotatedProperties, annotationsOf } from './scripting/annotationGetters.js';
import {
  addEventListener,
  removeEventListener,
  SERVER_PRIORITY,
  serverListenersOf,
} from './scripting/events.js';
import { EVENT_METHODS } from './scripting/eventMethods.js';
import { newWidget } from './scripting/hostClasses.js';
import { implicitOf, sharedScope } from './scripting/implicit.js';
import { MEDIA_METHODS } from './scripting/media.js';
import { itemOf, modelOf, rendererOf, setModelProperty } from './scripting/modelViews.js';
import { OLDER_TABLES } from './scripting/olderProperties.js';
import { PAGE_TABLES } from './scripting/pageMethods.js';
import { queryAll } from './scripting/queryAll.js';
import { contextOf } from './scripting/running.js';
import { WIDGET_TABLES } from './scripting/widgetMethods.js';
import { QUERY_TABLES } from './scripting/widgetQueries.js';
import { SpecWidget } from './SpecWidget.js';
import { getTemplate } from './templates.js';
import { attributeMethods, spaceVariables, variablesOf } from './variables.js';

/** In the order of ZK's constants, such as `Component.PAGE_SCOPE`. */
export const SCOPES = ['component', 'space', 'page', 'desktop', 'session', 'application', 'request'];

/** The record for an attribute. `scope` is one of `SCOPES` by its number, or true to look in the ancestors too. */
function attributesOf(widget: Widget, name: string, scope?: unknown): Members {
  if (scope === true) {
    const holder = closest(widget, (candidate) => name in variablesOf(candidate));
    if (holder) return variablesOf(holder);
    const shared = SCOPES.slice(3).map((kind) => sharedScope(kind, contextOf(widget)));
    return shared.find((record) => name in record) ?? variablesOf(widget);
  }
  const kind = SCOPES[Number(scope ?? 0)];
  if (!kind) throw new ZkError(`${describe(scope)} is no scope, such as Component.PAGE_SCOPE`);
  if (kind === 'component') return variablesOf(widget);
  if (kind === 'space') return spaceVariables(widget);
  return kind === 'page' ? variablesOf(contextOf(widget).session.page) : sharedScope(kind, contextOf(widget));
}

/** With `inOuterSpaces`, an ID that this space lacks is looked for in those around it. */
function findFellow(widget: Widget | undefined, id: string, inOuterSpaces?: boolean): Widget | undefined {
  if (!id) return undefined;
  const outer = inOuterSpaces ? widget?.$o()?.parent : undefined;
  return widget?.$f(id) ?? (outer && findFellow(outer, id, true));
}

function getFellow(widget: Widget, id: string, inOuterSpaces?: boolean): Widget {
  const fellow = findFellow(widget, id, inOuterSpaces);
  if (fellow) return fellow;
  const error = new ZkError(`${describe(id)} is no fellow of ${widget.toString()}`);
  throw Object.assign(error, { name: 'ComponentNotFoundException' });
}

/** Properties that are kept by hand-written setters, and so are not among the declared ones. */
const STATE = ['id', 'visible', 'value', 'selected', 'popup', 'context', 'tooltip'];

function clone(widget: Widget): Widget {
  const copy = newWidget(widget.tag_, widget instanceof SpecWidget);
  for (const name of [...Object.keys(declaredProps(classOf(widget))), ...STATE]) {
    const value = name === 'label' ? (Reflect.get(widget, '_label') as unknown) : widget.get(name);
    if (value !== undefined && value !== copy.get(name)) copy.set(name, value);
  }
  copy.setDomExtraAttrs(widget.domExtraAttrs);
  Object.assign(variablesOf(copy), variablesOf(widget));
  for (const [name, registrations] of widget.listeners_ ?? []) {
    for (const { callback, priority } of registrations)
      if (callback && priority === SERVER_PRIORITY) copy.listen({ [name]: callback }, priority);
  }
  // The children that a model has made are made anew for the copy.
  copy.insertChildren(
    widget
      .getChildren()
      .filter((child) => itemOf(child) === undefined)
      .map(clone),
  );
  if (modelOf(widget)) setModelProperty(copy, 'model', modelOf(widget));
  if (rendererOf(widget)) setModelProperty(copy, 'itemRenderer', rendererOf(widget));
  return copy;
}

const classesOf = (sclass: unknown): string[] => asText(sclass).match(/\S+/g) ?? [];

function setClientAttribute(widget: Widget, name: string, value: unknown): void {
  const attributes: Members = { ...widget.domExtraAttrs, [name]: value };
  if (value == null) delete attributes[name];
  widget.setDomExtraAttrs(attributes);
}

function setParent(widget: Widget, parent: Widget | null): void {
  if (!parent) widget.detach();
  else if (widget.parent !== parent && !parent.appendChild(widget))
    throw new ZkError(`${parent.toString()} does not take ${widget.toString()} as a child`);
}

const COMPONENT_METHODS: Methods<Widget> = {
  ...attributeMethods(attributesOf),
  getFellow,
  getFellowIfAny: findFellow,
  hasFellow: (widget, id: string, inOuterSpaces?: boolean) => !!findFellow(widget, id, inOuterSpaces),
  getFellows: (widget) => Object.values(widget.$f()),
  getAttributeOrFellow: (widget, name: string, inOuter?: boolean) =>
    attributesOf(widget, name, inOuter)[checkKey(name)] ?? findFellow(widget, name, inOuter),
  getZindex: (widget) => widget.get('zIndex'),
  setZindex: (widget, zIndex: number) => widget.set('zIndex', zIndex),
  getSpaceOwner: (widget) => widget.$o(),
  getRoot: (widget) => closest(widget, ({ parent }) => !parent || parent === widget.getPage()),
  getDesktop(widget) {
    if (widget.indexedIn_) return widget.indexedIn_;
    const context = contextOf(widget);
    const isDetached = context.session.page.desktop && !widget.getPage();
    return isDetached ? undefined : implicitOf('desktop', context);
  },
  getTemplate,
  setParent,
  setPage: setParent,
  invalidate: (widget) => widget.rerender(),
  clone,
  query: (widget, selector: string) => queryAll(widget, selector)[0],
  queryAll,
  addEventListener,
  removeEventListener,
  addForward(widget, from: string | null, target: unknown, to: string | null, data?: unknown) {
    forwardTo(
      widget,
      from ?? 'onClick',
      target,
      to ?? from ?? 'onClick',
      data,
      contextOf(widget).session.page,
    );
    return true;
  },
  setWidgetListener: (widget, name: string, code: string | null) => setClientListener(widget, name, code),
  setWidgetOverride: setClientOverride,
  removeForward,
  getWidgetClass: (widget) => widget.className,
  getDefinition: (widget) => ({ name: widget.tag_ }),
  isListenerAvailable: (widget, name: string) => serverListenersOf(widget, name).length > 0,
  getAnnotation: (widget, property: string | null, name: string) =>
    annotationsOf(widget, property, name).at(-1),
  getAnnotations: annotationsOf,
  getAnnotatedProperties: annotatedProperties,
  setClientAttribute,
  setWidgetAttribute: setClientAttribute,
  setClientDataAttribute: (widget, name: string, value: unknown) =>
    setClientAttribute(widget, `data-${name}`, value),
  getClientAttribute: (widget, name: string) => widget.domExtraAttrs?.[name],
  setClass: (widget, sclass: string) => widget.set('sclass', sclass),
  addSclass: (widget, added: string) =>
    widget.set('sclass', [...new Set([...classesOf(widget.get('sclass')), ...classesOf(added)])].join(' ')),
  removeSclass(widget, removed?: string) {
    const kept = classesOf(widget.get('sclass')).filter(
      (name) => removed && !classesOf(removed).includes(name),
    );
    widget.set('sclass', kept.join(' '));
  },
};

export const SERVER_METHODS: MethodTable[] = [
  [(target) => target instanceof ZkEvent, EVENT_METHODS],
  [(target) => target instanceof Blob, MEDIA_METHODS],
  ...PAGE_TABLES,
  ...WIDGET_TABLES,
  ...QUERY_TABLES,
  ...OLDER_TABLES,
  [(target) => target instanceof Widget, COMPONENT_METHODS],
];
