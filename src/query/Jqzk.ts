import { ZkObject } from '../core/ZkObject.js';
import { findWidget } from '../widget/findWidget.js';
import type { Widget } from '../widget/Widget.js';

/** What `zk(x)` and `jq(x).zk` give: the engine's utilities for a selection. */
export class Jqzk extends ZkObject {
  constructor(readonly jq: JQuery) {
    super();
  }

  /** The widget of the first element. */
  $(): Widget | undefined {
    return findWidget(this.jq);
  }
}
