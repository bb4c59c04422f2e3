// The names that a page's expressions and scripts can see. The first of these that has a name wins: local variables
// such as `each`; implicit objects such as `self` and `param`; the variables and fellows of the widget and then of
// each ancestor; the option `variables`; the shared scopes; and the variable resolvers.
import { whenDone } from '../core/activity.js';
import { describe } from '../core/errors.js';
import type { Members } from '../core/values.js';
import { evaluateText, joinText } from '../el/compile.js';
import { checkKey, type Environment, holds, type Scope } from '../el/scope.js';
import { resolveVariable, systemResolvers } from '../el/system.js';
import { go } from '../dom/navigation.js';
import type { LabelSet } from '../labels/LabelSet.js';
import { currentLabels } from '../labels/labels.js';
import { Widget } from '../widget/Widget.js';
import type { Context, Frame, ZumlOptions } from './context.js';
import type { Attribute, Value } from './nodes.js';
import { requestHeaders, requestInfo } from './scripting/browserInfo.js';
import { implicitOf } from './scripting/implicit.js';
import { warnInScript } from './scripting/running.js';
import { atPlace } from './ZumlError.js';

const stores = new WeakMap<Widget, Members>();

/** A widget's own variables, which it and its descendants see: custom attributes, and an ID space's script variables. */
export function variablesOf(widget: Widget): Members {
  const known = stores.get(widget);
  if (known) return known;
  const variables = Object.create(null) as Members;
  stores.set(widget, variables);
  return variables;
}

/** The names in each record that are attributes, as against the variables of scripts. */
const attributeNames = new WeakMap<Members, Set<string>>();
/** The names in a `requestScope` that the running build or handler has set. On ZK's server they end with it. */
const currentNames = new WeakMap<Members, Set<string>>();

export function setAttributeIn(record: Members, name: string, value: unknown): void {
  record[checkKey(name)] = value;
  if (name.startsWith('org.zkoss.web.preferred.'))
    warnInScript(`${describe(name)} is kept, but changes neither the page's locale nor its time zone`);
  attributeNames.set(record, (attributeNames.get(record) ?? new Set<string>()).add(name));
}

function setExecutionAttribute(record: Members, name: string, value: unknown): unknown {
  const names = currentNames.get(record) ?? new Set<string>();
  record[checkKey(name)] = value;
  currentNames.set(record, names.add(name));
  queueMicrotask(() => whenDone(['mounting'], () => names.delete(name)));
  return value;
}

export const spaceVariables = (widget: Widget): Members => variablesOf(widget.$o() ?? widget);

export const labelsOf = (options: ZumlOptions): LabelSet => options.labels ?? currentLabels();

/** Labels see the request's implicit objects, and no widget. */
export const labelLookup = (frame: Frame) => (name: string) => frame.implicit[name];

/** `getAttribute` and its like, for the record that `recordOf` gives for a name and a scope. */
export function attributeMethods<Target>(
  recordOf: (target: Target, name: string, scope?: unknown) => Members,
) {
  const getAttribute = (target: Target, name: string, scope?: unknown): unknown => {
    const record = recordOf(target, name, scope);
    return holds(record, checkKey(name)) ? record[name] : null;
  };
  return {
    getAttribute,
    getAttributes: (target: Target, scope?: unknown) => recordOf(target, '', scope),
    hasAttribute: (target: Target, name: string, scope?: unknown) =>
      holds(recordOf(target, name, scope), name),
    setAttribute(target: Target, name: string, value: unknown, scope?: unknown) {
      setAttributeIn(recordOf(target, name, scope), name, value);
      return value;
    },
    removeAttribute: (target: Target, name: string, scope?: unknown) =>
      delete recordOf(target, name, scope)[name],
  };
}

function executionOf(context: Context): Members {
  const { implicit, environment } = context.frame;
  const attributes = Object.entries(attributeMethods(() => implicit.requestScope as Members));
  return {
    ...Object.fromEntries(
      attributes.map(([name, method]) => [
        name,
        (...args: unknown[]): unknown => Reflect.apply(method, null, [null, ...args]),
      ]),
    ),
    setAttribute: (name: string, value: unknown) =>
      setExecutionAttribute(implicit.requestScope as Members, name, value),
    ...requestInfo(context.frame.url),
    arg: implicit.arg,
    locale: environment.locale,
    parameterMap: implicit.paramValues,
    getParameter: (name: string) => (implicit.param as Members)[checkKey(name)],
    getParameterValues: (name: string) => (implicit.paramValues as Members)[checkKey(name)],
    getDesktop: () => scopeOf(context).get('desktop'),
    getSession: () => implicitOf('session', context),
    getUserAgent: () => globalThis.navigator?.userAgent,
    getContextPath: () => context.frame.files.resolve('/', context.frame.url).pathname.slice(0, -1),
    encodeURL: (url: string) => environment.resolveUrl?.(url),
    sendRedirect: (url: string | null, target?: string) =>
      go(url && environment.resolveUrl?.(url), { target }),
    createComponents: (url: string, parent?: Widget, arg?: Members | Map<string, unknown>) =>
      context.session.createComponents(
        url,
        context,
        parent,
        arg instanceof Map ? Object.fromEntries(arg) : arg,
      ),
  };
}

