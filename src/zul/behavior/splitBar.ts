// The bar between two panes, for box splitters and the regions of a borderlayout.
import { setAttribute } from '../../dom/html.js';
import type { Widget } from '../../widget/Widget.js';
import { type Gesture, inlineSign, offerGesture } from './gesture.js';

/** A pane that is being sized, in pixels. */
export interface Split extends Omit<Gesture, 'moveBy'> {
  size: number;
  min: number;
  max: number;
  resize(size: number): void;
}

export interface SplitBarOptions {
  /** Whether the panes are side by side. */
  isRow(): boolean;
  /** The pane is after the bar, not before it. */
  isReversed?: boolean;
  /** Measures the pane. Undefined means that it cannot be sized now. */
  measure(): Split | undefined;
  /** Collapses or expands the pane, if it is collapsible. */
  toggle(): void;
}

/** The mark on a bar that collapses a pane. It is only for the pointer, since Enter on the bar does the same. */
export const sizeAlong = (element: HTMLElement, isRow: boolean): number =>
  isRow ? element.offsetWidth : element.offsetHeight;

/** Gives a bar the WAI-ARIA behaviour of a window splitter, until the widget is unbound. */
export function bindSplitBar(widget: Widget, bar: HTMLElement, options: SplitBarOptions): void {
  /** Tells assistive technology how far along its range the bar is. */
  const updateAriaValue = (): void => {
    const { size = 0, min = 0, max = 0 } = options.measure() ?? {};
    const share = max > min ? Math.min(Math.max((size - min) / (max - min), 0), 1) : 0;
    setAttribute(bar, 'aria-valuenow', Math.round(share * 100));
  };
  const resize = (split: Split, size: number): void => {
    split.resize(Math.round(Math.max(split.min, Math.min(size, split.max))));
    updateAriaValue();
  };
  const toggle = (): void => {
    options.toggle();
    updateAriaValue();
  };

  offerGesture(widget, bar, () => {
    const split = options.measure();
    if (!split) return undefined;
    const sign = (options.isReversed ? -1 : 1) * (options.isRow() ? inlineSign(bar) : 1);
    let hasMoved = false;
    const moveBy = (dx: number, dy: number): void => {
      const distance = sign * (options.isRow() ? dx : dy);
      // A move along the bar must not turn a size in percent into pixels.
      hasMoved ||= distance !== 0;
      if (hasMoved) resize(split, split.size + distance);
    };
    return { ...split, moveBy };
  });
  widget.domListen_(bar, 'onFocus', updateAriaValue);
  widget.domListen_(bar, 'onClick', ({ domTarget }) => {
    // The bar's only child is its collapse button.
    if (domTarget !== bar) toggle();
  });
  widget.domListen_(bar, 'onKeyDown', (event) => {
    const { key } = event.domEvent as KeyboardEvent;
    if (key === 'Enter') {
      toggle();
      return event.stop();
    }
    const split = (key === 'Home' || key === 'End') && options.measure();
    if (!split) return;
    resize(split, key === 'Home' ? split.min : split.max);
    split.finish?.();
    event.stop();
  });
  setAttribute(bar, 'aria-valuenow', 0);
  // The value depends on the sizes of all the panes, which are not known while they are hidden.
  const observer = new ResizeObserver(updateAriaValue);
  for (const pane of widget.$n()?.parentElement?.children ?? []) observer.observe(pane);
  widget.untilUnbind_(() => observer.disconnect());
}
