// The server-side methods that only some widgets have.
import { guarded } from '../../core/report.js';
import { callMethod, capitalize } from '../../core/values.js';
import { asList, asNumber, asText } from '../../el/coerce.js';
import type { Methods, MethodTable } from '../../el/javaMethods.js';
import { closest } from '../../widget/walk.js';
import { Widget } from '../../widget/Widget.js';
import { invoke, isCallback } from './access.js';
import { hasSentValue, sentValueOf } from './events.js';
import { itemAt, liveList } from './liveList.js';
import { mediaOf, showMedia } from './media.js';
import {
  addChild,
  childOf,
  ensureChild,
  itemOf,
  modelOf,
  rendererOf,
  setModelProperty,
  showsModels,
} from './modelViews.js';
import { refusalIn, WrongValueException } from './running.js';

/** A table for the widgets with one of these tags. */
export function forTags(tags: string, methods: Methods<Widget>): MethodTable {
  const names = tags.split(' ');
  return [(target) => target instanceof Widget && names.includes(target.tag_), methods];
}

/** Getters named after the tag of a child or of an ancestor, such as `getListhead` and `getListbox`. */
function relatives(tags: string, find: (widget: Widget, tag: string) => unknown): Methods<Widget> {
  const getters = tags
    .split(' ')
    .map((tag) => [`get${capitalize(tag)}`, (widget: Widget) => find(widget, tag)]);
  return Object.fromEntries(getters) as Methods<Widget>;
}

export const ancestorOf = (widget: Widget, tag: string): Widget | undefined =>
  closest(widget.parent, ({ tag_ }) => tag_ === tag);

const ITEM_TAGS = new Map([
  ['listbox', 'listitem'],
  ['combobox', 'comboitem'],
  ['radiogroup', 'radio'],
]);

/** The items of a list, or those at any depth of a tree or a part of one. */
function itemsOf(list: Widget): Widget[] {
  if ('getItems' in list) return [...asList(callMethod(list, 'getItems'))] as Widget[];
  if (ITEM_TAGS.has(list.tag_))
    return list.getChildren().filter(({ tag_ }) => tag_ === ITEM_TAGS.get(list.tag_));
  return list
    .getChildren()
    .flatMap((child) => (child.tag_ === 'treeitem' ? [child, ...itemsOf(child)] : itemsOf(child)));
}

const LIST_METHODS: Methods<Widget> = {
  appendItem: (list, label: string, value?: unknown) =>
    addChild(list, ITEM_TAGS.get(list.tag_) ?? '', { label, value }),
  getItemCount: (list) => itemsOf(list).length,
  getItemAtIndex: (list, index: number) => itemAt(itemsOf(list), index),
  getIndexOfItem: (list, item: Widget) => itemsOf(list).indexOf(item),
  removeItemAt(list, index: number) {
    const item = itemAt(itemsOf(list), index);
    item.detach();
    return item;
  },
};

const SELECTION_METHODS: Methods<Widget> = {
  selectItem: (list, item: Widget) => list.set('selectedItem', item),
  addItemToSelection: (_, item: Widget) => item.set('selected', true),
  removeItemFromSelection: (_, item: Widget) => item.set('selected', false),
  toggleItemSelection: (_, item: Widget) => item.set('selected', !item.get('selected')),
};

const numberIn = (field: Widget): number => asNumber(field.get('value'));

function replaceText(field: Widget, start: number, end: number, text: string, selects?: boolean): void {
  const old = asText(field.get('text'));
  field.set('text', old.slice(0, start) + text + old.slice(end));
  if (selects) callMethod(field, 'select', start, start + text.length);
}

const FIELD_METHODS: Methods<Widget> = {
  intValue: (field) => Math.trunc(numberIn(field)),
  longValue: (field) => Math.trunc(numberIn(field)),
  doubleValue: numberIn,
  getRawValue: (field) => field.get('value'),
  setRawValue: (field, value: unknown) => field.set('value', value),
  getRawText: (field) => field.get('text'),
  setSelectedText: replaceText,
  setInsertedText(field, text: string) {
    const input = callMethod(field, 'getInputNode') as HTMLInputElement | undefined;
    const end = asText(field.get('text')).length;
    replaceText(field, input?.selectionStart ?? end, input?.selectionEnd ?? end, text);
  },
  setSelectionRange: (field, start: number, end: number) => callMethod(field, 'select', start, end),
};

