import { ZK_LAYOUT } from '../dom/zkLayout.js';
import type { Omissions } from './domAttributes.js';
import { registerWidget } from './registry.js';
import { Widget } from './Widget.js';

/** The top of a mounted tree: a `div`, and an ID space. */
export class Page extends Widget {
  static {
    Object.assign(this.prototype, { isSpaceOwner_: true, isComponent_: false });
    registerWidget('zk.Page', this);
  }

  /** @internal Whether the page was written for ZK, and so gets ZK's layout. Set it before the page is drawn. */
  hasZkLayout_ = false;

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + (this.hasZkLayout_ ? ` ${ZK_LAYOUT}` : '');
  }
}
