// Moving and sizing a panel.
import { px, styleOffset } from '../../dom/geometry.js';
import { requireElement } from '../base/requireElement.js';
import { type Gesture, inlineSign } from '../behavior/gesture.js';
import { noteGesture } from '../behavior/noteGesture.js';
import type { Panel } from './Panel.js';

/** The element from which `left` and `top` count. Chromium's `offsetParent` also stops where the zoom changes. */
function containerOf(element: HTMLElement): Element {
  const parent = element.offsetParent;
  if (!(parent instanceof HTMLElement) || parent === document.body) return document.documentElement;
  const isZoomBoundary = parent.currentCSSZoom !== element.currentCSSZoom;
  return isZoomBoundary && getComputedStyle(parent).position === 'static' ? containerOf(parent) : parent;
}

/** Starts moving a panel. It is kept within its positioned ancestor, or else within the document. */
export function beginMove(panel: Panel): Gesture {
  const element = requireElement(panel);
  const { offsetWidth, offsetHeight } = element;
  const [startLeft, startTop] = styleOffset(element);
  const { _left: left, _top: top } = panel;
  const container = containerOf(element);
  // Each element measures in its own CSS pixels, which differ under `zoom`.
  const scale = container.currentCSSZoom / element.currentCSSZoom || 1;
  const maxLeft = container.scrollWidth * scale - offsetWidth;
  const maxTop = container.scrollHeight * scale - offsetHeight;
  const clamp = (offset: number, max: number): string => px(Math.round(Math.max(0, Math.min(offset, max))));
  return {
    moveBy: (dx, dy) => {
      panel.setLeft(clamp(startLeft + dx, maxLeft)).setTop(clamp(startTop + dy, maxTop));
      noteGesture(panel, 'onMove');
    },
    finish: () => panel.fire('onMove', { left: panel._left, top: panel._top }, { repeatIgnore: true }),
    cancel: () => panel.setLeft(left).setTop(top),
  };
}

/** Starts resizing a panel by its bottom right corner, or the bottom left where text runs from right to left. */
export function beginSizing(panel: Panel): Gesture {
  const element = requireElement(panel);
  const { offsetWidth, offsetHeight } = element;
  const [startLeft] = styleOffset(element);
  const { _left: left, _width: width, _height: height, _hflex: hflex, _vflex: vflex } = panel;
  const sign = inlineSign(element);
  return {
    moveBy(dx, dy) {
      const newWidth = Math.round(Math.max(offsetWidth + sign * dx, panel._minwidth));
      panel.setHflex(null).setWidth(px(newWidth));
      panel.setVflex(null).setHeight(px(Math.round(Math.max(offsetHeight + dy, panel._minheight))));
      // When the left corner is dragged, the right edge must stay where it is.
      if (sign < 0 && left) panel.setLeft(px(startLeft + offsetWidth - newWidth));
      noteGesture(panel, 'onSize');
    },
    finish: () => panel.fire('onSize', panel.getBounds_(), { repeatIgnore: true }),
    cancel: () => panel.setLeft(left).setWidth(width).setHeight(height).setHflex(hflex).setVflex(vflex),
  };
}
