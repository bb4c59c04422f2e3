// The variables that bindings add to a page's own.
import { type ShallowRef, shallowRef, triggerRef } from '@vue/reactivity';
import type { Expression } from '../el/compile.js';
import { checkKey, type Scope } from '../el/scope.js';
import type { Widget } from '../widget/Widget.js';
import { variablesOf, WidgetScope } from '../zuml/variables.js';
import { currentWatcher } from './Watcher.js';

/** What a binding needs of the place where it stands. */
export class Site extends WidgetScope {
  override get(name: string): unknown {
    const value = super.get(name);
    // It may be the ID of a widget that comes later in the file.
    if (value === undefined && currentWatcher()?.isNew) currentWatcher()!.queue();
    return value;
  }
}

let passing = 0;

/** Runs what reads variables anew each time, as a save or a command does. */
export function inPassing<T>(action: () => T): T {
  passing++;
  try {
    return action();
  } finally {
    passing--;
  }
}

/** The value of a variable in a template. */
export class Cell<Value> {
  /** Something that is not a binding, such as `${…}`, has used the value, and only a new build can change that. */
  private isPinned = false;
  private signal?: ShallowRef;

  constructor(public value: Value) {}

  get(): Value {
    if (currentWatcher()) void (this.signal ??= shallowRef()).value;
    else if (!passing) this.isPinned = true;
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

let seeking: { found?: Alias } | undefined;

/** The getter of such a variable calls this last. */
export function noteAlias(alias: Alias): void {
  if (seeking) seeking.found = alias;
}

/** Where an expression's value is kept, seen through `@ref` and a row's variable. */
export function locate(expression: Expression, scope: Scope): Location | undefined {
  const location = expression.locate(scope);
  if (!location || 'base' in location) return location;
  const search: typeof seeking = (seeking = {});
  try {
    scope.get(location.key as string);
  } finally {
    seeking = undefined;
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
