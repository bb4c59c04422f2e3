// Gives our widgets' event data the forms that a ZK server reads.
import { d2j } from '../format/dates.js';
import { isRecord, type Members } from '../core/values.js';
import type { WidgetEvent } from '../widget/listeners.js';
import { enteredInstant } from './dates.js';

/** Events whose data is one bare value, and its key in ours. */
const BARE_VALUES: Record<string, string> = {
  onCheck: 'checked',
  onCheckSelectAll: 'checked',
  onSort: 'ascending',
  onPaging: 'activePage',
  onScroll: 'value',
  onScrolling: 'value',
  onZIndex: 'zIndex',
  onBookmarkChange: 'bookmark',
};

/** Events that the user did not ask for, so that they neither show as busy nor keep a session alive. */
export const IMPLICIT_EVENTS = /^on(Timer|Changing|Scrolling|Move|ZIndex)$/;

export function toWireData({ target, name, data }: WidgetEvent): Members | undefined {
  if (data == null) return undefined;
  if (!isRecord(data)) return { '': data };
  if (name === 'onCheck' && data.indeterminate) return undefined;
  const isSelectbox = name === 'onSelect' && !('items' in data);
  const bareKey = isSelectbox ? 'index' : BARE_VALUES[name];
  if (bareKey && bareKey in data) return { '': data[bareKey] };

  const wire = { ...data };
  if (name === 'onSelect') delete wire.values;
  if (name === 'onSelect' && target.widgetName === 'listbox' && target.get('checkmark') && !wire.reference) {
    // With no `reference`, the header's checkbox was clicked, which selects or clears the items of every page.
    wire.selectAll = (wire.items as unknown[]).length > 0;
    wire.clearFirst = !wire.selectAll;
  }
  if (name === 'onOpen' && !wire.open) delete wire.reference;
  if (name === 'onChange' && wire.value && target.className.startsWith('zul.db.'))
    wire.value = enteredInstant(target, wire.value as string);
  const box = typeof wire.pageX === 'number' && target.$n()?.getBoundingClientRect();
  if (box) {
    wire.x = Math.round((wire.pageX as number) - box.left - scrollX);
    wire.y = Math.round((wire.pageY as number) - box.top - scrollY);
  }
  const dateKeys = Object.keys(wire).filter((key) => wire[key] instanceof Date);
  for (const key of dateKeys) wire[key] = d2j(wire[key] as Date);
  return dateKeys.length ? { ...wire, z$dateKeys: dateKeys } : wire;
}

/** The data of `onClientInfo`. */
export function clientInfo(): unknown[] {
  return [
    new Date().getTimezoneOffset(),
    screen.width,
    screen.height,
    screen.colorDepth,
    innerWidth,
    innerHeight,
    Math.round(scrollX),
    Math.round(scrollY),
    `${devicePixelRatio}`,
    innerWidth > innerHeight ? 'landscape' : 'portrait',
    Intl.DateTimeFormat().resolvedOptions().timeZone,
  ];
}
