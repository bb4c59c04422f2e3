// Methods of ZK's server-side components and events, such as `getFellow`, which pages written for ZK call in
// expressions. They are not members of Widget, because a spec's `props` could then call `setParent` or `setAttribute`.
import { ZkEvent } from '../core/ZkEvent.js';
import type { Methods, MethodTable } from '../el/javaMethods.js';
import { checkKey } from '../el/scope.js';
import { buildWidget } from '../widget/build.js';
import { Widget } from '../widget/Widget.js';
import { variablesOf } from './variables.js';

const COMPONENT_METHODS: Methods<Widget> = {
  getAttribute: (widget, name: string) => variablesOf(widget)[checkKey(name)],
  setAttribute(widget, name: string, value: unknown) {
    variablesOf(widget)[checkKey(name)] = value;
    return value;
  },
  hasAttribute: (widget, name: string) => name in variablesOf(widget),
  removeAttribute: (widget, name: string) => delete variablesOf(widget)[name],
  getFellow: (widget, id: string) => widget.$f(id),
  getFellowIfAny: (widget, id: string) => widget.$f(id),
  getSpaceOwner: (widget) => widget.$o(),
  setParent: (widget, parent: Widget | null) => (parent ? parent.appendChild(widget) : widget.detach()),
  invalidate: (widget) => widget.rerender(),
};

const EVENT_METHODS: Methods<ZkEvent> = {
  stopPropagation: (event) => event.stop({ propagation: true }),
};

/** `appendItem` for the widgets with the tag `listTag`. */
function listMethods(listTag: string, itemTag: string): MethodTable {
  const appendItem = (list: Widget, label: string, value?: unknown): Widget => {
    const item = buildWidget({ type: itemTag, props: { label, value } }, list);
    list.appendChild(item);
    return item;
  };
  return [(target) => target instanceof Widget && target.tag_ === listTag, { appendItem }];
}

export const SERVER_METHODS: MethodTable[] = [
  [(target) => target instanceof ZkEvent, EVENT_METHODS],
  listMethods('listbox', 'listitem'),
  listMethods('combobox', 'comboitem'),
  listMethods('radiogroup', 'radio'),
  [(target) => target instanceof Widget, COMPONENT_METHODS],
];
