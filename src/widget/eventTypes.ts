// The data of each event, by the event's name. Nothing here runs.
import type { Members } from '../core/values.js';
import type { KeyData, MouseData } from './domEvents.js';
import type { Widget } from './Widget.js';

/** In a grid, listbox or tree with a model, the key of the item in whose row the event happened. */
interface RowData {
  itemKey?: unknown;
}

/** `reference` is the widget that had the focus. Where the browser closes a window, `onCancel` has no key. */
type ActionKeyData = Partial<KeyData> & RowData & { reference: Widget };

type Position = Record<'left' | 'top', string>;
type Size = Record<'width' | 'height', string>;

/** Where the data differs between widgets, this has what they share, and each class narrows it in `eventTypes_`. */
export interface StandardEventTypes {
  onClick: MouseData & RowData;
  onDoubleClick: MouseData & RowData;
  onRightClick: MouseData & RowData;
  onMouseDown: MouseData;
  onMouseUp: MouseData;
  onMouseMove: MouseData;
  onMouseOver: MouseData;
  onMouseOut: MouseData;
  onDrop: MouseData & RowData & { dragged: Widget; draggedKey?: unknown };

  onKeyDown: KeyData;
  onKeyUp: KeyData;
  onKeyPress: KeyData;
  onOK: ActionKeyData & KeyData;
  onCtrlKey: ActionKeyData & KeyData;
  onCancel: ActionKeyData;

  onChange: Members & { value?: unknown };
  onSelect: Members & { items?: unknown[]; reference?: unknown; index?: number; value?: unknown };
  onChanging: { value: string };
  onError: { value: string; message: string };
  /** A radiogroup adds the radio that is now checked, with its index and value. */
  onCheck: { checked: boolean; indeterminate?: boolean; reference?: Widget; index?: number; value?: string };
  onCheckSelectAll: { checked: boolean };
  onScroll: { value: number };
  onScrolling: { value: number };
  onWeekClick: { value: number };
  onTimeZoneChange: { timezone: string };
  onUpload: { files: File[] };

  onOpen: { open: boolean; reference?: unknown; value?: string };
  onSlide: { slide: boolean };
  onMove: Position;
  onSize: Size & Partial<Position>;
  onMaximize: Position & Size & { maximized: boolean };
  onMinimize: Position & Size & { minimized: boolean };
  onZIndex: { zIndex: number };
  onAfterSize: { width: number; height: number };

  onSort: { ascending: boolean };
  onPaging: { activePage: number };
  onPageSize: { size: number };
  onColSize: { index: number; column: Widget; width: string; widths: string[] };
  onColumnVisible: { visible: boolean };

  onBookmarkChange: { bookmark: string };
  onHistoryPopState: { state: unknown; url: string };
  onURIChange: { uri: string };
  onStateChange: { state: number };
}

/**
 * The data of each event. An application can add its own:
 * `declare module 'jqzk' { interface EventTypes { onRate: { stars: number } } }`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- applications merge into it
export interface EventTypes extends StandardEventTypes {}

/** The events of a field whose `onChange` has a value of this type. */
export type FieldEventTypes<Value> = EventTypes & { onChange: { value: Value } };

/** The events of a widget whose `onSelect` has this data. */
export type SelectEventTypes<Data> = EventTypes & { onSelect: Data };

type AddedName = Exclude<keyof EventTypes, keyof StandardEventTypes>;

/** What `fire` demands. Scripts may fire a standard event with data of their own, so only added events are checked. */
export type FiredData<Name> = [AddedName] extends [never]
  ? unknown
  : [Name] extends [AddedName]
    ? EventTypes[Extract<Name, keyof EventTypes>]
    : unknown;