/** The cell in which an item shows its label and image. */
function firstCellOf(item: Widget): Widget {
  return item.tag_ === 'listitem'
    ? ensureChild(item, 'listcell')
    : ensureChild(ensureChild(item, 'treerow'), 'treecell');
}

const inMode = (mode: string) => (window: Widget) => window.get('mode') === mode;

export const WIDGET_TABLES: MethodTable[] = [
  forTags('listbox combobox radiogroup tree treechildren', LIST_METHODS),
  forTags('listbox tree', SELECTION_METHODS),
  forTags('treechildren', {
    getItems: itemsOf,
    getLinkedTreerow: ({ parent }) => parent && childOf(parent, 'treerow'),
  }),
  forTags('treerow', {
    getLevel: ({ parent }) => parent?.get('level'),
    getLinkedTreechildren: ({ parent }) => parent && childOf(parent, 'treechildren'),
  }),
  forTags('listbox grid tree', {
    getHeads: (mesh) =>
      mesh.getChildren().filter(({ tag_ }) => /^(auxhead|columns|listhead|treecols)$/.test(tag_)),
  }),
  forTags('listbox grid', {
    // Every row of one of ZK's models is made at once.
    renderAll: () => null,
    renderItem: (_, item: Widget) => item,
    renderRow: (_, row: Widget) => row,
  }),
  forTags('grid', {
    getCell: (grid, row: number, column: number) =>
      childOf(grid, 'rows')?.getChildAt(row)?.getChildAt(column),
  }),
  forTags('listitem treeitem', {
    setImage: (item, image: unknown) => firstCellOf(item).set('image', image),
  }),
  forTags('listcell treecell column listheader treecol', { getColumnIndex: (cell) => cell.getChildIndex() }),
  forTags('listcell treecell button toolbarbutton menuitem tab', {
    setSrc: (widget, image: unknown) => widget.set('image', image),
  }),
  forTags('comboitem', { getIndex: (item) => item.getChildIndex() }),
  forTags('treeitem', { isEmpty: (item) => !childOf(item, 'treechildren')?.firstChild }),
  forTags('iframe', {
    /** A redraw keeps a frame's page, so its address is set again, which loads it. */
    invalidate(frame) {
      const element = frame.$n();
      element?.setAttribute('src', element.getAttribute('src') ?? 'about:blank');
    },
  }),
  forTags('include', {
    invalidate(include) {
      if (!include.get('src')) include.rerender();
      else if (include.desktop) void guarded('Loading an include', () => callMethod(include, 'reload'));
    },
  }),
  forTags('timer', { start: (timer) => timer.set('running', true) }),
  forTags('window', {
    inModal: inMode('modal'),
    inEmbedded: inMode('embedded'),
    inOverlapped: inMode('overlapped'),
    inPopup: inMode('popup'),
    inHighlighted: inMode('highlighted'),
  }),
  forTags('panel', {
    /** `tbar` goes above the content, and `bbar` and `fbar` below it. */
    addToolbar: (panel, place: string, toolbar: Widget) =>
      panel.insertBefore(toolbar, place === 'tbar' ? childOf(panel, 'panelchildren') : null),
  }),
  forTags('window panel tab', { onClose: (widget) => widget.detach() }),
  forTags('image iframe audio video', {
    setContent: (widget, media) => showMedia(widget, media),
    getContent: mediaOf,
  }),
  [
    (target) => target instanceof Widget && 'setImage' in target,
    { setImageContent: (widget: Widget, media: unknown) => showMedia(widget, media, 'image') },
  ],
  [(target) => target instanceof Widget && 'getText' in target, FIELD_METHODS],
  [
    (target) => target instanceof Widget,
    {
      ...relatives(
        'caption columns foot frozen listhead listfoot treecols treefoot treechildren treerow panelchildren menupopup north south east west center',
        childOf,
      ),
      ...relatives('listbox grid tree', ancestorOf),
    },
  ],
];

