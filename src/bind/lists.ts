// The `children` and `model` bindings.
import { toRaw, traverse } from '@vue/reactivity';
import { describe, ZkError } from '../core/errors.js';
import { setterOf } from '../core/objects.js';
import { isRecord, type Members } from '../core/values.js';
import { asText } from '../el/coerce.js';
import { innerScope } from '../el/scope.js';
import type { Widget } from '../widget/Widget.js';
import type { Context } from '../zuml/context.js';
import { parseZuml } from '../zuml/parseZuml.js';
import { runStepsNow } from '../zuml/steps.js';
import { getTemplate, stageLater, Template } from '../zuml/templates.js';
import { atPlace } from '../zuml/ZumlError.js';
import { Bindings } from './Bindings.js';
import { evaluate, expressionOf, type Plan } from './plan.js';
import { modelRegions } from './properties.js';
import { itemsOf, observe, plainOf } from './reactivity.js';
import { MissingTemplate, Region } from './Region.js';
import { Layout, type Listing, matchRows, Row } from './Row.js';
import { NOTHING, sourceOf } from './source.js';
import { inPassing, type Site } from './variables.js';
import { Watch } from './Watcher.js';

/** What shows an item where a list has no template, by the parent's tag. */
const PLAIN_ROWS: Record<string, string | undefined> = {
  combobox: '<comboitem label="@load(each)"/>',
  radiogroup: '<radio label="@load(each)"/>',
};

const optionalText = (value: unknown): string | undefined => asText(value) || undefined;

/** Finds the template for each item of a list. */
class Layouts {
  private readonly byName = new Map<string, Layout>();

  constructor(
    private readonly parent: () => Widget,
    private readonly plan: Plan,
    private readonly site: Site,
  ) {}

  get dependsOnItem(): boolean {
    const { template } = this.plan.single;
    return !!template && !/^'[^']*'$/.test(expressionOf(template).source);
  }

  of(item: unknown, index: number): Layout {
    const { template } = this.plan.single;
    const scope = template && innerScope(this.site, { each: observe(item), forEachStatus: { index } });
    const name = scope ? asText(expressionOf(template).evaluate(scope)) : this.plan.attribute.name;
    if (!this.byName.has(name)) this.byName.set(name, this.create(name));
    return this.byName.get(name)!;
  }

  private create(name: string): Layout {
    const { context } = this.site;
    const parent = this.parent();
    let template = getTemplate(parent, name);
    if (!template && this.plan.single.template)
      throw new MissingTemplate(`there is no template ${describe(name)}`);
    const plain = PLAIN_ROWS[parent.tag_] ?? '<label value="@load(each)"/>';
    template ??= new Template({}, [parseZuml(plain, context.frame.url, name).root], context);
    const { var: variable, status } = template.parameters;
    return new Layout(template, context.locals, optionalText(variable), optionalText(status));
  }
}

function bindChildren(widget: Widget, plan: Plan, site: Site): void {
  const { context } = site;
  const region = new Region({ ...context, batch: { ...context.batch, cannotWait: true } }, plan.attribute);
  const source = sourceOf(plan, site, region);
  const layouts = new Layouts(() => widget, plan, site);
  const keyField = plan.loads[0] && optionalText(evaluate(plan.loads[0], site, 'key'));
  const read = (): Listing => {
    const list = source();
    const items = list === NOTHING ? [] : itemsOf(list);
    const chosen = items.slice(0, layouts.dependsOnItem ? undefined : 1);
    return { list, items, begin: 0, step: 1, layouts: chosen.map((item, index) => layouts.of(item, index)) };
  };
  if (plan.attribute.name === 'model') modelRegions.set(widget, region);
  runStepsNow(region.follow(read, (listing) => matchRows(region.blocks as Row[], listing, keyField)));
}

/** What a grid, a listbox and a tree have. They draw only the rows in view, and match them by key. */
interface Mesh extends Widget {
  getRowHolder_(): Widget;
  getAllRows_(): (Widget & { index_: number })[];
  getRowCount(): number;
  rowsDrawn_(): void;
  reload(): unknown;
}

