// The commands that add, replace and remove widgets.
import { moveBinder } from '../remote/binders.js';
import { Page } from '../widget/Page.js';
import { insertAll } from '../widget/tree.js';
import type { Widget } from '../widget/Widget.js';
import { Builder, drawPrologs, erasePrologOf, groupOf } from './Builder.js';
import type { Session } from './Session.js';
import type { WireSpec } from './readWire.js';

/** A spec, and perhaps a script to run once it is mounted. */
type Wrapper = [spec: WireSpec, delay?: unknown, commands?: unknown, script?: string];

function build(session: Session, wrappers: Wrapper[]): Widget[] {
  const builder = new Builder(session);
  return wrappers.flatMap(([spec]) => builder.build(spec));
}

function runScriptsOf(session: Session, wrappers: Wrapper[]): void {
  for (const [, , , script] of wrappers) if (script) session.run([['script', [script]]]);
}

export function insert(
  session: Session,
  parent: Widget,
  next: Widget | undefined,
  wrappers: Wrapper[],
): void {
  const widgets = build(session, wrappers);
  drawPrologs(parent, widgets);
  insertAll(parent, widgets, next);
  runScriptsOf(session, wrappers);
}

export function remove(widget: Widget): void {
  for (const member of groupOf(widget)) {
    erasePrologOf(member);
    member.detach();
  }
}

/** Notes how far a widget's own elements are scrolled. The function returned scrolls their successors as far. */
function rememberScroll({ uuid }: Widget, root: HTMLElement | undefined): () => void {
  const scope = root?.getRootNode() as Document | undefined;
  const positions = (root ? [root, ...root.querySelectorAll(`[id^="${CSS.escape(uuid)}-"]`)] : [])
    .filter((element) => element.scrollTop || element.scrollLeft)
    .map(({ id, scrollLeft, scrollTop }) => [id, scrollLeft, scrollTop] as const);
  return () => {
    for (const [id, left, top] of positions) scope?.getElementById(id)?.scrollTo(left, top);
  };
}

export function replace(session: Session, old: Widget, wrapper: Wrapper): void {
  const [replacement, ...others] = build(session, [wrapper]) as [Widget, ...Widget[]];
  const restoreScroll = rememberScroll(old, old.$n());
  if (old instanceof Page) {
    // The page is what `embed` gave its caller, so it stays.
    const children = replacement.getChildren();
    old.clear();
    old.$n()?.replaceChildren();
    drawPrologs(old, children);
    insertAll(old, children);
  } else {
    groupOf(old)
      .slice(1)
      .forEach((member) => member.detach());
    erasePrologOf(old);
    drawPrologs(old.parent!, [replacement, ...others]);
    old.replaceWidget(replacement);
    insertAll(replacement.parent!, others, replacement.nextSibling);
    moveBinder(old, replacement);
  }
  restoreScroll();
  runScriptsOf(session, [wrapper]);
}
