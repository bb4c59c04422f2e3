// Draws a field's error message where it hides nothing.
//
// The message is the next sibling of the field's element. In the wrapper of a labeled field it simply flows. A bare
// field gets no wrapper, which would defeat the page's selectors and sizes: it gets a bottom margin as high as the
// message, which is anchored there. A message with a position floats, for as long as that covers nothing.
import { createElement, setAttribute } from '../../dom/html.js';
import { position, stopFollowing } from '../../dom/position.js';
import type { MouseData } from '../../widget/domEvents.js';
import { wrappers } from '../../widget/drawing.js';
import { createWithUuid } from '../../widget/ids.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { Widget } from '../../widget/Widget.js';
import { index, satellites, unindex, widgetOfNode } from '../../widget/widgetIndex.js';
import { afterPress } from './press.js';

export interface ErrorboxOptions {
  /** The element that the message stands at. It is the field, or holds it. */
  frame: HTMLElement;
  field: HTMLElement;
  message: string;
  /** One of ZK's keywords. By default the message is under the frame. */
  where?: string;
  sclass?: string;
  iconSclass?: string;
}

const GAP = 6;
const MUST_STAY_VISIBLE =
  'input, textarea, select, button, a[href], label, .z-label, .z-field-label, .z-field-help, .z-errorbox';
/** For each floating message, the function that checks whether it covers something. */
const floatingChecks = new Set<() => void>();
let count = 0;

