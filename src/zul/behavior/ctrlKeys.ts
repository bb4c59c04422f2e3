// The `ctrlKeys` property: strokes such as `^s`, `@#left` or `^$k`, one after another.
import { describe, ZkError } from '../../core/errors.js';

/** Maps each name that may follow `#` to its `KeyboardEvent.key`, in lower case. */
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

/** Modifier signs and then `#name` or one character. Anything else but a separator also matches, to be refused. */
const STROKE = /([\^@$%]*)(?:#(\w+)|([a-z\d]))|[^\s,]/g;
const FUNCTION_KEY = /^f([1-9]|1[0-2])$/;

/** A stroke in its normal form: the modifier signs in a fixed order, and then the key. */
const stroke = (key: string, isDown: (sign: keyof typeof MODIFIERS) => boolean): string =>
  (Object.keys(MODIFIERS) as (keyof typeof MODIFIERS)[]).filter(isDown).join('') + key;

/** The strokes of a `ctrlKeys` text, in the form that `strokeOf` gives. */
export function parseCtrlKeys(text: string): string[] {
  const matches = text.toLowerCase().matchAll(STROKE);
  // One at a time, so that the first bad stroke ends the search.
  return Array.from(matches, ([whole, signs = '', name = '', character]) => {
    let key: string | undefined;
    if (Object.hasOwn(NAMED_KEYS, name)) key = NAMED_KEYS[name];
    else if (FUNCTION_KEY.test(name)) key = name;
    // A character alone, or with only Shift, is ordinary typing.
    else if (/[\^@%]/.test(signs)) key = character;
    if (key) return stroke(key, (sign) => signs.includes(sign));
    const names = Object.keys(NAMED_KEYS).join(', #');
    throw new ZkError(
      `${describe(whole)} in ${describe(text)} is not a key: expected a letter or digit after ^, @ or %, or #${names}, #f1 to #f12`,
    );
  });
}

/** The stroke of a key event. AltGr, which reports Ctrl and Alt on Windows, types a character and gives no stroke. */
export function strokeOf(event: KeyboardEvent): string {
  if (event.ctrlKey && event.getModifierState('AltGraph')) return '';
  const key = event.key.toLowerCase();
  // With Shift, Option or a layout that is not Latin, a letter or digit key reports some other character.
  const isDeadOrNotAscii = /^(dead|[^ -~])$/.test(key);
  const code = isDeadOrNotAscii ? /^(?:Key|Digit)(.)$/ : /^Digit(.)$/;
  const physical = !/^[a-z\d]$/.test(key) && code.exec(event.code)?.[1]?.toLowerCase();
  return stroke(physical || key, (sign) => event[MODIFIERS[sign]]);
}
