// Shows one of ZK's models in a widget, as ZK's server does: with a real child for each item, made by a renderer, by
// the template "model", or from the item's text. So `getSelectedItem()` gives a Listitem whose value is the item.
//
// A change only marks the view. It is drawn when a script next looks at the widget, when the build ends, or else in a
// microtask, and then keeps the child of every item that is still there.
import { whenDone } from '../../core/activity.js';
import { guarded } from '../../core/report.js';
import { callMethod, capitalize } from '../../core/values.js';
import { asList, asText } from '../../el/coerce.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { removeChildren } from '../../widget/tree.js';
import { closest } from '../../widget/walk.js';
import type { Widget } from '../../widget/Widget.js';
import { SpecWidget } from '../SpecWidget.js';
import { getTemplate } from '../templates.js';
import { call, classOf, invoke, isCallback } from './access.js';
import { later } from './events.js';
import { newWidget, setOn } from './hostClasses.js';
import { ListModelList, ListModelMap, SimpleListModel, stateOf } from './models.js';

/** For each widget that shows a model: the tag of an item, and of the child that holds the items. */
const PARTS = new Map<string, [item: string, holder?: string]>([
  ['listbox', ['listitem']],
  ['grid', ['row', 'rows']],
  ['tree', ['treeitem', 'treechildren']],
  ['combobox', ['comboitem']],
  ['radiogroup', ['radio']],
  ['tabbox', ['tab', 'tabs']],
  ['selectbox', ['']],
]);

/** How many items a combobox offers of a model that follows the typing. */
const MAX_SUGGESTIONS = 15;

const views = new WeakMap<Widget, ModelView>();
const outdated = new Set<ModelView>();

export const showsModels = (widget: Widget): boolean => PARTS.has(widget.tag_);

export const childOf = (parent: Widget, tag: string): Widget | undefined =>
  parent.getChildren().find(({ tag_ }) => tag_ === tag);

export function addChild(parent: Widget, tag: string, props = {}): Widget {
  const child = newWidget(tag, parent instanceof SpecWidget, props);
  parent.appendChild(child);
  return child;
}

export const ensureChild = (parent: Widget, tag: string): Widget =>
  childOf(parent, tag) ?? addChild(parent, tag);

/** The widgets of one item. The first is the one that can be selected. */
interface Entry {
  item: unknown;
  widgets: Widget[];
  /** The entries of a tree node's children, once it has been opened. */
  below: Entry[];
}

const entries = new WeakMap<Widget, Entry>();

/** The model's item that a widget shows. */
export const itemOf = (widget: Widget): unknown => entries.get(widget)?.item;

/** A tab's entry has widgets in two parents, and each goes before the other entry's first in its own. */
function moveBefore({ widgets }: Entry, next: Entry): void {
  for (const part of widgets)
    part.parent?.insertBefore(
      part,
      next.widgets.find(({ parent }) => parent === part.parent),
    );
}

class ModelView {
  model?: object;
  renderer?: unknown;
  private top: Entry[] = [];
  private typed = '';
  /** Only a drawing that makes an item fires `onAfterRender`, so its handler may select one. */
  private hasNewItems = false;
  /** The widget shows a selection that is the model's. */
  private showsSelection = false;
  private readonly stale = new Set<unknown>();
  private readonly watcher = (item?: unknown): void => {
    if (item !== undefined) this.stale.add(item);
    if (!outdated.size)
      queueMicrotask(() => whenDone(['mounting'], () => guarded('Showing a model', drawModels)));
    outdated.add(this);
  };

  constructor(private readonly widget: Widget) {
    const onSelect = (): void => this.readSelection();
    const onChanging = ({ data }: WidgetEvent): void => {
      this.typed = asText((data as { value?: unknown }).value);
      if (this.followsTyping()) this.draw();
    };
    const onOpen = ({ data }: WidgetEvent): void => {
      const { open, reference } = data as { open?: boolean; reference?: Widget };
      if (!this.model || !reference || widget.tag_ !== 'tree') return;
      stateOf(this.model).opened[open ? 'add' : 'delete'](itemOf(reference));
      this.draw();
    };
    // A model outlives the widgets that show it, and must not hold on to them.
    const onUnbindNow = (): void => this.watch(false);
    const onBindNow = (): void => {
      if (!this.model || stateOf(this.model).watchers.has(this.watcher)) return;
      this.watch(true);
      this.watcher();
    };
    widget.listen({ onSelect, onCheck: onSelect, onOpen, onBindNow, onUnbindNow }, 1);
    if (widget.tag_ === 'combobox') widget.listen({ onChanging }, 1);
    Object.assign(widget, { afterSort_: () => this.readOrder() });
  }

