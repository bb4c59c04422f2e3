// The composers of ZK's that a script's class can extend.
import { runOn } from '../runtime/exposeMembers.js';
import { invoke } from '../runtime/members.js';
import { currentHost } from '../runtime/run.js';
import { ATTACHED, type Instance, instanceOf } from '../runtime/ScriptClass.js';
import { fromHost, LibraryObject, mismatch } from '../runtime/values.js';
import {
  addForwards,
  listenByName,
  type Tasks,
  wireByName,
  wireComponents,
  wireEventListeners,
  wireVariables,
} from './wiring.js';

export const requireInstance = (value: unknown): Instance =>
  instanceOf(value) ?? mismatch(value, "an object of a script's class");

export const pageVariable = (name: string): unknown => fromHost(currentHost().get(name));

const WIRE = Symbol();

abstract class Composer extends LibraryObject {
  #root: unknown = null;
  readonly #onCreate: Tasks = [];

  /** The page calls `doAfterCompose`, whether the class overrides it or not. The listeners of `onCreate` follow it. */
  [ATTACHED](instance: Instance): void {
    const compose = (root: unknown): void =>
      runOn(instance, () => {
        invoke(this, 'doBeforeComposeChildren', [root]);
        invoke(this, 'doAfterCompose', [root]);
        for (const task of this.#onCreate.splice(0)) task();
      });
    Object.defineProperty(this, 'doAfterCompose', { configurable: true, value: compose });
  }

  abstract [WIRE](instance: Instance, root: unknown, onCreate: Tasks): void;

  doBeforeComposeChildren(root: unknown): void {
    this.#root = root;
  }
  doAfterCompose(root: unknown): void {
    this.#root = root;
    this[WIRE](requireInstance(this), root, this.#onCreate);
  }
  getSelf(): unknown {
    return this.#root;
  }
  getPage(): unknown {
    return pageVariable('page');
  }
}

export class SelectorComposer extends Composer {
  [WIRE](instance: Instance, root: unknown, onCreate: Tasks): void {
    wireVariables(instance, pageVariable);
    wireComponents(instance, root);
    wireEventListeners(instance, root, onCreate);
  }
}

export class GenericComposer extends Composer {
  [WIRE](instance: Instance, root: unknown, onCreate: Tasks): void {
    listenByName(instance, root, onCreate);
  }
}

export class GenericAutowireComposer extends GenericComposer {
  override [WIRE](instance: Instance, root: unknown, onCreate: Tasks): void {
    instance.inheritField('self', root);
    instance.inheritField('spaceOwner', currentHost().call(root, 'getSpaceOwner', []));
    wireByName(instance, root);
    super[WIRE](instance, root, onCreate);
  }
}

export class GenericForwardComposer extends GenericAutowireComposer {
  override [WIRE](instance: Instance, root: unknown, onCreate: Tasks): void {
    super[WIRE](instance, root, onCreate);
    addForwards(instance, root, onCreate);
  }
}
