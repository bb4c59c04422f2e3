import { ZkObject } from '../core/ZkObject.js';
import { zWatch } from '../core/zWatch.js';
import { isTextField } from '../dom/fields.js';
import {
  type Box,
  lineage,
  type Offset,
  pin,
  screenBox,
  styleOffsetAt,
  whileShown,
} from '../dom/geometry.js';
import { boxesOverlap, type Placement } from '../dom/placements.js';
import { type Anchor, center, position, type PositionOptions, stopFollowing } from '../dom/position.js';
import { hasScrollbar, isScrolledIntoView, scrolledBy, scrollIntoView } from '../dom/scrolling.js';
import {
  borders,
  type Dimension,
  exactOffset,
  exactSize,
  margins,
  paddings,
  remainingHeight,
  scrollbarSizes,
  type Sides,
  sumAcross,
  sumStyles,
  textSize,
} from '../dom/sizes.js';
import { animationSpeed, showsElement, slide, type SlideName, type Speed } from '../dom/slide.js';
import { hyphenate, saveStyles } from '../dom/styles.js';
import { logicalParent, makeVirtualParent, placeholders, undoVirtualParent } from '../dom/virtualParent.js';
import { findWidget } from '../widget/findWidget.js';
import type { Widget } from '../widget/Widget.js';
import { effectSteps, type SlideOptions } from './slides.js';

/** For each element that `absolutize` took out of the flow, what puts it back. */
const absolutized = new WeakMap<Element, () => void>();

// The small subtraction keeps a floating-point error from adding a whole pixel.
const roundUp = (value: number): number => Math.ceil(value - 0.001) || 0;

function unwrapAnchor(anchor: Anchor | Widget | JQuery | null | undefined): Anchor | null | undefined {
  if (!anchor) return anchor;
  if ('$n' in anchor) return anchor.$n();
  return 'jquery' in anchor ? anchor[0] : anchor;
}

/**
 * What `zk(x)` and `jq(x).zk` give: the engine's utilities for a selection. A method acts on the first element
 * unless it says otherwise. With no element it changes nothing, and gives zero, false or undefined.
 */
export class Jqzk extends ZkObject {
  constructor(readonly jq: JQuery) {
    super();
  }

  /** What `read` gives for the first element, or `fallback` if there is none. */
  private read<T, E extends HTMLElement = HTMLElement>(fallback: T, read: (element: E) => T): T {
    const element = this.jq[0];
    return element?.nodeType === 1 ? read(element as E) : fallback;
  }

  /** Calls `act` with the first element, if there is one. */
  private first<E extends HTMLElement = HTMLElement>(act: (element: E) => unknown): this {
    this.read(undefined, act);
    return this;
  }

  private each(act: (element: HTMLElement) => unknown): this {
    for (const element of this.jq) if (element.nodeType === 1) act(element);
    return this;
  }

  /** The widget of the first element. */
  $(): Widget | undefined;
  /** The same, as a class that the caller knows. It is not checked. */
  $<Found extends Widget>(): Found | undefined;
  $(): Widget | undefined {
    return findWidget(this.jq);
  }

  // Visibility

  /** By the inline `display` alone and, if `strict`, the inline `visibility`. */
  isVisible(strict?: boolean): boolean {
    // The document, the window and text have no style that could hide them.
    if (this.jq[0] && !this.jq[0].style) return true;
    return this.read(
      false,
      ({ style }) => style.display !== 'none' && !(strict && style.visibility === 'hidden'),
    );
  }

  /** Whether the element and its ancestors are displayed and, if `strict`, its `visibility` is `visible`. */
  isRealVisible(strict?: boolean): boolean {
    return this.read(
      false,
      (element) =>
        element.isConnected &&
        lineage(element).every((node) => getComputedStyle(node).display !== 'none') &&
        (!strict || getComputedStyle(element).visibility === 'visible'),
    );
  }

  /** Removes the inline `visibility` of every element. */
  cleanVisibility(): this {
    return this.setStyles({ visibility: '' });
  }

  /** Whether the two overlap on screen by more than `tolerance` pixels both ways. */
  isOverlapped(other: Element | null | undefined, tolerance?: number): boolean {
    return this.read(
      false,
      (element) => !!other && boxesOverlap(screenBox(element), screenBox(other), tolerance),
    );
  }

  // Offsets. A hidden element has the place that it would take.

  /** The top left corner, in the window's coordinates. */
  viewportOffset(): Offset {
    return this.read<Offset>([0, 0], (element) => {
      const { left, top } = whileShown(element, () => screenBox(element));
      return [left, top];
    });
  }

