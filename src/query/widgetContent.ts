// Extends a jQuery to insert widgets.
import { ZkError } from '../core/errors.js';
import type { Desktop } from '../widget/Desktop.js';
import { placeWidget } from '../widget/placement.js';
import type { Skipper } from '../widget/Skipper.js';
import { Widget } from '../widget/Widget.js';
import type { JqSelection } from './jq.js';
import { inserting } from './removals.js';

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

export function addWidgetContent(jq: JQueryStatic): void {
  type Method = (this: JQuery, content: unknown, ...rest: never[]) => JQuery;
  const methods = jq.fn as unknown as Record<keyof WidgetContent<Element> | 'html', Method>;

  for (const name of ['append', 'prepend', 'before', 'after', 'replaceWith'] as const) {
    const stock = methods[name];
    methods[name] = function (this: JQuery, ...args: [unknown, ...never[]]) {
      const [content, desktop, skipper] = args;
      const widgets = Array.isArray(content) ? content : [content];
      if (!(widgets[0] instanceof Widget))
        return inserting(this[0], () => stock.apply(this, args), name === 'replaceWith' && content);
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

  // With markup, `html` does not go through `append`.
  const stockHtml = methods.html;
  methods.html = function (this: JQuery, ...args: [unknown, ...never[]]) {
    return args.length ? inserting(this[0], () => stockHtml.apply(this, args)) : stockHtml.apply(this, args);
  };
}
