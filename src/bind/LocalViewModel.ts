import { describe, messageOf, ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';
import { callMethod, isPrototypeKey, type Members } from '../core/values.js';
import { holds } from '../el/scope.js';
import type { Widget } from '../widget/Widget.js';
import { type Steps, wait } from '../zuml/steps.js';
import { type Place, placed } from '../zuml/ZumlError.js';
import { toParameters } from './plan.js';
import { observe } from './reactivity.js';
import type { Reading } from './Saver.js';
import { type Command, save, ViewModel } from './ViewModel.js';

function instantiate(given: unknown, args: Members): Members {
  let model = given;
  if (typeof given === 'function')
    model = given.prototype ? Reflect.construct(given, [args]) : Reflect.apply(given, undefined, [args]);
  if (model && typeof model === 'object') return observe(model as Members);
  throw new ZkError(`a view model must be an object, a class or a registered name, not ${describe(model)}`);
}

/** A view model in the page. Its methods are its commands. */
export class LocalViewModel extends ViewModel {
  readonly model: Members;

  constructor(widget: Widget, place: Place, given: unknown, args: Members) {
    super(widget, place);
    this.model = instantiate(given, args);
    this.callLifeCycle('init', args);
  }

  /** Calls a life cycle method, if the model has it. An async one is not awaited, but its failure is reported. */
  callLifeCycle(method: 'init' | 'afterCompose' | 'dispose', ...args: unknown[]): void {
    const result = this.call(method, ...args);
    if (result instanceof Promise)
      void guarded(method, () => result.catch((cause) => Promise.reject(placed(this.place, cause))));
  }

  mayHave(name: string): boolean {
    return !isPrototypeKey(name) && holds(this.model, name) && typeof this.model[name] === 'function';
  }

  runGlobal(name: string, args: Members): Steps<unknown> {
    return wait(this.call(name, ...toParameters(args)));
  }

  override sleep(): void {
    if (this.desktop) guarded('Disposing of a view model', () => this.callLifeCycle('dispose'));
    super.sleep();
  }

  protected *execute(command: Command, saves: Reading[], loadBefore: () => void): Steps<unknown> {
    yield* save(saves);
    loadBefore();
    return yield* wait(this.call(command.name, ...toParameters(command.args())));
  }

  private call(name: string, ...args: unknown[]): unknown {
    try {
      return callMethod(this.model, name, ...args);
    } catch (cause) {
      if (!(cause instanceof TypeError) || !/private/.test(cause.message)) throw cause;
      throw new ZkError(`${messageOf(cause)}: a tracked object cannot have #private members`, { cause });
    }
  }
}
