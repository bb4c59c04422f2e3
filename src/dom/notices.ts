// The boxes that the engine can put on a page: the log, errors, and progress.
import { messageOf } from '../core/errors.js';
import { translate } from '../core/messages.js';
import { report } from '../core/report.js';
import { createElement } from './html.js';
import { appendWithinReach } from './modality.js';

const BOX =
  'position:fixed;z-index:99000;box-sizing:border-box;max-width:min(36rem,calc(100vw - 2rem));padding:.6rem .9rem;' +
  'border:1px solid #8886;border-radius:8px;background:Canvas;color:CanvasText;font:14px/1.4 system-ui;' +
  'box-shadow:0 4px 16px #0003;overflow-wrap:anywhere;';

/** The boxes by id. `getElementById` misses a box whose dialog was just removed, until the box is moved out of it. */
const boxes = new Map<string, HTMLElement>();

function findBox(id: string): HTMLElement | null {
  const box = boxes.get(id);
  return box?.parentNode ? box : document.getElementById(id);
}

function showBox(
  id: string,
  className: string,
  role: string,
  style: string,
  ...content: (Node | string)[]
): HTMLElement {
  const box = createElement('div', { id, className, role }, ...content);
  box.style.cssText = style;
  appendWithinReach(box, document.body ?? document.documentElement);
  boxes.set(id, box);
  return box;
}

function closeButton(boxId: string): HTMLElement {
  const button = createElement(
    'button',
    { type: 'button', ariaLabel: translate('Close'), onclick: () => removeBox(boxId) },
    '×',
  );
  button.style.cssText =
    'float:inline-end;width:24px;height:24px;margin-inline-start:8px;border:0;background:none;cursor:pointer';
  return button;
}

export function removeBox(id: string): void {
  findBox(id)?.remove();
  boxes.delete(id);
}

function printable(value: unknown): string {
  const isData = Array.isArray(value) || (value instanceof Object && value.constructor === Object);
  try {
    return isData ? JSON.stringify(value) : String(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
}

/** Appends a line to the log box on the page. */
export function log(...values: unknown[]): void {
  let area = findBox('zk_logbox')?.querySelector('textarea');
  if (!area) {
    area = createElement('textarea', {
      id: 'zk_log',
      readOnly: true,
      rows: 8,
      cols: 48,
      ariaLabel: translate('Log'),
    });
    showBox('zk_logbox', 'z-log', 'log', `${BOX}inset:auto 1rem 1rem auto`, closeButton('zk_logbox'), area);
  }
  area.value += `${values.map(printable).join(', ')}\n`;
  area.scrollTop = area.scrollHeight;
}

/** Shows an error in a box on the page and, unless `silent`, logs it. */
export function showError(error: unknown, silent = false): void {
  if (!silent) report(error);
  if (typeof document === 'undefined') return;
  const style = `${BOX}inset:1rem 0 auto;margin:auto;width:fit-content;max-height:50vh;overflow:auto;border-color:#d33`;
  const box = findBox('zk_err') ?? showBox('zk_err', 'z-error', 'alert', style, closeButton('zk_err'));
  const text = messageOf(error);
  // Several failures in a row may have the same message, which is shown once.
  if (box.lastChild?.textContent !== text) box.append(createElement('div', {}, text));
}

export function dismissErrors(): void {
  removeBox('zk_err');
}

/** Shows a progress message until `removeBox(id)`. With `mask`, the page takes no clicks meanwhile. */
export function showProgress(id: string, message = translate('Processing…'), mask = false): void {
  removeBox(id);
  const label = createElement('div', {}, message);
  label.style.cssText = `${BOX}inset:auto auto 1rem 1rem`;
  showBox(
    id,
    'z-loading',
    'status',
    mask ? 'position:fixed;inset:0;z-index:98999;background:#8883;cursor:wait' : '',
    label,
  );
}

let processingTimer: ReturnType<typeof setTimeout> | undefined;

/** Shows that the page is busy, unless `endProcessing` comes within `delay` ms. */
export function startProcessing(delay = 0): void {
  processingTimer ??= setTimeout(showProgress, delay, 'zk_proc');
}

export function endProcessing(): void {
  clearTimeout(processingTimer);
  processingTimer = undefined;
  removeBox('zk_proc');
}
