// The `popup`, `context` and `tooltip` properties, which name a popup and say where it opens.
import { describe, ZkError } from '../../core/errors.js';
import { warnOnce } from '../../core/report.js';
import { toNumber, toText } from '../../core/values.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop } from '../../widget/props.js';
import { Widget } from '../../widget/Widget.js';
import { widgetByUuid, widgetsById } from '../../widget/widgetIndex.js';

export type LinkKind = 'popup' | 'context' | 'tooltip';

export interface PopupLink {
  /** An ID, a path of IDs, or `uuid(…)`. */
  id: string;
  position?: string;
  /** The ID of the widget to open beside, in place of the trigger. */
  ref?: string;
  x?: number;
  y?: number;
  /** Milliseconds before a tooltip opens. */
  delay?: number;
  /** A second click closes the popup. */
  toggle?: boolean;
}

/** What a trigger needs of its popup. It is an interface, so that a page with no popups does not load `Popup`. */
export interface LinkedPopup extends Widget {
  openFrom_(trigger: Widget, kind: LinkKind, link: PopupLink, event: Event): void;
  /** The pointer or the focus has left a widget whose tooltip this is. */
  leaveFrom_(trigger: Widget, event?: Event): void;
  /** Tells assistive technology how the trigger and this popup are related. */
  annotate_(trigger: Widget, kind: LinkKind): void;
}

/** Reads `id`, `id, after_start`, `id, 10, 20` or `id, position=after_start, delay=0, type=toggle`. */
function parsePopupLink(text: string): PopupLink {
  const [id = '', ...options] = text.split(',').map((part) => part.trim());
  const link: PopupLink = { id };
  for (const option of options.filter(Boolean)) {
    const [value = '', given] = option
      .split('=', 2)
      .map((part) => part.trim())
      .reverse();
    // With no name, a word is the position, the first number is x, and the second is y.
    const nextAxis = 'x' in link ? 'y' : 'x';
    const name = given?.toLowerCase() ?? (isNaN(Number(value)) ? 'position' : nextAxis);
    if (name === 'position') link.position = value.toLowerCase();
    else if (name === 'ref') link.ref = value;
    else if (name === 'x' || name === 'y' || name === 'delay') link[name] = toNumber(value);
    else if (name === 'type' && value.toLowerCase() === 'toggle') link.toggle = true;
    else throw new ZkError(`expected position, x, y, delay or type=toggle, not ${describe(option)}`);
  }
  return link;
}

/** The text of a link, or the popup itself. */
export const popupLinkProp = prop.of<string | Widget>('', (value) => {
  const text = value instanceof Widget ? `uuid(${value.uuid})` : toText(value).trim();
  parsePopupLink(text);
  return text;
});

const isPopup = (widget: Widget | undefined): widget is LinkedPopup => !!widget && 'openFrom_' in widget;

/** The popup that a link names: in the trigger's ID space, or else in one around it, or else on its desktop. */
export function findPopup(trigger: Widget, text: string | Widget): LinkedPopup | undefined {
  const { id } = parsePopupLink(text as string);
  const uuid = /^uuid\((.*)\)$/.exec(id)?.[1];
  if (uuid) return [widgetByUuid(uuid.trim())].find(isPopup);
  for (let space = trigger.$o(); space; space = space.parent?.$o()) {
    const fellow = space.$f(id);
    if (isPopup(fellow)) return fellow;
  }
  return widgetsById(id)
    .filter(isPopup)
    .find(({ indexedIn_ }) => indexedIn_ === trigger.indexedIn_);
}

/** DOM events that a trigger has handled. Among nested triggers, only the innermost opens its popup. */
const handledEvents = new WeakSet<Event>();

/** Opens the linked popup for an event, and says whether this trigger handled the event. */
export function followLink(
  trigger: Widget,
  kind: LinkKind,
  text: string | Widget,
  { domEvent, domTarget }: WidgetEvent,
): boolean {
  const element = trigger.$n();
  // An event from a dialog or popup does not count for a trigger outside it, even if that is its ancestor.
  const isAbove = domTarget?.closest('dialog, [popover]')?.contains(element ?? null) === false;
  if (!domEvent || !element || isAbove || handledEvents.has(domEvent)) return false;
  handledEvents.add(domEvent);
  const link = parsePopupLink(text as string);
  const popup = findPopup(trigger, text);
  // A tooltip stays with its trigger, since it must close when the pointer leaves that.
  const reference = (kind !== 'tooltip' && link.ref && trigger.$f(link.ref)) || trigger;
  if (popup) popup.openFrom_(reference, kind, link, domEvent);
  else warnOnce(`The ${kind} of @${trigger.tag_} is ${describe(link.id)}, but there is no such popup`);
  return true;
}
