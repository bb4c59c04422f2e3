import { at, describe, ZkError } from '../../core/errors.js';
import { translate } from '../../core/messages.js';
import { toText } from '../../core/values.js';
import { buttonLabel } from '../../dom/alert.js';
import { topModal } from '../../dom/modality.js';
import type { Desktop } from '../../widget/Desktop.js';
import { createPage } from '../../widget/mount.js';
import { placeWidget } from '../../widget/placement.js';
import { prop } from '../../widget/props.js';
import { watchSwaps } from '../../widget/swaps.js';
import { hooks } from '../../widget/hooks.js';
import { rootOf, closeWithDesktop } from './desktopScope.js';
import { Button } from '../basic/Button.js';
import { Div } from '../basic/Div.js';
import { Label } from '../basic/Label.js';
import { Window } from './window/Window.js';

export interface MessageboxOptions {
  /** @default the name of the icon */
  title?: string;
  /** `information`, `question`, `exclamation`, `error` or `none`, in any letter case. */
  icon?: string;
  /** The names of the buttons. Each is translated to give its label. @default ['OK'] */
  buttons?: readonly string[];
  /** The name of the button that has the focus. @default the first */
  focus?: string;
  /** A window's mode. @default 'modal' */
  mode?: string;
  /** The box closes when this desktop is destroyed. */
  desktop?: Desktop;
}

const TITLES = {
  information: 'Information',
  question: 'Question',
  exclamation: 'Warning',
  error: 'Error',
  none: 'Message',
};
const icons = prop.oneOf('information', 'question', 'exclamation', 'error', 'none');

function checkButtons({ buttons = [], focus }: MessageboxOptions): string[] {
  if (!Array.isArray(buttons)) throw new ZkError(`expected an array of names, not ${describe(buttons)}`);
  const names = buttons.length ? buttons.map(toText) : ['OK'];
  if (focus && !names.includes(focus)) throw new ZkError(`there is no ${describe(focus)} to focus`);
  return names;
}

/**
 * Shows a message in a dialog. It gives the name of the button that was pressed, or undefined if it closed
 * otherwise.
 */
export function showMessagebox(
  message: string,
  options: MessageboxOptions = {},
): Promise<string | undefined> {
  const icon = at('Message box icon', () => icons.convert(options.icon));
  const names = at('Message box buttons', () => checkButtons(options));
  const text = new Label({ value: at('Message box', () => toText(message)), sclass: 'z-messagebox' });
  const window = new Window({
    // Under a modal dialog, a box in any other mode could not be reached.
    mode: (!topModal() && options.mode) || 'modal',
    title: options.title || translate(TITLES[icon]),
    sclass: 'z-messagebox-window',
    closable: true,
    domExtraAttrs: { role: 'alertdialog', 'aria-describedby': text.uuid },
  });
  const body = new Div({ sclass: 'z-messagebox-viewport' });
  const footer = new Div({ sclass: 'z-messagebox-buttons' });
  const buttons = names.map(
    (name, index) =>
      new Button({
        label: buttonLabel(name),
        sclass: `z-messagebox-button${index ? ' z-button-secondary' : ''}`,
      }),
  );
  const page = createPage().setStyle('display:contents');
  body.insertChildren([
    new Div({ sclass: `z-messagebox-icon z-messagebox-${icon}`, visible: icon !== 'none' }),
    text,
  ]);
  footer.insertChildren(buttons);
  window.insertChildren([body, footer]);
  page.appendChild(window);
  // The box is on the default desktop, so that a backend's selectors never find the box.
  placeWidget(page, rootOf(options.desktop), null, hooks.defaultDesktop!());
  const focusIndex = names.findIndex((name) => name === options.focus);
  buttons[Math.max(0, focusIndex)]?.focus();

  return new Promise((resolve) => {
    const answer = (name?: string): void => {
      page.detach();
      resolve(name);
    };
    buttons.forEach((button, index) => button.listen({ onClick: () => answer(names[index]) }));
    window.listen({ onClose: () => answer(), onOpen: () => answer() });
    page.untilUnbind_(watchSwaps(() => page.$n(), answer));
    page.untilUnbind_(closeWithDesktop(options.desktop, () => answer()));
    page.untilUnbind_(() => queueMicrotask(() => resolve(undefined)));
  });
}
