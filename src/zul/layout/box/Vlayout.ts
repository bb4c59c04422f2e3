import { registerWidget } from '../../../widget/registry.js';
import { Layout } from './Layout.js';

/** Lays its children out one below another. It fires no events of its own. */
export class Vlayout extends Layout {
  static {
    registerWidget('zul.box.Vlayout', this);
  }

  override getFlexDirection_(): 'column' {
    return 'column';
  }
}
