import { describe, ZkError } from '../core/errors.js';
import { setterOf } from '../core/objects.js';
import { warnOnce } from '../core/report.js';
import { isPrototypeKey, type Members } from '../core/values.js';
import { isEventName } from '../protocol/spec.js';
import { Widget } from './Widget.js';

/** Methods named like setters that set no property. */
const NOT_PROPERTIES = /^([lL]istener|[oO]verride|[tT]opmost)$/;

/** What only a script may set, unless the class has a property of that name. */
const FOR_SCRIPTS = /^(children|listeners|overrides|scroll(Top|Left))$/i;

/** Such as `_value`, `$n` or `bind_`. */
const INTERNAL_NAME = /^[_$]|_$/;
/** The classes in `zk.` and `zul.`, but for `zk.Widget`, whose name an unregistered subclass inherits. */
const BUILT_IN_CLASS = /^zu?[kl]\.(?!Widget$)/;

let plainWidget: Widget | undefined;

/** Whether data may assign this field directly. Only an application's own class allows that, for its own fields. */
function isOpenField(widget: Widget, name: string): boolean {
  plainWidget ??= new Widget();
  const belongsToEngine = name in plainWidget || INTERNAL_NAME.test(name);
  return (
    !belongsToEngine &&
    !BUILT_IN_CLASS.test(widget.className) &&
    typeof (widget as unknown as Members)[name] !== 'function'
  );
}

/**
 * Sets a property that comes from a spec or an update. Unlike `widget.set`, it cannot reach a method or the
 * engine's own state. A property that the widget lacks gives one warning.
 */
export function setDataProp(widget: Widget, name: string, value: unknown): void {
  if (isPrototypeKey(name) || NOT_PROPERTIES.test(name))
    throw new ZkError(`the property ${describe(name)} is refused`);
  const setter = setterOf(widget, name);
  const isForScripts = FOR_SCRIPTS.test(name) && setter === setterOf(Widget.prototype, name);
  if (isForScripts && isOpenField(widget, name)) Reflect.set(widget, name, value);
  else if ((setter && !isForScripts) || isEventName(name) || name === 'z_rod' || isOpenField(widget, name))
    widget.set(name, value);
  else warnOnce(`@${widget.tag_} does not support the property ${describe(name)}`);
}

export function setDataProps(widget: Widget, props: Members): void {
  for (const name in props) setDataProp(widget, name, props[name]);
}
