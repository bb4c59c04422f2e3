// Shows the worst state among the page's connections.
import { translate } from '../core/messages.js';
import { createElement } from '../dom/html.js';
import { removeBox, showProgress } from '../dom/notices.js';

/** `busy` begins once a request has taken `zk.procDelay` ms. `offline` lasts while attempts fail. */
export type ConnectionState = 'idle' | 'busy' | 'offline' | 'expired';

const BOX_ID = 'zk_proc';
const TEXTS = {
  expired: 'This page has expired.',
  offline: 'No connection. Trying again…',
  busy: 'Processing…',
};

const states = new Map<object, ConnectionState>();
let shown: ConnectionState | undefined;

/** Records a connection's state, and updates the box if the worst state has changed. */
export function indicate(connection: object, state: ConnectionState): void {
  if (state === 'idle') states.delete(connection);
  else states.set(connection, state);
  const worst = (['expired', 'offline', 'busy'] as const).find((one) => [...states.values()].includes(one));
  if (worst === shown) return;
  shown = worst;
  if (!worst) return removeBox(BOX_ID);
  showProgress(BOX_ID, translate(TEXTS[worst]));
  const box = document.getElementById(BOX_ID)!;
  const label = box.firstElementChild as HTMLElement;
  box.dataset.state = worst;
  // In the top layer, so that a modal window does not cover it.
  label.popover = 'manual';
  label.style.margin = '0';
  label.showPopover();
  if (worst !== 'expired') return;
  const reload = createElement(
    'button',
    { type: 'button', onclick: () => location.reload() },
    translate('Reload'),
  );
  label.append(' ', reload);
}
