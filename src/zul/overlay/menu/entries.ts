// What a menubar and a menupopup both do with their entries.
import type { Widget } from '../../../widget/Widget.js';
import { moveInList, typeAhead } from '../../behavior/listKeys.js';
import { MenuEntry } from './MenuEntry.js';

export function entriesOf(list: Widget): MenuEntry[] {
  return list
    .getChildren()
    .filter((child): child is MenuEntry => child instanceof MenuEntry && child._visible);
}

export function openEntryOf(list: Widget): MenuEntry | undefined {
  return entriesOf(list).find((entry) => entry.menupopup?.isOpen());
}

/** The entry that an arrow, Home, End or a typed letter leads to from `current`. */
export function entryForKey(
  list: Widget,
  current: Widget,
  key: KeyboardEvent,
  horizontal = false,
): MenuEntry | undefined {
  const entries = entriesOf(list);
  const index = entries.indexOf(current as MenuEntry);
  const next =
    moveInList(key, index, entries.length, { horizontal, wrap: true }) ??
    typeAhead(key, index, entries.length, (at) => entries[at]?._label);
  return entries[next ?? -1];
}

/**
 * Enter and Space press an entry: a submenu opens with the focus on its first entry. True if the key was one of
 * them.
 */
export function pressEntry(entry: Widget, { key }: KeyboardEvent): boolean {
  if (!(entry instanceof MenuEntry) || (key !== 'Enter' && key !== ' ')) return false;
  if (!enterSubmenu(entry)) entry.getFocusNode_()?.click();
  return true;
}

/** Opens an entry's submenu and focuses the entry at `index` in it. False if there is none that may open. */
export function enterSubmenu(entry: Widget, index = 0): boolean {
  if (!(entry instanceof MenuEntry) || !entry.openSubmenu_()) return false;
  const submenu = entry.menupopup;
  if (submenu) (entriesOf(submenu).at(index) ?? submenu).focus();
  return true;
}