/** The function for a property that on ZK's server takes a Comparator or a Constraint. Any other value comes back. */
export function toClientValue(property: string, given: unknown): unknown {
  if (typeof given !== 'object') return given;
  if (/^sort(A|De)scending$/.test(property) && isCallback(given, 'compare'))
    return (a: unknown, b: unknown) => Number(invoke(given, 'compare', comparedAs(a), comparedAs(b)));
  return property === 'constraint' && isCallback(given, 'validate') ? toValidator(given) : given;
}

/** The rows of a model are compared by their items. */
const comparedAs = (row: unknown): unknown => (row instanceof Widget ? (itemOf(row) ?? row) : row);

/** A table of setters that take ZK's objects too. */
function convertingSetter(property: string): MethodTable {
  const name = `set${capitalize(property)}`;
  const set = (widget: Widget, value: unknown): Widget =>
    widget.set(property, toClientValue(property, value));
  return [(target) => target instanceof Widget && name in target, { [name]: set }];
}

/** A constraint of ZK's is an object whose `validate` throws. With `showCustomError`, it shows the message itself. */
function toValidator(given: unknown) {
  const showsErrors = isCallback(given, 'showCustomError');
  function refusalOf(value: unknown, field: Widget): Error | null {
    try {
      invoke(given, 'validate', field, value ?? null);
      return null;
    } catch (error) {
      const refusal = refusalIn(error);
      if (!refusal) throw error;
      return refusal;
    }
  }
  function validate(value: unknown, field: Widget): string | undefined {
    const refusal = refusalOf(value, field);
    if (showsErrors && !refusal) invoke(given, 'showCustomError', field, null);
    return refusal?.message;
  }
  function showCustomError(field: Widget, message: string): boolean {
    if (showsErrors) invoke(given, 'showCustomError', field, new WrongValueException(message, field));
    return showsErrors;
  }
  return Object.assign(validate, { showCustomError });
}

function modelMethods(): Methods<Widget> {
  const names = [
    'model',
    'itemRenderer',
    'rowRenderer',
    'treeitemRenderer',
    'radioRenderer',
    'tabboxRenderer',
  ];
  const methods: Methods<Widget> = { getListModel: modelOf };
  for (const name of names) {
    methods[`get${capitalize(name)}`] = (widget) =>
      (name === 'model' ? modelOf(widget) : rendererOf(widget)) ??
      callMethod(widget, `get${capitalize(name)}`);
    methods[`set${capitalize(name)}`] = (widget, value: unknown) =>
      setModelProperty(widget, name, value) ? widget : widget.set(name, value);
  }
  return methods;
}

/** Each does all that the client's method of its name does, and what the server's does besides. */
export const WIDGET_OVERRIDES: MethodTable[] = [
  [(target) => target instanceof Widget && showsModels(target), modelMethods()],
  [hasSentValue, { getValue: sentValueOf }],
  forTags('listbox combobox radiogroup', {
    getItems: (list) =>
      liveList(
        () => itemsOf(list),
        () => list,
      ),
  }),
  forTags('grid', {
    // The client's `rows` is also a number of rows to show.
    getRows: (grid) => childOf(grid, 'rows'),
  }),
  [
    (target) => target instanceof Widget && 'getLine_' in target,
    {
      // On ZK's server an item's label is its first cell, so a cell that is added later is the second.
      setLabel(item: Widget, label: unknown) {
        item.set('label', '');
        firstCellOf(item).set('label', asText(label));
        return item;
      },
    },
  ],
  forTags('tree', {
    // The client's `clear` removes the columns too.
    clear: (tree) => childOf(tree, 'treechildren')?.clear(),
  }),
  forTags('listbox grid tree', {
    getPaginal: (mesh) => callMethod(mesh, 'getPaginal') ?? callMethod(mesh, 'getPagingChild'),
  }),
  forTags('popup menupopup', {
    open: (popup, ...args: unknown[]) =>
      /^\d+$/.test(asText(args[0])) && args.length === 2
        ? callMethod(popup, 'open', null, args.map(Number))
        : callMethod(popup, 'open', ...args),
  }),
  ...['constraint', 'sortAscending', 'sortDescending'].map(convertingSetter),
  [
    (target) => target instanceof Widget,
    {
      getChildren: (widget: Widget) =>
        liveList(
          () => widget.getChildren(),
          () => widget,
        ),
    },
  ],
];
