// What runs when an event fires: handlers, forwards, and the routes to a backend.
import { describe, messageOf, ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';
import { asText } from '../el/coerce.js';
import { compileExpression, type Expression } from '../el/compile.js';
import { innerScope, type Scope } from '../el/scope.js';
import type { EventRoute } from '../protocol/spec.js';
import type { WidgetEvent } from '../widget/listeners.js';
import { Widget } from '../widget/Widget.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { type Context, inside, withLocals } from './context.js';
import { checkScriptsAllowed, compileJavaScript, type Program } from './javascript.js';
import type { Annotation, Attribute, Value } from './nodes.js';
import { runSteps, type Steps } from './steps.js';
import { scopeOf } from './variables.js';
import { isJavaScript, prepareScript, runDeferred } from './zscript.js';
import { placed } from './ZumlError.js';

export function checkLive(what: string, { session }: Context): void {
  if (session.output !== 'widgets')
    throw new ZkError(
      `${what} is code, which a spec cannot carry; post a command, as in onClick="@command('save')"`,
    );
}

interface Code {
  expression?: Expression;
  fault?: unknown;
  program?: Program;
}

const compiled = new WeakMap<Value, Code>();

function compile(value: Value): Code {
  if (!compiled.has(value)) {
    const source = value.source.trim().replace(/^\$\{(.*)\}$/s, '$1');
    try {
      // In EL this joins two texts and drops the result, which no one means.
      if (/(^|;)\s*[\w$.]+\s*\+=/.test(source))
        throw new ZkError('+= joins text in an expression; write a = a + b');
      compiled.set(value, { expression: compileExpression(source) });
    } catch (fault) {
      compiled.set(value, { fault });
    }
  }
  return compiled.get(value)!;
}

/**
 * Code runs as EL where it is an expression that calls no global, and else as JavaScript. Code that is meant for
 * the browser is JavaScript wherever that is allowed.
 */
export function prepareCode(value: Value, context: Context, isClientCode: boolean, prefix = ''): Program {
  const code = compile(value);
  const asJavaScript = (what: string): Program => {
    checkScriptsAllowed(what, context);
    return (code.program ??= compileJavaScript(prefix + value.source.trim()));
  };
  const { expression, fault } = code;
  if (!expression) return asJavaScript(`this is no expression (${messageOf(fault)}), so it`);
  if (isClientCode && context.session.options.scripts) return asJavaScript('');
  return (scope: Scope, self) => {
    const global = [...expression.callees].find(
      (name) => name !== 'this' && name in globalThis && scope.get(name) === undefined,
    );
    if (global) return asJavaScript(`code that calls the global ${describe(global)}`)(scope, self);
    const environment = { ...scope.environment, isStrict: true };
    return expression.evaluate({ ...innerScope(scope, { this: self }), environment });
  };
}

/** A function of an event, whose failures name the handler's place. `target` is its `this`. */
function toListener(value: Value, widget: Widget, context: Context, isClientCode: boolean) {
  const language = isClientCode ? 'js' : context.frame.zscriptLanguage;
  const contextOf = (event: unknown): Context => withLocals(inside(context, widget), { event });
  const program = isJavaScript(language) && prepareCode(value, context, isClientCode);
  if (!program) prepareScript(language, value.source, '', context);
  return function* (event: unknown, target: unknown = widget): Steps {
    try {
      yield* runDeferred(context.session, language);
      if (!program) return yield* prepareScript(language, value.source, '', contextOf(event))();
      const result = program(scopeOf(contextOf(event)), target);
      if (result instanceof Promise)
        void guarded('A handler', () => result.catch((cause) => Promise.reject(placed(value, cause))));
    } catch (cause) {
      throw placed(value, cause);
    }
  };
}

export function addRoute(widget: Widget, event: string, route: EventRoute): void {
  widget.setEventRoutes({ ...widget.getEventRoutes(), [event]: route });
}

/** `@command('save', id=each.id)` posts to the Binder, with arguments that are evaluated now. */
export function commandRoute({ args }: Annotation, scope: Scope): EventRoute {
  const { value, ...others } = Object.fromEntries(
    [...args].map(([name, arg]) => [name, arg.evaluate(scope)]),
  );
  return args.size > 1 ? { command: asText(value), args: others } : asText(value);
}

export function addHandler(widget: Widget, attribute: Attribute, context: Context): void {
  const { name, namespace } = attribute;
  const isClientCode = namespace === 'client';
  const source = attribute.source.trim();
  if (!isClientCode && /^(|true|false)$/.test(source)) return addRoute(widget, name, source !== 'false');
  if (name !== 'onCreate') checkLive(`the handler ${name}`, context);
  const run = toListener(attribute, widget, context, isClientCode);
  const listener = (event: WidgetEvent): Promise<void> => runSteps(run(event));
  if (name === 'onCreate')
    context.batch.created.push(() => run(new ZkEvent(widget, name, context.frame.implicit.arg)));
  else if (isClientCode) widget.setListener(name, listener);
  else widget.listen({ [name]: listener });
}

/** Keeps something going while a widget is drawn. `start` gives the function that stops it. */
export function whileDrawn(widget: Widget, start: () => () => unknown): void {
  const onBindNow = (): void => widget.untilUnbind_(start());
  widget.listen({ onBindNow });
  if (widget.desktop) onBindNow();
}

/** An attribute such as `onload` becomes a listener, since no event-handler attribute is ever written. */
export function addDomHandler(
  widget: Widget,
  attribute: Attribute,
  context: Context,
  find: () => Element | null | undefined,
): void {
  checkLive(`the attribute ${attribute.name}`, context);
  const run = toListener(attribute, widget, context, true);
  whileDrawn(widget, () => {
    const [element, type] = [find(), attribute.name.slice(2).toLowerCase()];
    const listener = (event: Event): void =>
      void guarded(`The ${attribute.name} handler`, () => runSteps(run(event, element)));
    element?.addEventListener(type, listener);
    return () => element?.removeEventListener(type, listener);
  });
}

const FORWARD = /^(?:(on[A-Z]\w*)\s*=\s*)?(?:([^()]*)\.)?(on[A-Z]\w*)\s*(?:\((.*)\))?$/s;

/** Reads `onClick=path.onSave(data)`. `\0` in the outline stands for each of `values` in turn. */
export function addForward(widget: Widget, outline: string, values: unknown[], context: Context): void {
  const [, from = 'onClick', path, to, dataOutline] = FORWARD.exec(outline) ?? [];
  if (!to) throw new ZkError(`${describe(outline)} is not a forward, such as "onClick=target.onSave(data)"`);
  const fill = (text?: string): unknown =>
    text === '\0' ? values.shift() : text?.replace(/\0/g, () => asText(values.shift()));
  const [target, data] = [fill(path), fill(dataOutline)];
  if (context.session.output !== 'widgets')
    return addRoute(widget, from, data === undefined ? to : { command: to, args: { data } });

  const findTarget = (): Widget | undefined => {
    if (target instanceof Widget) return target;
    const follow = (start: Widget | undefined, step: string): Widget | undefined =>
      step === '..' ? start?.$o()?.parent?.$o() : /^(|\.|self)$/.test(step) ? start : start?.$f(step);
    const steps = asText(target);
    return steps
      ? steps.split('/').reduce(follow, steps[0] === '/' ? context.session.page : widget)
      : widget.$o();
  };
  widget.listen({
    [from](origin: WidgetEvent) {
      const found = findTarget();
      if (!found) throw new ZkError(`cannot forward ${from}: there is no widget ${describe(target)}`);
      found.fireX(Object.assign(new ZkEvent(found, to, data), { origin }));
    },
  });
}
