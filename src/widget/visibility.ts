import { zWatch } from '../core/zWatch.js';
import { hooks } from './hooks.js';
import { fireShown } from './sizing.js';
import type { Widget } from './Widget.js';

/** Shows or hides a widget, and fires `onShow` or `onHide` if that changes what is on screen. */
export function changeVisibility(widget: Widget, visible: boolean): void {
  if (widget._visible === visible) return;
  const affectsScreen = widget.desktop && widget.parent?.isRealVisible();
  if (affectsScreen && !visible) {
    widget.fire('onHide');
    zWatch.fireDown('onHide', widget);
  }
  widget._visible = visible;
  let isSliding = false;
  if (affectsScreen && widget._action) isSliding = hooks.playAction(widget, visible);
  if (!isSliding) widget.updateDomStyle_();
  widget.parent?.onChildVisible_(widget);
  if (affectsScreen && visible) {
    widget.fire('onShow');
    fireShown(widget);
  }
}
