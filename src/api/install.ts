import { enableWidgetDrag } from '../drag/widgetDrag.js';
import { installSelectors } from '../query/install.js';
import { installBinder } from '../remote/install.js';
import { enableWidgetActions } from '../widget/action.js';

/**
 * Turns on the optional parts of the engine, such as dragging and the `action` property. Markup and a ZK server may
 * use any of them, whether or not the bundle holds `zk`. Safe to call twice.
 */
export function installWholeEngine(): void {
  installSelectors();
  installBinder();
  enableWidgetDrag();
  enableWidgetActions();
}
