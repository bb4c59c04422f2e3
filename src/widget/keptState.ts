// What a redraw would lose with the old elements, and no widget holds: scroll positions, and the pages in frames.
import { moveElement } from '../dom/focus.js';
import { findElement } from './drawing.js';
import { walk } from './walk.js';
import type { Widget } from './Widget.js';

/**
 * Notes how far the widgets are scrolled that a page's own style makes scroll. The function returned scrolls their
 * new elements as far.
 */
export function rememberScroll(root: Widget): () => void {
  const positions = new Map<Widget, ScrollToOptions>();
  walk(root, (widget) => {
    const element = (widget._style || widget._sclass || widget.domExtraAttrs) && widget.$n();
    // Reading a position lays out the page, which reading the style does not.
    if (!element || !/auto|scroll/.test(getComputedStyle(element).overflow)) return;
    const { scrollLeft: left, scrollTop: top } = element;
    if (left || top) positions.set(widget, { left, top, behavior: 'instant' });
  });
  return () => {
    for (const [widget, position] of positions) widget.$n()?.scrollTo(position);
  };
}

/** The ids of the frames whose widgets are being drawn again. */
const keptFrames = new Set<string>();

/** Whether a frame will stay on the page. Its stand-in then needs no `src`, which would be fetched for nothing. */
export const isFrameKept = (id: string): boolean => keptFrames.has(id);

/** A frame's page survives a move by `moveBefore` alone. Without that method, every frame loads again. */
export function framesToKeep(old: Element): Element[] {
  if (!('moveBefore' in old) || !old.isConnected) return [];
  const frames = [old, ...old.getElementsByTagName('iframe')].filter((element) =>
    element.matches('iframe[id]'),
  );
  for (const { id } of frames) keptFrames.add(id);
  return frames;
}

export function forgetFrames(): void {
  keptFrames.clear();
}

function copyAttributes(from: Element, to: Element): void {
  for (const name of new Set([...from.getAttributeNames(), ...to.getAttributeNames()])) {
    const value = from.getAttribute(name);
    // Setting `src` loads the page again, and a strict CSP refuses `style` as an attribute.
    if (name === 'src' || name === 'style' || value === to.getAttribute(name)) continue;
    if (value === null) to.removeAttribute(name);
    else to.setAttribute(name, value);
  }
  if (from instanceof HTMLElement && to instanceof HTMLElement) to.style.cssText = from.style.cssText;
}

/** Moves frames out of the way. The function returned puts each in the place of the one drawn for it, or removes it. */
export function setFramesAside(widget: Widget, frames: Element[]): () => void {
  const ids = frames.map(({ id }) => id);
  for (const frame of frames) {
    frame.removeAttribute('id');
    moveElement(frame, document.documentElement, null);
  }
  return () =>
    frames.forEach((frame, index) => {
      const drawn = findElement(widget, ids[index] ?? '');
      const source = drawn?.getAttribute('src');
      const parent = drawn?.parentNode as Element | ShadowRoot | undefined;
      if (!drawn || !parent || (source && source !== frame.getAttribute('src'))) return frame.remove();
      copyAttributes(drawn, frame);
      moveElement(frame, parent, drawn);
      drawn.remove();
    });
}
