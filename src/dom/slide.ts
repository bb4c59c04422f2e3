// Showing and hiding by sliding. It is all in the keyframes, so there is no style to put back.
import { beginActivity } from '../core/activity.js';
import { describe, ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';

export type SlideName = 'slideDown' | 'slideUp' | 'slideIn' | 'slideOut';
export type Speed = number | 'slow' | 'fast';

export interface SlideMotion {
  /** The edge that the element comes from or goes to: `t`, `b`, `l` or `r`. @default 't' */
  anchor?: 't' | 'b' | 'l' | 'r';
  /** A CSS easing function. Any other name, such as jQuery's `swing`, is `ease-in-out`. */
  easing?: string;
  /** @default 250 for down and up, 350 for in and out */
  duration?: Speed;
}

export const showsElement = (name: SlideName): boolean => name === 'slideDown' || name === 'slideIn';

/** The `data-animationspeed` of the element or an ancestor. */
export function animationSpeed(element: Element): Speed | undefined {
  const speed = element
    .closest('[data-animationspeed]')
    ?.getAttribute('data-animationspeed')
    ?.trim()
    .toLowerCase();
  if (speed === 'slow' || speed === 'fast') return speed;
  return parseFloat(speed!) >= 0 ? parseFloat(speed!) : undefined;
}

const ownDisplays = new WeakMap<Element, string>();

/** Shows or hides by `display`, and keeps an inline value such as `flex`. */
export function setDisplayed(element: HTMLElement, isShown: boolean): void {
  const { style } = element;
  if (style.display !== 'none') ownDisplays.set(element, style.display);
  style.display = isShown ? (ownDisplays.get(element) ?? '') : 'none';
  if (isShown && getComputedStyle(element).display === 'none') style.display = 'block';
}

function animate(
  element: HTMLElement,
  name: SlideName,
  { anchor = 't', easing = '', duration }: SlideMotion,
): Animation[] {
  const resizes = name === 'slideDown' || name === 'slideUp';
  const isVertical = anchor === 't' || anchor === 'b';
  const isFromEnd = anchor === 'b' || anchor === 'r';
  const computed = getComputedStyle(element) as unknown as Record<string, string>;
  const [size, Size, start, end] = isVertical
    ? ['height', 'Height', 'Top', 'Bottom']
    : ['width', 'Width', 'Left', 'Right'];
  const extent = isVertical ? element.offsetHeight : element.offsetWidth;
  const looks: PropertyIndexedKeyframes = {};
  let shift = isFromEnd ? extent : -extent;

  if (resizes) {
    const shrinking = [start, end].flatMap((side) => [`padding${side}`, `border${side}Width`]);
    for (const property of [size, ...shrinking]) looks[property] = ['0px', computed[property]!];
    const keep = (property: string, value: string): unknown => (looks[property] = [value, value]);
    keep('overflow', 'hidden');
    keep(`min${Size}`, '0px');
    // Text must not wrap anew, and a flex container must not stretch the element back.
    if (!isVertical) keep('height', computed.height!);
    looks[`max${Size}`] = ['0px', `${extent}px`];
    // Whatever the layout does with a smaller box, the anchored edge must stay.
    const edge = (): number =>
      isVertical
        ? element.offsetTop + (isFromEnd ? element.offsetHeight : 0)
        : element.offsetLeft + (isFromEnd ? element.offsetWidth : 0);
    const open = edge();
    const probe = element.animate(looks, 1000);
    shift = open - edge();
    probe.cancel();
  } else {
    const inset = (depth: string): string =>
      `inset(${[...'trbl'].map((side) => (side === anchor ? depth : '0%')).join(' ')})`;
    looks.clipPath = [inset('100%'), inset('0%')];
  }

  const speed = animationSpeed(element) ?? duration ?? (resizes ? 250 : 350);
  const isStill = !element.isConnected || matchMedia('(prefers-reduced-motion: reduce)').matches;
  const timing: KeyframeAnimationOptions = {
    duration: isStill ? 0 : speed === 'slow' ? 600 : speed === 'fast' ? 200 : Math.max(0, Number(speed) || 0),
    easing: CSS.supports('animation-timing-function', easing) ? easing : 'ease-in-out',
    direction: showsElement(name) ? 'normal' : 'reverse',
    fill: 'both',
  };
  const translate = [isVertical ? `0 ${shift}px` : `${shift}px 0`, '0 0'];
  return [element.animate(looks, timing), element.animate({ translate }, { ...timing, composite: 'add' })];
}

const queues = new WeakMap<Element, (() => void)[]>();

/** Plays a slide, after those already asked of the element. `before` shows it and `after` hides it, as needed. */
export function slide(
  element: HTMLElement,
  name: SlideName,
  motion: SlideMotion,
  before: () => void,
  after: () => void,
): void {
  if (!/^[tblr]$/.test(motion.anchor ?? 't'))
    throw new ZkError(`${name}: "anchor" must be t, b, l or r, not ${describe(motion.anchor)}`);
  const endActivity = beginActivity('animating');
  const queue = queues.get(element) ?? [];
  queues.set(element, queue);

  const play = (): void => {
    guarded(name, before);
    const animations = guarded(name, () => animate(element, name, motion)) ?? [];
    const finish = (): void => {
      for (const animation of animations) animation.cancel();
      guarded(name, after);
      queue.shift();
      queue[0]?.();
      endActivity();
    };
    // Also when a script cancels the animation.
    Promise.resolve(animations[0]?.finished).then(finish, finish);
  };
  if (queue.push(play) === 1) play();
}
