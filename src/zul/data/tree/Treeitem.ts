import { html, raw } from '../../../core/html.js';
import { setAttribute } from '../../../dom/html.js';
import { toBoolean } from '../../../core/values.js';
import type { MouseData } from '../../../widget/domEvents.js';
import { findElement } from '../../../widget/drawing.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Widget } from '../../../widget/Widget.js';
import type { TreePlace } from '../model/TreeModel.js';
import { childOf, meshOf, partOf } from '../mesh/parts.js';
import { ItemWidget } from '../selection/ItemWidget.js';
import type { Tree } from './Tree.js';
import { TOGGLE } from './Treecell.js';
import { insertRowsAfter } from './treeRows.js';

/** An item of a tree: a Treerow or a `label`, and maybe Treechildren. It fires `onOpen` with `{ open }`. */
export class Treeitem extends ItemWidget {
  declare _open: boolean;
  /** @internal As last shown. */
  place_?: TreePlace;

  static {
    this.prototype._open = true;
    registerWidget('zul.sel.Treeitem', this);
  }

  get treerow(): Widget | undefined {
    return childOf(this, 'line');
  }

  get treechildren(): Widget | undefined {
    return childOf(this, 'body');
  }

  isOpen(): boolean {
    return this.index_ === undefined ? this._open : !!this.place_?.isOpen;
  }

  setOpen(open: boolean | null | undefined): this {
    const tree = meshOf<Tree>(this);
    this._open = toBoolean(open ?? true);
    if (this.index_ === undefined) tree?.invalidate_();
    else tree?.openItem(this.item_, this._open);
    return this;
  }

  /** Whether it can be opened. */
  isContainer(): boolean {
    return !!this.treechildren || (this.index_ !== undefined && this.place_?.isOpen !== undefined);
  }

  getParentItem(): Treeitem | undefined {
    const above = this.parent?.parent;
    return above instanceof Treeitem ? above : undefined;
  }

  /** 0 at the top. */
  getLevel(): number {
    return this.index_ === undefined ? (this.getParentItem()?.getLevel() ?? -1) + 1 : this.place_!.level;
  }

  /** An item's element is its row's. */
  override $n(part?: string): HTMLElement | undefined {
    return this.treerow?.$n(part) ?? super.$n(part);
  }

  override getLine_(): Widget {
    return this.treerow ?? this;
  }

  override redraw(out: string[]): void {
    this.drawLine(out);
    this.treechildren?.redraw(out);
  }

  override beforeChildAdded_(child: Widget): boolean {
    const part = partOf(child);
    return (part === 'line' || part === 'body') && !childOf(this, part);
  }

  override isChildShown_(child: Widget): boolean {
    return this._open || partOf(child) === 'line';
  }

  override drawChildren_(children: readonly Widget[]): void {
    if (children.includes(this.treerow!)) {
      findElement(this, this.uuid)?.remove();
      this.insertLine();
    }
    const { treechildren } = this;
    if (children.includes(treechildren!)) insertRowsAfter(this, false, (out) => treechildren!.redraw(out));
  }

  override onChildAdded_(): void {
    if (this.desktop) meshOf(this)?.onRowsChanged_();
  }

  override onChildRemoved_(): void {
    if (this.desktop && !this.treerow && !findElement(this, this.uuid)) this.insertLine();
    this.onChildAdded_();
  }

  override doSelect_(event: WidgetEvent<MouseData>): void {
    const isToggle = event.name === 'onClick' && event.domTarget?.matches('.z-tree-icon');
    if (!isToggle || !this.isContainer() || !this.$n()?.contains(event.domTarget!))
      return super.doSelect_(event);
    this.getOwner_()?.goTo_(this.getIndex(), undefined, false);
    this.toggle_();
    event.stop({ propagation: true });
  }

  /** Opens or closes it for the user. */
  toggle_(): void {
    const [tree, open] = [meshOf<Tree>(this), !this.isOpen()];
    if (tree?._disabled) return;
    this.setOpen(open);
    tree?.syncNow_();
    this.fire('onOpen', { open });
    tree?.fire('onOpen', { open, reference: this.key_ ?? this });
  }

  showPlace_(place: TreePlace): void {
    const element = this.$n();
    const { level, position, siblings, isOpen } = (this.place_ = place);
    if (!element) return;
    if (element.ariaLevel !== `${level + 1}`) element.style.setProperty('--z-level', `${level}`);
    const states = { level: level + 1, posinset: position + 1, setsize: siblings, expanded: isOpen };
    for (const [name, state] of Object.entries(states)) {
      const value = state === undefined ? null : `${state}`;
      if (element.getAttribute(`aria-${name}`) !== value) setAttribute(element, `aria-${name}`, value);
    }
  }

  protected override sclassChanged_(): void {
    this.getLine_().updateDomClass_();
  }

  protected override styleChanged_(): void {
    this.getLine_().updateDomStyle_();
  }

  private drawLine(out: string[]): void {
    const { treerow } = this;
    if (treerow) treerow.redraw(out);
    else
      out.push(
        html`<tr${raw(this.domAttrs_())}${raw(this.itemAttrs_())}>${raw(this.labelCell_('z-treecell', TOGGLE))}</tr>`,
      );
  }

  private insertLine(): void {
    this.clearCache();
    insertRowsAfter(this, true, (out) => this.drawLine(out));
    if (!this.treerow) this.showState_();
  }
}
