// A region is the run of a widget's children that a shadow element or a bound list fills, and changes later.
//
// A region holds blocks, one for each row or chosen branch. A block holds the root widgets of one build of its markup,
// and the regions nested among them. No placeholder widget marks where a region is, since scripts and parents would
// see it among the children. Instead, a region finds its place from the widget before it: it looks back through the
// block that owns it, and then through that block's region. The outermost regions of a parent belong to the parent's
// outline, a block that also lists the ordinary children before them. Widgets that a script has removed are skipped.
import { type ShallowRef, shallowRef, triggerRef } from '@vue/reactivity';
import { ZkError } from '../core/errors.js';
import type { Members } from '../core/values.js';
import { insertAll, removeChildren } from '../widget/tree.js';
import { closest } from '../widget/walk.js';
import type { Widget } from '../widget/Widget.js';
import type { Batch, Context, Frame } from '../zuml/context.js';
import { runStepsNow, type Steps } from '../zuml/steps.js';
import { type Buildable, buildAny, stageLater } from '../zuml/templates.js';
import { type Place, placed } from '../zuml/ZumlError.js';
import { Bindings, type PartHolder } from './Bindings.js';
import { trackSignal } from './reactivity.js';
import { longestIncreasingSubsequence } from './longestIncreasingSubsequence.js';
import { type Part, CallbackWatcher } from './Watcher.js';

/** Markup to build, and the file that it is from. */
export interface Content {
  readonly content_: Buildable;
  readonly context_: { readonly frame: Frame };
}

/** A context with the block being built. The children of the block's widgets get a new context, without `block`. */
type BlockContext = Context & { readonly block?: Block };

/** Thrown for a template that is not declared, or not yet. */
export class MissingTemplate extends ZkError {}

/** One build of some content: its root widgets, and the regions among them. */
export class Block implements Part {
  readonly items: (Widget | Region)[] = [];
  region?: Region;
  /** Its index in the region, or -1 while it is new. */
  position = -1;
  /** The length that the context's `roots` had when this block last looked at them. */
  private counted = 0;

  constructor(
    readonly content: Content,
    public locals?: Members,
  ) {}

  *build(context: Context): Steps {
    const roots = context.roots ?? [];
    const { content_, context_ } = this.content;
    const locals = this.locals ?? context.locals;
    this.counted = roots.length;
    const own: BlockContext = { ...context, frame: context_.frame, locals, roots, block: this };
    yield* buildAny(content_, own, locals);
    this.take(roots);
  }

  /** Adds to `items` the roots that were built since the last call. */
  take(roots: readonly Widget[]): void {
    for (const root of roots.slice(this.counted)) this.items.push(root);
    this.counted = roots.length;
  }

  /** Leaves out the roots that were built since the last call, because they belong to a nested region. */
  skip(roots: readonly Widget[]): void {
    this.counted = roots.length;
  }

  /** Collects the block's widgets that are children of `parent`. With no parent, it collects the detached ones. */
  collect(parent: Widget | undefined, widgets: Widget[] = []): Widget[] {
    for (const item of this.items) {
      if (item instanceof Region) for (const block of item.blocks) block.collect(parent, widgets);
      else if (item.parent === parent) widgets.push(item);
    }
    return widgets;
  }

  /** The block's last widget that is still a child of `parent`, among the items before the index `end`. */
  last(parent: Widget, end = this.items.length): Widget | undefined {
    for (let index = end - 1; index >= 0; index--) {
      const item = this.items[index];
      const widget = item instanceof Region ? item.last() : item;
      if (widget?.parent === parent) return widget;
    }
    return undefined;
  }

  wake(): void {
    for (const item of this.items) if (item instanceof Region) item.wake();
  }

  sleep(): void {
    for (const item of this.items) if (item instanceof Region) item.sleep();
  }
}

/** For each parent, its outermost regions and the children before them. */
const outlines = new WeakMap<Widget, Block>();

