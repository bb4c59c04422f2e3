// ZK's event classes, which a script makes to post them, and asks for their constants.
import type { Members } from '../../core/values.js';
import { ZkEvent } from '../../core/ZkEvent.js';
import type { Widget } from '../../widget/Widget.js';
import type { ClassDefinition } from './hostClasses.js';

/** The constructor takes a name, a target, and then these fields. */
const withFields = (...fields: string[]): ClassDefinition => ({
  create(name: string, target?: Widget, ...values: unknown[]) {
    const given = Object.fromEntries(fields.map((field, index) => [field, values[index] ?? null]));
    return Object.assign(new ZkEvent(target ?? null, name), given);
  },
});

/** Constants whose values count up from `first`. */
const counted = (first: number, names: string): Members =>
  Object.fromEntries(names.split(' ').map((name, index) => [name, first + index]));

export const EVENT_CLASSES: Record<string, ClassDefinition> = {
  Event: {
    create: (name: string, target?: Widget, data?: unknown) => new ZkEvent(target ?? null, name, data),
    isInstance: (value) => value instanceof ZkEvent,
  },
  ForwardEvent: {
    ...withFields('origin', 'data'),
    isInstance: (value) => value instanceof ZkEvent && 'origin' in value,
  },
  InputEvent: withFields('value', 'previousValue'),
  CheckEvent: withFields('checked'),
  OpenEvent: withFields('open'),
  SelectEvent: withFields('items', 'reference'),
  KeyEvent: {
    ...withFields('keyCode', 'ctrlKey', 'shiftKey', 'altKey'),
    statics: {
      ...counted(33, 'PAGE_UP PAGE_DOWN END HOME LEFT UP RIGHT DOWN'),
      ...counted(45, 'INSERT DELETE'),
      ...counted(112, 'F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12'),
    },
  },
  MouseEvent: {
    ...withFields('x', 'y'),
    statics: {
      ALT_KEY: 1,
      CTRL_KEY: 2,
      SHIFT_KEY: 4,
      META_KEY: 8,
      LEFT_CLICK: 0x100,
      RIGHT_CLICK: 0x200,
      MIDDLE_CLICK: 0x400,
    },
  },
};
