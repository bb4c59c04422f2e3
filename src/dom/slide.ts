// Showing and hiding by sliding. The slide is only keyframes and sets no inline style, so nothing needs restoring.
import { beginActivity } from '../core/activity.js';
import { describe, ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';
import { hyphenate } from './styles.js';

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
  const milliseconds = parseFloat(speed ?? '');
  return milliseconds >= 0 ? milliseconds : undefined;
}

function toMilliseconds(speed: Speed): number {
  if (speed === 'slow') return 600;
  if (speed === 'fast') return 200;
  return Math.max(0, Number(speed) || 0);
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
  const computed = getComputedStyle(element);
  const [size, Size, start, end] = isVertical
    ? ['height', 'Height', 'Top', 'Bottom']
    : ['width', 'Width', 'Left', 'Right'];
  const extent = isVertical ? element.offsetHeight : element.offsetWidth;
  const keyframes: PropertyIndexedKeyframes = {};
  let shift = isFromEnd ? extent : -extent;

  if (resizes) {
    const shrinking = [start, end].flatMap((side) => [`padding${side}`, `border${side}Width`]);
    for (const property of [size, ...shrinking])
      keyframes[property] = ['0px', computed.getPropertyValue(hyphenate(property))];
    const keep = (property: string, value: string): void => {
      keyframes[property] = [value, value];
    };
    keep('overflow', 'hidden');
    keep(`min${Size}`, '0px');
    // Text must not wrap anew, and a flex container must not stretch the element back.
    if (!isVertical) keep('height', computed.height);
    keyframes[`max${Size}`] = ['0px', `${extent}px`];
    // The anchored edge must not move. Measure how far the layout moves it for the closed box, and shift it back.
    const edge = (): number => {
      if (isVertical) return element.offsetTop + (isFromEnd ? element.offsetHeight : 0);
      return element.offsetLeft + (isFromEnd ? element.offsetWidth : 0);
    };
    const open = edge();
    const probe = element.animate(keyframes, 1000);
    shift = open - edge();
    probe.cancel();
  } else {
    const inset = (depth: string): string =>
      `inset(${[...'trbl'].map((side) => (side === anchor ? depth : '0%')).join(' ')})`;
    keyframes.clipPath = [inset('100%'), inset('0%')];
  }

  const speed = animationSpeed(element) ?? duration ?? (resizes ? 250 : 350);
  const isStill = !element.isConnected || matchMedia('(prefers-reduced-motion: reduce)').matches;
  const timing: KeyframeAnimationOptions = {
    duration: isStill ? 0 : toMilliseconds(speed),
    easing: CSS.supports('animation-timing-function', easing) ? easing : 'ease-in-out',
    direction: showsElement(name) ? 'normal' : 'reverse',
    fill: 'both',
  };
  const translate = [isVertical ? `0 ${shift}px` : `${shift}px 0`, '0 0'];
  return [
    element.animate(keyframes, timing),
    element.animate({ translate }, { ...timing, composite: 'add' }),
  ];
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
    // `finished` rejects when a script cancels the animation, and the slide must end then too.
    Promise.resolve(animations[0]?.finished).then(finish, finish);
  };
  queue.push(play);
  if (queue.length === 1) play();
}
