import { zWatch } from '../core/zWatch.js';
import { hooks } from './hooks.js';
import { fireShown } from './sizing.js';
import type { Widget } from './Widget.js';

/** Shows or hides a widget, and tells those who listen if that changes what is on screen. */
export function changeVisibility(widget: Widget, visible: boolean): void {
  if (widget._visible === visible) return;
  const isNoticed = widget.desktop && widget.parent?.isRealVisible();
  if (isNoticed && !visible) {
    widget.fire('onHide');
    zWatch.fireDown('onHide', widget);
  }
  widget._visible = visible;
  if (!(isNoticed && widget._action && hooks.playAction(widget, visible))) widget.updateDomStyle_();
  widget.parent?.onChildVisible_(widget);
  if (isNoticed && visible) {
    widget.fire('onShow');
    fireShown(widget);
  }
}