/** The parent's outline, extended by the children that were built since its last region. */
function outlineUpTo({ parent, isStaged, roots = [], frame }: Context): Block {
  let outline = outlines.get(parent);
  if (!outline) {
    outline = Bindings.of(parent).add(new Block({ content_: [], context_: { frame } }));
    outlines.set(parent, outline);
  }
  const lastKnown = outline.last(parent);
  // Staged widgets are built but not yet inserted. They will follow the children that the parent has now.
  const staged = isStaged ? roots : [];
  const firstNew = lastKnown ? staged.lastIndexOf(lastKnown) + 1 : 0;
  const inserted: Widget[] = [];
  if (firstNew === 0) {
    for (let child = parent.lastChild; child && child !== lastKnown; child = child.previousSibling)
      inserted.push(child);
  }
  for (const widget of [...inserted.reverse(), ...staged.slice(firstNew)]) outline.items.push(widget);
  return outline;
}

/** Stops and forgets the outermost regions that `batch` built in `parent`. Their widgets must be gone already. */
export function discardRegions(parent: Widget, batch: Batch): void {
  const items = outlines.get(parent)?.items ?? [];
  for (const item of items.splice(0)) {
    // Batches are copied, so it is their shared `loads` that identifies them.
    if (item instanceof Region && item.context.batch.loads === batch.loads) item.sleep();
    else if (item instanceof Region || item.parent === parent) items.push(item);
  }
}

/** For each parent, a ref with no value, which is triggered when a region changes its children. */
const signals = new WeakMap<Widget, ShallowRef>();

/** Makes the current watcher run again whenever a region changes a widget's children. */
export function trackChildren(parent: Widget): void {
  const signal = signals.get(parent) ?? shallowRef();
  signals.set(parent, signal);
  trackSignal(signal);
}

/** Runs again the watchers that track a widget's children. */
export function noteChildrenChanged(parent: Widget | undefined): void {
  const signal = parent && signals.get(parent);
  if (signal) triggerRef(signal);
}

export class Region implements PartHolder, Part {
  /** The parent, whose children the region fills. */
  readonly widget: Widget;
  blocks: Block[] = [];
  private readonly owner: Block;
  private readonly parts: Part[] = [];
  /** False until the first build has ended, and while the parent is off the desktop or the region is discarded. */
  isAwake = false;

  constructor(
    readonly context: BlockContext,
    readonly place: Place,
  ) {
    const { parent, block, roots } = context;
    const isNested = block && (block.region?.widget ?? parent) === parent && roots;
    if (isNested) block.take(roots);
    this.widget = parent;
    this.owner = isNested ? block : outlineUpTo(context);
    this.owner.items.push(this);
  }

  add<Added extends Part>(part: Added): Added {
    this.parts.push(part);
    return part;
  }

  /** Shows the blocks that `arrange` makes of what `read` gives, now and whenever that changes. */
  *follow<Value>(read: () => Value, arrange: (value: Value) => Block[]): Steps {
    const update = (value: Value): void => runStepsNow(this.show(arrange(value)));
    const watch = this.add(new CallbackWatcher(this.widget, this.place, read, update));
    let blocks: Block[] = [];
    try {
      blocks = arrange(watch.track());
    } catch (error) {
      if (!(error instanceof MissingTemplate)) throw error;
      // The template may come later in the file.
      this.context.batch.created.push(() => this.fillLate(() => arrange(watch.track())));
    }
    yield* this.fill(blocks);
  }

  /** Builds the first blocks, as part of the build that created the region. */
  *fill(blocks: Block[]): Steps {
    const { context } = this;
    this.adopt(blocks);
    for (const block of blocks) yield* block.build(context);
    if (context.roots) this.owner.skip(context.roots);
    if (this.widget.indexedIn_) this.wakeParts();
  }

