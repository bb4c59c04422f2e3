import { type Offset, screenMatrix, transformBy } from '../../../dom/geometry.js';
import { Draggable } from '../../../drag/Draggable.js';
import { noteInUse } from '../../../widget/rerender.js';
import { noteGesture } from '../../behavior/noteGesture.js';
import type { HeaderWidget } from './HeaderWidget.js';

/** The least width, in pixels, to which the user can resize a column. */
const MIN_WIDTH = 32;

const widthOf = (header: HeaderWidget): number => header.$n()?.offsetWidth ?? 0;
const allColumnsOf = (header: HeaderWidget): HeaderWidget[] =>
  (header.parent?.getChildren() ?? []) as HeaderWidget[];

/** Gives every column the width that it has now, so that changing one leaves the others as they are. */
function fixWidths(headers: HeaderWidget[]): void {
  const widths = headers.map(widthOf);
  headers.forEach((header, index) => {
    if (header._visible) header.setHflex('').setWidth(`${widths[index]}px`);
  });
}

function setWidth(header: HeaderWidget, width: number): void {
  header.setWidth(`${Math.max(Math.round(width), MIN_WIDTH)}px`);
  noteGesture(header.parent, 'onColSize');
}

function fireColSize(column: HeaderWidget): void {
  const widths = allColumnsOf(column).map((header) => header._width);
  column.parent?.fire('onColSize', { index: column.getChildIndex(), column, width: column._width, widths });
}

/** Resizes a column for a key press, and fires `onColSize`. Negative `pixels` narrow it. */
export function resizeBy(header: HeaderWidget, pixels: number): void {
  fixWidths(allColumnsOf(header));
  setWidth(header, parseFloat(header._width) + pixels);
  fireColSize(header);
}

/** Lets the user resize a column by dragging `handle`. Escape puts every width back. */
export function resizeByDragging(header: HeaderWidget, handle: HTMLElement): Draggable {
  let pressedAt: Offset;
  let gesture: { width: number; sign: number; toCss: DOMMatrix; undo: (() => unknown)[] };
  return new Draggable(null, handle, {
    keyboard: false,
    ignoredrag(_drag, pointer) {
      pressedAt = pointer;
      return false;
    },
    starteffect() {
      noteInUse(header, true);
      const headers = allColumnsOf(header);
      const undo = headers.map((other) => {
        const { _width: width, _hflex: flex } = other;
        return () => other.setWidth(width).setHflex(flex);
      });
      gesture = {
        width: widthOf(header),
        sign: handle.matches(':dir(rtl)') ? -1 : 1,
        toCss: screenMatrix(handle).inverse(),
        undo,
      };
      fixWidths(headers);
    },
    // The handle stays in its header. The position that `draw` gets is of no use, as it counts scrolling as travel,
    // and narrowing a column scrolls a table that is at its end.
    draw() {},
    change(_drag, [x, y]) {
      const [travel] = transformBy(gesture.toCss, x - pressedAt[0], y - pressedAt[1]);
      setWidth(header, gesture.width + gesture.sign * travel);
    },
    endeffect(drag) {
      noteInUse(header, false);
      if (drag.cancelled) for (const undo of gesture.undo) undo();
      else fireColSize(header);
    },
  });
}
