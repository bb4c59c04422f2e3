import { describe, ZkError } from '../core/errors.js';
import { markLoaded, resolveGlobal } from '../core/packages.js';
import { suggest } from '../core/suggest.js';
import type { Members } from '../core/values.js';
import type { Widget } from './Widget.js';

export type WidgetClass<W extends Widget = Widget> = new (props?: Members) => W;

/** By class name, and by lower-case tag. */
const classes = new Map<string, WidgetClass>();

/** While `areAllRegistered` is false, the error for an unknown type suggests importing the standard widgets. */
export const standardWidgets = { areAllRegistered: false };

function isWidgetClass(value: unknown): value is WidgetClass {
  return (
    typeof value === 'function' &&
    typeof (value.prototype as Partial<Widget> | undefined)?.bind_ === 'function'
  );
}

function lastPart(className: string): string {
  return className.slice(className.lastIndexOf('.') + 1).toLowerCase();
}

/** Puts the class's names on its prototype, and returns its tag. */
function nameClass(widgetClass: WidgetClass, className: string, tag?: string): string {
  const widgetName = lastPart(className);
  const names = {
    className,
    widgetName,
    tag_: tag?.toLowerCase() ?? widgetName,
    defaultZclass_: `z-${tag ?? widgetName}`,
  };
  Object.assign(widgetClass.prototype, names);
  return names.tag_;
}

/**
 * Makes a class known to specs and selectors. Its tag is the last part of its name, unless given.
 * When `tag` is given and another class has `className` already, that class keeps the name.
 */
export function registerWidget(
  className: string,
  widgetClass: unknown = resolveGlobal(className),
  tag?: string,
): void {
  if (!isWidgetClass(widgetClass))
    throw new ZkError(`Cannot register ${describe(className)}: it is not a widget class`);
  if (!tag || !classes.has(className)) classes.set(className, widgetClass);
  classes.set(nameClass(widgetClass, className, tag), widgetClass);
  if (className.includes('.')) markLoaded(className.slice(0, className.lastIndexOf('.')));
}

/** The class of a tag or class name. A widget class in a global package needs no registering. */
export function findWidgetClass(type: string): WidgetClass | undefined {
  const registered = classes.get(type) ?? classes.get(type.toLowerCase());
  if (registered) return registered;
  const global = type.includes('.') && resolveGlobal(type);
  if (!isWidgetClass(global)) return undefined;
  if (!Object.hasOwn(global.prototype as object, 'className')) nameClass(global, type);
  return global;
}

export function requireWidgetClass(type: string): WidgetClass {
  const found = findWidgetClass(type);
  if (found) return found;
  const hint = standardWidgets.areAllRegistered
    ? ''
    : `; for a standard one, import "jqzk/zul/${lastPart(type)}" or "jqzk/zul", or load zul.min.js`;
  throw new ZkError(`${describe(type)} is not a registered widget${hint}${suggest(type, classes.keys())}`);
}

/** Every registered class, by tag and by class name. */
export function registeredWidgets(): ReadonlyMap<string, WidgetClass> {
  return classes;
}
