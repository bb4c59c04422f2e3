// Places a floating window. CSS classes align it as `position` says, so only one placed by `left` and `top` is measured.
import { describe, ZkError } from '../../../core/errors.js';
import { toText } from '../../../core/values.js';
import { type Box, px, screenBox, screenMatrix, viewportBox } from '../../../dom/geometry.js';
import { Page } from '../../../widget/Page.js';
import { prop } from '../../../widget/props.js';
import { closest } from '../../../widget/walk.js';
import { requireNode } from '../../base/requireNode.js';
import { clamp } from './reshape.js';
import type { Window } from './Window.js';

const WORDS = ['center', 'left', 'right', 'top', 'bottom', 'nocenter', 'parent'];

/** Words such as `right,top`. */
export const positionProp = prop.of('', (value) => {
  const words: string[] =
    toText(value)
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  if (words.every((word) => WORDS.includes(word))) return words.join();
  throw new ZkError(`expected some of ${WORDS.join(', ')}, not ${describe(value)}`);
});

/** On a page written for ZK, only a modal window is centred by default. The others float where they are written. */
function startsInFlow(window: Window): boolean {
  if (window._position || window.isModal_()) return false;
  return !!closest(window, (widget) => widget instanceof Page && widget.hasZkLayout_);
}

/** How the window is aligned across and down. The empty text leaves an axis to `left` or `top`. */
export function alignmentOf(window: Window): [across: string, down: string] {
  const words = window.isPinned_ ? [] : window._position.split(',');
  const isFree = words.includes('nocenter') || words.includes('parent') || startsInFlow(window);
  const along = (sides: string[], middle: string, offset: string): string =>
    sides.find((side) => words.includes(side)) ??
    (words.includes('center') || !(offset || isFree) ? middle : '');
  return [along(['left', 'right'], 'center', window._left), along(['top', 'bottom'], 'middle', window._top)];
}

/** The window's box, its origin and the viewport, all in the window's own CSS pixels, which a zoom makes larger. */
export function measureWindow(window: Window): Record<'box' | 'origin' | 'viewport', Box> {
  const element = requireNode(window);
  const { a, b } = screenMatrix(element);
  const scale = Math.hypot(a, b) || 1;
  const unscaled = ({ left, top, width, height }: Box): Box =>
    new DOMRect(left / scale, top / scale, width / scale, height / scale);
  return {
    box: unscaled(screenBox(element)),
    origin: unscaled(new DOMRect(...window.getOrigin_())),
    viewport: unscaled(viewportBox()),
  };
}

/**
 * Sets the margins that offset a window by its origin and keep it inside the viewport. `left` and `top` stay as set.
 */
export function keepInView(window: Window): void {
  const { style } = requireNode(window);
  const [across, down] = alignmentOf(window);
  style.marginLeft = '';
  style.marginTop = '';
  if (window._maximized || (across && down)) return;
  const { box, origin, viewport } = measureWindow(window);
  const { left, top, width, height } = box;
  if (!across) style.marginLeft = px(clamp(left + origin.left, 0, viewport.width - width) - left);
  if (!down) style.marginTop = px(clamp(top + origin.top, 0, viewport.height - height) - top);
}
