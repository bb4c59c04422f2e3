// Message boxes that need no widgets.
import { describe, ZkError } from '../core/errors.js';
import { translate } from '../core/messages.js';
import { guarded } from '../core/report.js';
import { state } from '../core/state.js';
import { capitalize } from '../core/values.js';
import { activeElement } from './focus.js';
import { guardAgainstHeldKeys } from './heldKeys.js';
import { createElement } from './html.js';

export interface AlertOptions {
  /** @default 'INFORMATION' */
  icon?: 'QUESTION' | 'EXCLAMATION' | 'INFORMATION' | 'ERROR' | 'NONE';
  /** `os` is the browser's own box. A `popup` closes at a click outside it. @default 'modal' */
  mode?: 'modal' | 'overlapped' | 'popup' | 'os';
  title?: string;
  /** What each button does, by its name. @default OK alone */
  button?: Record<string, (() => unknown) | boolean | null> | null;
}

/** For each icon: its character, the name of the theme's colour variable, and the colour to use without a theme. */
const ICONS = new Map([
  ['QUESTION', ['?', 'accent', '#3451d1']],
  ['EXCLAMATION', ['!', 'warning', '#8f5700']],
  ['INFORMATION', ['i', 'accent', '#3451d1']],
  ['ERROR', ['×', 'danger', '#c0262d']],
]);

function createStyled<Tag extends keyof HTMLElementTagNameMap>(
  css: string,
  ...args: Parameters<typeof createElement<Tag>>
): HTMLElementTagNameMap[Tag] {
  const element = createElement(...args);
  element.style.cssText = css;
  return element;
}

/**
 * Runs the browser's `alert` or `confirm` with `zk.alerting` set. The flag stays set for the blur event that
 * follows.
 */
export function whileAlerting<T>(show: () => T): T {
  state.alerting = true;
  try {
    return show();
  } finally {
    setTimeout(() => {
      state.alerting = false;
    });
  }
}

/** The label of a message box's button. ZK's names for the standard ones may be in any letter case. */
export function buttonLabel(name: string): string {
  const key = name.toUpperCase();
  const own = (globalThis as { msgzul?: Record<string, string> }).msgzul?.[key];
  const isStandard = /^(CANCEL|YES|NO|RETRY|ABORT|IGNORE|RELOAD)$/.test(key);
  const english = isStandard ? capitalize(name.toLowerCase()) : name;
  return own ?? translate(key === 'OK' ? key : english);
}

/** Shows a message, as text. The function returned closes the box, with no button's action. */
export function showAlert(message: unknown, options: AlertOptions): () => void {
  const { mode = 'modal', icon = 'INFORMATION', title = translate('ZK') } = options;
  const text = String(message);
  if (mode === 'os') {
    whileAlerting(() => alert(text));
    return () => {};
  }
  if (!/^(modal|overlapped|popup)$/.test(mode))
    throw new ZkError(`jq.alert: "mode" must be modal, overlapped, popup or os, not ${describe(mode)}`);
  const [sign, colorName, color] = ICONS.get(icon.toUpperCase()) ?? [];
  if (!sign && !/^none$/i.test(icon))
    throw new ZkError(
      `jq.alert: "icon" must be ${[...ICONS.keys()].join(', ')} or NONE, not ${describe(icon)}`,
    );

  const opener = activeElement();
  const endKeyGuard = guardAgainstHeldKeys();
  const close = (): void => {
    endKeyGuard();
    const hasFocus = dialog.contains(activeElement());
    dialog.remove();
    if (hasFocus) opener?.focus();
  };
  const actions = Object.entries(options.button ?? {});
  const buttons = (actions.length ? actions : [['OK'] as [string, unknown?]]).map(([name, action]) => {
    const onclick = (): void => {
      close();
      if (typeof action === 'function') guarded(`The ${name} button of jq.alert`, action as () => unknown);
    };
    return createStyled(
      'min-width:5rem;min-height:2rem',
      'button',
      { type: 'button', className: 'z-button', name, onclick },
      buttonLabel(name),
    );
  });
  const badge = createStyled(
    `flex:none;width:2rem;border-radius:50%;background:var(--z-${colorName},${color});color:var(--z-on-accent,#fff);font:700 1.1rem/2rem system-ui;text-align:center`,
    'span',
    { className: `z-alert-${icon.toLowerCase()}`, ariaHidden: 'true' },
    sign ?? '',
  );
  const dialog = createStyled(
    'position:fixed;inset:0;margin:auto;box-sizing:border-box;width:26rem;max-width:90vw;padding:1.25rem;overflow-wrap:anywhere;' +
      'border:1px solid var(--z-line,#8886);border-radius:var(--z-radius-large,10px);box-shadow:var(--z-shadow-floating,0 8px 28px #0004);' +
      'background:var(--z-surface,Canvas);color:var(--z-text,CanvasText);font:var(--z-font-size,14px)/1.45 var(--z-font,system-ui)',
    'dialog',
    { className: 'z-alert', role: 'alertdialog', ariaLabel: title, ariaDescription: text, onclose: close },
    createStyled('font-size:1.15em', 'b', {}, title),
    createStyled(
      'display:flex;gap:.8rem;align-items:center;margin:.8rem 0 1.2rem;white-space:pre-wrap',
      'div',
      {},
      ...(sign ? [badge] : []),
      text,
    ),
    createStyled('display:flex;flex-wrap:wrap;gap:.5rem;justify-content:end', 'div', {}, ...buttons),
  );
  dialog.onkeydown = (event) => {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    event.stopPropagation();
    const cancel = buttons.find(({ name }) => /^cancel$/i.test(name))?.onclick as (() => void) | undefined;
    if (cancel) cancel();
    else close();
  };

  if (mode === 'modal') document.body.appendChild(dialog).showModal();
  else {
    dialog.popover = mode === 'popup' ? 'auto' : 'manual';
    dialog.ontoggle = ({ newState }) => {
      if (newState === 'closed') close();
    };
    // While a modal dialog is open, the box must be inside it, or it would be inert.
    (opener?.closest(':modal') ?? document.body).appendChild(dialog).showPopover();
  }
  buttons[0]?.focus();
  return close;
}
