// Extends a jQuery to insert widgets, and to detach the widgets whose elements it removes.
import { ZkError } from '../core/errors.js';
import { placeholders, removeElement } from '../dom/virtualParent.js';
import type { Desktop } from '../widget/Desktop.js';
import { placeWidget } from '../widget/placement.js';
import type { Skipper } from '../widget/Skipper.js';
import { Widget } from '../widget/Widget.js';
import { widgetByUuid } from '../widget/widgetIndex.js';
import type { JqSelection } from './jq.js';

/** jQuery's methods as they take widgets. A widget goes to the first element of the selection. */
export interface WidgetContent<E> {
  append(widgets: Widget | Widget[], desktop?: Desktop | null): JqSelection<E>;
  prepend(widgets: Widget | Widget[], desktop?: Desktop | null): JqSelection<E>;
  before(widgets: Widget | Widget[], desktop?: Desktop | null): JqSelection<E>;
  after(widgets: Widget | Widget[], desktop?: Desktop | null): JqSelection<E>;
  /** Gives the selection of the widget's element. */
  replaceWith(widget: Widget, desktop?: Desktop | null, skipper?: Skipper): JqSelection<E>;
}

/** For each method, the container and the node to insert before. */
const PLACES: Record<string, (element: Element) => [ParentNode | null, Node | null]> = {
  append: (element) => [element, null],
  prepend: (element) => [element, element.firstChild],
  before: (element) => [element.parentNode, element],
  after: (element) => [element.parentNode, element.nextSibling],
};

/** Takes a widget out of its tree. jQuery is about to remove the element, and must still find it in its place. */
function releaseWidgetOf(element: Element): void {
  const widget = widgetByUuid(element.getAttribute?.('id') ?? '');
  const parent = widget?.desktop && (widget.$n() ?? element) === element && widget.parent;
  if (!parent) return;
  const slot = parent.getChildSlot_(widget);
  const holder = element.parentNode;
  parent.removeChild(widget, true);
  if (!slot || slot === element) return;
  // The wrapper that the parent drew around the widget goes too, unless jQuery has put something else in it.
  queueMicrotask(() => {
    if (!holder?.firstChild) slot.remove();
  });
}

export function addWidgetContent(jq: JQueryStatic): void {
  type Method = (this: JQuery, content: unknown, ...rest: never[]) => JQuery;
  const methods = jq.fn as unknown as Record<keyof WidgetContent<Element>, Method>;

  for (const name of ['append', 'prepend', 'before', 'after', 'replaceWith'] as const) {
    const stock = methods[name];
    methods[name] = function (this: JQuery, ...args: [unknown, ...never[]]) {
      const [content, desktop, skipper] = args;
      const widgets = Array.isArray(content) ? content : [content];
      if (!(widgets[0] instanceof Widget)) return stock.apply(this, args);
      const element = this[0];
      if (!element) return this;
      const place = PLACES[name]?.(element);
      if (!place) {
        const replacement = widgets[0].replaceHTML(element, desktop, skipper).$n();
        jq(element).remove();
        return replacement ? jq(replacement) : jq();
      }
      const [container, next] = place;
      if (!container?.isConnected)
        throw new ZkError(`${name}: a widget can go only into an element that is in the page`);
      // A marker, as the node at that place may itself be one of the widgets that move.
      const marker = container.insertBefore(new Comment(), next);
      try {
        for (const widget of widgets as Widget[]) placeWidget(widget, container as Element, marker, desktop);
      } finally {
        marker.remove();
      }
      return this;
    };
  }

  // jQuery calls `cleanData` with all the elements that it removes, except in `detach`.
  const stockClean = jq.cleanData.bind(jq);
  jq.cleanData = (elements) => {
    const leaving = Array.from(elements) as Element[];
    stockClean(leaving);
    // A popup that was moved to the body is removed with the element that holds its marker.
    const all = new Set(placeholders.size ? leaving : []);
    const floating = [...placeholders].filter(([element, marker]) => all.has(marker) && !all.has(element));
    leaving.forEach(releaseWidgetOf);
    for (const [element] of floating) {
      jq.cleanData([element, ...element.querySelectorAll('*')]);
      removeElement(element);
    }
  };
}
