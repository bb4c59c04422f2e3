import { logicalParent } from '../dom/virtualParent.js';
import { hooks } from './hooks.js';
import type { Widget } from './Widget.js';
import { widgetByPartId, widgetByUuid, widgetOfNode } from './widgetIndex.js';

/** A uuid, a selector, an element, a jq or jqzk object, an event, or a widget. */
export type WidgetReference =
  | string
  | Node
  | Event
  | Widget
  | ArrayLike<unknown>
  | { jq: unknown }
  | { target: unknown }
  | null
  | undefined;

export interface FindOptions {
  /** Only the widget whose uuid is exactly this id, or this element's id. */
  exact?: boolean;
  /** Do not look at the element's ancestors. */
  strict?: boolean;
  /** An element with the id `uuid-part` counts only if it lies inside that widget. */
  child?: boolean;
}

function findByNode(node: Node, { exact, strict, child }: FindOptions): Widget | undefined {
  const idOf = (candidate: Node): string => (candidate as Element).getAttribute?.('id') ?? '';
  if (exact) return widgetByUuid(idOf(node));
  const owner = widgetOfNode(node);
  if (owner && !strict) return owner;
  for (let above: Node | null = node; above; above = strict ? null : logicalParent(above)) {
    const widget = widgetByUuid(idOf(above)) ?? widgetByPartId(idOf(above));
    if (widget && (!child || widget === owner)) return widget;
  }
  return undefined;
}

function findByText(text: string, options: FindOptions): Widget | undefined {
  const id = text.startsWith('#') ? text.slice(1) : text;
  const widget = widgetByUuid(id);
  if (widget || options.exact || !text) return widget;
  const isBareId = /^[\w-]+$/.test(id);
  return (isBareId ? widgetByPartId(id) : undefined) ?? findWidget(hooks.select?.(text)[0], options);
}

/** `zk.$`: the widget that something stands for. */
export function findWidget(reference: WidgetReference, options: FindOptions = {}): Widget | undefined {
  if (!reference) return undefined;
  if (typeof reference === 'string') return findByText(reference, options);
  if ('nodeType' in reference) return findByNode(reference, options);
  if ('bind_' in reference) return reference;
  const { jq, target, 0: first } = reference as { jq?: unknown; target?: unknown; 0?: unknown };
  const inner =
    reference instanceof Event ? (reference.composedPath()[0] ?? target) : (jq ?? target ?? first);
  return inner instanceof Window ? undefined : findWidget(inner as WidgetReference, options);
}
