// The one place that knows what the user changes in a widget, and where they are typing now.
//
// Replies from a backend, data binding and row templates all write properties while the user works. Each must leave
// alone what the user has changed meanwhile, and the queue must send such a change again if its request fails.
// They all ask here. A widget class adds its own events with `static userChanges_ = { onRate: ['rating'] }`.
import { callMethod, ownMember } from '../core/values.js';
import { closest } from './walk.js';
import type { Widget } from './Widget.js';
import { widgetOfNode } from './widgetIndex.js';

/** Property names, by the event that tells of their change. */
type ChangeTable = Record<string, readonly string[]>;

const SELECTION = ['selectedItem', 'selectedItems', 'selectedIndex', 'selectedTab'];
const SELECTION_PARTS = ['selected', 'selectedPanel', 'chgSel'];

/** For each event: the properties that it reports, which `@bind` saves, and those that only change along with them. */
const STANDARD: Record<string, [reported: readonly string[], along?: readonly string[]]> = {
  onChange: [['value', 'text'], ['rawValue']],
  onScroll: [['value', 'curpos']],
  onSelect: [SELECTION, SELECTION_PARTS],
  onCheck: [[...SELECTION, 'checked', 'indeterminate'], SELECTION_PARTS],
  onCheckSelectAll: [SELECTION, SELECTION_PARTS],
  onOpen: [['open']],
  onSlide: [[], ['slide']],
  onPaging: [['activePage']],
  onSort: [[], ['sortDirection']],
  onColSize: [[], ['width', 'hflex']],
  onMove: [['left', 'top'], ['position']],
  onSize: [
    ['width', 'height'],
    ['left', 'top', 'size', 'hflex', 'vflex'],
  ],
  onMaximize: [['maximized']],
  onMinimize: [['minimized']],
  onZIndex: [['zIndex']],
};

const TEXT_PROPERTIES = ['value', 'text', 'rawValue'];
const FIELD_PROPERTIES = [...TEXT_PROPERTIES, 'checked', 'selectedIndex', 'curpos'];

/** Whether a property holds what the user types. */
export const isTextProperty = (name: string): boolean => TEXT_PROPERTIES.includes(name);

/** Whether a property holds what the user enters in a native field, which tells of that with `input` events. */
export const isFieldProperty = (name: string): boolean => FIELD_PROPERTIES.includes(name);

interface ClassChanges {
  propertiesByEvent: Map<string, string[]>;
  eventsByProperty: Map<string, string[]>;
}

const byClass = new WeakMap<object, ClassChanges>();

function changesOf({ constructor: widgetClass }: Widget): ClassChanges {
  const known = byClass.get(widgetClass);
  if (known) return known;
  const changes: ClassChanges = { propertiesByEvent: new Map(), eventsByProperty: new Map() };
  const append = (lists: Map<string, string[]>, key: string, names: readonly string[]): void => {
    lists.set(key, [...new Set([...(lists.get(key) ?? []), ...names])]);
  };
  const add = (event: string, reported: readonly string[], along: readonly string[] = []): void => {
    append(changes.propertiesByEvent, event, [...reported, ...along]);
    for (const property of reported) append(changes.eventsByProperty, property, [event]);
  };
  for (const [event, properties] of Object.entries(STANDARD)) add(event, ...properties);
  for (let owner: unknown = widgetClass; owner; owner = Object.getPrototypeOf(owner)) {
    const own = ownMember(owner as Record<string, ChangeTable>, 'userChanges_') ?? {};
    for (const [event, reported] of Object.entries(own)) add(event, reported);
  }
  byClass.set(widgetClass, changes);
  return changes;
}

/** The properties that the user has changed when a widget fires this event. Undefined if it tells of no change. */
export function propertiesChangedBy(widget: Widget, event: string): readonly string[] | undefined {
  return changesOf(widget).propertiesByEvent.get(event);
}

/** The events by which a widget reports the user's new value of a property. Undefined if there are none. */
export function eventsThatReport(widget: Widget, property: string): readonly string[] | undefined {
  // A label has a value, which no user can change.
  return widget.tag_ === 'label' ? undefined : changesOf(widget).eventsByProperty.get(property);
}

/**
 * The widget that tells of a change to this property. Picking one tab, row or radio changes the others too, and
 * their container fires the event. A widget whose container is not above it names it with `getChoiceOwner_()`.
 */
export function choiceOwnerOf(widget: Widget, property: string): Widget | undefined {
  const named = callMethod(widget, 'getChoiceOwner_') as Widget | undefined;
  if (named) return named;
  return property === 'selected' ? closest(widget, (other) => 'getSelectedIndex' in other) : widget;
}

/** Whether a property holds typed text that the widget has not yet reported with `onChange`. */
export function holdsDraft(widget: Widget, property: string): boolean {
  return isTextProperty(property) && !!callMethod(widget, 'isEdited_');
}

/** Where the user is now. It is kept up to date only while some watcher listens. */
export const userInput: {
  /** The widget in which an edit has begun, and has not ended with Enter, `change` or leaving the field. */
  typing?: Widget;
  /** The widget in which an IME composition is under way. */
  composing?: Widget;
} = {};

export interface InputWatcher {
  onInput?(widget: Widget, field: HTMLInputElement): void;
  onTypingEnd?(): void;
  onCompositionEnd?(): void;
}

const watchers = new Set<InputWatcher>();

/** Ends the edit that is under way, and gives the widget that it was in. */
export function endTyping(): Widget | undefined {
  const { typing } = userInput;
  userInput.typing = undefined;
  for (const watcher of watchers) watcher.onTypingEnd?.();
  return typing;
}

function endComposition(): void {
  if (!userInput.composing) return;
  userInput.composing = undefined;
  for (const watcher of watchers) watcher.onCompositionEnd?.();
}

const INPUT_EVENTS = 'input change focusout keydown compositionstart compositionend pointerdown'.split(' ');

function onDomEvent(event: Event): void {
  const { type, key, isComposing } = event as KeyboardEvent;
  const field = event.composedPath()[0] as HTMLInputElement;
  // A keyboard on a phone may stay in a composition while the user taps elsewhere.
  if (type === 'compositionend' || type === 'focusout' || type === 'pointerdown') endComposition();
  if (type === 'compositionend' || type === 'pointerdown') return;
  if (type === 'keydown' && (key !== 'Enter' || isComposing || field.localName !== 'input')) return;
  const widget = widgetOfNode(field);
  if (!widget) return;
  if (type === 'input') for (const watcher of watchers) watcher.onInput?.(widget, field);

  // A widget that enters a value for the user dispatches a plain `Event`, and finishes that edit at once.
  const isTyped = type === 'input' && (event.isTrusted || event instanceof InputEvent);
  if (type === 'compositionstart') userInput.composing = widget;
  else if (isTyped) userInput.typing = widget;
  else if (widget === userInput.typing) endTyping();
}

/** Tells a watcher of the user's input anywhere on the page, until the function returned is called. */
export function watchUserInput(watcher: InputWatcher): () => void {
  watchers.add(watcher);
  for (const type of INPUT_EVENTS) addEventListener(type, onDomEvent, true);
  return () => {
    // A removed widget gets no event that would end its edit.
    if (!userInput.typing?.indexedIn_) endTyping();
    if (!userInput.composing?.indexedIn_) endComposition();
    watchers.delete(watcher);
    if (watchers.size) return;
    for (const type of INPUT_EVENTS) removeEventListener(type, onDomEvent, true);
    userInput.typing = undefined;
    userInput.composing = undefined;
  };
}
