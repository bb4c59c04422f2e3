// `msgzk` and `msgzul`, through which pages written for ZK change the built-in strings. Each key reads and writes the
// entry of `zk.messages` for the string that does the same job here.
import { messages, standardText } from './messages.js';
import { ownMember } from './values.js';

const MSGZK = {
  PLEASE_WAIT: 'Processing…',
  LOADING: 'Loading…',
  FAILED_TO_RESPONSE: 'Something went wrong. Try again.',
};

/** ZK has one message for a field with several rules of a kind. Here each rule has its own, unless the page sets these. */
export const COMBINED_RULES = {
  NO_POSITIVE_NEGATIVE_ZERO: 'No number is allowed.',
  NO_POSITIVE_NEGATIVE: 'The number must be zero.',
  NO_POSITIVE_ZERO: 'The number must be negative.',
  NO_NEGATIVE_ZERO: 'The number must be positive.',
  NO_FUTURE_PAST_TODAY: 'No date is allowed.',
  NO_FUTURE_PAST: 'The date must be today.',
  NO_FUTURE_TODAY: 'The date must be in the past.',
  NO_PAST_TODAY: 'The date must be in the future.',
};

const MSGZUL = {
  OK: 'OK',
  CANCEL: 'Cancel',
  YES: 'Yes',
  NO: 'No',
  RETRY: 'Retry',
  ABORT: 'Abort',
  IGNORE: 'Ignore',
  RELOAD: 'Reload',
  EMPTY_NOT_ALLOWED: 'Fill in this field.',
  ILLEGAL_VALUE: 'This is not in the expected form.',
  VALUE_NOT_MATCHED: 'Choose one of the listed items.',
  INTEGER_REQUIRED: '{0} is not a whole number.',
  NUMBER_REQUIRED: '{0} is not a number.',
  DATE_REQUIRED: 'Enter a date, such as {0}.',
  NO_NEGATIVE: 'The number cannot be negative.',
  NO_POSITIVE: 'The number cannot be positive.',
  NO_ZERO: 'The number cannot be zero.',
  NO_FUTURE: 'The date cannot be in the future.',
  NO_PAST: 'The date cannot be in the past.',
  NO_TODAY: 'The date cannot be today.',
  FIRST: 'First page',
  PREV: 'Previous page',
  NEXT: 'Next page',
  LAST: 'Last page',
  GRID_ASC: 'Sort ascending',
  GRID_DESC: 'Sort descending',
  GRID_COLUMNS: 'Columns',
  LISTBOX_SELECT_ALL: 'Select all',
  TREE_SELECT_ALL: 'Select all',
  PANEL_CLOSE: 'Close',
  PANEL_MAXIMIZE: 'Maximize',
  PANEL_MINIMIZE: 'Minimize',
  PANEL_RESTORE: 'Restore',
  PANEL_EXPAND: 'Expand',
  PANEL_COLLAPSE: 'Collapse',
};

function expose(name: string, table: Record<string, string>): void {
  const strings = {};
  for (const [key, english] of Object.entries(table)) {
    // ZK appends the format to this one.
    const ending = key === 'DATE_REQUIRED' ? '{0}' : '';
    Object.defineProperty(strings, key, {
      enumerable: true,
      get: () => (ownMember(messages, english) ?? standardText(english)).replace(ending, ''),
      set(text: string) {
        if (text === standardText(english).replace(ending, '')) delete messages[english];
        else messages[english] = text + ending;
      },
    });
  }
  Object.assign(strings, Reflect.get(globalThis, name));
  // A language file may assign the whole object.
  Reflect.defineProperty(globalThis, name, {
    configurable: true,
    get: () => strings,
    set: (given: unknown) => Object.assign(strings, given),
  });
}

/** Sets the two globals, and takes over what the page has put in them. Safe to call twice. */
export function exposeZkMessages(): void {
  if (Object.getOwnPropertyDescriptor(globalThis, 'msgzul')?.set) return;
  expose('msgzk', MSGZK);
  expose('msgzul', { ...MSGZUL, ...COMBINED_RULES });
}