  /** On ZK's server a header sorts the model, so that an index means the same item in both. */
  private readOrder(): void {
    const { model } = this;
    if (!Array.isArray(model) || outdated.has(this)) return;
    const children = this.top[0]?.widgets[0]?.parent?.getChildren() ?? [];
    const shown = children.flatMap((child) => entries.get(child) ?? []);
    if (shown.length !== model.length) return;
    this.top = shown;
    shown.forEach(({ item }, index) => Reflect.set(model, index, item));
  }

  private watch(isOn: boolean): void {
    if (!this.model) return;
    const { watchers, pagers } = stateOf(this.model);
    const change = isOn ? 'add' : 'delete';
    watchers[change](this.watcher);
    if ('getPagingChild' in this.widget) pagers[change](this.widget);
  }

  /** Starts again, with another model or another renderer. */
  reset(model: object | undefined, renderer: unknown): void {
    this.watch(false);
    Object.assign(this, { model, renderer });
    for (const { item } of this.top) this.stale.add(item);
    this.watch(true);
    this.watcher();
  }

  private followsTyping(): boolean {
    const { model, widget } = this;
    return (
      widget.tag_ === 'combobox' && (model instanceof SimpleListModel || isCallback(model, 'getSubModel'))
    );
  }

  /** The items of a list model, or the children of a tree's node. */
  private itemsOf(node?: unknown): unknown[] {
    let model: unknown = this.model;
    const list = (count: unknown, at: (index: number) => unknown): unknown[] =>
      Array.from({ length: Number(count) }, (_, index) => at(index));
    if (!model) return [];
    if (this.widget.tag_ === 'tree') {
      const parent = node ?? call(model, 'getRoot', []);
      return list(call(model, 'getChildCount', [parent]), (index) =>
        call(model, 'getChild', [parent, index]),
      );
    }
    if (this.followsTyping() && this.typed) {
      if (isCallback(model, 'getSubModel')) model = invoke(model, 'getSubModel', this.typed, -1);
      else
        return asList(model)
          .filter((item) => asText(item).startsWith(this.typed))
          .slice(0, MAX_SUGGESTIONS);
    }
    if (Symbol.iterator in Object(model)) return asList(model);
    return list(call(model, 'getSize', []), (index) => call(model, 'getElementAt', [index]));
  }

  draw(): void {
    const { widget, model } = this;
    outdated.delete(this);
    const [itemTag, holderTag] = PARTS.get(widget.tag_) ?? [];
    if (!model && !this.top.length) return;
    const { multiple } = stateOf(model ?? this);
    if (multiple !== undefined && 'setMultiple' in widget) widget.set('multiple', multiple);
    if (itemTag) this.top = this.arrange(holderTag ? ensureChild(widget, holderTag) : widget, this.top);
    else this.drawOptions();
    this.stale.clear();
    this.showSelection();
    this.showPaging();
    if (this.hasNewItems && widget.listeners_?.has('onAfterRender'))
      later(() => widget.fire('onAfterRender'));
    this.hasNewItems = false;
  }

  /** Hands over the page size and the page that a script has set on the model. */
  private showPaging(): void {
    const { paging, pagers } = stateOf(this.model ?? this);
    if (!pagers.size) return;
    for (const name of ['pageSize', 'activePage']) {
      if (paging.has(name)) for (const pager of pagers) pager.set(name, paging.get(name));
      paging.delete(name);
    }
  }

  /** A selectbox makes its own options, of an array. Its renderer gives an option's text. */
  private drawOptions(): void {
    const { widget, renderer } = this;
    const items = [...this.itemsOf()];
    this.top = items.map((item) => ({ item, widgets: [], below: [] }));
    const render = (item: unknown, index: number): string =>
      asText(invoke(renderer, 'render', widget, item, index));
    if (renderer) widget.set('itemRenderer', render);
    widget.set('model', items);
  }

