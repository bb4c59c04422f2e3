// What ZK adds to jQuery's events.
import { ZkEvent } from '../core/ZkEvent.js';
import {
  eventData,
  eventNameOf,
  type KeyData,
  type ModifierData,
  modifiersOf,
  type MouseData,
} from '../widget/domEvents.js';
import { findWidget } from '../widget/findWidget.js';
import type { WidgetEvent } from '../widget/listeners.js';
import type { Widget } from '../widget/Widget.js';

type JqEvent = JQuery.TriggeredEvent;

const members = {
  /** Stops the propagation and the default action. */
  stop(this: JqEvent): void {
    this.preventDefault();
    this.stopPropagation();
  },
  metaData(this: JqEvent): ModifierData & { which: number } {
    return { ...modifiersOf(this), which: this.which ?? 0 };
  },
  mouseData(this: JqEvent): MouseData {
    return { pageX: this.pageX ?? 0, pageY: this.pageY ?? 0, ...members.metaData.call(this) };
  },
  keyData(this: JqEvent): KeyData {
    const { keyCode = 0, charCode = 0, key = '' } = this;
    return { keyCode, charCode, key, ...members.metaData.call(this) };
  },
};

const statics = {
  /** The widget event for a jQuery event. Its target is the widget that the event happened in, or else `widget`. */
  zk(event: JqEvent, widget?: Widget): WidgetEvent {
    const domEvent = event.originalEvent ?? (event as unknown as Event);
    const target = (findWidget(event.target as Node) ?? widget) as Widget;
    return new ZkEvent(target, eventNameOf(event.type), eventData(domEvent), undefined, domEvent);
  },
  stop: (event: JqEvent): void => members.stop.call(event),
  /** Dispatches a DOM event. */
  fire(element: Element, type: string): void {
    element.dispatchEvent(new Event(type));
  },
  filterMetaData: (data: JqEvent): object => members.metaData.call(data),
};

export function addEventMembers(jq: JQueryStatic): void {
  Object.assign(jq.Event, statics);
  Object.assign((jq.Event as unknown as { prototype: object }).prototype, members);
}
