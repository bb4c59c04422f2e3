// Moving and sizing a panel.
import { px } from '../../dom/geometry.js';
import { type Gesture, inlineSign } from '../behavior/gesture.js';
import type { Panel } from './Panel.js';

/** Keeps the panel within the element that its `left` and `top` count from. */
export function beginMove(panel: Panel): Gesture {
  const { offsetLeft, offsetTop, offsetWidth, offsetHeight, offsetParent } = panel.$n()!;
  const { _left: left, _top: top } = panel;
  const room = offsetParent && offsetParent !== document.body ? offsetParent : document.documentElement;
  const [width, height] = [room.scrollWidth, room.scrollHeight];
  const within = (place: number, last: number): string => px(Math.round(Math.max(0, Math.min(place, last))));
  return {
    moveBy: (dx, dy) =>
      panel
        .setLeft(within(offsetLeft + dx, width - offsetWidth))
        .setTop(within(offsetTop + dy, height - offsetHeight)),
    finish: () => panel.fire('onMove', { left: panel._left, top: panel._top }, { repeatIgnore: true }),
    cancel: () => panel.setLeft(left).setTop(top),
  };
}

/** Sizes the panel by the bottom corner at which lines of text end. */
export function beginSizing(panel: Panel): Gesture {
  const element = panel.$n()!;
  const { offsetLeft, offsetWidth, offsetHeight } = element;
  const { _left: left, _width: width, _height: height, _hflex: hflex, _vflex: vflex } = panel;
  const sign = inlineSign(element);
  return {
    moveBy(dx, dy) {
      const newWidth = Math.round(Math.max(offsetWidth + sign * dx, panel._minwidth));
      panel.setHflex(null).setWidth(px(newWidth));
      panel.setVflex(null).setHeight(px(Math.round(Math.max(offsetHeight + dy, panel._minheight))));
      if (sign < 0 && left) panel.setLeft(px(offsetLeft + offsetWidth - newWidth));
    },
    finish: () => panel.fire('onSize', panel.getBounds_(), { repeatIgnore: true }),
    cancel: () => panel.setLeft(left).setWidth(width).setHeight(height).setHflex(hflex).setVflex(vflex),
  };
}