  /** Makes the holder's children those of the items, and gives their entries. */
  private arrange(holder: Widget, old: Entry[], node?: unknown): Entry[] {
    const items = this.itemsOf(node);
    const spare = new Map<unknown, Entry[]>();
    for (const entry of old.toReversed()) {
      const isUsable = !this.stale.has(entry.item) && entry.widgets[0]?.parent === holder;
      if (isUsable && !spare.get(entry.item)?.push(entry)) spare.set(entry.item, [entry]);
    }
    const kept = items.map((item) => spare.get(item)?.pop());
    const keeps = new Set(kept);
    const dropped = old.filter((entry) => !keeps.has(entry)).flatMap(({ widgets }) => widgets);
    removeChildren(
      holder,
      dropped.filter(({ parent }) => parent === holder),
    );
    for (const other of dropped) other.detach();
    // The entries that are kept stand in their old order, so each one is either next in line, or is moved there.
    const inLine = new Set(old.filter((entry) => keeps.has(entry)));
    return items.map((item, index) => {
      const [next] = inLine;
      const entry = kept[index] ?? this.create(holder, item, index);
      if (next && next !== entry) moveBefore(entry, next);
      inLine.delete(entry);
      if (this.widget.tag_ === 'tree') this.arrangeBranch(entry, !kept[index]);
      return entry;
    });
  }

  private arrangeBranch(entry: Entry, isNew: boolean): void {
    const { model } = this;
    const [treeitem] = entry.widgets;
    if (!model || !treeitem || call(model, 'isLeaf', [entry.item])) return;
    const { opened } = stateOf(model);
    const holder = ensureChild(treeitem, 'treechildren');
    if (isNew && treeitem.get('open')) opened.add(entry.item);
    treeitem.set('open', opened.has(entry.item));
    if (opened.has(entry.item) || entry.below.length)
      entry.below = this.arrange(holder, entry.below, entry.item);
  }

  private create(holder: Widget, item: unknown, index: number): Entry {
    const { widget } = this;
    const [tag = ''] = PARTS.get(widget.tag_) ?? [];
    this.hasNewItems = true;
    const widgets = [this.createPart(holder, tag, item, index)];
    if (tag === 'tab')
      widgets.push(this.createPart(ensureChild(widget, 'tabpanels'), 'tabpanel', item, index));
    const entry = { item, widgets: widgets.flat(), below: [] };
    const [first] = entry.widgets;
    if (first) entries.set(first, entry);
    return entry;
  }

  private createPart(holder: Widget, tag: string, item: unknown, index: number): Widget[] {
    const { renderer } = this;
    const template = !renderer && this.templateFor(holder, tag);
    if (template) {
      const name = asText(template.parameters.var) || 'each';
      const previous = template.context_.locals.forEachStatus ?? null;
      const forEachStatus = { index, each: item, current: item, count: index + 1, first: !index, previous };
      const roots = template.create(holder, null, {
        [name]: item,
        [`${name}Status`]: forEachStatus,
        forEachStatus,
      });
      const [root] = roots;
      if (root && 'getValue' in root && !asText(root.get('value'))) root.set('value', item);
      // A node starts closed, unless its template says otherwise.
      if (tag === 'treeitem' && root && !Object.hasOwn(root, '_open')) root.set('open', false);
      return roots;
    }
    const part = addChild(holder, tag, tag === 'treeitem' ? { open: false } : {});
    if (!tag.startsWith('tab') && !(part instanceof SpecWidget)) part.set('value', item);
    const method = tag.startsWith('tab') ? `renderT${tag.slice(1)}` : 'render';
    if (renderer) invoke(renderer, method, part, item, index);
    else if (tag === 'row' || tag === 'tabpanel') addChild(part, 'label', { value: asText(item) });
    else setOn(part, 'label', asText(item));
    return [part];
  }

