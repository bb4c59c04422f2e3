import { describe, ZkError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import type { Offset } from '../dom/geometry.js';
import type { ZkEvent } from '../core/ZkEvent.js';
import type { Draggable } from './Draggable.js';

/** What moved the drag. Null when it was a scroll, or when no event ended it. */
export type DragEvent = ZkEvent | null;

/** `position` is a `left` and `top` of the node, and `pointer` is in document coordinates. */
export interface DraggableOptions {
  /** The part of the node to grab. */
  handle?: HTMLElement | null;
  /** The step to which the distance dragged is rounded, or a function that gives the position. */
  snap?: number | Offset | ((drag: Draggable, position: Offset) => Offset | null | undefined);
  constraint?:
    | 'horizontal'
    | 'vertical'
    | ((drag: Draggable, position: Offset, event: DragEvent) => Offset | null | undefined);
  /** Drags a copy, or the element that the function makes. `corner` is the node's, in document coordinates. */
  ghosting?: boolean | ((drag: Draggable, corner: Offset, event: DragEvent) => HTMLElement);
  endghosting?: (drag: Draggable, origin: HTMLElement) => unknown;
  /** Whether the node goes back on release. */
  revert?: boolean | ((drag: Draggable, pointer: Offset, event: DragEvent) => unknown);
  starteffect?: (drag: Draggable, event: DragEvent) => unknown;
  endeffect?: (drag: Draggable, event: DragEvent) => unknown;
  reverteffect?: (drag: Draggable, dx: number, dy: number) => unknown;
  /** Called after each move. */
  change?: (drag: Draggable, pointer: Offset, event: DragEvent) => unknown;
  /** Moves the node, in place of `constraint` and the default. */
  draw?: (drag: Draggable, position: Offset, event: DragEvent) => unknown;
  /** Return true to refuse a press. */
  ignoredrag?: (drag: Draggable, pointer: Offset, event: ZkEvent) => unknown;
  /** The z-index during the drag. -1 leaves it. */
  zIndex?: number | ((drag: Draggable) => number);
  /** Covers the window during the drag. */
  overlay?: boolean;
  /** Keeps an iframe behind the node during the drag. */
  stackup?: boolean;
  /** What scrolls when the pointer nears its edge: an element, its id, the window, or true for any that can. */
  scroll?: Element | Window | string | boolean | null;
  /** How near the edge, in pixels. @default 20 */
  scrollSensitivity?: number;
  /** Pixels a second, for each pixel that the pointer is nearer. @default 15 */
  scrollSpeed?: number;
  /** Pixels of travel to exceed before a press becomes a drag. @default 3 */
  initSensitivity?: number;
  /** Milliseconds after the press before a drag can start. @default 0 */
  delay?: number;
  /** Milliseconds that a finger must rest first. @default 0 with a handle or `touch-action: none`, else 250 */
  touchDelay?: number;
  /** Whether the handle takes the focus, and keys can drag. @default true */
  keyboard?: boolean;
  /** Whether a widget that is the control gets `onMove`. @default true */
  fireOnMove?: boolean;
}

const isAmount = (value: unknown): boolean => Number.isFinite(value) && (value as number) >= 0;
export const isElement = (value: unknown): value is HTMLElement => (value as Node | null)?.nodeType === 1;

const TESTS = {
  'a function': (value) => typeof value === 'function',
  'a boolean': (value) => typeof value === 'boolean',
  'an integer': Number.isInteger,
  'a number from 0': isAmount,
  'two such numbers': (value) => Array.isArray(value) && value.length === 2 && value.every(isAmount),
  'an element': isElement,
  'an id': (value) => typeof value === 'string',
  'a window': (value) => (value as Window).window === value,
  '"horizontal"': (value) => value === 'horizontal',
  '"vertical"': (value) => value === 'vertical',
} satisfies Record<string, (value: unknown) => boolean>;

/** What each option may be. The names of the tests also make up the error message. */
const KINDS: Record<keyof DraggableOptions, (keyof typeof TESTS)[]> = {
  handle: ['an element'],
  snap: ['a number from 0', 'two such numbers', 'a function'],
  constraint: ['"horizontal"', '"vertical"', 'a function'],
  ghosting: ['a boolean', 'a function'],
  endghosting: ['a function'],
  revert: ['a boolean', 'a function'],
  starteffect: ['a function'],
  endeffect: ['a function'],
  reverteffect: ['a function'],
  change: ['a function'],
  draw: ['a function'],
  ignoredrag: ['a function'],
  zIndex: ['an integer', 'a function'],
  overlay: ['a boolean'],
  stackup: ['a boolean'],
  scroll: ['an element', 'an id', 'a window', 'a boolean'],
  scrollSensitivity: ['a number from 0'],
  scrollSpeed: ['a number from 0'],
  initSensitivity: ['a number from 0'],
  delay: ['a number from 0'],
  touchDelay: ['a number from 0'],
  keyboard: ['a boolean'],
  fireOnMove: ['a boolean'],
};

const DEFAULTS = {
  scrollSensitivity: 20,
  scrollSpeed: 15,
  initSensitivity: 3,
  delay: 0,
  keyboard: true,
  fireOnMove: true,
};

export type SettledOptions = DraggableOptions & typeof DEFAULTS;

/** Checks the options and adds the defaults. Null and false, which old scripts use for "none", are always allowed. */
export function settleOptions(given: DraggableOptions): SettledOptions {
  const settled: Record<string, unknown> = { ...DEFAULTS };
  for (const [name, value] of Object.entries(given) as [keyof DraggableOptions, unknown][]) {
    if (!Object.hasOwn(KINDS, name))
      throw new ZkError(
        `Draggable: there is no option ${describe(name)}${suggest(name, Object.keys(KINDS))}`,
      );
    if (KINDS[name].some((kind) => value != null && TESTS[kind](value))) settled[name] = value;
    else if (value != null && value !== false)
      throw new ZkError(`Draggable: "${name}" must be ${KINDS[name].join(' or ')}, not ${describe(value)}`);
  }
  return settled as unknown as SettledOptions;
}
