import { html, raw } from '../../../core/html.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import { registerWidget } from '../../../widget/registry.js';
import { MeshCell } from '../mesh/MeshCell.js';
import { meshOf } from '../mesh/parts.js';
import { checkMarkOf } from '../selection/rowParts.js';
import type { Tree } from './Tree.js';
import type { Treeitem } from './Treeitem.js';

/** The icon in a row's first cell that opens and closes the item. Keyboard users press Left and Right instead. */
export function toggleIcon(isOpen: boolean | undefined): string {
  if (isOpen === undefined) return '<span class="z-tree-icon" aria-hidden="true"></span>';
  return html`<span class="z-tree-icon z-tree-${isOpen ? 'open' : 'close'}" aria-hidden="true"></span>`;
}

/** A cell of a tree row. */
export class Treecell extends MeshCell {
  static {
    registerWidget('zul.sel.Treecell', this);
  }

  override domContent_(): string {
    const { parent: row } = this;
    const item = row?.parent as Treeitem | undefined;
    const hasToggle = !this.previousSibling || meshOf<Tree>(this)?.hasToggleInEachCell_;
    const toggle = hasToggle ? toggleIcon(item?.place_?.isOpen) : '';
    const checkMark = row && !this.previousSibling ? checkMarkOf(row) : '';
    return html`${raw(toggle)}${raw(checkMark)}${raw(this.shortContent_())}`;
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + (no?.zclass ? '' : ` ${this.$s('text')}`);
  }

  override getContentNode_(): HTMLElement | undefined {
    return this.previousSibling && super.getContentNode_();
  }
}
