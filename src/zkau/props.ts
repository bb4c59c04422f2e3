// Gives a ZK server's properties the names and forms that our widgets take.
import { callMethod, type Members, toText } from '../core/values.js';
import type { PropWriter } from '../remote/reconcile.js';
import { afterMount } from '../widget/afterMount.js';
import type { Widget } from '../widget/Widget.js';
import { widgetByUuid } from '../widget/widgetIndex.js';
import { instants, withPlainYear } from './dates.js';
import { localeOfSymbols } from './locales.js';
import { linkImports, setNativeProp } from './nativeProps.js';
import { Code, isReference, mapMembers } from './readWire.js';
import {
  evaluateValue,
  setClientAttributes,
  setListener,
  setOverride,
  takeScriptLink,
} from './scriptProps.js';
import type { Session } from './Session.js';
import { resolveCssUrls, resolveHtmlUrls, resolveUrl } from './urls.js';
import { Native, Placeholder, Script } from './widgets.js';

/** Properties that only ZK's own client has a use for, whatever the widget. */
const ENGINE_ONLY = /^(\$|z\$|(autag|cssflex|prolog|epilog)$)/;
/** Those that only ZK's standard widgets have a use for. docs/zk-server.md says what they are. */
const UNUSED =
  /^(_|(idRequired|visibleItemCount|localizedFormat|enclosingTag|comment|resetDataLoader|repos|errorboxIconSclass)$)/;
/** The only properties that a placeholder widget takes. */
const GENERAL = /^(id|visible|width|height|style|sclass)$/;
/** Properties whose text a ZK server passes on unchecked, and where the browser then ignores what makes no sense. */
const UNCHECKED = /^(v?align|pack|position|scrolling|[hv]flex|width|height|left|top|spacing|size)$/;

const OUR_NAMES: Record<string, string> = {
  _value: 'value',
  _max: 'max',
  _orient: 'orient',
  _cancelable: 'cancelable',
  _rounding: 'roundingMode',
  rounding: 'roundingMode',
  checkable: 'selectable',
  defaultTzone: 'timeZone',
};

/** Replaces each `{ $u: uuid }`, at any depth, with its widget. The server writes some Java objects as bare text, which becomes a string. */
export function toValue(wire: unknown): unknown {
  if (wire instanceof Code) return wire.source;
  return isReference(wire) ? widgetByUuid(wire.$u) : mapMembers(wire, toValue);
}

const isStandard = (widget: Widget): boolean => /^zu?[kl]\.|^zhtml\./.test(widget.className);

/** A constraint that only the server can check needs each change at once. */
function leaveConstraintToServer(widget: Widget): void {
  widget.set('constraint', null);
  widget.setEventRoutes({ ...widget.getEventRoutes(), onChange: true });
}

/** Takes `100px;` for `100px` and a flex of `50%` for 50, as ZK's client does. Any other mistake unsets the property. */
function writeUnchecked(widget: Widget, name: string, text: string, write: PropWriter): void {
  const share = name.endsWith('flex') && /^[\d.]+/.exec(text)?.[0];
  try {
    write(widget, name, share || text.replace(/\s*;[^]*/, ''));
  } catch {
    write(widget, name, null);
  }
}

function setContent({ url }: Session, widget: Widget, content: unknown, write: PropWriter): void {
  const text = toText(content);
  if (widget.widgetName === 'style') write(widget, 'content', linkImports(widget, text, url));
  else write(widget, 'content', resolveHtmlUrls(text, url));
}

/** Handles a property that any widget can have, and that is no plain value. False for any other. */
function setEngineProp(session: Session, widget: Widget, name: string, value: unknown): boolean {
  const { scripts } = session;
  switch (name) {
    case '$ZKBINDER$':
      widget.isBinderRoot_ = !!value;
      break;
    // The widget owns an ID space.
    case 'z$is':
      widget.isSpaceOwner_ = true;
      break;
    // Properties that need ZK's client code, such as a custom constraint.
    case 'z$al':
      if ('constraint' in (value as object)) leaveConstraintToServer(widget);
      break;
    case 'listeners':
      for (const entry of Object.entries(value as Members)) setListener(scripts, widget, ...entry);
      break;
    case 'overrides':
      for (const entry of Object.entries(value as Members)) setOverride(scripts, widget, ...entry);
      break;
    case 'listener':
      setListener(scripts, widget, ...(value as [string, unknown]));
      break;
    case 'override':
      setOverride(scripts, widget, ...(value as [string, unknown]));
      break;
    case 'domExtraAttrs':
      setClientAttributes(scripts, widget, value as Members | null);
      break;
    case 'topmost':
      widget.setTopmost();
      break;
    default:
      return ENGINE_ONLY.test(name);
  }
  return true;
}

/** A class of the application's own gets what it would get from ZK's client, also in fields such as `_unit`. */
function setOwnProp(
  { scripts }: Session,
  widget: Widget,
  name: string,
  wire: unknown,
  write: PropWriter,
): void {
  const what = `the property ${name} of ${widget.toString()}`;
  const value = scripts.areAllowed ? evaluateValue(scripts, wire, what) : wire;
  if (name.startsWith('_')) widget.set(name, value);
  else write(widget, name, value);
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
  if (widget instanceof Script && widget.take_(session, name, value)) return;
  if (widget instanceof Native && setNativeProp(session, widget, name, value)) return;
  if (setEngineProp(session, widget, name, value)) return;
  if (value instanceof Date || name === '_value') instants.set(widget, value as Date);
  const ourName = Object.hasOwn(OUR_NAMES, name) && OUR_NAMES[name];
  if (ourName && (isStandard(widget) || widget.get(ourName) !== undefined || name === '_value'))
    return write(widget, ourName, value);
  if (typeof value === 'string' && UNCHECKED.test(name) && isStandard(widget))
    return writeUnchecked(widget, name, value, write);
  const resolve = (url: unknown): string => resolveUrl(toText(url), session.url);

  switch (name) {
    // `[s` and `[c` start a constraint that the server checks.
    case 'constraint':
      return /^\[[sc]/.test(toText(value)) ? leaveConstraintToServer(widget) : write(widget, name, value);
    case 'format':
      return write(
        widget,
        name,
        widget.className.startsWith('zul.db.') ? withPlainYear(toText(value)) : value,
      );
    case 'localizedSymbols':
      return write(widget, 'locale', localeOfSymbols(value));
    case 'selectedItemUuid_':
      return afterMount(() => {
        const item = widgetByUuid(value as string);
        // This only chooses among items with the same label. The text comes as `value`, which spares what is being typed.
        if (item && item.get('label') === widget.get('text')) write(widget, 'selectedItem', item);
      }, -1);
    case 'selectAll':
      callMethod(widget, value ? 'selectAll' : 'clearSelection');
      return;
    case 'href':
      return write(
        widget,
        name,
        takeScriptLink(session.scripts, widget, toText(value)) ? '' : resolve(value),
      );
    case 'src':
    case 'image':
    case 'hoverImage':
      return write(widget, name, Array.isArray(value) ? value.map(resolve) : resolve(value));
    case 'style':
    case 'contentStyle':
      return write(widget, name, resolveCssUrls(toText(value), session.url));
  }
  if (!isStandard(widget)) {
    if (name.startsWith('_') || !UNUSED.test(name)) setOwnProp(session, widget, name, value, write);
  } else if (name === 'content') setContent(session, widget, value, write);
  else if (!UNUSED.test(name)) write(widget, name, value);
}
