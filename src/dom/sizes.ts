// Sizes in an element's own CSS pixels, which no transform changes.
import { type Offset, screenMatrix, styleNumber, transformBy, whileShown } from './geometry.js';
import { createElement } from './html.js';

/** The names of a style on the left, right, top and bottom. */
export type Sides = Record<'l' | 'r' | 't' | 'b', string>;
export type Dimension = 'Width' | 'Height';

/** Scripts use both `jq.margins.l` and `jq.margins().l`, so the result is a map and a function that returns the map. */
function sidesOf(prefix: string, suffix = ''): Sides & (() => Sides) {
  const name = (side: string): string => `${prefix}-${side}${suffix}`;
  const sides = { l: name('left'), r: name('right'), t: name('top'), b: name('bottom') };
  return Object.assign(() => sides, sides);
}

export const margins = sidesOf('margin');
export const paddings = sidesOf('padding');
export const borders = sidesOf('border', '-width');

/** Adds up a style on the sides whose letters `areas` has, such as `lr`. */
export const sumStyles = (element: Element, areas: string, styles: Sides): number =>
  [...areas].reduce((sum, side) => sum + styleNumber(element, styles[side as keyof Sides] ?? ''), 0);

/** Adds up styles on both sides of a dimension. */
export const sumAcross = (element: Element, dimension: Dimension, ...styles: Sides[]): number =>
  styles.reduce((sum, sides) => sum + sumStyles(element, dimension === 'Width' ? 'lr' : 'tb', sides), 0);

/** The room that the vertical and the horizontal scrollbar take. */
export function scrollbarSizes(element: HTMLElement): Offset {
  return (['Width', 'Height'] as const).map((dimension) => {
    const inner = element[`client${dimension}`];
    const room = element[`offset${dimension}`] - inner - sumAcross(element, dimension, borders);
    // Both sizes are rounded, so they can differ by a pixel with no scrollbar.
    return inner && room > 1.5 ? Math.round(room) : 0;
  }) as Offset;
}

/** The size of the border box, not rounded. */
export function exactSize(element: HTMLElement, dimension: Dimension): number {
  const rounded = element[`offset${dimension}`];
  const { boxSizing } = getComputedStyle(element);
  const edges = boxSizing === 'border-box' ? 0 : sumAcross(element, dimension, paddings, borders);
  const size = styleNumber(element, dimension.toLowerCase()) + edges;
  const onScreen = element.getBoundingClientRect()[dimension === 'Width' ? 'width' : 'height'];
  // `size` is wrong for an inline element and may leave out a scrollbar, and `onScreen` is wrong under a transform.
  // So take the first candidate that agrees with the rounded size.
  return (
    [size, size + scrollbarSizes(element)[dimension === 'Width' ? 0 : 1], onScreen].find(
      (candidate) => Math.abs(candidate - rounded) < 1,
    ) ?? rounded
  );
}

/** `offsetLeft` and `offsetTop`, not rounded. */
export function exactOffset(element: HTMLElement): Offset {
  const { offsetParent, offsetLeft, offsetTop, ownerDocument: page } = element;
  const parent =
    offsetParent === page.body && getComputedStyle(page.body).position === 'static'
      ? page.documentElement
      : offsetParent;
  const { left, top } = element.getBoundingClientRect();
  const from = parent?.getBoundingClientRect() ?? { left: 0, top: 0 };
  const [x, y] = transformBy(screenMatrix(element).inverse(), left - from.left, top - from.top);
  // Only the fractions come from the boxes. The whole pixels come from the offsets, which allow for borders and
  // scrolling.
  return [offsetLeft + x - Math.round(x), offsetTop + y - Math.round(y)];
}

/** Measures a hidden, temporary element that has this CSS and text. */
function measureProbe<T>(css: string, text: string, measure: (probe: HTMLElement) => T): T {
  const probe = document.documentElement.appendChild(createElement('div', {}, text));
  probe.style.cssText = `all:initial;position:fixed;visibility:hidden;${css}`;
  const result = measure(probe);
  probe.remove();
  return result;
}

export const scrollbarWidth = (): number =>
  measureProbe('width:99px;height:99px;overflow:scroll', '', (probe) => scrollbarSizes(probe)[0]);

/** The size of `text` on one line, in the element's font. */
export function textSize(element: Element, text = element.textContent): Offset {
  const computed = getComputedStyle(element);
  const css = [...computed]
    .filter((name) =>
      /^(font-|(letter|word)-spacing|line-height|text-transform|white-space-collapse|tab-size)/.test(name),
    )
    .map((name) => `${name}:${computed.getPropertyValue(name)};`);
  return measureProbe(`${css.join('')}width:max-content`, text, (probe) => {
    const { width, height } = probe.getBoundingClientRect();
    return [width, height];
  });
}

/** The height that is left for an element in its parent, beside its siblings in the flow. */
export function remainingHeight(element: HTMLElement): number {
  const parent = element.parentElement;
  if (!parent) return 0;
  return whileShown(parent, () => {
    let height = parent.clientHeight - sumAcross(parent, 'Height', paddings);
    for (const sibling of parent.children as Iterable<HTMLElement>) {
      if (
        sibling !== element &&
        sibling.offsetHeight &&
        !/absolute|fixed/.test(getComputedStyle(sibling).position)
      )
        height -= sibling.offsetHeight + sumAcross(sibling, 'Height', margins);
    }
    return Math.max(0, height);
  });
}
