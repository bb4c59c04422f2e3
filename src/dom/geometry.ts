// Where an element is on screen, and how to put it somewhere else. Screen means viewport coordinates.
import { saveStyles } from './styles.js';

/** `[x, y]` in pixels. */
export type Offset = [x: number, y: number];

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

const TOP_LAYER = ':modal,:popover-open';

export const px = (value?: number | null): string => `${value || 0}px`;

/** A computed length in pixels. `auto` and the like are 0. */
export const styleNumber = (element: Element, name: string): number =>
  parseFloat(getComputedStyle(element).getPropertyValue(name)) || 0;

/** The element's `left` and `top`. */
export const styleOffset = (element: Element): Offset => [
  styleNumber(element, 'left'),
  styleNumber(element, 'top'),
];

export function setStyleOffset({ style }: HTMLElement, [left, top]: Offset): void {
  style.left = px(left);
  style.top = px(top);
}

/** The element and those that it is laid out in, innermost first, through slots and shadow roots. */
export function lineage(element: Element | null | undefined): HTMLElement[] {
  const elements: HTMLElement[] = [];
  while (element) {
    elements.push(element as HTMLElement);
    element =
      element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  }
  return elements;
}

/**
 * The element's box on screen. A browser with no `currentCSSZoom` reports it divided by the CSS zoom, which
 * this undoes.
 */
export function screenBox(element: Element): DOMRect {
  const box = element.getBoundingClientRect();
  if (element.currentCSSZoom) return box;
  const zoom = lineage(element).reduce((all, node) => all * (styleNumber(node, 'zoom') || 1), 1);
  const { scrollX, scrollY } = element.ownerDocument.defaultView ?? window;
  return new DOMRect(
    (box.x + scrollX) * zoom - scrollX,
    (box.y + scrollY) * zoom - scrollY,
    box.width * zoom,
    box.height * zoom,
  );
}

/** Where to add something that must float above `element`: its modal dialog or popover, else the body. */
export const layerOf = (element: Element): HTMLElement =>
  lineage(element)
    .slice(1)
    .find((ancestor) => ancestor.matches(TOP_LAYER)) ?? element.ownerDocument.body;

/** The visible part of the page, without its scrollbars. */
export function viewportBox(page = document): Box {
  const { clientWidth, clientHeight } = page.scrollingElement ?? page.documentElement;
  return { left: 0, top: 0, width: clientWidth, height: clientHeight };
}

export const centerOf = ({ left, top, width, height }: Box): Offset => [left + width / 2, top + height / 2];

/** Runs `measure` with the element and its ancestors displayed. */
export function whileShown<T>(element: HTMLElement, measure: () => T): T {
  const isHidden = (node: Element): boolean => getComputedStyle(node).display === 'none';
  const restores = (element.getClientRects().length ? [] : lineage(element).filter(isHidden)).map((node) => {
    const restore = saveStyles(node, 'display');
    node.style.display = '';
    if (isHidden(node)) node.style.setProperty('display', 'block', 'important');
    return restore;
  });
  try {
    return measure();
  } finally {
    for (const restore of restores) restore();
  }
}

/** The box that the element will have on screen once its animations and transitions have ended. */
export function restingBox(element: Element): DOMRect {
  const rewinds = element.getAnimations().map((animation) => {
    const { currentTime, effect } = animation;
    const end = effect?.getComputedTiming().endTime as number;
    if (!(typeof currentTime === 'number' && currentTime < end && end < Infinity)) return undefined;
    // Stop just short of the end, because reaching it would finish the animation.
    animation.currentTime = end - 0.01;
    return () => {
      animation.currentTime = currentTime;
    };
  });
  const box = screenBox(element);
  for (const rewind of rewinds) rewind?.();
  return box;
}

/** Turns a change of the element's `left` and `top` into its movement on screen, for any transform and zoom. */
export function screenMatrix(element: Element): DOMMatrix {
  let matrix = new DOMMatrix();
  let isPastTopLayer = false;
  for (const node of lineage(element)) {
    const { transform, rotate, scale, zoom, display } = getComputedStyle(node);
    if (node !== element && !isPastTopLayer && !/^(inline|contents|)$/.test(display)) {
      const factors = scale.split(' ').map((factor) => parseFloat(factor) || 1);
      matrix = new DOMMatrix()
        .rotate(parseFloat(rotate) || 0)
        .scale(factors[0], factors[1])
        .multiply(new DOMMatrix(transform))
        .multiply(matrix);
    }
    matrix = matrix.scale(parseFloat(zoom) || 1);
    // An element in the top layer is zoomed with its ancestors, but not transformed.
    isPastTopLayer ||= node.matches(TOP_LAYER);
  }
  return new DOMMatrix([matrix.a, matrix.b, matrix.c, matrix.d, 0, 0]);
}

export const transformBy = ({ a, b, c, d }: DOMMatrix, x: number, y: number): Offset => [
  a * x + c * y,
  b * x + d * y,
];

/** The `left` and `top` that put the corner of a positioned element at a point of the screen. */
export function styleOffsetAt(element: Element, x: number, y: number, from = styleOffset(element)): Offset {
  const box = restingBox(element);
  const [dx, dy] = transformBy(screenMatrix(element).inverse(), x - box.left, y - box.top);
  return [from[0] + dx, from[1] + dy];
}

/** Moves the corner of an element that `pin` or `position` has prepared to a point of the screen. */
export function moveTo(element: HTMLElement, x: number, y: number): void {
  const { left, top } = element.style;
  // The inline values, since the computed ones lag behind during a transition.
  setStyleOffset(element, styleOffsetAt(element, x, y, [parseFloat(left) || 0, parseFloat(top) || 0]));
}

/**
 * Makes `left` and `top` alone decide where an element is, and leaves its place and size on screen as they are.
 * With no `position`, an element in the normal flow becomes relative. The function returned puts the styles back.
 */
export function pin(element: HTMLElement, position?: string): () => void {
  const restore = saveStyles(element, 'position left top right bottom width height');
  const before = restingBox(element);
  const { style } = element;
  const { position: current, width, height } = getComputedStyle(element);
  const isInFlow = /static|sticky/.test(current);
  setStyleOffset(element, isInFlow ? [0, 0] : styleOffset(element));
  if (position || isInFlow) style.position = position ?? 'relative';
  style.right = 'auto';
  style.bottom = 'auto';
  if (Math.abs(restingBox(element).width - before.width) > 0.5) style.width = width;
  if (Math.abs(restingBox(element).height - before.height) > 0.5) style.height = height;
  moveTo(element, before.left, before.top);
  return restore;
}
