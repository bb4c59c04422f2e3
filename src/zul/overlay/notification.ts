import { beginActivity } from '../../core/activity.js';
import { at } from '../../core/errors.js';
import { translate } from '../../core/messages.js';
import { toBoolean, toNumber, toText } from '../../core/values.js';
import { activeElement, rememberFocus } from '../../dom/focus.js';
import { createElement } from '../../dom/html.js';
import { appendWithinReach, topModal } from '../../dom/modality.js';
import type { Desktop } from '../../widget/Desktop.js';
import { findWidget, type WidgetReference } from '../../widget/findWidget.js';
import { prop } from '../../widget/props.js';
import { Delay } from '../behavior/Delay.js';
import { closeWithDesktop, rootOf } from './desktopScope.js';
import { type FloatingLayer, openFloating } from '../behavior/floating.js';

export interface NotificationOptions {
  /** `info`, `success`, `warning` or `error`. */
  type?: string;
  /** Milliseconds that it stays; with 0, until it is closed. @default 6000, and 0 for a warning or an error */
  duration?: number;
  /** Whether it has a close button. One that stays always has. @default true */
  closable?: boolean;
  /** The widget or element to show it at. */
  reference?: WidgetReference;
  /** A popup's position at the reference, or else a part of the viewport such as `top_center`. */
  position?: string;
  /** The notification closes when this desktop is destroyed. */
  desktop?: Desktop;
}

const DURATION = 6000;
/**
 * Milliseconds before the text is filled in. Screen readers announce a change only in a live region that they
 * already know.
 */
const ANNOUNCE_DELAY = 100;

const types = prop.oneOf('info', 'success', 'warning', 'error');
const corners = prop.oneOf(
  'bottom_right',
  'bottom_center',
  'bottom_left',
  'middle_right',
  'middle_center',
  'middle_left',
  'top_right',
  'top_center',
  'top_left',
);

function readOptions(message: string, { reference, position, ...options }: NotificationOptions) {
  const type = types.convert(options.type);
  const isUrgent = type === 'warning' || type === 'error';
  const duration = toNumber(options.duration ?? (isUrgent ? 0 : DURATION));
  return {
    text: toText(message),
    type,
    role: isUrgent ? 'alert' : 'status',
    duration,
    closable: toBoolean(options.closable ?? true) || duration <= 0,
    anchor: reference instanceof Element ? reference : findWidget(reference)?.$n(),
    side: toText(position) || undefined,
    corner: corners.convert(reference ? '' : position),
  };
}

/** Maps each corner's stack of notifications to its usual parent. While a modal dialog is open, it is in that. */
const stacks = new Map<HTMLElement, Element | ShadowRoot>();

function addToStack(card: HTMLElement, corner: string, home: Element | ShadowRoot): void {
  let stack = [...stacks].find(
    ([element, place]) => element.dataset.position === corner && place === home && element.parentNode,
  )?.[0];
  if (!stack) {
    stack = createElement('div', { className: 'z-notifications', popover: 'manual' });
    stack.dataset.position = corner;
    stacks.set(stack, home);
    appendWithinReach(stack, home);
  }
  card.popover = null;
  card.removeAttribute('style');
  stack.append(card);
  stack.scrollTop = stack.scrollHeight;
}

function removeCard(card: HTMLElement): void {
  const parent = card.parentElement;
  card.remove();
  if (parent && !parent.firstChild && stacks.delete(parent)) parent.remove();
}

/**
 * Shows a message that leaves the focus where it is, and has screen readers announce it. The function returned
 * closes it.
 */
export function showNotification(message: string, options: NotificationOptions = {}): () => void {
  const { text, type, role, duration, closable, anchor, side, corner } = at('Notification', () =>
    readOptions(message, options),
  );
  const content = createElement('div', { className: 'z-notification-content', role });
  const card = createElement(
    'div',
    { className: `z-notification z-notification-${type} z-floating` },
    content,
  );
  const delay = new Delay();
  const endActivity = beginActivity('animating');
  let restoreFocus = rememberFocus(activeElement() ?? undefined);
  let layer: FloatingLayer | undefined;

  const close = (): void => {
    if (card.contains(activeElement())) restoreFocus();
    delay.cancel();
    endActivity();
    stopWatchingDesktop();
    layer?.close();
    removeCard(card);
  };
  const stopWatchingDesktop = closeWithDesktop(options.desktop, close);
  const moveToCorner = (): void => addToStack(card, corner, rootOf(options.desktop));
  const countDown = (): void => {
    if (duration <= 0) return;
    delay.start(duration, () => {
      const isBeingRead = card.matches(':hover, :focus-within');
      if (isBeingRead) countDown();
      else close();
    });
  };

  if (closable) {
    const className = 'z-notification-close z-icon-button z-icon-times';
    card.append(
      createElement('button', { type: 'button', className, ariaLabel: translate('Close'), onclick: close }),
    );
  }
  card.addEventListener('focusin', ({ relatedTarget }) => {
    if (relatedTarget instanceof HTMLElement)
      restoreFocus = () => relatedTarget.focus({ preventScroll: true });
  });
  // The card may be inside a modal window, which must not react to its clicks or its Escape.
  card.addEventListener('click', (event) => event.stopPropagation());
  card.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    event.stopPropagation();
    close();
  });

  // If the anchor is hidden, now or later, the notification is shown in the corner.
  if (anchor?.checkVisibility() && topModal()?.contains(anchor) !== false) {
    (anchor.closest('dialog, .z-page') ?? document.body).append(card);
    const onDismiss = (reason: string): void => (reason === 'gone' ? moveToCorner() : close());
    layer = openFloating(card, { anchor, position: side, gap: 6, opener: null, sticky: true, onDismiss });
  } else {
    moveToCorner();
  }
  delay.start(ANNOUNCE_DELAY, () => {
    content.textContent = text;
    countDown();
    endActivity();
  });
  return close;
}
