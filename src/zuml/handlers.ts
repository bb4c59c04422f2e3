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
import { type Context, type Frame, inside, withLocals } from './context.js';
import { checkScriptsAllowed, compileJavaScript, type Program } from './javascript.js';
import { isJavaScript } from './languages.js';
import type { Annotation, Attribute, Value } from './nodes.js';
import { isAddAssignment, pickLanguage } from './scripting/pickLanguage.js';
import { runSteps, type Steps } from './steps.js';
import { scopeOf } from './variables.js';
import { compileCode, runDeferred } from './zscript.js';
import { placed } from './ZumlError.js';

/** Refuses code when the output is a spec or XML. `what` names the code, for the message. */
export function checkBuildsWidgets(what: string, { session }: Context): void {
  if (session.output !== 'widgets')
    throw new ZkError(
      `${what} is code, which a spec cannot carry; post a command, as in onClick="@command('save')"`,
    );
}

/** A handler compiled as EL, or the reason why it is not EL. `program` is its JavaScript form, made when first needed. */
interface Code {
  expression?: Expression;
  fault?: unknown;
  program?: Program;
}

const compiled = new WeakMap<Value, Code>();

function compileAsEl(value: Value): Code {
  // A handler may be written with or without `${…}` around it.
  const source = value.source.trim().replace(/^\$\{(.*)\}$/s, '$1');
  try {
    if (isAddAssignment(source)) throw new ZkError('+= joins text in an expression; write a = a + b');
    return { expression: compileExpression(source) };
  } catch (fault) {
    return { fault };
  }
}

/**
 * Code runs as EL where it is an expression that calls no global, and else as JavaScript. Code in the `client`
 * namespace is always JavaScript, if the option `scripts` allows that. `prefix` goes before the JavaScript.
 */
export function prepareCode(value: Value, context: Context, isClientCode: boolean, prefix = ''): Program {
  const code = compiled.get(value) ?? compileAsEl(value);
  compiled.set(value, code);
  const asJavaScript = (what: string): Program => {
    checkScriptsAllowed(what, context);
    code.program ??= compileJavaScript(prefix + value.source.trim());
    return code.program;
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

type Handler = (context: Context, target: unknown) => unknown;

const handlers = new WeakMap<Frame, Map<Value, Handler>>();

function compileHandler(value: Value, context: Context, isClientCode: boolean): Handler {
  const known = handlers.get(context.frame) ?? new Map<Value, Handler>();
  handlers.set(context.frame, known);
  let handler = known.get(value);
  if (handler) return handler;
  const code = { source: value.source, place: value, kind: 'handler' } as const;
  const language = isClientCode ? 'js' : pickLanguage(code, context);
  if (isJavaScript(language)) {
    const program = prepareCode(value, context, isClientCode);
    handler = (current, target) => program(scopeOf(current), target);
  } else {
    handler = compileCode(language, code, context);
  }
  known.set(value, handler);
  return handler;
}

/** Makes the function that runs a handler for an event, with `target` as `this`. Its errors name the handler's place. */
function toListener(value: Value, widget: Widget, context: Context, isClientCode: boolean) {
  const contextOf = (event: unknown): Context => withLocals(inside(context, widget), { event });
  // Compiling now shows a mistake when the page is built.
  compileHandler(value, context, isClientCode);
  return function* (event: unknown, target: unknown = widget): Steps {
    try {
      yield* runDeferred(context.session, isClientCode ? 'js' : context.frame.zscriptLanguage);
      const result = compileHandler(value, context, isClientCode)(contextOf(event), target);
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
  // A handler with no code only sends the event to the backend: at once, or for "false" with the next request.
  if (!isClientCode && /^(|true|false)$/.test(source)) return addRoute(widget, name, source !== 'false');
  if (name !== 'onCreate') checkBuildsWidgets(`the handler ${name}`, context);
  const run = toListener(attribute, widget, context, isClientCode);
  const listener = (event: WidgetEvent): Promise<void> => runSteps(run(event));
  if (name === 'onCreate')
    context.batch.created.push(() => run(new ZkEvent(widget, name, context.frame.implicit.arg)));
  else if (isClientCode) widget.setListener(name, listener);
  else widget.listen({ [name]: listener });
}

/** Calls `start` each time the widget is drawn, and the function that it returns when the widget leaves the DOM. */
export function runWhileDrawn(widget: Widget, start: () => () => unknown): void {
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
  checkBuildsWidgets(`the attribute ${attribute.name}`, context);
  const run = toListener(attribute, widget, context, true);
  runWhileDrawn(widget, () => {
    const element = find();
    const type = attribute.name.slice(2).toLowerCase();
    const listener = (event: Event): void => {
      void guarded(`The ${attribute.name} handler`, () => runSteps(run(event, element)));
    };
    element?.addEventListener(type, listener);
    return () => element?.removeEventListener(type, listener);
  });
}

/** The source event, the path to the target, the target's event, and the data. Only the third is required. */
const FORWARD = /^(?:(on[A-Z]\w*)\s*=\s*)?(?:([^()]*)\.)?(on[A-Z]\w*)\s*(?:\((.*)\))?$/s;

/** One step of a path such as `../form/save`: `..` is the owner of the enclosing ID space, and a name is a fellow. */
function followStep(start: Widget | undefined, step: string): Widget | undefined {
  if (step === '..') return start?.$o()?.parent?.$o();
  return ['', '.', 'self'].includes(step) ? start : start?.$f(step);
}

/** Reads `onClick=path.onSave(data)`. `\0` in the outline stands for each of `values` in turn. */
export function addForward(widget: Widget, outline: string, values: unknown[], context: Context): void {
  const [, from = 'onClick', path, to, dataOutline] = FORWARD.exec(outline) ?? [];
  if (!to) throw new ZkError(`${describe(outline)} is not a forward, such as "onClick=target.onSave(data)"`);
  const fill = (text?: string): unknown =>
    text === '\0' ? values.shift() : text?.replace(/\0/g, () => asText(values.shift()));
  const target = fill(path);
  const data = fill(dataOutline);
  if (context.session.output !== 'widgets')
    return addRoute(widget, from, data === undefined ? to : { command: to, args: { data } });

  const findTarget = (): Widget | undefined => {
    if (target instanceof Widget) return target;
    const targetPath = asText(target);
    if (!targetPath) return widget.$o();
    const start = targetPath.startsWith('/') ? context.session.page : widget;
    return targetPath.split('/').reduce(followStep, start);
  };
  widget.listen({
    [from](origin: WidgetEvent) {
      const found = findTarget();
      if (!found) throw new ZkError(`cannot forward ${from}: there is no widget ${describe(target)}`);
      found.fireX(Object.assign(new ZkEvent(found, to, data), { origin }));
    },
  });
}
