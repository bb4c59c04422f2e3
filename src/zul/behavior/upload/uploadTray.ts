import { translate } from '../../../core/messages.js';
import { createElement } from '../../../dom/html.js';
import type { Widget } from '../../../widget/Widget.js';
import { topModal } from '../focusOrder.js';

export interface UploadRow {
  /** Aborts when the user cancels. */
  signal: AbortSignal;
  progress(fraction: number): void;
  /** Shows a message in place of the progress, until the user closes it. */
  fail(message: string): void;
  remove(): void;
}

/**
 * Finds or makes the list of uploads: in the widget's page, to be removed with it, or in a modal dialog, to be
 * usable.
 */
function trayFor(widget: Widget): Element {
  const host = topModal() ?? widget.getPage()?.$n() ?? document.body;
  const existing = host.querySelector(':scope > .z-upload-tray');
  if (existing) return existing;
  const tray = createElement('section', {
    className: 'z-upload-tray z-floating',
    popover: 'manual',
    ariaLabel: translate('Uploads'),
  });
  host.appendChild(tray).showPopover();
  return tray;
}

/** Shows an upload in a corner of the window, with a button that cancels it. */
export function addUploadRow(widget: Widget, title: string): UploadRow {
  const controller = new AbortController();
  const bar = createElement('progress', { ariaLabel: title });
  const button = createElement('button', {
    type: 'button',
    className: 'z-icon-button z-icon-times',
    ariaLabel: translate('Cancel'),
    onclick() {
      controller.abort();
      remove();
      widget.focus();
    },
  });
  const row = createElement('div', { className: 'z-upload' }, createElement('span', {}, title), button, bar);
  const remove = (): void => {
    const tray = row.parentElement;
    if (tray?.childElementCount === 1) tray.remove();
    else row.remove();
  };
  trayFor(widget).append(row);
  return {
    signal: controller.signal,
    progress(fraction) {
      bar.value = fraction || 0;
    },
    fail(message) {
      button.ariaLabel = translate('Close');
      bar.replaceWith(createElement('span', { role: 'alert' }, message));
      // The dialog that held the tray may have closed.
      if (!row.checkVisibility()) trayFor(widget).append(row);
    },
    remove,
  };
}