  /** Replaces the region's blocks: removes those that are gone, builds the new ones, and puts all in order. */
  *show(blocks: Block[], canWait = false): Steps {
    const { widget: parent } = this;
    const wanted = new Set(blocks);
    const dropped: Widget[] = [];
    for (const block of this.blocks) {
      if (wanted.has(block)) continue;
      block.collect(parent, dropped);
      block.sleep();
    }
    // Remove before building, since the new content may use the IDs of the old.
    if (dropped.length) removeChildren(parent, dropped);
    this.adopt(this.blocks.filter((block) => wanted.has(block)));

    const fresh = blocks.filter((block) => block.position < 0);
    try {
      for (const block of fresh) block.region = this;
      if (fresh.length) yield* stageLater(this.context, (staged) => buildAll(fresh, staged), canWait);
    } catch (error) {
      for (const block of fresh) block.sleep();
      blocks = blocks.filter((block) => block.position >= 0);
      throw error;
    } finally {
      const wasDiscardedMeanwhile = canWait && !this.isAwake && parent.indexedIn_;
      if (wasDiscardedMeanwhile) for (const block of fresh) block.sleep();
      else this.arrange(blocks);
    }
  }

  /** The region's last widget, among the blocks before the index `end`. */
  last(end = this.blocks.length): Widget | undefined {
    for (let index = end - 1; index >= 0; index--) {
      const widget = this.blocks[index]?.last(this.widget);
      if (widget) return widget;
    }
    return undefined;
  }

  wake(): void {
    this.wakeParts();
    for (const block of this.blocks) block.wake();
  }

  sleep(): void {
    this.isAwake = false;
    for (const part of [...this.parts, ...this.blocks]) part.sleep();
  }

  private wakeParts(): void {
    this.isAwake = true;
    for (const part of this.parts) part.wake();
  }

  private adopt(blocks: Block[]): void {
    this.blocks = blocks;
    blocks.forEach((block, position) => {
      block.region = this;
      block.position = position;
    });
  }

  /** The widget that comes just before the region. */
  private preceding(): Widget | undefined {
    const { owner } = this;
    const inOwner = owner.last(this.widget, owner.items.indexOf(this));
    return inOwner ?? owner.region?.last(owner.position) ?? owner.region?.preceding();
  }

  /**
   * Puts the blocks' widgets in this order, with the fewest moves. It works from the end, so that the next sibling is
   * always in place. New blocks that are neighbours are inserted, and so drawn, in one step.
   */
  private arrange(blocks: Block[]): void {
    const { widget: parent } = this;
    const last = this.last() ?? this.preceding();
    let next = last ? last.nextSibling : parent.firstChild;
    const positions = blocks.map((block) => block.position);
    const stays = longestIncreasingSubsequence(positions);
    this.adopt(blocks);
    let end = blocks.length;
    while (end > 0) {
      let start = end - 1;
      const isNew = positions[start] === -1;
      while (isNew && positions[start - 1] === -1) start--;
      const widgets: Widget[] = [];
      for (let index = start; index < end; index++)
        blocks[index]?.collect(isNew ? undefined : parent, widgets);
      if (isNew) insertAll(parent, widgets, next);
      else if (!stays[start]) for (const widget of widgets) parent.insertBefore(widget, next);
      next = widgets[0] ?? next;
      end = start;
    }
    noteChildrenChanged(parent);
    // A radio may stand at any depth in its group.
    noteChildrenChanged(closest(parent.parent, ({ tag_ }) => tag_ === 'radiogroup'));
  }

  /**
   * Fills a region whose template is declared after it. The widgets around it may still be staged, and then so are
   * its own.
   */
  private *fillLate(make: () => Block[]): Steps {
    const { context } = this;
    try {
      const staged = context.isStaged && context.roots;
      if (!staged) return yield* this.show(make());
      const roots: Widget[] = [];
      const preceding = this.preceding();
      const at = preceding ? staged.indexOf(preceding) + 1 : 0;
      this.adopt(make());
      try {
        yield* buildAll(this.blocks, { ...context, roots });
      } finally {
        staged.splice(at, 0, ...roots);
      }
    } catch (cause) {
      throw placed(this.place, cause);
    }
  }
}

function* buildAll(blocks: Block[], context: Context): Steps {
  for (const block of blocks) yield* block.build(context);
}
