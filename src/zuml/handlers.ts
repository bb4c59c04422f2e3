// What runs when an event fires: handlers, and the routes to a backend.
import { describe, messageOf, ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';
import { asText } from '../el/coerce.js';
import { compileExpression, type Expression } from '../el/compile.js';
import { innerScope, type Scope } from '../el/scope.js';
import type { EventRoute } from '../protocol/spec.js';
import type { WidgetEvent } from '../widget/listeners.js';
import type { Widget } from '../widget/Widget.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { type Context, type Frame, inside, withLocals } from './context.js';
import { checkScriptsAllowed, compileJavaScript, type Program } from './javascript.js';
import { isJavaScript } from './languages.js';
import type { Annotation, Attribute, Value } from './nodes.js';
import { accessHooks } from './scripting/access.js';
import { clientInfo } from './scripting/browserInfo.js';
import { later, receive, SERVER_PRIORITY } from './scripting/events.js';
import { expressionRules } from './scripting/expressionRules.js';
import { scriptScope } from './scripting/host.js';
import { readAhead, readsMedia } from './scripting/media.js';
import { hasUnreadCode, isAddAssignment, isWrapped, pickLanguage } from './scripting/pickLanguage.js';
import {
  contextOf,
  isPending,
  placeOf,
  runAs,
  runningScript,
  showRefusal,
  unknownName,
  warnInScript,
} from './scripting/running.js';
import { tokenize } from './scripting/tokens.js';
import { runSteps, type Steps, wait } from './steps.js';
import { scopeOf } from './variables.js';
import { compileCode, runDeferred } from './zscript.js';
import { atPlace, placed } from './ZumlError.js';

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

/** The names that an expression uses as an object, as `Math` in `Math.PI`. */
function namesWithMembers(source: string): string[] {
  return tokenize(source).flatMap(({ text, isName }, index, tokens) =>
    isName && tokens[index - 1]?.text !== '.' && tokens[index + 1]?.text === '.' ? text : [],
  );
}

/** The scope of a handler that is an expression. It warns of a name that is unknown, unless calling it will fail. */
function handlerScope(scope: Scope, { callees }: Expression): Scope {
  return {
    environment: { ...scope.environment, script: expressionRules() },
    get(name) {
      const value = scope.get(name);
      if (value === undefined && ![...callees].includes(name)) warnInScript(unknownName(name));
      return value;
    },
    set: (name, value) => scope.set(name, value),
  };
}

/**
 * Code runs with no `eval` where it is an expression that needs no global, and else as JavaScript. Code in the `client`
 * namespace is always JavaScript, if the option `scripts` allows that. `prefix` goes before the JavaScript.
 */
export function prepareCode(value: Value, context: Context, isClientCode: boolean, prefix = ''): Program {
  const { source } = value;
  const { scripts } = context.session.options;
  const code = compiled.get(value) ?? compileAsEl(value);
  compiled.set(value, code);
  const asJavaScript = (what: string): Program => {
    checkScriptsAllowed(what, context);
    code.program ??= compileJavaScript(
      prefix ? prefix + source.trim() : source,
      isClientCode ? 'client' : 'handler',
    );
    return code.program;
  };
  const { expression, fault } = code;
  if (!expression) return asJavaScript(`this is no expression (${messageOf(fault)}), so it`);
  if (isClientCode && scripts) return asJavaScript('');
  const isEl = isWrapped(source);
  return (scope: Scope, self, script) => {
    const names = [...expression.callees, ...(scripts && !isEl ? namesWithMembers(source) : [])];
    const global = names.find(
      (name) => name !== 'this' && name in globalThis && scope.get(name) === undefined,
    );
    if (global) return asJavaScript(`code that calls the global ${describe(global)}`)(scope, self, script);
    const outer = isEl ? scope : handlerScope(scope, expression);
    const environment = { ...outer.environment, isStrict: true };
    return expression.evaluate({ ...innerScope(outer, { this: self }), environment });
  };
}

type Handler = (context: Context, target: unknown) => unknown;

const handlers = new WeakMap<Frame, WeakMap<Value, Handler>>();

function compileHandler(value: Value, context: Context, isClientCode: boolean): Handler {
  const known = handlers.get(context.frame) ?? new WeakMap<Value, Handler>();
  handlers.set(context.frame, known);
  let handler = known.get(value);
  if (handler) return handler;
  const code = { source: value.source, place: value, kind: 'handler' } as const;
  const language = isClientCode ? 'js' : pickLanguage(code, context);
  if (isJavaScript(language) || isWrapped(value.source)) {
    const program = prepareCode(value, context, isClientCode);
    const { scripts = false } = context.session.options;
    handler = (current, target) => {
      const script = { context: current, place: value };
      const scope = isClientCode ? scopeOf(current) : scriptScope(script, scripts);
      return runAs(script, () => program(scope, target, script));
    };
  } else {
    handler = compileCode(language, code, context);
  }
  known.set(value, handler);
  return handler;
}

/**
 * Makes the function that runs a handler for an event of `widget`, or of a copy of it, with `target` as `this`. Its
 * errors name the handler's place.
 */
function toListener(value: Value, widget: Widget, context: Context, isClientCode: boolean) {
  // Compiling now shows a mistake when the page is built. A zscript's file may yet show that the page is Java.
  if (isClientCode || !hasUnreadCode(context)) compileHandler(value, context, isClientCode);
  else
    context.batch.created.unshift(() =>
      wait(void atPlace(value, () => compileHandler(value, context, false))),
    );
  return function* (event: unknown, self = widget, target: unknown = self): Steps {
    try {
      yield* runDeferred(context.session, isClientCode ? 'js' : context.frame.zscriptLanguage);
      if (!isClientCode) receive(event);
      const files =
        event instanceof ZkEvent && 'files' in event && readsMedia(value.file.text) && event.files;
      if (files) yield* wait(readAhead(files));
      const result = compileHandler(
        value,
        context,
        isClientCode,
      )(withLocals(inside(context, self), { event }), target);
      accessHooks.drawModels?.();
      if (result instanceof Promise && !isPending(result))
        void guarded('A handler', () => result.catch((cause) => Promise.reject(placed(value, cause))));
    } catch (cause) {
      showRefusal(placed(value, cause));
    }
  };
}

/** Client code that a script gives as text. Its place is that of the script. */
function clientCode(source: string): Value {
  const script = runningScript();
  const place = script ? placeOf(script) : { file: { name: 'client code', text: '' }, offset: 0 };
  return { ...place, source, text: [] };
}

/** Sets the listener that `w:onClick` would, from the text of its code. */
export function setClientListener(widget: Widget, name: string, source: string | null): void {
  const context = contextOf(widget);
  checkBuildsWidgets(`the listener ${name}`, context);
  const run = source && toListener(clientCode(source), widget, context, true);
  widget.setListener(name, run ? (event) => runSteps(run(event)) : null);
}

/** Overrides a member as `w:setValue` would. With no code, the override is removed. */
export function setClientOverride(widget: Widget, name: string, source: string | null): void {
  const context = contextOf(widget);
  checkBuildsWidgets(`the override of ${name}`, context);
  const program = source ? prepareCode(clientCode(source), context, true, 'return ') : undefined;
  widget.setOverride(name, program?.(scopeOf(context, widget), widget));
}

/** A server hears of the browser when the page is drawn, and whenever the window changes its size. */
function reportClientInfo(widget: Widget): void {
  const report = (): void => {
    if (widget.desktop) widget.fire('onClientInfo', clientInfo());
  };
  let isReported = false;
  runWhileDrawn(widget, () => {
    if (!isReported) later(report);
    isReported = true;
    addEventListener('resize', report);
    return () => removeEventListener('resize', report);
  });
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
  function listener(this: Widget, event: WidgetEvent): Promise<void> {
    return runSteps(run(event, this));
  }
  if (name === 'onCreate')
    context.batch.created.push(() => run(new ZkEvent(widget, name, context.frame.implicit.arg)));
  else if (isClientCode) widget.setListener(name, listener);
  else widget.listen({ [name]: listener }, SERVER_PRIORITY);
  if (name === 'onClientInfo') reportClientInfo(widget);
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
      void guarded(`The ${attribute.name} handler`, () => runSteps(run(event, widget, element)));
    };
    element?.addEventListener(type, listener);
    return () => element?.removeEventListener(type, listener);
  });
}
