import { html, raw } from '../../../core/html.js';
import { registerWidget } from '../../../widget/registry.js';
import { MeshCell } from '../mesh/MeshCell.js';
import { meshOf } from '../mesh/parts.js';
import type { Tree } from './Tree.js';

/** The icon in a row's first cell that opens and closes the item. Keyboard users press Left and Right instead. */
export const TOGGLE = '<span class="z-tree-icon" aria-hidden="true"></span>';

/** A cell of a tree row. */
export class Treecell extends MeshCell {
  static {
    registerWidget('zul.sel.Treecell', this);
  }

  override domContent_(): string {
    const hasToggle = !this.previousSibling || meshOf<Tree>(this)?.hasToggleInEachCell_;
    return html`${hasToggle ? raw(TOGGLE) : ''}${raw(super.domContent_())}`;
  }

  override getContentNode_(): HTMLElement | undefined {
    return this.previousSibling && super.getContentNode_();
  }
}
