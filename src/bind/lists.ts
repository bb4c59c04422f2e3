// The `children` and `model` bindings, which show a template once for each item of a list.
//
// A widget with a `model` property of its own, such as a grid, is handed the items, and an `itemRenderer` that builds
// the template for the rows in view. Any other widget gets a `Region` with a row for every item.
import { toRaw, traverse } from '@vue/reactivity';
import { describe, ZkError } from '../core/errors.js';
import { setterOf } from '../core/objects.js';
import { callMethod, isRecord, type Members } from '../core/values.js';
import { asText } from '../el/coerce.js';
import { innerScope } from '../el/scope.js';
import type { Widget } from '../widget/Widget.js';
import { type Context, inside } from '../zuml/context.js';
import type { ElementNode } from '../zuml/nodes.js';
import { parseZuml } from '../zuml/parseZuml.js';
import { setProperty } from '../zuml/properties.js';
import { isCallback } from '../zuml/scripting/access.js';
import { ListModelList } from '../zuml/scripting/models.js';
import { modelOf } from '../zuml/scripting/modelViews.js';
import { runStepsNow } from '../zuml/steps.js';
import { getTemplate, stageLater, Template } from '../zuml/templates.js';
import { atPlace } from '../zuml/ZumlError.js';
import { Bindings, type PartHolder } from './Bindings.js';
import { lendItem, modelRegions } from './choices.js';
import { evaluate, expressionOf, type Plan } from './plan.js';
import { itemsOf, observe, plainOf } from './reactivity.js';
import { MissingTemplate, Region, trackChildren } from './Region.js';
import { RowTemplate, type Listing, matchRows, Row } from './Row.js';
import { NOTHING, sourceOf } from './source.js';
import { withoutPinning, BindingScope } from './variables.js';
import { CallbackWatcher } from './Watcher.js';
import { shareSelection, trackModel } from './zkModels.js';

/** The markup for an item of a list that has no template, by the parent's tag. Other parents get labels. */
const PLAIN_ROWS: Record<string, string | undefined> = {
  combobox: '<comboitem label="@load(each)"/>',
  tabs: '<tab label="@load(each)"/>',
  tabpanels: '<tabpanel><label value="@load(each)"/></tabpanel>',
  radiogroup: '<radio label="@load(each)"/>',
};

/** A tabbox has two templates for each item, such as `model:tab` and `model:tabpanel`. */
const TEMPLATE_SUFFIXES: Record<string, string | undefined> = { tabs: ':tab', tabpanels: ':tabpanel' };

/** An expression that is only a quoted text, such as `'row'`. */
const STRING_LITERAL = /^'[^']*'$/;

const optionalText = (value: unknown): string | undefined => asText(value) || undefined;

/** Finds the template for each item of a list. */
class RowTemplates {
  private readonly byName = new Map<string, RowTemplate>();

  constructor(
    private readonly parent: () => Widget,
    private readonly plan: Plan,
    private readonly scope: BindingScope,
  ) {}

  get dependsOnItem(): boolean {
    const { template } = this.plan.single;
    return !!template && !STRING_LITERAL.test(expressionOf(template).source);
  }

  of(item: unknown, index: number): RowTemplate {
    const { template } = this.plan.single;
    const itemScope = template && innerScope(this.scope, { each: observe(item), forEachStatus: { index } });
    const name = itemScope ? asText(expressionOf(template).evaluate(itemScope)) : this.plan.attribute.name;
    const found = this.byName.get(name) ?? this.create(name);
    this.byName.set(name, found);
    return found;
  }

  private create(name: string): RowTemplate {
    const { context } = this.scope;
    const parent = this.parent();
    let template =
      getTemplate(parent, name + (TEMPLATE_SUFFIXES[parent.tag_] ?? '')) ?? getTemplate(parent, name);
    if (!template && this.plan.single.template)
      throw new MissingTemplate(`there is no template ${describe(name)}`);
    const plain = PLAIN_ROWS[parent.tag_] ?? '<label value="@load(each)"/>';
    template ??= new Template({}, [parseZuml(plain, context.frame.url, name).root], context);
    const { var: variable, status } = template.parameters;
    return new RowTemplate(template, context.locals, optionalText(variable), optionalText(status));
  }
}

