// An ID space is a part of the tree in which IDs are unique. Its owner is a widget such as a page or a window, and
// its members are called fellows. The ID of a nested owner is in both its own space and the one around it.
import { describe, ZkError } from '../core/errors.js';
import { closest, walk } from './walk.js';
import type { Widget } from './Widget.js';
import { indexId, unindexId, widgetsById } from './widgetIndex.js';

export function spaceOwner(widget: Widget | undefined): Widget | undefined {
  return closest(widget, (candidate) => candidate.isSpaceOwner_);
}

/** Visits the widgets under `root`, and `root`, whose IDs belong to the space around it. */
function forEachWithId(root: Widget, visit: (widget: Widget, id: string) => void): void {
  walk(root, (widget) => {
    if (widget.id) visit(widget, widget.id);
    return !widget.isSpaceOwner_;
  });
}

const rootOf = (widget: Widget): Widget => (widget.parent ? rootOf(widget.parent) : widget);

function membersOf(owner: Widget): Map<string, Widget> {
  owner.fellows_ ??= new Map();
  return owner.fellows_;
}

/** The widget with this ID in an owner's space, which holds the owner too. */
function memberOf(owner: Widget, id: string): Widget | undefined {
  return owner.fellows_?.get(id) ?? (owner.id === id ? owner : undefined);
}

function duplicateIdError(id: string, owner: Widget): ZkError {
  return new ZkError(`the id ${describe(id)} is already used in the ID space of ${owner.toString()}`);
}

/**
 * Throws if putting the trees under `parent` would repeat an ID. Widgets for which `isLeaving` is true do not
 * count.
 */
export function checkIds(
  parent: Widget,
  roots: readonly Widget[],
  isLeaving: (widget: Widget) => boolean,
): void {
  const owner = spaceOwner(parent);
  if (!owner) return;
  const arriving = new Set<string>();
  for (const root of roots) {
    forEachWithId(root, (widget, id) => {
      const holder = memberOf(owner, id);
      if (arriving.has(id) || (holder && holder !== widget && !isLeaving(holder)))
        throw duplicateIdError(id, owner);
      arriving.add(id);
    });
  }
}

/** Enters the IDs of a tree in the space of its new parent. */
export function joinSpace(parent: Widget, root: Widget): void {
  const owner = root.id || root.firstChild ? spaceOwner(parent) : undefined;
  if (owner) forEachWithId(root, (widget, id) => membersOf(owner).set(id, widget));
}

export function leaveSpace(parent: Widget, root: Widget): void {
  const members = spaceOwner(parent)?.fellows_;
  if (members?.size) forEachWithId(root, (_widget, id) => members.delete(id));
}

export function changeId(widget: Widget, id: string | undefined): void {
  if (id === widget.id) return;
  const outer = spaceOwner(widget.parent);
  for (const owner of [outer, widget.isSpaceOwner_ ? widget : undefined]) {
    if (id && owner && memberOf(owner, id)) throw duplicateIdError(id, owner);
  }
  if (widget.id) outer?.fellows_?.delete(widget.id);
  unindexId(widget);
  widget.id = id;
  if (id && outer) membersOf(outer).set(id, widget);
  if (widget.indexedIn_) indexId(widget);
}

/** The widgets of the space that `widget` is in or owns, by ID. A tree with no owner is one space. */
export function fellowsOf(widget: Widget): Record<string, Widget> {
  const fellows = Object.create(null) as Record<string, Widget>;
  const owner = spaceOwner(widget);
  if (owner?.id) fellows[owner.id] = owner;
  const add = (member: Widget, id: string): void => {
    fellows[id] = member;
  };
  if (owner) owner.fellows_?.forEach(add);
  else forEachWithId(rootOf(widget), add);
  return fellows;
}

/** Follows a path such as `a/b`, each step within the space of the one before. */
export function findFellow(widget: Widget, path: string, global?: boolean): Widget | undefined {
  let found: Widget | undefined = widget;
  for (const id of path.split('/')) {
    if (!found || !id) continue;
    const owner = spaceOwner(found);
    found = (owner ? memberOf(owner, id) : fellowsOf(found)[id]) ?? (global ? widgetsById(id)[0] : undefined);
  }
  return found;
}
