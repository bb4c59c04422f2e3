// An object of a script's class as a view model: its annotations say which method is which, and what each is given.
import type { Members } from '../../core/values.js';
import type { Invocation, MethodFinder, MethodKind } from '../../zuml/guestObjects.js';
import { textsIn } from '../runtime/annotations.js';
import { unsupported } from '../runtime/errors.js';
import { callAndNotify, runOn } from '../runtime/exposeMembers.js';
import { fromPage } from '../runtime/fromPage.js';
import type { Method, Parameter } from '../runtime/methods.js';
import type { Instance } from '../runtime/ScriptClass.js';
import { bindingOf } from '../runtime/tracking.js';
import { fromHost, LibraryObject, toHost } from '../runtime/values.js';
import { BindContext, toRecord } from './helpers.js';
import { findWidgets, wireVariables } from './wiring.js';

const MARKS: Record<MethodKind, string> = {
  command: 'Command',
  globalCommand: 'GlobalCommand',
  init: 'Init',
  afterCompose: 'AfterCompose',
  dispose: 'Destroy',
};

function findMethod({ type }: Instance, kind: MethodKind, name: string): Method | undefined {
  const methods = [...type.methods.values()].flat();
  const isCommand = kind === 'command' || kind === 'globalCommand';
  const marked = methods.find((method) => {
    const names = textsIn(method, MARKS[kind]);
    return names && (!isCommand || (names.length ? names : [method.name]).includes(name));
  });
  if (marked || !isCommand) return marked;
  const isUnmarked = ({ annotations }: Method): boolean =>
    !Object.values(MARKS).some((mark) => annotations?.has(mark));
  // A ZK server's zscript cannot have annotations, so a class with none has any method as a command.
  if (methods.every(isUnmarked)) return methods.find((method) => method.name === name);
  return methods.find(({ annotations }) => annotations?.has(`Default${MARKS[kind]}`));
}

/** What `ContextType.BINDER` gives. */
class Binder extends LibraryObject {
  readonly #instance: Instance;
  readonly #view: object;

  constructor(instance: Instance, view: object) {
    super();
    this.#instance = instance;
    this.#view = view;
  }
  getView(): object {
    return this.#view;
  }
  getViewModel(): object {
    return this.#instance.object;
  }
  notifyChange(object: object, name: string): void {
    bindingOf(this.#instance.type.outer.host)?.notifyChange(object, [name]);
  }
  postCommand(name: string, args: unknown): void {
    bindingOf(this.#instance.type.outer.host)?.postCommand(this.#view, name, toRecord(args));
  }
}

function contextValue(instance: Instance, wanted: string, call: Invocation): unknown {
  const { args, view, widget, event, command, variable } = call;
  const values: Record<string, (() => unknown) | undefined> = {
    VIEW: () => view,
    COMPONENT: () => widget,
    TRIGGER_EVENT: () => event,
    COMMAND_NAME: () => command,
    BINDER: () => new Binder(instance, view),
    BIND_CONTEXT: () => new BindContext(args, widget, command, event),
    SPACE_OWNER: () => variable('spaceOwner'),
  };
  const isImplicit = /^(PAGE|DESKTOP|SESSION|APPLICATION|EXECUTION)$/.test(wanted);
  if (isImplicit) return variable(wanted.toLowerCase());
  return (values[wanted] ?? unsupported(`ContextType.${wanted}`))();
}

/** Reads the source that an annotation of the parameter names. With none, it goes by position, and then by name. */
function argumentFor(instance: Instance, parameter: Parameter, position: number, call: Invocation): unknown {
  const { args, variable } = call;
  const { host } = instance.type.outer;
  const nameIn = (annotation: string): string | undefined => {
    const texts = textsIn(parameter, annotation);
    return texts && (texts[0] ?? parameter.name);
  };
  const own = (record: unknown, key: string): unknown =>
    record instanceof Object && Object.hasOwn(record, key) ? (record as Members)[key] : undefined;
  const sources: Record<string, (name: string) => unknown> = {
    BindingParam: (name) => own(args, name),
    ExecutionArgParam: (name) => own(variable('arg'), name),
    ExecutionParam: (name) => own(variable('requestScope'), name),
    QueryParam: (name) => own(variable('param'), name),
    ScopeParam: variable,
    SelectorParam: (selector) => findWidgets(host, call.view, selector, parameter.type),
  };
  const context = parameter.annotations?.get('ContextParam');
  if (context) return contextValue(instance, /(\w+)\s*$/.exec(context)?.[1] ?? '', call);
  for (const [annotation, read] of Object.entries(sources)) {
    const name = nameIn(annotation);
    if (name !== undefined) return read(name);
  }
  const other = [...(parameter.annotations?.keys() ?? [])].find((name) => /Params?$/.test(name));
  if (other) unsupported(`@${other}`);
  if (parameter.type?.name.endsWith('BindContext')) return contextValue(instance, 'BIND_CONTEXT', call);
  return own(args, `${position}`) ?? own(args, parameter.name);
}

export function methodsOf(instance: Instance): MethodFinder {
  const { outer } = instance.type;
  return (kind, name) => {
    const method = findMethod(instance, kind, name);
    if (!method && kind !== 'init') return undefined;
    return (call) =>
      runOn(instance, () => {
        if (kind === 'init') wireVariables(instance, (variable) => fromHost(call.variable(variable)));
        if (!method) return undefined;
        const args = method.parameters.map((parameter, position) => {
          const given =
            argumentFor(instance, parameter, position, call) ?? textsIn(parameter, 'Default')?.[0];
          return fromPage(given, parameter.type, outer);
        });
        return toHost(callAndNotify(instance, method, args));
      });
  };
}