  /** The template on the widget or on its holder. One on an ancestor belongs to another widget. */
  private templateFor(holder: Widget, tag: string): ReturnType<typeof getTemplate> {
    const name = tag.startsWith('tab') ? `model:${tag}` : 'model';
    const template = getTemplate(holder, name);
    const { parent } = this.widget;
    return parent && template === getTemplate(parent, name) ? undefined : template;
  }

  private allEntries(level = this.top): Entry[] {
    return level.flatMap((entry) => [entry, ...this.allEntries(entry.below)]);
  }

  private showSelection(): void {
    const { widget, model } = this;
    if (!model || widget.tag_ === 'grid') return;
    const { selection } = stateOf(model);
    const all = this.allEntries();
    const present = new Set(all.map(({ item }) => item));
    if (widget.tag_ !== 'tree' && !this.typed)
      for (const item of selection) if (!present.has(item)) selection.delete(item);
    const chosen = all.filter(({ item }) => selection.has(item));
    // A selection that a renderer or a script made on the widget stays, until the model has one.
    if (!chosen.length && !this.showsSelection) return;
    this.showsSelection = chosen.length > 0;
    if ('setSelectedItems' in widget)
      widget.set(
        'selectedItems',
        chosen.map(({ widgets }) => widgets[0]),
      );
    else if (!this.typed)
      widget.set(
        'selectedIndex',
        all.findIndex(({ item }) => selection.has(item)),
      );
  }

  private readSelection(): void {
    const { widget, model } = this;
    if (!model) return;
    const chosen =
      'getSelectedItems' in widget
        ? asList(callMethod(widget, 'getSelectedItems')).map((part) => itemOf(part as Widget))
        : [this.top[Number(widget.get('selectedIndex'))]?.item];
    const { selection } = stateOf(model);
    selection.clear();
    for (const item of chosen) if (item !== undefined) selection.add(item);
    this.showsSelection = selection.size > 0;
  }
}

/** Draws every view that is out of date. */
export function drawModels(): void {
  for (const view of outdated) view.draw();
}

/** Draws the views that a widget is in, if they are out of date. */
export function drawModelsAround(widget: Widget): void {
  if (!outdated.size) return;
  const owner = closest(widget, (candidate) => views.has(candidate));
  const view = owner && views.get(owner);
  if (view && outdated.has(view)) view.draw();
}

export const modelOf = (widget: Widget): object | undefined => views.get(widget)?.model;
export const rendererOf = (widget: Widget): unknown => views.get(widget)?.renderer;

const isZkModel = (value: unknown): value is object =>
  value instanceof ListModelList ||
  value instanceof ListModelMap ||
  (typeof value === 'object' && (isCallback(value, 'getElementAt') || isCallback(value, 'getChild')));

function viewOf(widget: Widget): ModelView {
  const view = views.get(widget) ?? new ModelView(widget);
  views.set(widget, view);
  return view;
}

/** A tabbox's own drawing of an array knows no templates, so with them the array is shown as one of ZK's models. */
export function useTabTemplates(tabbox: Widget): void {
  const items = tabbox.get('model');
  if (Array.isArray(items) && getTemplate(tabbox, 'model:tab'))
    setModelProperty(tabbox, 'model', new ListModelList(items));
}

/**
 * Takes one of ZK's models or renderers for a widget. False for any other property or value, which the widget's own
 * setter must take: a plain array is the client's kind of model, and a function may be the client's kind of renderer.
 */
export function setModelProperty(widget: Widget, name: string, value: unknown): boolean {
  if (!/^(model|(item|row|treeitem|radio|tabbox)Renderer)$/.test(name) || !showsModels(widget)) return false;
  const view = views.get(widget);
  if (name !== 'model') {
    viewOf(widget).reset(view?.model, value);
    return typeof value !== 'function' || !(`set${capitalize(name)}` in widget);
  }
  const isOurs = isZkModel(value) || (Array.isArray(value) && !('setModel' in classOf(widget).prototype));
  if (isOurs && 'getModel' in widget && !view?.model) widget.set('model', null);
  if (isOurs || view?.model) viewOf(widget).reset(isOurs ? (value as object) : undefined, view?.renderer);
  if (!isOurs) drawModelsAround(widget);
  return isOurs || (value == null && !('setModel' in widget));
}