function overlap(first: Element, second: Element): boolean {
  const [a, b] = [first.getBoundingClientRect(), second.getBoundingClientRect()];
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function coversSomething(box: HTMLElement, frame: HTMLElement): boolean {
  const scope = frame.closest('dialog, [role=dialog]') ?? (frame.getRootNode() as ParentNode);
  return [...scope.querySelectorAll(MUST_STAY_VISIBLE)].some((other) => other !== box && overlap(other, box));
}

/** Adds an id to an attribute that lists ids. Returns a function that takes it out. */
export function addReference(element: Element, attribute: string, id: string): () => void {
  const others = (): string[] =>
    (element.getAttribute(attribute)?.split(' ') ?? []).filter((each) => each !== id);
  setAttribute(element, attribute, [...others(), id].join(' '));
  return () => setAttribute(element, attribute, others().join(' '));
}

/** Makes room for the message under its field. Returns a function that gives the room back. */
function placeUnder(box: HTMLElement, frame: HTMLElement): () => void {
  const { parentElement: parent, style } = frame;
  if (wrappers.has(frame) || !CSS.supports('position-anchor', '--a')) return () => {};
  const ownMargin = style.marginBottom;
  const baseMargin = getComputedStyle(frame).marginBottom || '0px';
  let request = 0;
  const fit = (): void => {
    box.hidden = !frame.offsetWidth;
    style.marginBottom = `calc(${baseMargin} + ${box.offsetHeight}px)`;
  };
  // A change of layout within the observer's callback would be reported as a loop.
  const observer = new ResizeObserver(() => {
    cancelAnimationFrame(request);
    request = requestAnimationFrame(fit);
  });
  style.setProperty('anchor-name', `--${box.id}`);
  box.style.setProperty('position-anchor', `--${box.id}`);
  box.classList.add('z-errorbox-anchored');
  parent?.classList.add('z-errorbox-parent');
  fit();
  observer.observe(box);
  observer.observe(frame);

  return () => {
    observer.disconnect();
    cancelAnimationFrame(request);
    style.removeProperty('anchor-name');
    style.marginBottom = ownMargin;
    if (!frame.getAttribute('style')) frame.removeAttribute('style');
    if (!parent?.querySelector(':scope > .z-errorbox-anchored'))
      parent?.classList.remove('z-errorbox-parent');
  };
}

/** Floats the message at a position, and calls `onCovering` if it hides something. Returns a function that ends this. */
function float(box: HTMLElement, frame: HTMLElement, where: string, onCovering: () => void): () => void {
  const check = (): void => {
    if (box.matches(':popover-open') && coversSomething(box, frame)) afterPress(onCovering);
  };
  const checkSoon = (): void => void requestAnimationFrame(check);
  // A message must not stay behind when its field is hidden or scrolled away.
  const observer = new IntersectionObserver((entries) => {
    const isInView = !!entries.at(-1)?.isIntersecting;
    if (box.isConnected) box.togglePopover(isInView);
    const mirror = getComputedStyle(frame).direction === 'rtl';
    if (isInView) position(box, frame, where, { follow: true, gap: GAP, mirror });
    else stopFollowing(box);
    check();
  });
  box.popover = 'manual';
  observer.observe(frame);
  floatingChecks.add(checkSoon);
  for (const type of ['resize', 'focusin']) addEventListener(type, checkSoon);

  return () => {
    for (const type of ['resize', 'focusin']) removeEventListener(type, checkSoon);
    floatingChecks.delete(checkSoon);
    observer.disconnect();
    stopFollowing(box);
    box.popover = null;
    box.removeAttribute('style');
  };
}

/** What `@errorbox` finds. Its parent is the field, but it is not among the field's children. */
class Errorbox extends Widget {
  declare close: () => void;

  static {
    const names = { className: 'zul.inp.Errorbox', widgetName: 'errorbox', tag_: 'errorbox' };
    Object.assign(this.prototype, names, { defaultZclass_: 'z-errorbox', isComponent_: false });
  }

  /** The part `cls` hides the message, and the field stays invalid. A click on the text goes to the field. */
  override doClick_({ domTarget }: WidgetEvent<MouseData>): void {
    if (domTarget === this.$n('cls')) this.close();
    else this.parent?.focus();
  }
}

/** Makes a drawn message a widget. Returns a function that ends this. */
function bindErrorbox(box: HTMLElement, field: HTMLElement, close: () => void): () => void {
  const parent = widgetOfNode(field);
  const desktop = parent?.desktop;
  const widget = Object.assign(createWithUuid(Errorbox, box.id), { parent, desktop, close });
  if (desktop) index(widget, desktop);
  satellites.add(widget);
  return () => {
    satellites.delete(widget);
    unindex(widget);
    widget.desktop = undefined;
    widget.clearCache();
  };
}

/** Shows and announces a message, and makes it the field's description. Returns a function that undoes this. */
export function showErrorbox({
  frame,
  field,
  message,
  where,
  sclass = '',
  iconSclass,
}: ErrorboxOptions): () => void {
  count++;
  const id = `z-errorbox-${count}`;
  const part = (name: string, kind: string): HTMLElement =>
    createElement('span', { id: `${id}-${name}`, className: `z-errorbox-${kind}`, ariaHidden: 'true' });
  const box = createElement(
    'span',
    { id, className: `z-errorbox ${sclass}`, role: 'alert' },
    part('p', 'pointer'),
    createElement('span', { id: `${id}-cave`, className: 'z-errorbox-content' }, message),
    part('cls', 'close'),
  );
  if (iconSclass) box.firstChild?.after(part('icon', `icon ${iconSclass}`));
  let leavePlace: (() => void) | undefined;
  const moveUnder = (): void => {
    if (leavePlace && !box.popover) return;
    leavePlace?.();
    leavePlace = placeUnder(box, frame);
    // The new room moves other things, maybe under a floating message.
    for (const check of floatingChecks) check();
  };
  frame.after(box);
  if (where) leavePlace = float(box, frame, where, moveUnder);
  else moveUnder();
  const removeReference = addReference(field, 'aria-describedby', id);
  let isHidden = false;
  const hide = (): void => {
    if (isHidden) return;
    isHidden = true;
    unbind();
    box.remove();
    leavePlace?.();
    removeReference();
  };
  const unbind = bindErrorbox(box, field, hide);
  return hide;
}