  /**
   * The top left corner in document coordinates, rounded up. Given an `offset` such as `cmOffset` returns, it gives
   * that point less the scrolling of the elements around this one.
   */
  revisedOffset(offset?: Offset | null): Offset {
    return this.read<Offset>([0, 0], (element) => {
      const view = element.ownerDocument.defaultView ?? window;
      const [x, y] = offset ?? this.viewportOffset();
      if (!offset) return [roundUp(x + view.scrollX), roundUp(y + view.scrollY)];
      const [dx, dy] = scrolledBy(element, false);
      return [roundUp(x - dx), roundUp(y - dy)];
    });
  }

  /** The corner in document coordinates, as if no element around it were scrolled. */
  cmOffset(): Offset {
    const [x, y] = this.revisedOffset();
    const [dx, dy] = this.read<Offset>([0, 0], (element) => scrolledBy(element, false));
    return [roundUp(x + dx), roundUp(y + dy)];
  }

  /** The summed scroll positions of the element, the ancestors that scroll it, and the page. */
  scrollOffset(): Offset {
    return this.read<Offset>([0, 0], (element) => {
      const [x, y] = scrolledBy(element);
      return [x + element.scrollLeft, y + element.scrollTop];
    });
  }

  /** The `left` and `top` that put a positioned element at a point in document coordinates. */
  toStyleOffset(x: number, y: number): Offset {
    return this.read<Offset>([0, 0], (element) =>
      whileShown(element, () => styleOffsetAt(element, x - scrollX, y - scrollY)),
    );
  }

  /** The box, by `offsetLeft` and `offsetTop` or, if `revised`, in document coordinates. */
  dimension(revised?: boolean): Box {
    return this.read({ left: 0, top: 0, width: 0, height: 0 }, (element) =>
      whileShown(element, () => {
        const [left, top] = revised ? this.revisedOffset() : [element.offsetLeft, element.offsetTop];
        return { left, top, width: element.offsetWidth, height: element.offsetHeight };
      }),
    );
  }

  offsetLeft(): number {
    return this.read(0, (element) => element.offsetLeft);
  }
  offsetTop(): number {
    return this.read(0, (element) => element.offsetTop);
  }
  offsetLeftDoubleValue(): number {
    return this.read(0, (element) => exactOffset(element)[0]);
  }
  offsetTopDoubleValue(): number {
    return this.read(0, (element) => exactOffset(element)[1]);
  }

  // Sizes

  private across(dimension: Dimension, ...styles: Sides[]): number {
    return this.read(0, (element) => sumAcross(element, dimension, ...styles));
  }

  private content(dimension: Dimension, excludeMargin?: boolean): number {
    const edges = this.across(dimension, paddings, borders, ...(excludeMargin ? [margins] : []));
    return Math.max(0, this[`offset${dimension}`]() - edges);
  }

  private revised(dimension: Dimension, size: number, excludeMargin?: boolean): number {
    const isBorderBox = this.read(false, (element) => getComputedStyle(element).boxSizing === 'border-box');
    const edges = isBorderBox ? [] : [paddings, borders];
    return Math.max(0, size - this.across(dimension, ...edges, ...(excludeMargin ? [margins] : [])));
  }

  private exactClient(dimension: Dimension, axis: 0 | 1): number {
    const size = this.read(0, (element) => exactSize(element, dimension) - scrollbarSizes(element)[axis]);
    return Math.max(0, size - this.across(dimension, borders));
  }

  offsetWidth(): number {
    return this.read(0, (element) => element.offsetWidth);
  }
  offsetHeight(): number {
    return this.read(0, (element) => element.offsetHeight);
  }
  offsetWidthDoubleValue(): number {
    return this.read(0, (element) => exactSize(element, 'Width'));
  }
  offsetHeightDoubleValue(): number {
    return this.read(0, (element) => exactSize(element, 'Height'));
  }
  clientWidthDoubleValue(): number {
    return this.exactClient('Width', 0);
  }
  clientHeightDoubleValue(): number {
    return this.exactClient('Height', 1);
  }
  /** The width inside the padding, in either box model. */
  contentWidth(excludeMargin?: boolean): number {
    return this.content('Width', excludeMargin);
  }
  contentHeight(excludeMargin?: boolean): number {
    return this.content('Height', excludeMargin);
  }
  /** The `width` to assign so that the element takes `size` pixels. */
  revisedWidth(size: number, excludeMargin?: boolean): number {
    return this.revised('Width', size, excludeMargin);
  }
  revisedHeight(size: number, excludeMargin?: boolean): number {
    return this.revised('Height', size, excludeMargin);
  }
  marginWidth(): number {
    return this.across('Width', margins);
  }
  marginHeight(): number {
    return this.across('Height', margins);
  }
  borderWidth(): number {
    return this.across('Width', borders);
  }
  borderHeight(): number {
    return this.across('Height', borders);
  }
  paddingWidth(): number {
    return this.across('Width', paddings);
  }
  paddingHeight(): number {
    return this.across('Height', paddings);
  }
  padBorderWidth(): number {
    return this.across('Width', paddings, borders);
  }
  padBorderHeight(): number {
    return this.across('Height', paddings, borders);
  }

