import { registerWidget } from './registry.js';
import { Widget } from './Widget.js';

/** The top of a mounted tree: a `div`, and an ID space. */
export class Page extends Widget {
  static {
    Object.assign(this.prototype, { isSpaceOwner_: true, isComponent_: false });
    registerWidget('zk.Page', this);
  }
}
