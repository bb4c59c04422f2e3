// The `ctrlKeys` property: strokes such as `^s`, `@#left` or `^$k`, one after another.
import { describe, ZkError } from '../../core/errors.js';

/** By the names that follow `#`, the values of `KeyboardEvent.key` in lower case. */
const NAMED_KEYS: Record<string, string> = {
  home: 'home',
  end: 'end',
  ins: 'insert',
  del: 'delete',
  bak: 'backspace',
  left: 'arrowleft',
  right: 'arrowright',
  up: 'arrowup',
  down: 'arrowdown',
  pgup: 'pageup',
  pgdn: 'pagedown',
  tab: 'tab',
  space: ' ',
};

const MODIFIERS = { '^': 'ctrlKey', '@': 'altKey', $: 'shiftKey', '%': 'metaKey' } as const;

const stroke = (key: string, isDown: (sign: keyof typeof MODIFIERS) => boolean): string =>
  (Object.keys(MODIFIERS) as (keyof typeof MODIFIERS)[]).filter(isDown).join('') + key;

/** The strokes of a `ctrlKeys` text, in the form that `strokeOf` gives. */
export function parseCtrlKeys(text: string): string[] {
  const matches = text.toLowerCase().matchAll(/([\^@$%]*)(?:#(\w+)|([a-z\d]))|[^\s,]/g);
  // One at a time, so that the first bad stroke ends the search.
  return Array.from(matches, ([whole, signs = '', name = '', character]) => {
    const key = Object.hasOwn(NAMED_KEYS, name)
      ? NAMED_KEYS[name]
      : /^f([1-9]|1[0-2])$/.test(name)
        ? name
        : /[\^@%]/.test(signs) && character;
    if (key) return stroke(key, (sign) => signs.includes(sign));
    const names = Object.keys(NAMED_KEYS).join(', #');
    throw new ZkError(
      `${describe(whole)} in ${describe(text)} is not a key: expected a letter or digit after ^, @ or %, or #${names}, #f1 to #f12`,
    );
  });
}

/** The stroke that an event is. AltGr, which reports Ctrl and Alt on Windows, types a character and is none. */
export function strokeOf(event: KeyboardEvent): string {
  if (event.ctrlKey && event.getModifierState('AltGraph')) return '';
  const key = event.key.toLowerCase();
  // With Shift, Option or a layout that is not Latin, a letter or digit key reports some other character.
  const code = /^(dead|[^ -~])$/.test(key) ? /^(?:Key|Digit)(.)$/ : /^Digit(.)$/;
  const physical = !/^[a-z\d]$/.test(key) && code.exec(event.code)?.[1]?.toLowerCase();
  return stroke(physical || key, (sign) => event[MODIFIERS[sign]]);
}
