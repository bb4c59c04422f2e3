import { activeElement } from '../../dom/focus.js';
import { createElement, setAttribute } from '../../dom/html.js';
import { position, stopFollowing } from '../../dom/position.js';

export interface ErrorboxOptions {
  /** The element that the message stands beside. It is the field, or holds it. */
  frame: HTMLElement;
  field: HTMLElement;
  message: string;
  /** One of ZK's keywords. By default the message is at the frame's end, or under it where there is no room. */
  where?: string;
  sclass: string;
}

const GAP = 6;
let count = 0;

function overlap(first: Element, second: Element): boolean {
  const [a, b] = [first.getBoundingClientRect(), second.getBoundingClientRect()];
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function place(box: HTMLElement, { frame, where }: ErrorboxOptions): void {
  const mirror = getComputedStyle(frame).direction === 'rtl';
  const { left, right } = frame.getBoundingClientRect();
  const room = (mirror ? left : document.documentElement.clientWidth - right) - GAP;
  where ??= room < box.offsetWidth ? 'after_start' : 'end_center';
  position(box, frame, where, { flip: true, follow: true, gap: GAP, mirror });
}

/**
 * Marks a field as invalid, and shows and announces a message. That takes no room and no clicks, so it cannot
 * move or block a button under the pointer. The function returned takes it all away.
 */
export function showErrorbox(options: ErrorboxOptions): () => void {
  const { frame, field, message, sclass } = options;
  const id = `z-errorbox-${++count}`;
  const className = `z-errorbox z-errorbox-away ${sclass}`;
  const box = createElement('span', { id, className, role: 'alert', popover: 'manual' }, message);
  const describeBy = (...added: string[]): void => {
    const others = field.getAttribute('aria-describedby')?.split(' ') ?? [];
    setAttribute(field, 'aria-describedby', [...others.filter((other) => other !== id), ...added].join(' '));
  };
  const yieldToFocus = (): void => {
    const focused = activeElement();
    const covers = !!focused && !frame.contains(focused) && overlap(focused, box);
    box.classList.toggle('z-errorbox-covering', covers && !focused.contains(frame));
  };
  // A message must not stay behind when its field is hidden or scrolled away.
  const observer = new IntersectionObserver((entries) => {
    const { isIntersecting } = entries.at(-1)!;
    box.classList.toggle('z-errorbox-away', !isIntersecting);
    if (!isIntersecting) return stopFollowing(box);
    place(box, options);
    yieldToFocus();
  });

  frame.after(box);
  if (box.isConnected) box.showPopover();
  observer.observe(frame);
  field.ariaInvalid = 'true';
  describeBy(id);
  document.addEventListener('focusin', yieldToFocus);

  return () => {
    document.removeEventListener('focusin', yieldToFocus);
    observer.disconnect();
    stopFollowing(box);
    box.remove();
    field.ariaInvalid = null;
    describeBy();
  };
}
