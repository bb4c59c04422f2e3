import { activeElement } from '../../dom/focus.js';
import { createElement, setAttribute } from '../../dom/html.js';
import { position, stopFollowing } from '../../dom/position.js';

export interface ErrorboxOptions {
  /** The element that the message stands beside. It is the field, or holds it. */
  frame: HTMLElement;
  field: HTMLElement;
  message: string;
  /** One of ZK's keywords. By default the message is at the frame's end. */
  where?: string;
  sclass: string;
}

const GAP = 6;
let count = 0;

function overlap(first: Element, second: Element): boolean {
  const [a, b] = [first.getBoundingClientRect(), second.getBoundingClientRect()];
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** Puts the message at the first place where it covers neither its field nor what has the focus. */
function place(box: HTMLElement, { frame, where = 'end_center' }: ErrorboxOptions): void {
  const mirror = getComputedStyle(frame).direction === 'rtl';
  const focused = activeElement();
  const avoided = !focused || focused.contains(frame) ? [frame] : [frame, focused];
  for (const candidate of [where, 'after_start', 'before_start']) {
    position(box, frame, candidate, { follow: true, gap: GAP, mirror });
    if (!avoided.some((element) => overlap(element, box))) return;
  }
}

/**
 * Marks a field as invalid, and shows and announces a message. The box takes no room and no clicks, so it cannot
 * move or block a button under the pointer. Returns a function that undoes all of this.
 */
export function showErrorbox(options: ErrorboxOptions): () => void {
  const { frame, field, message, sclass } = options;
  const id = `z-errorbox-${++count}`;
  const className = `z-errorbox ${sclass}`;
  const box = createElement('span', { id, className, role: 'alert', popover: 'manual' }, message);
  const describeBy = (...added: string[]): void => {
    const others = field.getAttribute('aria-describedby')?.split(' ') ?? [];
    setAttribute(field, 'aria-describedby', [...others.filter((other) => other !== id), ...added].join(' '));
  };
  let isInView = false;
  const update = (): void => {
    if (box.isConnected) box.togglePopover(isInView);
    if (isInView) place(box, options);
    else stopFollowing(box);
  };
  const uncoverFocus = (): void => {
    if (isInView && overlap(activeElement() ?? frame, box)) update();
  };
  // A message must not stay behind when its field is hidden or scrolled away.
  const observer = new IntersectionObserver((entries) => {
    for (const entry of entries) isInView = entry.isIntersecting;
    update();
  });

  frame.after(box);
  observer.observe(frame);
  field.ariaInvalid = 'true';
  describeBy(id);
  document.addEventListener('focusin', uncoverFocus);

  return () => {
    document.removeEventListener('focusin', uncoverFocus);
    observer.disconnect();
    stopFollowing(box);
    box.remove();
    field.ariaInvalid = null;
    describeBy();
  };
}