/** The list of a `children` or a `model` binding. */
function listSourceOf(plan: Plan, scope: BindingScope, holder: PartHolder): () => unknown {
  const source = sourceOf(plan, scope, holder);
  let follow: ((list: unknown) => void) | undefined;
  return () => {
    const list = source();
    trackModel(list);
    if (plan.attribute.name === 'model' && list instanceof ListModelList)
      follow ??= shareSelection(holder.widget, plan.attribute, scope.context);
    follow?.(list);
    return list;
  };
}

const itemOfRow = (row: Row): unknown => observe(withoutPinning(() => row.item.get()));

function bindChildren(widget: Widget, plan: Plan, scope: BindingScope): void {
  const { context } = scope;
  const region = new Region({ ...context, batch: { ...context.batch, cannotWait: true } }, plan.attribute);
  const source = listSourceOf(plan, scope, region);
  const rowTemplates = new RowTemplates(() => widget, plan, scope);
  const keyField = plan.loads[0] && optionalText(evaluate(plan.loads[0], scope, 'key'));
  const read = (): Listing => {
    const list = source();
    const items = list === NOTHING ? [] : itemsOf(list);
    const chosen = items.slice(0, rowTemplates.dependsOnItem ? undefined : 1);
    return {
      list,
      items,
      begin: 0,
      step: 1,
      rowTemplates: chosen.map((item, index) => rowTemplates.of(item, index)),
    };
  };
  if (plan.attribute.name === 'model') modelRegions.set(widget, region);
  runStepsNow(region.follow(read, (listing) => matchRows(region.blocks as Row[], listing, keyField)));
  if (plan.attribute.name !== 'model' || widget.tag_ !== 'combobox') return;
  const lendItems = (): void => {
    for (const row of region.blocks as Row[]) lendItem([...row.collect(widget)][0], () => itemOfRow(row));
  };
  Bindings.of(widget)
    .add(new CallbackWatcher(widget, plan.attribute, () => trackChildren(widget), lendItems))
    .run();
}

/**
 * The members that bindings use of a grid, a listbox or a tree. These draw only the rows in view, and match them by
 * key.
 */
interface Mesh extends Widget {
  getRowHolder_(): Widget;
  getAllRows_(): (Widget & { index_: number; item_: unknown })[];
  getRowCount(): number;
  rowsDrawn_(): void;
  reload(): unknown;
}

/** Makes the current watcher depend on the `children` list of every item of a tree, at any depth. */
function trackBranches(items: readonly unknown[]): void {
  const all = new Set(items);
  for (const item of all)
    for (const child of itemsOf(isRecord(item) ? observe(item).children : null)) all.add(child);
}

/** Gives a grid, a listbox or a tree an `itemRenderer` that builds its rows from the template. */
function renderRows(mesh: Mesh, plan: Plan, scope: BindingScope): void {
  // `list` is null because the rows may be sorted, so a row's index is not its item's index in the list.
  const listing: Listing = { list: null, items: [], begin: 0, step: 1, rowTemplates: [] };
  const rowTemplates = new RowTemplates(() => mesh.getRowHolder_(), plan, scope);
  const rows = new WeakMap<Widget, Row>();
  const isLast = (index: number): boolean => index === mesh.getRowCount() - 1;
  // This watcher reads nothing. Queuing it reloads the widget once, at the end of the tick.
  const reloadSoon = Bindings.of(mesh).add(
    new CallbackWatcher(
      mesh,
      plan.attribute,
      () => {},
      () => mesh.reload(),
    ),
  );
  reloadSoon.track();

  const render = (item: unknown, index: number, old?: Widget): Widget | Widget[] => {
    const rowTemplate = withoutPinning(() => rowTemplates.of(item, index));
    const kept = old && rows.get(old);
    if (old && kept?.rowTemplate === rowTemplate && kept.update(listing, item, index, isLast(index)))
      return old;
    const row = new Row(rowTemplate, listing, item, index, isLast(index));
    const context: Context = { ...scope.context, parent: mesh.getRowHolder_() };
    const roots = runStepsNow(stageLater(context, (staged) => row.build(staged)));
    if (row.items.some((part) => part instanceof Region)) {
      row.sleep();
      throw new ZkError("a shadow element cannot be the root of a row's template; choose with @template");
    }
    const [root] = roots;
    if (root) rows.set(root, row);
    lendItem(root, () => itemOfRow(row));
    if (root && rowTemplates.dependsOnItem) {
      const choose = (): RowTemplate => rowTemplates.of(row.item.get(), row.index.get());
      const watch = new CallbackWatcher(root, plan.attribute, choose, (chosen) => {
        if (chosen !== rowTemplate) reloadSoon.queue();
      });
      Bindings.of(root).add(watch).track();
    }
    return roots;
  };
  mesh.set('itemRenderer', (...args: Parameters<typeof render>) =>
    atPlace(plan.attribute, () => render(...args)),
  );

  // Rows that were kept may have moved, so their `index` and `last` variables are renewed after each drawing.
  const rowsDrawn = mesh.rowsDrawn_.bind(mesh);
  mesh.rowsDrawn_ = () => {
    for (const widget of mesh.getAllRows_()) {
      const row = rows.get(widget) ?? (widget.firstChild && rows.get(widget.firstChild));
      if (row?.update(listing, row.item.value, widget.index_, isLast(widget.index_)) === false)
        reloadSoon.queue();
    }
    rowsDrawn();
  };
}

