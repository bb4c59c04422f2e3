// The names that a page's expressions and scripts can see. The first of these that has a name wins: local variables
// such as `each`; implicit objects such as `self` and `param`; the variables and fellows of the widget and then of
// each ancestor; the option `variables`; the shared scopes; and the variable resolvers.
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
  const known = stores.get(widget);
  if (known) return known;
  const variables = Object.create(null) as Members;
  stores.set(widget, variables);
  return variables;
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
  if (!owner.isSpaceOwner_) return undefined;
  return owner.fellows_?.get(id) ?? (owner.id === id ? owner : undefined);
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
    const holder = name in locals ? locals : (this.holderOf(name) ?? spaceVariables(this.self));
    holder[name] = value;
  }

  /** The record that holds a variable. A fellow comes in a throwaway record, so assigning to its name changes nothing. */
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

/** A value that is exactly one `${…}` gives that expression's result, of any type. Any other gives a string. */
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
