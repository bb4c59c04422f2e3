// The stretch of a widget's children that a shadow element or a list fills. It needs no marker among them.
import { type ShallowRef, shallowRef, triggerRef } from '@vue/reactivity';
import { ZkError } from '../core/errors.js';
import type { Members } from '../core/values.js';
import { insertAll, removeChildren } from '../widget/tree.js';
import type { Widget } from '../widget/Widget.js';
import type { Batch, Context, Frame } from '../zuml/context.js';
import { runStepsNow, type Steps } from '../zuml/steps.js';
import { type Buildable, buildAny, stageLater } from '../zuml/templates.js';
import { type Place, placed } from '../zuml/ZumlError.js';
import { Bindings, type Holder } from './Bindings.js';
import { steadyRun } from './steadyRun.js';
import { type Part, Watch } from './Watcher.js';

/** Markup to build, and the file that it is from. */
export interface Content {
  readonly content_: Buildable;
  readonly context_: { readonly frame: Frame };
}

/** `block` goes no deeper than the parent's own children, as the context inside a widget is a new one. */
type BlockContext = Context & { readonly block?: Block };

/** Thrown for a template that is not declared, or not yet. */
export class MissingTemplate extends ZkError {}

/** One build of some content: its root widgets, and the regions among them. */
export class Block implements Part {
  readonly items: (Widget | Region)[] = [];
  region?: Region;
  /** Its index in the region, or -1 while it is new. */
  position = -1;
  /** How many of the batch's roots `items` accounts for. */
  private counted = 0;

  constructor(
    readonly content?: Content,
    public locals?: Members,
  ) {}

  *build(context: Context): Steps {
    const roots = context.roots ?? [];
    const { content_, context_ } = this.content!;
    const locals = this.locals ?? context.locals;
    this.counted = roots.length;
    const own: BlockContext = { ...context, frame: context_.frame, locals, roots, block: this };
    yield* buildAny(content_, own, locals);
    this.take(roots);
  }

  /** Adds the roots that were made since it last looked. */
  take(roots: readonly Widget[]): void {
    while (this.counted < roots.length) this.items.push(roots[this.counted++]!);
  }

  /** Passes over the roots that a region of it has made. */
  skip(roots: readonly Widget[]): void {
    this.counted = roots.length;
  }

  /** Collects the widgets that `parent` still holds, or with none, those that nothing holds. */
  collect(parent: Widget | undefined, widgets: Widget[] = []): Widget[] {
    for (const item of this.items) {
      if (item instanceof Region) for (const block of item.blocks) block.collect(parent, widgets);
      else if (item.parent === parent) widgets.push(item);
    }
    return widgets;
  }

  /** Its last widget in `parent`, of the items before `end`. */
  last(parent: Widget, end = this.items.length): Widget | undefined {
    while (end--) {
      const item = this.items[end]!;
      const widget = item instanceof Region ? item.last() : item.parent === parent && item;
      if (widget) return widget;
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

function outlineUpTo({ parent, isStaged, roots }: Context): Block {
  if (!outlines.has(parent)) outlines.set(parent, Bindings.of(parent).add(new Block()));
  const outline = outlines.get(parent)!;
  const known = outline.last(parent);
  const staged = isStaged ? roots! : [];
  const start = staged.lastIndexOf(known!) + 1;
  const linked: Widget[] = [];
  for (let child = parent.lastChild; !start && child && child !== known; child = child.previousSibling)
    linked.push(child);
  for (const widget of [...linked.reverse(), ...staged.slice(start)]) outline.items.push(widget);
  return outline;
}

/** Ends the outermost regions of a parent that a build has made, once their widgets are gone. */
export function discardRegions(parent: Widget, batch: Batch): void {
  const items = outlines.get(parent)?.items ?? [];
  for (const item of items.splice(0)) {
    if (item instanceof Region && item.context.batch.loads === batch.loads) item.sleep();
    else if (item instanceof Region || item.parent === parent) items.push(item);
  }
}

const signals = new WeakMap<Widget, ShallowRef>();

/** Has the watcher that is reading run again when a region changes a widget's children. */
export function trackChildren(parent: Widget): void {
  if (!signals.has(parent)) signals.set(parent, shallowRef());
  void signals.get(parent)!.value;
}

export class Region implements Holder, Part {
  readonly widget: Widget;
  blocks: Block[] = [];
  private readonly owner: Block;
  private readonly parts: Part[] = [];
  /** Not while its build is under way, or after its end. */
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
    const watch = this.add(new Watch(this.widget, this.place, read, update));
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

  /** Builds the first blocks, as part of the build that has come upon the region. */
  *fill(blocks: Block[]): Steps {
    const { context } = this;
    this.adopt(blocks);
    for (const block of blocks) yield* block.build(context);
    if (context.roots) this.owner.skip(context.roots);
    if (this.widget.indexedIn_) this.wakeParts();
  }

  /** Changes to these blocks, with the fewest moves. New neighbours are drawn in one step. */
  *show(blocks: Block[], canWait = false): Steps {
    const { widget: parent } = this;
    const wanted = new Set(blocks);
    const dropped: Widget[] = [];
    for (const block of this.blocks) {
      if (wanted.has(block)) continue;
      block.collect(parent, dropped);
      block.sleep();
    }
    // First, since the new content may use the IDs of the old.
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
      if (canWait && !this.isAwake && parent.indexedIn_) for (const block of fresh) block.sleep();
      else this.arrange(blocks);
    }
  }

  /** Its last widget, of the blocks before `end`. */
  last(end = this.blocks.length): Widget | undefined {
    let widget: Widget | undefined;
    while (!widget && end-- > 0) widget = this.blocks[end]!.last(this.widget);
    return widget;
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

  private arrange(blocks: Block[]): void {
    const { widget: parent } = this;
    const last = this.last() ?? this.preceding();
    let next = last ? last.nextSibling : parent.firstChild;
    const positions = blocks.map((block) => block.position);
    const stays = steadyRun(positions);
    this.adopt(blocks);
    for (let end = blocks.length, start; end > 0; end = start) {
      const isNew = positions[(start = end - 1)]! < 0;
      while (isNew && positions[start - 1]! < 0) start--;
      const widgets: Widget[] = [];
      for (let index = start; index < end; index++)
        blocks[index]!.collect(isNew ? undefined : parent, widgets);
      if (isNew) insertAll(parent, widgets, next);
      else if (!stays[start]) for (const widget of widgets) parent.insertBefore(widget, next);
      next = widgets[0] ?? next;
    }
    if (signals.has(parent)) triggerRef(signals.get(parent)!);
  }

  /** Fills the region at the end of the build that made it, whose roots may not be in their parent yet. */
  private *fillLate(make: () => Block[]): Steps {
    const { context } = this;
    try {
      if (!context.isStaged) return yield* this.show(make());
      const roots: Widget[] = [];
      const at = context.roots!.indexOf(this.preceding()!) + 1;
      this.adopt(make());
      try {
        yield* buildAll(this.blocks, { ...context, roots });
      } finally {
        context.roots!.splice(at, 0, ...roots);
      }
    } catch (cause) {
      throw placed(this.place, cause);
    }
  }
}

function* buildAll(blocks: Block[], context: Context): Steps {
  for (const block of blocks) yield* block.build(context);
}
