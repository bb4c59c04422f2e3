// The elements that `jq` can create.
import { toFrameUrl } from '../core/trust.js';
import { moveTo, pin, px, screenBox, whileShown } from './geometry.js';
import { createElement } from './html.js';

/** Appends an iframe to the body. With no `style`, it is hidden. */
export function newFrame(id: string, src?: string | null, style?: string | null): HTMLIFrameElement {
  const frame = createElement('iframe', { id, name: id, src: toFrameUrl(src) || 'about:blank' });
  frame.style.cssText = style ?? 'display:none';
  return document.body.appendChild(frame);
}

/**
 * An empty iframe placed directly behind `element`, which keeps plug-ins from showing through. It goes before
 * `anchor`.
 */
export function newStackup(
  element?: HTMLElement | null,
  id?: string | null,
  anchor?: Element | null,
): HTMLIFrameElement {
  id ||= element ? `${element.id}$ifrstk` : 'z_ifrstk';
  const frame = createElement('iframe', { id, tabIndex: -1, ariaHidden: 'true' });
  frame.style.cssText = 'position:absolute;border:0;opacity:0;pointer-events:none';
  if (!element) return frame;
  (anchor ?? element).before(frame);
  whileShown(element, () => {
    const { zIndex, position } = getComputedStyle(element);
    const { left, top } = screenBox(element);
    Object.assign(frame.style, { zIndex, width: px(element.offsetWidth), height: px(element.offsetHeight) });
    pin(frame, position === 'fixed' ? position : undefined);
    moveTo(frame, left, top);
  });
  return frame;
}

export function newHidden(name: string, value: string, parent?: Element | null): HTMLInputElement {
  const input = createElement('input', { type: 'hidden', name, value });
  parent?.append(input);
  return input;
}
