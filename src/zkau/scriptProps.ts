// The properties in which a ZK server sends code: listeners, overrides, handler attributes and script links.
import { checkAttribute } from '../core/trust.js';
import type { Members } from '../core/values.js';
import { toExtraAttrs } from '../widget/domAttributes.js';
import type { ListenerFunction } from '../widget/listeners.js';
import type { Widget } from '../widget/Widget.js';
import { widgetByUuid } from '../widget/widgetIndex.js';
import { Code, isReference, mapMembers } from './readWire.js';
import type { Scripts } from './Scripts.js';

const SCRIPT_URL = /^\s*javascript:/i;
/** What people write for a link that leads nowhere. */
const EMPTY_SCRIPT = /^\s*(void\s*\(?\s*0?\s*\)?)?[\s;]*$/;

/** For each widget, how to take away its handler attributes, and its script link. */
const undoAttributes = new WeakMap<Widget, () => void>();
const undoLink = new WeakMap<Widget, () => void>();

/** A value as ZK's client would have it: with its code evaluated, and its references as widgets. */
export function evaluateValue(scripts: Scripts, wire: unknown, what: string): unknown {
  if (wire instanceof Code) return scripts.evaluate(wire.source, what);
  if (isReference(wire)) return widgetByUuid(wire.$u);
  return mapMembers(wire, (member) => evaluateValue(scripts, member, what));
}

export function setListener(scripts: Scripts, widget: Widget, name: string, given: unknown): void {
  const code = typeof given === 'string' ? new Code(`function(event){${given}\n}`) : given;
  // ZK's message boxes come with this listener, which calls a function that only ZK's own client has.
  if (code instanceof Code && code.body.trim().startsWith('zul.wnd.Messagebox.onBind(')) return;
  const listener = evaluateValue(scripts, code, `the listener ${name} of ${widget.toString()}`);
  widget.setListener(name, listener as ListenerFunction);
}

export function setOverride(scripts: Scripts, widget: Widget, name: string, given: unknown): void {
  widget.setOverride(name, evaluateValue(scripts, given, `the override ${name} of ${widget.toString()}`));
}

function isHarmless(name: string, attributes: Record<string, string>): boolean {
  try {
    checkAttribute(name, attributes[name] ?? '', '', attributes);
    return true;
  } catch {
    return false;
  }
}

/** Sets the attributes of `ca:`. A widget refuses those that can run code, so they go straight to its element. */
export function setClientAttributes(scripts: Scripts, widget: Widget, given: Members | null): void {
  const attributes = toExtraAttrs(given ?? {});
  const risky = Object.entries(attributes).filter(([name]) => !isHarmless(name, attributes));
  for (const [name] of risky) {
    delete attributes[name];
    if (!scripts.areAllowed) scripts.reportSkipped(`the attribute ${name} of ${widget.toString()}`);
  }
  widget.setDomExtraAttrs(attributes);
  undoAttributes.get(widget)?.();
  undoAttributes.delete(widget);
  if (!scripts.areAllowed || !risky.length) return;

  const onBindNow = (): void => {
    for (const [name, value] of risky) widget.$n()?.setAttribute(name, value);
  };
  widget.listen({ onBindNow });
  onBindNow();
  undoAttributes.set(widget, () => {
    widget.unlisten({ onBindNow });
    for (const [name] of risky) widget.$n()?.removeAttribute(name);
  });
}

/** Makes a click run the code of a `javascript:` link. False for any other URL. */
export function takeScriptLink(scripts: Scripts, widget: Widget, href: string): boolean {
  undoLink.get(widget)?.();
  if (!SCRIPT_URL.test(href)) return false;
  const source = href.replace(SCRIPT_URL, '');
  if (EMPTY_SCRIPT.test(source)) return true;
  const what = `the script link of ${widget.toString()}`;
  const onClick = (): void => void scripts.run(source, what);
  if (scripts.areAllowed) widget.listen({ onClick });
  else scripts.reportSkipped(what);
  undoLink.set(widget, () => widget.unlisten({ onClick }));
  return true;
}
