// Moving and sizing a panel.
import { px } from '../../dom/geometry.js';
import { requireElement } from '../base/requireElement.js';
import { type Gesture, inlineSign } from '../behavior/gesture.js';
import type { Panel } from './Panel.js';

/** Starts moving a panel. It is kept within its offset parent, or else within the document. */
export function beginMove(panel: Panel): Gesture {
  const { offsetLeft, offsetTop, offsetWidth, offsetHeight, offsetParent } = requireElement(panel);
  const { _left: left, _top: top } = panel;
  const container = offsetParent && offsetParent !== document.body ? offsetParent : document.documentElement;
  const maxLeft = container.scrollWidth - offsetWidth;
  const maxTop = container.scrollHeight - offsetHeight;
  const clamp = (offset: number, max: number): string => px(Math.round(Math.max(0, Math.min(offset, max))));
  return {
    moveBy: (dx, dy) => panel.setLeft(clamp(offsetLeft + dx, maxLeft)).setTop(clamp(offsetTop + dy, maxTop)),
    finish: () => panel.fire('onMove', { left: panel._left, top: panel._top }, { repeatIgnore: true }),
    cancel: () => panel.setLeft(left).setTop(top),
  };
}

/** Starts resizing a panel by its bottom right corner, or the bottom left where text runs from right to left. */
export function beginSizing(panel: Panel): Gesture {
  const element = requireElement(panel);
  const { offsetLeft, offsetWidth, offsetHeight } = element;
  const { _left: left, _width: width, _height: height, _hflex: hflex, _vflex: vflex } = panel;
  const sign = inlineSign(element);
  return {
    moveBy(dx, dy) {
      const newWidth = Math.round(Math.max(offsetWidth + sign * dx, panel._minwidth));
      panel.setHflex(null).setWidth(px(newWidth));
      panel.setVflex(null).setHeight(px(Math.round(Math.max(offsetHeight + dy, panel._minheight))));
      // When the left corner is dragged, the right edge must stay where it is.
      if (sign < 0 && left) panel.setLeft(px(offsetLeft + offsetWidth - newWidth));
    },
    finish: () => panel.fire('onSize', panel.getBounds_(), { repeatIgnore: true }),
    cancel: () => panel.setLeft(left).setWidth(width).setHeight(height).setHflex(hflex).setVflex(vflex),
  };
}