/** Gives their items to the rows that a grid, a listbox or a tree makes with no template. */
function lendItemsToRows(mesh: Mesh): void {
  const rowsDrawn = mesh.rowsDrawn_.bind(mesh);
  mesh.rowsDrawn_ = () => {
    for (const row of mesh.getAllRows_()) lendItem(row, () => observe(row.item_));
    rowsDrawn();
  };
}

/** A tree model of ZK's, or a list model that a script has written. It is shown as it is without a binding. */
const isDrawnByScripts = (model: unknown): boolean =>
  isRecord(model) && (isCallback(model, 'getChild') || isCallback(model, 'getElementAt'));

function bindOwnModel(widget: Widget, plan: Plan, scope: BindingScope): void {
  const bindings = Bindings.of(widget);
  const source = listSourceOf(plan, scope, bindings);
  const holder =
    widget.getChildren().find(({ tag_ }) => tag_ === 'rows' || tag_ === 'treechildren') ?? widget;
  const hasTemplate = 'getRowHolder_' in widget && !!(plan.single.template ?? getTemplate(holder, 'model'));
  if (hasTemplate) renderRows(widget as Mesh, plan, scope);
  else if ('getRowHolder_' in widget) lendItemsToRows(widget as Mesh);
  const keyField = plan.loads[0] && evaluate(plan.loads[0], scope, 'key');
  if (keyField) widget.set('itemKey', keyField);

  const read = (): unknown => {
    const list = source();
    if (!list || typeof list !== 'object') return list;
    if (isDrawnByScripts(list)) return toRaw(list);
    if (!(Symbol.iterator in list)) return { ...(toRaw(traverse(list)) as Members) };
    const items = itemsOf(list);
    // With no template, no binding tracks the items' fields, so this watcher must.
    if (!hasTemplate) traverse(list);
    else if (widget.tag_ === 'tree') trackBranches(items);
    return items.map(hasTemplate ? toRaw : plainOf);
  };
  const apply = (model: unknown): void => {
    if (model === NOTHING) return;
    if (isDrawnByScripts(model) || modelOf(widget)) setProperty(widget, 'model', model, plan.attribute);
    else widget.set('model', model);
  };
  bindings.add(new CallbackWatcher(widget, plan.attribute, read, apply)).run();
}

export function bindList(widget: Widget, plan: Plan, scope: BindingScope): void {
  const groups =
    plan.attribute.name === 'model' && (callMethod(widget, 'requireGroups_') as Widget[] | undefined);
  if (groups) {
    for (const group of groups)
      bindChildren(group, plan, new BindingScope(inside(scope.context, group), widget));
    return;
  }
  const hasOwnModel = setterOf(widget, 'model') && !('showsModelAsChildren_' in widget);
  if (plan.attribute.name === 'model' && hasOwnModel) bindOwnModel(widget, plan, scope);
  else bindChildren(widget, plan, scope);
}

/** Lets a grid, a listbox or a tree draw from its template the model that `${…}` or a script gives it. */
export function useRowTemplate(mesh: Widget, { file, offset }: ElementNode, context: Context): void {
  if (mesh.get('itemRenderer')) return;
  const attribute = { file, offset, name: 'model', namespace: '', prefix: '', source: '', text: [] } as const;
  renderRows(
    mesh as Mesh,
    { kind: 'list', attribute, single: {}, loads: [], saves: [] },
    new BindingScope(context),
  );
}
