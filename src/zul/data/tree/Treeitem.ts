import { html, raw } from '../../../core/html.js';
import { setAttribute } from '../../../dom/html.js';
import { toBoolean } from '../../../core/values.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { MouseData } from '../../../widget/domEvents.js';
import { findElement } from '../../../widget/drawing.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import { registerWidget } from '../../../widget/registry.js';
import type { Widget } from '../../../widget/Widget.js';
import type { TreePlace } from '../model/TreeModel.js';
import { childOf, meshOf, partOf } from '../mesh/parts.js';
import { ItemWidget } from '../selection/ItemWidget.js';
import { checkMarkOf } from '../selection/rowParts.js';
import type { Tree } from './Tree.js';
import { firstCellOf, standIn } from '../selection/standIn.js';
import { toggleIcon, Treecell } from './Treecell.js';
import { Treerow } from './Treerow.js';
import { insertRowsAfter } from './treeRows.js';

/**
 * An item of a tree. It shows a Treerow or its `label`, and can be opened if it holds a Treechildren.
 *
 * Fires `onOpen` with `{ open }` when the user opens or closes it. The tree fires `onSelect`.
 */
export class Treeitem extends ItemWidget {
  declare _open: boolean;
  /** @internal The level and position that `showPlace_` was last given. */
  place_?: TreePlace;
  declare private impliedRow?: Widget;
  declare private impliedCell?: Widget;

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
    // The items of a model are all siblings as widgets, so only the model knows their levels.
    if (this.index_ !== undefined) return this.place_!.level;
    const parent = this.getParentItem();
    return parent ? parent.getLevel() + 1 : 0;
  }

  /** An item's element is its row's. */
  override $n(part?: string): HTMLElement | undefined {
    return this.treerow?.$n(part) ?? super.$n(part);
  }

  /** @internal */
  impliedParts_(tag: string): Widget[] {
    if ((tag !== 'treerow' && tag !== 'treecell') || this.treerow) return [];
    this.impliedRow ??= standIn(new Treerow(), this, this, () => this.$n());
    this.impliedCell ??= standIn(new Treecell(), this.impliedRow, this, () => firstCellOf(this));
    return [tag === 'treerow' ? this.impliedRow : this.impliedCell];
  }

  override getLine_(): Widget {
    return this.treerow ?? this;
  }

  override redraw(out: string[]): void {
    this.drawLine(out);
    this.treechildren?.redraw(out);
  }

  /** An item with no Treerow draws the row itself, and has the classes of one. */
  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + (no?.zclass || this._zclass ? '' : ' z-treerow');
  }

  override showState_(): void {
    super.showState_();
    if (this.treerow || this._zclass) return;
    this.$n()?.classList.toggle('z-treerow-selected', this._selected);
    this.$n()?.classList.toggle('z-treerow-disabled', this._disabled);
  }

  override beforeChildAdded_(child: Widget): boolean {
    const part = partOf(child);
    return (part === 'line' || part === 'body') && !childOf(this, part);
  }

  override isChildShown_(child: Widget): boolean {
    return this._open || partOf(child) === 'line';
  }

  override drawChildren_(children: readonly Widget[]): void {
    const { treerow, treechildren } = this;
    if (treerow && children.includes(treerow)) {
      // The Treerow replaces the `tr` that the item drew for its label.
      findElement(this, this.uuid)?.remove();
      this.insertLine();
    }
    if (treechildren && children.includes(treechildren))
      insertRowsAfter(this, false, (out) => treechildren.redraw(out));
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
    if (!isToggle || !this.isContainer() || !this.$n()?.contains(event.domTarget ?? null))
      return super.doSelect_(event);
    this.getOwner_()?.goTo_(this.getIndex(), undefined, false);
    this.toggle_();
    event.stop({ propagation: true });
  }

  /** Opens or closes it as the user's action, and so fires `onOpen`. */
  toggle_(): void {
    const tree = meshOf<Tree>(this);
    const open = !this.isOpen();
    if (tree?._disabled) return;
    this.setOpen(open);
    tree?.syncNow_();
    this.fire('onOpen', { open });
    tree?.fire('onOpen', { open, reference: this.key_ ?? this });
  }

  /** Sets the row's indentation, and the ARIA attributes that tell where it is in the tree. */
  showPlace_(place: TreePlace): void {
    const element = this.$n();
    this.place_ = place;
    const { level, position, siblings, isOpen } = place;
    if (!element) return;
    if (element.ariaLevel !== `${level + 1}`) element.style.setProperty('--z-level', `${level}`);
    if (element.ariaExpanded !== (isOpen === undefined ? null : `${isOpen}`)) {
      for (const { classList } of element.querySelectorAll(':scope > td > .z-tree-icon')) {
        classList.toggle('z-tree-open', isOpen === true);
        classList.toggle('z-tree-close', isOpen === false);
      }
    }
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
    if (treerow) return treerow.redraw(out);
    const prefix = toggleIcon(this.place_?.isOpen) + checkMarkOf(this, 'z-treerow');
    const cell = this.labelCell_('z-treecell z-treecell-content z-treecell-text', prefix);
    out.push(html`<tr${raw(this.domAttrs_())}${raw(this.itemAttrs_())}>${raw(cell)}</tr>`);
  }

  private insertLine(): void {
    this.clearCache();
    insertRowsAfter(this, true, (out) => this.drawLine(out));
    if (!this.treerow) this.showState_();
  }
}