  /** Such as `sumStyles('lr', jq.paddings)`. */
  sumStyles(areas: string, styles: Sides): number {
    return this.read(0, (element) => sumStyles(element, areas, styles));
  }

  /** The height that the siblings leave for this element in its parent. */
  vflexHeight(): number {
    return this.read(0, remainingHeight);
  }

  /** The size of `text`, by default the element's own, on one line in the element's font. */
  textSize(text?: string): Offset {
    return this.read<Offset>([0, 0], (element) => textSize(element, text).map(roundUp) as Offset);
  }

  /** The width that `textSize` measures, not rounded. */
  textWidth(text?: string): number {
    return this.read(0, (element) => textSize(element, text)[0]);
  }

  /** The index of a table cell in its row. */
  cellIndex(): number {
    return this.read(0, (cell: HTMLTableCellElement) => cell.cellIndex ?? 0);
  }

  /** The columns of a table row, counting spans. */
  ncols(visibleOnly?: boolean): number {
    return this.read(0, ({ cells }: HTMLTableRowElement) =>
      [...(cells ?? [])]
        .filter((cell) => !visibleOnly || getComputedStyle(cell).display !== 'none')
        .reduce((sum, cell) => sum + cell.colSpan, 0),
    );
  }

  // Scrolling

  /** Scrolls the window to the element's corner. */
  scrollTo(): this {
    return this.first(() => scrollTo(...this.revisedOffset()));
  }

  /** Scrolls as little as will show the element, and nothing outside `parent`. */
  scrollIntoView(parent?: Element | null): this {
    return this.first((element) => scrollIntoView(element, parent));
  }

  /** Whether some of the element shows in its nearest scroller or, if `recursive`, in them all and the window. */
  isScrollIntoView(recursive?: boolean): boolean {
    return this.read(false, (element) => isScrolledIntoView(element, recursive));
  }
  isRealScrollIntoView(): boolean {
    return this.isScrollIntoView(true);
  }
  hasVScroll(): boolean {
    return this.read(false, (element) => hasScrollbar(element, 'Height'));
  }
  hasHScroll(): boolean {
    return this.read(false, (element) => hasScrollbar(element, 'Width'));
  }

  // Placing

  /** Places the element at an anchor, by default the body. */
  position(
    anchor?: Anchor | Widget | JQuery | null,
    where?: Placement | null,
    options?: PositionOptions | null,
  ): this {
    const target = unwrapAnchor(anchor);
    return this.first((element) => position(element, target, where, options ?? {}));
  }

  /** Ends the `follow` option of `position`. */
  stopFollowing(): this {
    return this.first(stopFollowing);
  }

  /** Places the element in the window, by the words `left`, `right`, `top`, `bottom` and `center`. */
  center(flags?: string | null): this {
    return this.first((element) => center(element, flags || undefined));
  }

  /** Makes the element absolute, with the same place and size on screen. */
  absolutize(): this {
    return this.first((element) => {
      if (getComputedStyle(element).position === 'absolute') return;
      absolutized.set(
        element,
        whileShown(element, () => pin(element, 'absolute')),
      );
    });
  }

  /** Makes the element relative, at the place that it had before `absolutize`. */
  relativize(): this {
    return this.first((element) => {
      absolutized.get(element)?.();
      absolutized.delete(element);
      if (getComputedStyle(element).position !== 'relative')
        whileShown(element, () => pin(element, 'relative'));
    });
  }

  private changeVParent(change: (element: HTMLElement) => void): this {
    const had = this.hasVParent();
    const widget = this.first(change).$();
    if (widget && had !== this.hasVParent()) zWatch.fireDown('onVParent', widget);
    return this;
  }

  /** Moves the element to where no ancestor clips or covers it. It still counts as inside its old parent. */
  makeVParent(): this {
    return this.changeVParent(makeVirtualParent);
  }
  undoVParent(): this {
    return this.changeVParent(undoVirtualParent);
  }
  hasVParent(): boolean {
    return this.read(false, (element) => placeholders.has(element));
  }

  /** The parent from before `makeVParent`. With `real`, the parent of an element that was not moved. */
  vparentNode(real?: boolean): Element | undefined {
    return this.read(
      undefined,
      (element) => ((real || this.hasVParent()) && logicalParent(element)) || undefined,
    );
  }

  // Input

  private invoke(method: 'focus' | 'select', delay = -1): void {
    const run = (): unknown => this.first((element: HTMLInputElement) => element[method]());
    if (delay >= 0) setTimeout(run, delay);
    else run();
  }

