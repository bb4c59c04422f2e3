// Tells the queue which messages carry a change that the page shows.
import { setterOf } from '../core/objects.js';
import { callMethod } from '../core/values.js';
import { EDIT_EVENTS, type Message } from '../protocol/messages.js';
import type { Desktop } from '../widget/Desktop.js';
import { eventBeingFired, type WidgetEvent } from '../widget/listeners.js';
import { propertiesChangedBy, userInput } from '../widget/userChanges.js';
import type { Widget } from '../widget/Widget.js';
import { widgetByUuid } from '../widget/widgetIndex.js';
import type { Edit } from './queue/Entry.js';

export const editKey = (widget: Widget, event: string): string => `${widget.uuid} ${event}`;

/** These bring text or an address that the page shows, though no property of a widget holds it. */
const OTHER_EDIT_EVENTS = ['onChanging', 'onBookmarkChange'];

/** By uuid, so that a logged edit does not keep its widget alive. */
const presenceOf = (uuid: string) => (): boolean => !!widgetByUuid(uuid);

function tellsOfChange(widget: Widget, event: string): boolean {
  // A grid fires `onScroll` too, but has no `curpos`.
  const hasProperty = propertiesChangedBy(widget, event)?.some(
    (name) => setterOf(widget, name) ?? name in widget,
  );
  return !!hasProperty || OTHER_EDIT_EVENTS.includes(event);
}

/**
 * The edit that a message carries: as the event that tells of it, or as a command that such an event posts.
 * A command that a caller awaits has none, since that caller decides whether to post it again.
 */
export function editIn(
  kind: Message['kind'],
  { target, name }: WidgetEvent,
  isAwaited?: boolean,
): Edit | undefined {
  if (kind === 'event') {
    // An event with no target is the application's own.
    if (!target || !tellsOfChange(target, name)) return undefined;
    // A handler of another event may toggle or append, and so must not get it twice.
    return {
      key: editKey(target, name),
      runsOnce: !EDIT_EVENTS.includes(name),
      isShown: presenceOf(target.uuid),
    };
  }
  const cause = eventBeingFired();
  const source = cause?.currentTarget;
  if (isAwaited || !source || !tellsOfChange(source, cause.name)) return undefined;
  return {
    key: `${editKey(source, cause.name)} ${name}`,
    runsOnce: true,
    isShown: presenceOf(source.uuid),
  };
}

/**
 * Has the field in which the user is still typing report its text, so that a command which is about to be posted
 * acts on what the page shows. `isHeard` says whether the field's `onChange` reaches the backend.
 */
export function reportTyping(desktop: Desktop | undefined, isHeard: (field: Widget) => boolean): void {
  const { typing } = userInput;
  if (!typing || typing.indexedIn_ !== desktop || !isHeard(typing)) return;
  const cause = eventBeingFired();
  // Neither a timer nor the typing itself asks for the finished text.
  if (cause?.opts.implicit || (cause?.target === typing && cause.name !== 'onCtrlKey')) return;
  callMethod(typing, 'reportDraft_');
}
