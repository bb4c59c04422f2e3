import { createElement, setAttribute } from '../../dom/html.js';

let count = 0;

function overlaps(a: DOMRect, b: DOMRect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/**
 * Marks `field` as invalid, and shows and announces a message beside `frame`, which is or holds the field.
 * The message takes no room and no clicks, so it cannot move or cover a button under the pointer.
 * The function returned takes it all away.
 */
export function showErrorbox(
  frame: HTMLElement,
  field: HTMLElement,
  message: string,
  position = '',
  sclass = '',
): () => void {
  const id = `z-errorbox-${++count}`;
  const box = createElement(
    'span',
    { id, className: `z-errorbox ${sclass}`, role: 'alert', popover: 'manual' },
    message,
  );
  const describeBy = (...added: string[]): void => {
    const others =
      field
        .getAttribute('aria-describedby')
        ?.split(' ')
        .filter((other) => other !== id) ?? [];
    setAttribute(field, 'aria-describedby', [...others, ...added].join(' '));
  };
  const yieldToFocus = (event: Event): void => {
    const focused = event.composedPath()[0];
    const isCovered =
      focused instanceof Element &&
      !frame.contains(focused) &&
      overlaps(focused.getBoundingClientRect(), box.getBoundingClientRect());
    box.classList.toggle('z-errorbox-covering', isCovered);
  };

  box.dataset.position = position;
  frame.style.setProperty('anchor-name', `--${id}`);
  box.style.setProperty('position-anchor', `--${id}`);
  frame.after(box);
  if (box.isConnected) box.showPopover();
  field.ariaInvalid = 'true';
  describeBy(id);
  document.addEventListener('focusin', yieldToFocus);

  return () => {
    document.removeEventListener('focusin', yieldToFocus);
    box.remove();
    frame.style.removeProperty('anchor-name');
    field.ariaInvalid = null;
    describeBy();
  };
}
