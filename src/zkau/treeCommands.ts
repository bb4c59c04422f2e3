// The commands that add, replace and remove widgets.
import { ZkError } from '../core/errors.js';
import { callMethod } from '../core/values.js';
import { moveBinder } from '../remote/binders.js';
import { Page } from '../widget/Page.js';
import { insertAll } from '../widget/tree.js';
import type { Widget } from '../widget/Widget.js';
import { Builder, drawPrologs, erasePrologOf, groupOf } from './Builder.js';
import type { Session } from './Session.js';
import type { WireSpec } from './readWire.js';

/** A spec, and perhaps a script of the components in it. */
type Insertion = [spec: WireSpec, delay?: unknown, commands?: unknown, script?: string];

export function parentOf(widget: Widget): Widget {
  if (!widget.parent) throw new ZkError(`${widget.toString()} has no parent`);
  return widget.parent;
}

function build(session: Session, insertions: Insertion[]): Widget[] {
  // The scripts define what the new widgets' listeners call.
  for (const [, , , script] of insertions) if (script) session.run([['script', [script]]]);
  const builder = new Builder(session);
  return insertions.flatMap(([spec]) => builder.build(spec));
}

export function insert(
  session: Session,
  parent: Widget,
  next: Widget | undefined,
  insertions: Insertion[],
): void {
  const widgets = build(session, insertions);
  drawPrologs(parent, widgets);
  insertAll(parent, widgets, next);
}

/** Puts new items in place of all those of a listbox. Its head, foot and pager stay. */
export function replaceItems(session: Session, listbox: Widget, insertions: Insertion[]): void {
  const old = callMethod(listbox, 'getItems') as Widget[];
  const restoreScroll = rememberScroll(listbox, listbox.$n());
  for (const item of old) item.detach();
  const next = listbox.getChildren().find(({ widgetName }) => /^(listfoot|frozen|paging)$/.test(widgetName));
  insert(session, listbox, next, insertions);
  restoreScroll();
}

export function remove(widget: Widget): void {
  for (const member of groupOf(widget)) {
    erasePrologOf(member);
    member.detach();
  }
}

/** Notes how far a widget's own elements are scrolled. The function returned scrolls the elements that replace them as far. */
function rememberScroll({ uuid }: Widget, root: HTMLElement | undefined): () => void {
  const scope = root?.getRootNode() as Document | undefined;
  const positions = (root ? [root, ...root.querySelectorAll(`[id^="${CSS.escape(uuid)}-"]`)] : [])
    .filter((element) => element.scrollTop || element.scrollLeft)
    .map(({ id, scrollLeft, scrollTop }) => [id, scrollLeft, scrollTop] as const);
  return () => {
    for (const [id, left, top] of positions) scope?.getElementById(id)?.scrollTo(left, top);
  };
}

export function replace(session: Session, old: Widget, insertion: Insertion): void {
  const [replacement, ...others] = build(session, [insertion]) as [Widget, ...Widget[]];
  const restoreScroll = rememberScroll(old, old.$n());
  if (old instanceof Page) {
    // The page is what `embed` gave its caller, so it stays.
    const children = replacement.getChildren();
    old.clear();
    old.$n()?.replaceChildren();
    drawPrologs(old, children);
    insertAll(old, children);
  } else {
    for (const member of groupOf(old).slice(1)) member.detach();
    erasePrologOf(old);
    drawPrologs(parentOf(old), [replacement, ...others]);
    old.replaceWidget(replacement);
    insertAll(parentOf(replacement), others, replacement.nextSibling);
    moveBinder(old, replacement);
  }
  restoreScroll();
}
