import { describe, messageOf, ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';
import { callMethod, isPrototypeKey, type Members } from '../core/values.js';
import { holds, type Scope } from '../el/scope.js';
import type { Widget } from '../widget/Widget.js';
import { guestObjects, type MethodFinder, type MethodKind } from '../zuml/guestObjects.js';
import { type Steps, wait } from '../zuml/steps.js';
import { type Place, placed } from '../zuml/ZumlError.js';
import { toParameters } from './plan.js';
import { observe, plainOf } from './reactivity.js';
import type { Reading } from './Saver.js';
import { type Command, save, ViewModel } from './ViewModel.js';

function instantiate(given: unknown, args: Members): Members {
  let model = given;
  if (typeof given === 'function')
    model = given.prototype ? Reflect.construct(given, [args]) : Reflect.apply(given, undefined, [args]);
  if (model && typeof model === 'object') return observe(model as Members);
  throw new ZkError(`a view model must be an object, a class or a registered name, not ${describe(model)}`);
}

/** The methods of a JavaScript object go by their names. */
function methodsOf(model: Members): MethodFinder {
  return (kind, name) => {
    if (isPrototypeKey(name) || !holds(model, name) || typeof model[name] !== 'function') return undefined;
    return ({ args, view }) => {
      try {
        if (kind === 'dispose') return callMethod(model, name);
        return callMethod(model, name, ...(kind === 'afterCompose' ? [view] : toParameters(args)));
      } catch (cause) {
        if (!(cause instanceof TypeError) || !/private/.test(cause.message)) throw cause;
        throw new ZkError(`${messageOf(cause)}: a tracked object cannot have #private members`, { cause });
      }
    };
  };
}

/** A view model in the page. Its methods are its commands. */
export class LocalViewModel extends ViewModel {
  readonly model: Members;
  private readonly findMethod: MethodFinder;

  constructor(
    widget: Widget,
    place: Place,
    given: unknown,
    private readonly initArgs: Members,
    private readonly scope: Scope,
  ) {
    super(widget, place);
    this.model = instantiate(given, initArgs);
    this.findMethod = guestObjects()?.methodsOf(plainOf(this.model)) ?? methodsOf(this.model);
    this.callLifeCycle('init');
  }

  /** Calls a life cycle method, if the model has it. An async one is not awaited, but its failure is reported. */
  callLifeCycle(method: 'init' | 'afterCompose' | 'dispose'): void {
    const result = this.call(method, method, this.initArgs);
    if (result instanceof Promise)
      void guarded(method, () => result.catch((cause) => Promise.reject(placed(this.place, cause))));
  }

  mayHave(name: string, kind: 'command' | 'globalCommand' = 'command'): boolean {
    return !!this.findMethod(kind, name);
  }

  runGlobal(name: string, args: Members): Steps<unknown> {
    return wait(this.call('globalCommand', name, args));
  }

  override sleep(): void {
    if (this.desktop) guarded('Disposing of a view model', () => this.callLifeCycle('dispose'));
    super.sleep();
  }

  protected *execute(command: Command, saves: Reading[], loadBefore: () => void): Steps<unknown> {
    yield* save(saves);
    loadBefore();
    return yield* wait(this.call('command', command.name, command.args(), command.event));
  }

  private call(kind: MethodKind, name: string, args: Members, event?: Command['event']): unknown {
    const { widget: view, scope } = this;
    const variable = (wanted: string): unknown => scope.get(wanted);
    const widget = event?.currentTarget ?? view;
    return this.findMethod(kind, name)?.({ args, view, widget, event, command: name, variable });
  }
}
