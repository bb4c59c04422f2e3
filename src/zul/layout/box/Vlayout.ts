import { registerWidget } from '../../../widget/registry.js';
import { Layout } from './Layout.js';

/** Children one below another. */
export class Vlayout extends Layout {
  static {
    registerWidget('zul.box.Vlayout', this);
  }

  override getFlexDirection_(): 'column' {
    return 'column';
  }
}