  /** Focuses the element, now or after `delay` ms. False if it is not of a kind that takes the focus. */
  focus(delay?: number): boolean {
    const can = this.read(
      false,
      (element) =>
        !element.matches(':disabled') &&
        (element.tabIndex >= 0 || element.isContentEditable || element.matches('[tabindex]')),
    );
    if (can) this.invoke('focus', delay);
    return can;
  }

  /** Selects a field's text, now or after `delay` ms. False if the element is no such field. */
  select(delay?: number): boolean {
    const can = this.read(false, (element) => element.matches('input,textarea'));
    if (can) this.invoke('select', delay);
    return can;
  }

  getSelectionRange(): [start: number, end: number] {
    return this.read<Offset, HTMLInputElement>([0, 0], (field) => [
      field.selectionStart ?? 0,
      field.selectionEnd ?? 0,
    ]);
  }

  /** Selects from `start` up to `end`, by default the end of the text. */
  setSelectionRange(start: number, end?: number | null): this {
    return this.first((field: HTMLInputElement) => {
      if (field.selectionStart != null)
        field.setSelectionRange(Math.max(start, 0), Math.max(end ?? field.value.length, 0));
    });
  }

  /** Whether the user types text in the element. */
  isInput(): boolean {
    return this.read(false, isTextField);
  }

  /** Keeps the user from selecting text in any of the elements. */
  disableSelection(): this {
    return this.setStyles({ userSelect: 'none', WebkitUserSelect: 'none' });
  }
  enableSelection(): this {
    return this.setStyles({ userSelect: '', WebkitUserSelect: '' });
  }

  /** Submits every form, as its submit button would. */
  submit(): this {
    // Not `form.requestSubmit`, which a field of that name would hide.
    return this.each((form) => {
      if (form instanceof HTMLFormElement) HTMLFormElement.prototype.requestSubmit.call(form);
    });
  }

  // Styles and content

  /** The same as `jq.css(styles)`. */
  setStyles(styles: Record<string, string | number>): this {
    this.jq.css(styles);
    return this;
  }

  /** Removes all inline styles of every element. */
  clearStyles(): this {
    return this.each((element) => element.removeAttribute('style'));
  }

  /** Does nothing, as today's browsers apply CSS unasked. */
  redoCSS(_delay?: number): this {
    return this;
  }

  /** Does nothing, as today's browsers need no help to remove a frame. */
  beforeHideOnUnbind(): this {
    return this;
  }

  /** Loads the `src` of every element again. */
  redoSrc(): this {
    return this.each((element) => {
      const src = element.getAttribute('src');
      if (src !== null) element.setAttribute('src', src);
    });
  }

  /** Takes out the child nodes and gives them, or null if there are none. */
  detachChildren(): Node[] | null {
    const children = this.read([], (element) => [...element.childNodes]);
    for (const child of children) child.remove();
    return children.length ? children : null;
  }

  // Animation, of every element

  private slide(name: SlideName, widget?: Widget | null, options?: SlideOptions | null): this {
    options ??= {};
    return this.each((element) =>
      slide(element, name, options, ...effectSteps(this, element, widget, options, showsElement(name))),
    );
  }

  /** Shows by growing from the anchor's edge. */
  slideDown(widget?: Widget | null, options?: SlideOptions | null): this {
    return this.slide('slideDown', widget, options);
  }
  /** Hides by shrinking to the anchor's edge. */
  slideUp(widget?: Widget | null, options?: SlideOptions | null): this {
    return this.slide('slideUp', widget, options);
  }
  /** Shows by moving in from the anchor's edge. */
  slideIn(widget?: Widget | null, options?: SlideOptions | null): this {
    return this.slide('slideIn', widget, options);
  }
  /** Hides by moving out at the anchor's edge. */
  slideOut(widget?: Widget | null, options?: SlideOptions | null): this {
    return this.slide('slideOut', widget, options);
  }

  /** The `data-animationspeed` of the element or an ancestor, else `fallback`. */
  getAnimationSpeed(fallback: Speed = 0): Speed {
    return this.read(undefined, animationSpeed) ?? fallback;
  }

  /**
   * Prepares an effect of your own, which must end by calling `options.afterAnima`. That call puts back
   * the `styles` named, hides the element unless `visible`, and fires the watches.
   */
  defaultAnimaOpts(
    widget: Widget | null | undefined,
    options: SlideOptions | null | undefined,
    styles: string[],
    visible?: boolean,
  ): this {
    return this.first((element) => {
      const restore = saveStyles(element, styles.map(hyphenate).join(' '));
      const [before, after] = effectSteps(this, element, widget, options ?? {}, !!visible);
      if (options)
        options.afterAnima = () => {
          restore();
          after();
        };
      before();
    });
  }
}
