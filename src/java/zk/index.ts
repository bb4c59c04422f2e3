// What lets markup use a script's classes as its view models, composers, converters, validators and widgets.
import type { GuestObjects } from '../../zuml/guestObjects.js';
import { backedBy, inPackage } from '../library/define.js';
import { simpleName } from '../runtime/errors.js';
import { runOn } from '../runtime/exposeMembers.js';
import { JavaClass } from '../runtime/JavaClass.js';
import { invoke } from '../runtime/members.js';
import { currentHost, enter } from '../runtime/run.js';
import { classKey, keptVariable, Scope } from '../runtime/Scope.js';
import { instanceOf, ScriptClass } from '../runtime/ScriptClass.js';
import { findPageClass } from '../runtime/types.js';
import type { JavaFunction } from '../runtime/values.js';
import {
  GenericAutowireComposer,
  GenericComposer,
  GenericForwardComposer,
  pageVariable,
  requireInstance,
  SelectorComposer,
} from './composers.js';
import { AbstractValidator, helperOf } from './helpers.js';
import { methodsOf } from './viewModels.js';
import {
  addForwards,
  listenByName,
  type Tasks,
  wireByName,
  wireComponents,
  wireEventListeners,
  wireVariables,
} from './wiring.js';

/** A class of the page's, with more static methods. */
class ExtendedClass extends JavaClass {
  override method(name: string, args: unknown[]): JavaFunction | undefined {
    return super.method(name, args) ?? findPageClass(this.name, new Scope(currentHost()))?.method(name, args);
  }
}

const SELECTORS = {
  wireComponents: (root: unknown, owner: unknown) => wireComponents(requireInstance(owner), root),
  wireEventListeners: (root: unknown, owner: unknown) => wireEventListeners(requireInstance(owner), root),
  wireVariables: (_: unknown, owner: unknown) => wireVariables(requireInstance(owner), pageVariable),
};

const CONVENTIONS = {
  wireFellows: (root: unknown, owner: unknown) => wireByName(requireInstance(owner), root),
  wireVariables: (root: unknown, owner: unknown) => wireByName(requireInstance(owner), root),
  addForwards: (root: unknown, owner: unknown) => addForwards(requireInstance(owner), root),
};

const extensible = (type: new () => AbstractValidator | GenericComposer) =>
  backedBy(type, undefined, () => new type());

export const ZK_CLASSES = [
  ...inPackage('org.zkoss.bind.validator', { AbstractValidator: extensible(AbstractValidator) }),
  ...inPackage('org.zkoss.zk.ui.select', { SelectorComposer: extensible(SelectorComposer) }),
  ...inPackage('org.zkoss.zk.ui.util', {
    GenericComposer: extensible(GenericComposer),
    GenericAutowireComposer: extensible(GenericAutowireComposer),
    GenericForwardComposer: extensible(GenericForwardComposer),
  }),
  new ExtendedClass('org.zkoss.zk.ui.select.Selectors', { statics: SELECTORS }),
  new ExtendedClass('org.zkoss.zk.ui.Components', { statics: CONVENTIONS }),
  new ExtendedClass('org.zkoss.zk.ui.util.ConventionWires', { statics: CONVENTIONS }),
];

function baseNameOf(type: JavaClass | undefined): string {
  return type instanceof ScriptClass ? baseNameOf(type.superclass) : simpleName(type?.name ?? '');
}

export const guestObjects: GuestObjects = {
  findClass(name, variable) {
    const type = keptVariable(variable, classKey(name))?.value;
    if (!(type instanceof ScriptClass)) return undefined;
    const baseName = baseNameOf(type);
    return {
      baseName,
      methodNames: [...type.methods.keys(), ...(baseName.endsWith('Composer') ? ['doAfterCompose'] : [])],
      create: () => enter(type.outer.host, type.declaration, () => type.create([]) as object),
    };
  },

  startWidget(widget) {
    const instance = requireInstance(widget);
    const onCreate: Tasks = [];
    runOn(instance, () => {
      if (instance.typeNames.includes('AfterCompose')) invoke(widget, 'afterCompose', []);
      listenByName(instance, widget, onCreate);
      for (const task of onCreate) task();
    });
  },

  methodsOf(model) {
    const instance = instanceOf(model);
    return instance && methodsOf(instance);
  },

  helperOf(helper, method, widget) {
    const instance = instanceOf(helper);
    return instance && helperOf(instance, method, widget);
  },
};
