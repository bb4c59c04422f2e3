// Makes a tree match a spec, and keeps the widgets that the spec still has.
import { callMethod, isSameJson } from '../core/values.js';
import { rememberFocus } from '../dom/focus.js';
import type { Spec } from '../protocol/spec.js';
import { buildWidget } from '../widget/build.js';
import { findElement } from '../widget/drawing.js';
import { findWidgetClass } from '../widget/registry.js';
import { flushRerenders } from '../widget/rerender.js';
import { checkInsertion, insertAll, removeChildren } from '../widget/tree.js';
import { isAncestor, walk } from '../widget/walk.js';
import type { Widget } from '../widget/Widget.js';
import { widgetByUuid } from '../widget/widgetIndex.js';
import { moveBinder } from './binders.js';

/** Sets a property from the backend. `isRepeat` says that the last spec had the same value. */
export type PropWriter = (widget: Widget, name: string, value: unknown, isRepeat?: boolean) => void;

interface Plan {
  spec: Spec;
  kept?: Widget;
  children: Plan[];
  /** It, or a descendant, is kept. */
  keepsAny: boolean;
}

/** Children that a script or a model made are not the backend's to remove. */
const childrenFromSpecs = (parent: Widget | undefined): Widget[] =>
  parent?.getChildren().filter((child) => child.inServer) ?? [];

function makePlan(root: Widget, rootSpec: Spec, kept: Set<Widget>): Plan {
  const named = new Set<string | undefined>();
  const noteUuids = ({ uuid, children }: Spec): void => {
    named.add(uuid);
    children?.forEach(noteUuids);
  };
  noteUuids(rootSpec);

  const plan = (spec: Spec, inPlace: Widget | undefined, space: Widget | undefined): Plan => {
    const widgetClass = findWidgetClass(spec.type)!;
    const byId = spec.id && spec !== rootSpec ? space?.fellows_?.get(spec.id) : inPlace;
    const match = spec.uuid ? widgetByUuid(spec.uuid) : named.has(byId?.uuid) ? undefined : byId;
    const fits =
      match?.constructor === widgetClass &&
      !kept.has(match) &&
      (spec === rootSpec ? match === root : match !== root && isAncestor(root, match));
    const widget = fits ? match : undefined;
    if (widget) kept.add(widget);

    const unnamed = childrenFromSpecs(widget).filter((child) => !child.id && !child.spec_?.uuid);
    const innerSpace = (widgetClass.prototype as Widget).isSpaceOwner_ ? widget : space;
    let position = 0;
    const children = (spec.children ?? []).map((child) =>
      plan(child, child.id || child.uuid ? undefined : unnamed[position++], innerSpace),
    );
    return { spec, kept: widget, children, keepsAny: !!widget || children.some((child) => child.keepsAny) };
  };
  return plan(rootSpec, root, root.parent?.$o());
}

/** Takes out what is not kept or goes to another parent, so that no uuid or ID is in the way of what comes. */
function prune({ spec, kept, children }: Plan): void {
  if (kept) {
    const staying = new Set(children.map((child) => child.kept));
    const leaving = childrenFromSpecs(kept).filter((child) => !staying.has(child));
    if (leaving.length) removeChildren(kept, leaving);
    if (kept.id !== spec.id) kept.setId(null);
  }
  for (const child of children) {
    if (child.kept?.parent !== kept) child.kept?.detach();
    prune(child);
  }
}

/** Gives a kept widget what the spec says. The function returned sets its plain properties once more. */
function update(widget: Widget, spec: Spec, write: PropWriter): () => void {
  const props = spec.props ?? {};
  const oldProps = widget.spec_?.props ?? {};
  widget.spec_ = spec;
  widget.setId(spec.id);
  widget.isBinderRoot_ = !!spec.binder || (widget.isBinderRoot_ && !widget.parent?.isComponent_);
  if (!isSameJson(spec.on, widget.eventRoutes_)) widget.setEventRoutes(spec.on);
  if (!isSameJson(spec.attrs, widget.domExtraAttrs)) widget.setDomExtraAttrs(spec.attrs);
  for (const name in oldProps) if (!(name in props)) write(widget, name, null);
  const writeProps = (withObjects?: boolean): void => {
    for (const [name, value] of Object.entries(props)) {
      const isRepeat = isSameJson(value, oldProps[name]);
      // A setter cannot tell that an object, such as a model, is the same as before.
      if (!(value instanceof Object) || (withObjects && !isRepeat)) write(widget, name, value, isRepeat);
    }
  };
  writeProps(true);
  return writeProps;
}

function arrange(parent: Widget, wanted: Widget[]): void {
  const present = childrenFromSpecs(parent);
  const placed = new Set<Widget>();
  let arriving: Widget[] = [];
  let cursor = 0;
  for (const child of wanted) {
    if (child.parent !== parent) {
      arriving.push(child);
      continue;
    }
    while (placed.has(present[cursor]!)) cursor++;
    // Passing over one that moves down spares moving all those after it up.
    if (present[cursor + 1] === child) cursor++;
    if (present[cursor] !== child) parent.insertBefore(child, present[cursor]);
    placed.add(child);
    insertAll(parent, arriving, child);
    arriving = [];
  }
  insertAll(parent, arriving);
}

function realize({ spec, kept, children, keepsAny }: Plan, parent: Widget, write: PropWriter): Widget {
  if (!keepsAny) return buildWidget(spec, parent);
  const widget = kept ?? buildWidget({ ...spec, children: [] }, parent);
  const writeAgain = kept && update(kept, spec, write);
  arrange(
    widget,
    children.map((child) => realize(child, widget, write)),
  );
  // A property such as a selected index may refer to a child that has only now come.
  if (children.length) writeAgain?.();
  return widget;
}

/** The function returned puts the scroll positions back, on the elements that have taken the same ids. */
function rememberScroll(root: Widget): (successor: Widget) => void {
  const element = root.$n();
  const scrolled = (element ? [element, ...element.querySelectorAll('[id]')] : [])
    .filter((part) => part.scrollTop || part.scrollLeft)
    .map(({ id, scrollTop: top, scrollLeft: left }) => ({ id, top, left, behavior: 'instant' as const }));
  return (successor) => {
    for (const position of scrolled) {
      const part = findElement(successor, position.id);
      if (part && !part.scrollTop && !part.scrollLeft) part.scrollTo(position);
    }
  };
}

/** Rows that the user has sorted go back to the backend's order, to be matched. The function returned sorts them again. */
function suspendOwnOrders(root: Widget): () => void {
  const resumers: unknown[] = [];
  const suspend = (widget: Widget): void => void resumers.push(callMethod(widget, 'suspendOrder_', root));
  for (let above = root.parent; above; above = above.parent) suspend(above);
  walk(root, suspend);
  return () => resumers.forEach((resume) => (resume as (() => void) | undefined)?.());
}

export function reconcile(root: Widget, spec: Spec, write: PropWriter): void {
  const parent = root.parent!;
  // A trial build finds every fault before the page changes.
  const trial = buildWidget(spec, parent);
  checkInsertion(parent, [trial], root);

  const restoreFocus = rememberFocus(root.$n());
  const restoreScroll = rememberScroll(root);
  const restoreOrder = suspendOwnOrders(root);
  let successor = trial;
  try {
    const plan = makePlan(root, spec, new Set());
    prune(plan);
    if (plan.keepsAny) successor = realize(plan, parent, write);
    root.replaceWidget(successor);
    moveBinder(root, successor);
    flushRerenders();
  } finally {
    restoreOrder();
  }
  restoreScroll(successor);
  restoreFocus();
}
