// Changes to the widget tree. Each is checked in full first, so that one that fails changes nothing.
import { describe, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { guarded } from '../core/report.js';
import { zWatch } from '../core/zWatch.js';
import { rememberFocus } from '../dom/focus.js';
import { moveChild } from './drawing.js';
import { checkIds, joinSpace, leaveSpace } from './idSpace.js';
import { bindAll, unbindAll } from './lifecycle.js';
import { isAncestor, walk } from './walk.js';
import type { Widget } from './Widget.js';
import { noteTreeChange, widgetByUuid } from './widgetIndex.js';

function link(parent: Widget, child: Widget, next: Widget | undefined): void {
  const previous = next ? next.previousSibling : parent.lastChild;
  child.parent = parent;
  child.previousSibling = previous;
  child.nextSibling = next;
  if (previous) previous.nextSibling = child;
  else parent.firstChild = child;
  if (next) next.previousSibling = child;
  else parent.lastChild = child;
  parent.nChildren++;
  joinSpace(parent, child);
  noteTreeChange();
}

function unlink(parent: Widget, child: Widget): void {
  const { previousSibling: previous, nextSibling: next } = child;
  if (previous) previous.nextSibling = next;
  else parent.firstChild = next;
  if (next) next.previousSibling = previous;
  else parent.lastChild = previous;
  child.parent = undefined;
  child.previousSibling = undefined;
  child.nextSibling = undefined;
  parent.nChildren--;
  leaveSpace(parent, child);
  noteTreeChange();
}

/** Throws unless the trees can go under `parent`, in place of the tree of `replaced` if that is given. */
export function checkInsertion(parent: Widget, children: readonly Widget[], replaced?: Widget): void {
  const isLeaving = (widget: Widget): boolean => !!replaced && isAncestor(replaced, widget);
  const desktop = parent.indexedIn_;
  let count = desktop?.widgetCount_ ?? 0;
  if (desktop && replaced) walk(replaced, () => count--);
  let depth = 0;
  for (let above: Widget | undefined = parent; above; above = above.parent) if (above.isComponent_) depth++;

  const check = (widget: Widget, level: number): void => {
    checkLimit('treeDepth', level);
    if (widget === parent) throw new ZkError(`${parent.toString()} cannot hold itself or its own ancestor`);
    if (!widget.indexedIn_ && widget.isComponent_) count++;
    const holder = desktop && widgetByUuid(widget.uuid);
    if (holder && holder !== widget && !isLeaving(holder)) {
      throw new ZkError(`the uuid ${describe(widget.uuid)} already belongs to ${holder.toString()}`);
    }
    for (let child = widget.firstChild; child; child = child.nextSibling)
      check(child, level + Number(child.isComponent_));
  };
  for (const child of children) {
    if (typeof child?.bind_ !== 'function')
      throw new ZkError(`${parent.toString()} can hold only widgets, not ${describe(child)}`);
    check(child, depth + Number(child.isComponent_));
  }
  checkLimit('widgets', count);
  checkIds(parent, children, isLeaving);
}

function notifyAdded(parent: Widget, child: Widget, oldParent: Widget | undefined): void {
  child.afterParentChanged_(oldParent);
  parent.onChildAdded_(child);
}

/** Appends a new, childless widget to a tree that is being built, without the checks that do not apply there. */
export function appendNew(parent: Widget, child: Widget): void {
  if (parent.beforeChildAdded_(child, undefined) === false) {
    throw new ZkError(`${parent.toString()} does not take ${child.toString()} as a child`);
  }
  if (child.id) checkIds(parent, [child], () => false);
  child.beforeParentChanged_(parent);
  link(parent, child, undefined);
  notifyAdded(parent, child, undefined);
}

/** Takes children out of their parent: unbound, erased unless `ignoreDom`, and unlinked. */
function eraseAndUnlink(parent: Widget, children: readonly Widget[], ignoreDom?: boolean): void {
  if (ignoreDom) unbindAll(children);
  else parent.eraseChildren_(children);
  for (const child of children) if (child.parent === parent) unlink(parent, child);
}

/** Links and draws children. If drawing fails, they are unlinked again. */
function linkAndDraw(
  parent: Widget,
  children: readonly Widget[],
  next: Widget | undefined,
  ignoreDom?: boolean,
): void {
  for (const child of children) link(parent, child, next);
  if (ignoreDom || !parent.indexedIn_) return;
  try {
    if (parent.desktop) parent.drawChildren_(children);
  } catch (error) {
    for (const child of children) unlink(parent, child);
    throw error;
  }
  bindAll(children, parent.indexedIn_);
}

function reorder(parent: Widget, child: Widget, next: Widget | undefined, ignoreDom?: boolean): boolean {
  if (next === child || next === child.nextSibling) return false;
  unlink(parent, child);
  parent.onChildRemoved_(child);
  link(parent, child, next);
  if (child.desktop && !ignoreDom) moveChild(parent, child);
  parent.onChildAdded_(child);
  return true;
}

/**
 * Inserts children before `next`, or at the end, and draws them in one step. False if one is refused, or
 * nothing moves.
 */
export function insertChildren(
  parent: Widget,
  children: readonly Widget[],
  next?: Widget,
  ignoreDom?: boolean,
): boolean {
  if (next?.parent !== parent) next = undefined;
  if (children.length === 1 && children[0]?.parent === parent)
    return reorder(parent, children[0], next, ignoreDom);
  checkInsertion(parent, children);
  if (new Set(children).size < children.length)
    throw new ZkError(`${parent.toString()} was given the same child twice`);
  if (children.some((child) => parent.beforeChildAdded_(child, next) === false)) return false;
  while (next && children.includes(next)) next = next.nextSibling;

  const oldParents = children.map((child) => child.parent);
  const moved = children.filter((child) => child.desktop);
  const restoreFocus = moved.map((child) => rememberFocus(child.$n()));
  for (const child of children) {
    const oldParent = child.parent;
    child.beforeParentChanged_(parent);
    if (!oldParent) continue;
    eraseAndUnlink(oldParent, [child]);
    oldParent.onChildRemoved_(child);
  }
  linkAndDraw(parent, children, next, ignoreDom);
  children.forEach((child, position) => notifyAdded(parent, child, oldParents[position]));
  for (const restore of restoreFocus) restore();
  for (const child of moved) zWatch.fire('onBindLevelMove', child);
  return true;
}

export function removeChildren(parent: Widget, children: readonly Widget[], ignoreDom?: boolean): void {
  for (const child of children) child.beforeParentChanged_(undefined);
  eraseAndUnlink(parent, children, ignoreDom);
  for (const child of children) {
    guarded('Removing a widget', () => {
      child.afterParentChanged_(parent);
      parent.onChildRemoved_(child);
    });
  }
}

export function replaceWidget(old: Widget, replacement: Widget): void {
  const { parent } = old;
  if (!parent || replacement === old) return;
  checkInsertion(parent, [replacement], old);
  replacement.detach();
  const next = old.nextSibling;
  const restoreFocus = rememberFocus(old.$n());
  replacement.isBinderRoot_ ||= old.isBinderRoot_ && !parent.isComponent_;
  old.beforeParentChanged_(undefined);
  replacement.beforeParentChanged_(parent);
  eraseAndUnlink(parent, [old]);
  try {
    linkAndDraw(parent, [replacement], next);
  } catch (error) {
    linkAndDraw(parent, [old], next);
    throw error;
  }
  old.afterParentChanged_(parent);
  replacement.afterParentChanged_(undefined);
  parent.onChildReplaced_(old, replacement);
  restoreFocus();
}

/** Inserts widgets before `next`, or throws if the parent refuses one. */
export function insertAll(parent: Widget, widgets: readonly Widget[], next?: Widget | null): void {
  if (widgets.length && !parent.insertChildren(widgets, next))
    throw new ZkError(`${parent.toString()} does not take ${widgets.join(', ')}`);
}
