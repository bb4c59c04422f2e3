// Gives a ZK server's properties the names and forms that our widgets take.
import { callMethod, toText } from '../core/values.js';
import type { PropWriter } from '../remote/reconcile.js';
import { afterMount } from '../widget/afterMount.js';
import type { ListenerFunction } from '../widget/listeners.js';
import type { Widget } from '../widget/Widget.js';
import { widgetByUuid } from '../widget/widgetIndex.js';
import { instants } from './dates.js';
import { resolveUrl } from './markup.js';
import type { Session } from './Session.js';
import { Code, isReference, mapMembers } from './readWire.js';
import { Placeholder } from './widgets.js';

/** Properties that only ZK's own client has a use for. */
const INTERNAL =
  /^(_|\$|z\$|(cssflex|prolog|epilog|idRequired|visibleItemCount|localizedFormat|enclosingTag)$)/;
/** The only properties that a placeholder widget takes. */
const GENERAL = /^(id|visible|width|height|style|sclass)$/;

/** Replaces each `{ $u: uuid }`, at any depth, with its widget. The server writes some Java objects as bare text, which becomes a string. */
export function toValue(wire: unknown): unknown {
  if (wire instanceof Code) return wire.source;
  return isReference(wire) ? widgetByUuid(wire.$u) : mapMembers(wire, toValue);
}

/** A constraint that only the server can check needs each change at once. */
function leaveConstraintToServer(widget: Widget): void {
  widget.set('constraint', null);
  widget.setEventRoutes({ ...widget.getEventRoutes(), onChange: true });
}

function setScriptMembers({ scripts }: Session, widget: Widget, isListener: boolean, members: object): void {
  for (const [name, given] of Object.entries(members) as [string, unknown][]) {
    const what = `the ${isListener ? 'listener' : 'override'} ${name} of ${widget.toString()}`;
    const code = isListener && typeof given === 'string' ? new Code(`function(event){${given}\n}`) : given;
    // ZK's message boxes come with this listener, which calls a function that only ZK's own client has.
    if (code instanceof Code && code.body.trim().startsWith('zul.wnd.Messagebox.onBind(')) continue;
    const value = code instanceof Code ? scripts.evaluate(code.source, what) : code;
    if (isListener) widget.setListener(name, value as ListenerFunction);
    else widget.setOverride(name, value);
  }
}

export function setWireProp(
  session: Session,
  widget: Widget,
  name: string,
  value: unknown,
  write: PropWriter,
): void {
  if (session.flags.take(widget, name, value) || session.blankRows.take(widget, name, value)) return;
  if (widget instanceof Placeholder && !GENERAL.test(name)) return;
  if (value instanceof Date || name === '_value') instants.set(widget, value as Date);
  switch (name) {
    case '_value':
      return write(widget, 'value', value);
    case '$ZKBINDER$':
      widget.isBinderRoot_ = !!value;
      return;
    // The widget owns an ID space.
    case 'z$is':
      widget.isSpaceOwner_ = true;
      return;
    // Properties that need ZK's client code, such as a custom constraint.
    case 'z$al':
      if ('constraint' in (value as object)) leaveConstraintToServer(widget);
      return;
    // `[s` and `[c` start a constraint that the server checks.
    case 'constraint':
      return /^\[[sc]/.test(toText(value)) ? leaveConstraintToServer(widget) : write(widget, name, value);
    case 'listeners':
    case 'overrides':
      return setScriptMembers(session, widget, name === 'listeners', value as object);
    case 'listener':
    case 'override':
      return setScriptMembers(
        session,
        widget,
        name === 'listener',
        Object.fromEntries([value as [string, unknown]]),
      );
    case 'localizedSymbols':
      return write(widget, 'locale', /\w+/.exec(toText(Array.isArray(value) ? value[0] : value))?.[0]);
    case 'defaultTzone':
      return write(widget, 'timeZone', value);
    case 'selectedItemUuid_':
      return afterMount(() => {
        const item = widgetByUuid(value as string);
        // This only chooses among items with the same label. The text comes as `value`, which spares what is being typed.
        if (item && item.get('label') === widget.get('text')) write(widget, 'selectedItem', item);
      }, -1);
    case 'selectAll':
      callMethod(widget, value ? 'selectAll' : 'clearSelection');
      return;
    case 'src':
    case 'href':
    case 'image':
    case 'hoverImage':
      return write(widget, name, resolveUrl(toText(value), session.url));
  }
  if (!INTERNAL.test(name)) write(widget, name, value);
}
