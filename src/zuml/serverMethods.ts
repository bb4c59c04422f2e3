// What expressions call on ZK's server-side components and events. On the widget class, data could reach these setters.
import { ZkEvent } from '../core/ZkEvent.js';
import { methodTables } from '../el/javaMethods.js';
import { checkKey } from '../el/scope.js';
import { buildWidget } from '../widget/build.js';
import { Widget } from '../widget/Widget.js';
import { variablesOf } from './variables.js';

/** The tag of an item, by that of its list. */
const ITEM_TAGS = new Map([
  ['listbox', 'listitem'],
  ['combobox', 'comboitem'],
  ['radiogroup', 'radio'],
]);

methodTables.unshift([
  (target) => target instanceof Widget,
  {
    getAttribute: (widget: Widget, name: string) => variablesOf(widget)[checkKey(name)],
    setAttribute: (widget: Widget, name: string, value: unknown) =>
      (variablesOf(widget)[checkKey(name)] = value),
    hasAttribute: (widget: Widget, name: string) => name in variablesOf(widget),
    removeAttribute: (widget: Widget, name: string) => delete variablesOf(widget)[name],
    getFellow: (widget: Widget, id: string) => widget.$f(id),
    getFellowIfAny: (widget: Widget, id: string) => widget.$f(id),
    getSpaceOwner: (widget: Widget) => widget.$o(),
    setParent: (widget: Widget, parent: Widget | null) =>
      parent ? parent.appendChild(widget) : widget.detach(),
    invalidate: (widget: Widget) => widget.rerender(),
  },
]);

methodTables.unshift([
  (target) => target instanceof Widget && ITEM_TAGS.has(target.tag_),
  {
    appendItem(list: Widget, label: string, value?: unknown) {
      const item = buildWidget({ type: ITEM_TAGS.get(list.tag_)!, props: { label, value } }, list);
      list.appendChild(item);
      return item;
    },
  },
]);

methodTables.unshift([
  (target) => target instanceof ZkEvent,
  { stopPropagation: (event: ZkEvent) => event.stop({ propagation: true }) },
]);
