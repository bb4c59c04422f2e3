import { beginActivity } from '../../core/activity.js';
import { at } from '../../core/errors.js';
import { translate } from '../../core/messages.js';
import { toBoolean, toNumber, toText } from '../../core/values.js';
import { activeElement, rememberFocus } from '../../dom/focus.js';
import { createElement } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import { findWidget, type WidgetReference } from '../../widget/findWidget.js';
import { prop } from '../../widget/props.js';
import { Delay } from '../Delay.js';
import { closeWithDesktop, rootOf } from '../desktopScope.js';
import { openFloating } from '../floating.js';
import { topModal } from '../focusOrder.js';
import { addToStack } from './notificationStacks.js';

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
  /** It goes when this desktop does. */
  desktop?: Desktop;
}

const DURATION = 6000;
/** Screen readers tell of a change to a live region only once they know the region. */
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

function readOptions(message: string, options: NotificationOptions) {
  const type = types.convert(options.type);
  const isUrgent = type === 'warning' || type === 'error';
  const duration = toNumber(options.duration ?? (isUrgent ? 0 : DURATION));
  const { reference } = options;
  const element = reference instanceof Element ? reference : findWidget(reference)?.$n();
  // A message about something that is out of sight is still shown, in a corner.
  const anchor = element?.checkVisibility() && topModal()?.contains(element) !== false ? element : undefined;
  const position = anchor
    ? toText(options.position) || 'after_start'
    : corners.convert(reference ? '' : options.position);
  const closable = toBoolean(options.closable ?? true) || duration <= 0;
  return { text: toText(message), type, isUrgent, duration, anchor, position, closable };
}

/** Shows a message that leaves the focus where it is, and has screen readers announce it. The function returned closes it. */
export function showNotification(message: string, options: NotificationOptions = {}): () => void {
  const { text, type, isUrgent, duration, anchor, position, closable } = at('Notification', () =>
    readOptions(message, options),
  );
  const content = createElement('div', {
    className: 'z-notification-content',
    role: isUrgent ? 'alert' : 'status',
  });
  const card = createElement(
    'div',
    { className: `z-notification z-notification-${type} z-floating` },
    content,
  );
  const delay = new Delay();
  const endActivity = beginActivity('animating');
  let restoreFocus = rememberFocus(activeElement() ?? undefined);

  const close = (): void => {
    if (card.contains(activeElement())) restoreFocus();
    delay.cancel();
    endActivity();
    stopWaiting();
    takeDown();
  };
  const countDown = (): void => {
    if (duration > 0)
      delay.start(duration, () => (card.matches(':hover, :focus-within') ? countDown() : close()));
  };
  const stopWaiting = closeWithDesktop(options.desktop, close);
  const takeDown = anchor
    ? floatAt(card, anchor, position, close)
    : addToStack(card, position, rootOf(options.desktop));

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
  // The card may be inside a modal window, to which these mean nothing.
  card.addEventListener('click', (event) => event.stopPropagation());
  card.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    event.stopPropagation();
    close();
  });
  delay.start(ANNOUNCE_DELAY, () => {
    content.textContent = text;
    countDown();
    endActivity();
  });
  return close;
}

function floatAt(card: HTMLElement, anchor: Element, position: string, onDismiss: () => void): () => void {
  (anchor.closest('dialog, .z-page') ?? document.body).append(card);
  const layer = openFloating(card, { anchor, position, gap: 6, opener: null, onDismiss });
  return () => {
    layer.close();
    card.remove();
  };
}
