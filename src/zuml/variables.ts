// The names that a page's expressions and scripts can see.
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
import { atPlace } from './ZumlError.js';

const stores = new WeakMap<Widget, Members>();

/** A widget's own variables, which it and its descendants see: custom attributes, and an ID space's script variables. */
export function variablesOf(widget: Widget): Members {
  if (!stores.has(widget)) stores.set(widget, Object.create(null) as Members);
  return stores.get(widget)!;
}

export const spaceVariables = (widget: Widget): Members => variablesOf(widget.$o() ?? widget);

export const labelsOf = (options: ZumlOptions): LabelSet => options.labels ?? currentLabels();

/** Labels see the request's implicit objects, and no widget. */
export const labelLookup = (frame: Frame) => (name: string) => frame.implicit[name];

const IMPLICIT = new Map<string, (self: Widget, context: Context) => unknown>(
  Object.entries({
    self: (self) => self,
    spaceOwner: (self) => self.$o(),
    page: (_, { session }) => session.page,
    // Before the page is mounted, only the id is known.
    desktop: (self, { session }) => self.indexedIn_ ?? { id: session.options.desktop },
    componentScope: variablesOf,
    spaceScope: spaceVariables,
    pageScope: (_, { session }) => variablesOf(session.page),
    labels: (_, { session, frame }) => labelsOf(session.options).segmented_(labelLookup(frame)),
    execution: (_, context) => ({
      arg: context.frame.implicit.arg,
      locale: context.frame.environment.locale,
      getParameter: (name: string) => (context.frame.implicit.param as Members)[checkKey(name)],
      getAttribute: (name: string) => (context.frame.implicit.requestScope as Members)[checkKey(name)],
      sendRedirect: (url: string | null) => go(url),
      createComponents: (url: string, parent?: Widget, arg?: Members) =>
        context.session.createComponents(url, context, parent, arg),
    }),
  } satisfies Record<string, (self: Widget, context: Context) => unknown>),
);

const SHARED_SCOPES = ['requestScope', 'desktopScope', 'sessionScope', 'applicationScope'];

function fellowOf(owner: Widget, id: string): Widget | undefined {
  return owner.isSpaceOwner_ ? (owner.fellows_?.get(id) ?? (owner.id === id ? owner : undefined)) : undefined;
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
    return resolved ?? (name === 'parent' ? self.parent : undefined);
  }

  set(name: string, value: unknown): void {
    const { locals } = this.context;
    (name in locals ? locals : (this.holderOf(name) ?? spaceVariables(this.self)))[name] = value;
  }

  /** The record that holds a variable, or a new one that holds a fellow. */
  private holderOf(name: string): Members | undefined {
    for (let widget: Widget | undefined = this.self; widget; widget = widget.parent) {
      const own = stores.get(widget);
      if (own && name in own) return own;
      const fellow = fellowOf(widget, name);
      if (fellow) return { [name]: fellow };
    }
    const { frame, session } = this.context;
    const shared = SHARED_SCOPES.map((scope) => frame.implicit[scope]);
    return ([session.options.variables ?? {}, ...shared] as Members[]).find((record) => holds(record, name));
  }
}

export const scopeOf = (context: Context, self?: Widget): Scope => new WidgetScope(context, self);

/** The text of a value that holds no expression. */
export const literalOf = ({ text }: Value): string | undefined =>
  text.length === 1 && typeof text[0] === 'string' ? text[0] : undefined;

/** One lone expression keeps its type. */
export function valueOf(value: Value, context: Context, self?: Widget): unknown {
  return literalOf(value) ?? atPlace(value, () => evaluateText(value.text, scopeOf(context, self)));
}

export function textOf(
  value: Value | undefined,
  context: Context,
  escape?: (text: string) => string,
): string {
  return value ? atPlace(value, () => joinText(value.text, scopeOf(context), escape)) : '';
}

/** The values of attributes by name, but for those in `except`. */
export function valuesOf(attributes: readonly Attribute[], context: Context, ...except: string[]): Members {
  return Object.fromEntries(
    attributes
      .filter(({ name }) => !except.includes(name))
      .map((attribute) => [attribute.name, valueOf(attribute, context)]),
  );
}
