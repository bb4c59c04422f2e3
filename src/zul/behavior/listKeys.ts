// Keyboard movement in menus and lists. These only work out an index: the caller moves, and stops the event.

export interface ListLayout {
  /** Left and Right move, in place of Up and Down. */
  horizontal?: boolean;
  /** An arrow key at one end of the list moves to the other end. */
  wrap?: boolean;
  /** How many items PageUp and PageDown pass. Without it they do nothing. */
  page?: number;
  /** True for an item that cannot be reached. */
  skip?: (index: number) => unknown;
}

/** The event's key, with Left and Right swapped where text runs from right to left. */
export function logicalKey({ key, target }: KeyboardEvent): string {
  if (key !== 'ArrowLeft' && key !== 'ArrowRight') return key;
  const isMirrored = target instanceof Element && getComputedStyle(target).direction === 'rtl';
  if (!isMirrored) return key;
  return key === 'ArrowLeft' ? 'ArrowRight' : 'ArrowLeft';
}

const hasModifier = (event: KeyboardEvent): boolean => event.ctrlKey || event.altKey || event.metaKey;

/** Where a key leads from `index`, which is -1 for no item. Undefined if it is not a key that moves. */
export function moveInList(
  event: KeyboardEvent,
  index: number,
  count: number,
  { horizontal, wrap, page, skip }: ListLayout = {},
): number | undefined {
  const scan = (start: number, step: number): number | undefined => {
    for (let at = start; at >= 0 && at < count; at += step) if (!skip?.(at)) return at;
    return undefined;
  };
  const fromEdge = (step: number): number | undefined => scan(step > 0 ? 0 : count - 1, step);
  const arrow = (step: number): number | undefined => {
    if (index < 0) return fromEdge(step);
    return scan(index + step, step) ?? (wrap ? fromEdge(step) : index);
  };

  if (hasModifier(event)) return undefined;
  const key = logicalKey(event);
  if (key === (horizontal ? 'ArrowRight' : 'ArrowDown')) return arrow(1);
  if (key === (horizontal ? 'ArrowLeft' : 'ArrowUp')) return arrow(-1);
  if (key === 'Home') return fromEdge(1);
  if (key === 'End') return fromEdge(-1);
  if (page && key === 'PageDown') return scan(index + page, 1) ?? fromEdge(-1);
  if (page && key === 'PageUp') return scan(index - page, -1) ?? fromEdge(1);
  return undefined;
}

/** Milliseconds of pause after which typing starts a new word. */
const WORD_PAUSE = 700;
let typed = '';
let typedAt = 0;

const withoutCaseOrAccents = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/**
 * The next item whose label starts with what is being typed, whatever its case and accents. One letter typed
 * again and again steps through the items that start with it. An item with no label is passed over.
 */
export function typeAhead(
  event: KeyboardEvent,
  index: number,
  count: number,
  labelAt: (index: number) => string | undefined,
): number | undefined {
  const isCharacter =
    [...event.key].length === 1 && (!hasModifier(event) || event.getModifierState('AltGraph'));
  if (event.timeStamp - typedAt > WORD_PAUSE) typed = '';
  if (!isCharacter || (event.key === ' ' && !typed)) return undefined;
  typedAt = event.timeStamp;

  const find = (start: string, from: number): number | undefined => {
    for (let passed = 0; passed < count; passed++) {
      const at = (from + passed) % count;
      if (withoutCaseOrAccents(labelAt(at)?.trimStart() ?? '').startsWith(start)) return at;
    }
    return undefined;
  };
  const letter = withoutCaseOrAccents(event.key);
  typed += letter;
  const isOneLetterRepeated = !typed.replaceAll(letter, '');
  const inWord = isOneLetterRepeated ? undefined : find(typed, Math.max(index, 0));
  if (inWord !== undefined) return inWord;
  // A letter that continues no label starts a new word.
  typed = letter.trim();
  return typed ? find(typed, index + 1) : undefined;
}