/** Tracks the lists of a tree's items, at any depth. */
function trackBranches(items: readonly unknown[]): void {
  const all = new Set(items);
  for (const item of all)
    for (const child of itemsOf(isRecord(item) ? observe(item).children : null)) all.add(child);
}

function renderRows(mesh: Mesh, plan: Plan, site: Site): void {
  // The rows may be sorted, so an index among them is none in the list.
  const listing: Listing = { list: null, items: [], begin: 0, step: 1, layouts: [] };
  const layouts = new Layouts(() => mesh.getRowHolder_(), plan, site);
  const rows = new WeakMap<Widget, Row>();
  const isLast = (index: number): boolean => index === mesh.getRowCount() - 1;
  const reloadSoon = Bindings.of(mesh).add(
    new Watch(
      mesh,
      plan.attribute,
      () => {},
      () => mesh.reload(),
    ),
  );
  reloadSoon.track();

  const render = (item: unknown, index: number, old?: Widget): Widget | Widget[] => {
    const layout = inPassing(() => layouts.of(item, index));
    const kept = old && rows.get(old);
    if (kept?.layout === layout && kept.update(listing, item, index, isLast(index))) return old!;
    const row = new Row(layout, listing, item, index, isLast(index));
    const context: Context = { ...site.context, parent: mesh.getRowHolder_() };
    const roots = runStepsNow(stageLater(context, (staged) => row.build(staged)));
    if (row.items.some((part) => part instanceof Region)) {
      row.sleep();
      throw new ZkError("a shadow element cannot be the root of a row's template; choose with @template");
    }
    const [root] = roots;
    if (root) rows.set(root, row);
    if (root && layouts.dependsOnItem) {
      const choose = (): Layout => layouts.of(row.item.get(), row.index.get());
      const watch = new Watch(
        root,
        plan.attribute,
        choose,
        (chosen) => chosen === layout || reloadSoon.queue(),
      );
      Bindings.of(root).add(watch).track();
    }
    return roots;
  };
  mesh.set('itemRenderer', (...args: Parameters<typeof render>) =>
    atPlace(plan.attribute, () => render(...args)),
  );

  const rowsDrawn = mesh.rowsDrawn_.bind(mesh);
  mesh.rowsDrawn_ = () => {
    for (const widget of mesh.getAllRows_()) {
      const row = rows.get(widget) ?? rows.get(widget.firstChild!);
      if (row?.update(listing, row.item.value, widget.index_, isLast(widget.index_)) === false)
        reloadSoon.queue();
    }
    rowsDrawn();
  };
}

function bindOwnModel(widget: Widget, plan: Plan, site: Site): void {
  const bindings = Bindings.of(widget);
  const source = sourceOf(plan, site, bindings);
  const holder = widget.getChildren().find(({ tag_ }) => /^(rows|treechildren)$/.test(tag_)) ?? widget;
  const hasTemplate = 'getRowHolder_' in widget && !!(plan.single.template ?? getTemplate(holder, 'model'));
  if (hasTemplate) renderRows(widget as Mesh, plan, site);
  const keyField = plan.loads[0] && evaluate(plan.loads[0], site, 'key');
  if (keyField) widget.set('itemKey', keyField);

  const read = (): unknown => {
    const list = source();
    if (!list || typeof list !== 'object') return list;
    if (!(Symbol.iterator in list)) return { ...(toRaw(traverse(list)) as Members) };
    const items = itemsOf(list);
    // With no template, it is the widget that reads the fields.
    if (!hasTemplate) traverse(list);
    else if (widget.tag_ === 'tree') trackBranches(items);
    return items.map(hasTemplate ? toRaw : plainOf);
  };
  const apply = (model: unknown): unknown => model === NOTHING || widget.set('model', model);
  bindings.add(new Watch(widget, plan.attribute, read, apply)).run();
}

export function bindList(widget: Widget, plan: Plan, site: Site): void {
  if (plan.attribute.name === 'model' && setterOf(widget, 'model')) bindOwnModel(widget, plan, site);
  else bindChildren(widget, plan, site);
}