const IMPLICIT = new Map<string, (self: Widget, context: Context) => unknown>(
  Object.entries({
    self: (self) => self,
    spaceOwner: (self) => self.$o(),
    page: (_, { session }) => session.page,
    desktop: (self, context) =>
      self.indexedIn_ ?? context.session.page.indexedIn_ ?? implicitOf('desktop', context),
    componentScope: variablesOf,
    spaceScope: spaceVariables,
    pageScope: (_, { session }) => variablesOf(session.page),
    labels: (_, { session, frame }) => labelsOf(session.options).segmented_(labelLookup(frame)),
    execution: (_, context) => executionOf(context),
  } satisfies Record<string, (self: Widget, context: Context) => unknown>),
);

const SHARED_SCOPES = ['requestScope', 'desktopScope', 'sessionScope', 'applicationScope'];

function fellowOf(owner: Widget, id: string): Widget | undefined {
  if (!owner.isSpaceOwner_) return undefined;
  return owner.fellows_?.get(id) ?? (owner.id === id ? owner : undefined);
}

/** The throwaway record in which a look-up finds a fellow. */
class Fellow {
  [id: string]: unknown;
}

/** The scope of an expression on `self`. Each name is looked up when it is used, so it follows the tree. */
export class WidgetScope implements Scope {
  constructor(
    readonly context: Context,
    private readonly self = context.parent,
  ) {}

  get environment(): Environment {
    return this.context.frame.environment;
  }

  get(name: string): unknown {
    const { context, self } = this;
    const { locals, frame } = context;
    if (name in locals) return locals[name] ?? null;
    const implicit = IMPLICIT.get(name)?.(self, context) ?? frame.implicit[name];
    if (implicit) return implicit;
    const holder = this.holderOf(name);
    if (holder) return holder[name] ?? null;
    const resolved = resolveVariable(frame.resolvers, name) ?? resolveVariable(systemResolvers, name);
    // These two come last, since a page or a global may have their names.
    if (resolved == null && !(name in globalThis) && (name === 'session' || name === 'application'))
      return implicitOf(name, context);
    if (resolved == null && name === 'header') return requestHeaders();
    return resolved ?? (name === 'parent' ? self.parent : undefined);
  }

  set(name: string, value: unknown): void {
    const { locals } = this.context;
    const holder = name in locals ? locals : (this.holderOf(name) ?? spaceVariables(this.self));
    if (holder instanceof Fellow && holder[name] !== value)
      warnInScript(
        `${describe(name)} is a widget's id, and assigning to it changes nothing; set a property of the widget`,
      );
    holder[name] = value;
  }

  /** The record that holds a variable. */
  private holderOf(name: string): Members | undefined {
    const { frame, session } = this.context;
    const request = frame.implicit.requestScope as Members;
    // As in ZK, an attribute of the execution hides a widget's attribute or a fellow, but no script's variable.
    const isHidden = currentNames.get(request)?.has(name) && holds(request, name);
    for (let widget: Widget | undefined = this.self; widget; widget = widget.parent) {
      const own = stores.get(widget);
      if (own && name in own) return isHidden && attributeNames.get(own)?.has(name) ? request : own;
      const fellow = fellowOf(widget, name);
      if (fellow) return isHidden ? request : Object.assign(new Fellow(), { [name]: fellow });
    }
    const shared = SHARED_SCOPES.map((scope) => frame.implicit[scope]);
    return ([session.options.variables ?? {}, ...shared] as Members[]).find((record) => holds(record, name));
  }
}

/** The names of the variables and fellows that a widget sees, and of the implicit objects. */
export function namesIn({ parent, locals, frame, session }: Context): string[] {
  const records: object[] = [locals, frame.implicit, session.options.variables ?? {}];
  const names = new Set([...IMPLICIT.keys(), 'session', 'application']);
  for (let widget: Widget | undefined = parent; widget; widget = widget.parent) {
    records.push(variablesOf(widget));
    if (widget.isSpaceOwner_) records.push(widget.$f());
  }
  for (const record of [...records, ...SHARED_SCOPES.map((scope) => frame.implicit[scope] as object)])
    for (const name in record) if (!name.includes(':')) names.add(name);
  return [...names];
}

export const scopeOf = (context: Context, self?: Widget): Scope => new WidgetScope(context, self);

/** Set at installation, since what finds Java's classes runs code, and so imports this file. */
export const expressionHooks: { findClass?: (name: string, context: Context) => unknown } = {};

/** In `${…}`, a name that nothing else has may be one of Java's classes. */
class ExpressionScope extends WidgetScope {
  override get(name: string): unknown {
    const value = super.get(name);
    return value === undefined ? expressionHooks.findClass?.(name, this.context) : value;
  }
}

/** The text of a value that holds no expression. */
export const literalOf = ({ text }: Value): string | undefined =>
  text.length === 1 && typeof text[0] === 'string' ? text[0] : undefined;

/** A value that is exactly one `${…}` gives that expression's result, of any type. Any other gives a string. */
export function valueOf(value: Value, context: Context, self?: Widget): unknown {
  return (
    literalOf(value) ?? atPlace(value, () => evaluateText(value.text, new ExpressionScope(context, self)))
  );
}

export function textOf(
  value: Value | undefined,
  context: Context,
  escape?: (text: string) => string,
): string {
  return value ? atPlace(value, () => joinText(value.text, new ExpressionScope(context), escape)) : '';
}

/** The values of attributes by name, but for those in `except`. */
export function valuesOf(attributes: readonly Attribute[], context: Context, ...except: string[]): Members {
  return Object.fromEntries(
    attributes
      .filter(({ name }) => !except.includes(name))
      .map((attribute) => [attribute.name, valueOf(attribute, context)]),
  );
}
