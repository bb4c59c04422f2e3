// The variables that bindings add to a page: `@id` names, `@ref` aliases, and the variables of rows and templates.
//
// A row's variables can change, which lets a list reuse the row for another item or position. That is right only if
// everything that has read the variable will read it again. A watcher will, and so will a save or a command. But `${…}`
// reads it once, while the row is built. Such a read pins the variable, and a new value then needs a new row.
import { type ShallowRef, shallowRef, triggerRef } from '@vue/reactivity';
import type { Expression } from '../el/compile.js';
import { checkKey, type Scope } from '../el/scope.js';
import type { Widget } from '../widget/Widget.js';
import { variablesOf, WidgetScope } from '../zuml/variables.js';
import { trackSignal } from './reactivity.js';
import { currentWatcher } from './Watcher.js';

/** The variables that a binding's expressions see. */
export class BindingScope extends WidgetScope {
  override get(name: string): unknown {
    const value = super.get(name);
    const watcher = currentWatcher();
    // An unknown name may be the ID of a widget that comes later in the file, so the watcher reads it once more.
    // So does one that reads `self`, whose row gets its item when it is built.
    if ((value === undefined || name === 'self') && watcher?.isNew) watcher.queue();
    return value;
  }
}

let unpinnedDepth = 0;

/**
 * Runs `action` without pinning the variables that it reads. It is for saves and commands, which read them anew each
 * time.
 */
export function withoutPinning<T>(action: () => T): T {
  unpinnedDepth++;
  try {
    return action();
  } finally {
    unpinnedDepth--;
  }
}

/** The value of a variable in a template. */
export class Cell<Value> {
  /** True once something that will not read it again, such as `${…}`, has read the value. */
  private isPinned = false;
  private signal?: ShallowRef;

  constructor(public value: Value) {}

  get(): Value {
    if (currentWatcher()) {
      this.signal ??= shallowRef();
      trackSignal(this.signal);
    } else if (!unpinnedDepth) {
      this.isPinned = true;
    }
    return this.value;
  }

  canTake(value: Value): boolean {
    return !this.isPinned || Object.is(value, this.value);
  }

  set(value: Value): void {
    if (Object.is(value, this.value)) return;
    this.value = value;
    if (this.signal) triggerRef(this.signal);
  }
}

/** Where a value is kept. A plain variable has no `base`. */
export interface Location {
  base?: unknown;
  key: unknown;
}

/** A variable that stands for a member of something else. */
export interface Alias {
  locate(): Location | undefined;
}

/** Set while `locate` reads a variable to learn whether it is an alias. */
let aliasSearch: { found?: Alias } | undefined;

/**
 * Tells `locate` that the variable being read is an alias. Its getter must call this last, after any alias that it
 * reads.
 */
export function noteAlias(alias: Alias): void {
  if (aliasSearch) aliasSearch.found = alias;
}

/** Where an expression's value is kept, seen through `@ref` and a row's variable. */
export function locate(expression: Expression, scope: Scope): Location | undefined {
  const location = expression.locate(scope);
  if (!location || 'base' in location) return location;
  const search: { found?: Alias } = {};
  aliasSearch = search;
  try {
    scope.get(location.key as string);
  } finally {
    aliasSearch = undefined;
  }
  return search.found?.locate() ?? location;
}

/** A variable that is another name for an expression. */
export function aliasOf(expression: Expression, scope: Scope): PropertyDescriptor {
  const alias = { locate: () => locate(expression, scope) };
  return {
    get() {
      const value = expression.evaluate(scope);
      noteAlias(alias);
      return value;
    },
    set: (value: unknown) => expression.assign(scope, value),
  };
}

/** Adds a variable that a widget and its descendants see. */
export function declare(widget: Widget, name: string, descriptor: PropertyDescriptor): void {
  Object.defineProperty(variablesOf(widget), checkKey(name), { configurable: true, ...descriptor });
}
