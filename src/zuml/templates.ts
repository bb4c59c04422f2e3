// Markup that is kept, to be built later and more than once.
import { beginActivity } from '../core/activity.js';
import { guarded } from '../core/report.js';
import { type Members, toText } from '../core/values.js';
import { closest } from '../widget/walk.js';
import { insertAll } from '../widget/tree.js';
import type { Widget } from '../widget/Widget.js';
import { type Context, newBatch, withLocals } from './context.js';
import { runQueue, stage } from './creation.js';
import { buildNested } from './frames.js';
import { attributeOf, type ElementNode, type ZumlDocument, type ZumlNode } from './nodes.js';
import { runSteps, runStepsNow, type Steps } from './steps.js';
import { textOf, valuesOf } from './variables.js';

/** Nodes, or a whole file with the values for its `arg`. */
export type Buildable = readonly ZumlNode[] | { document: ZumlDocument; arg: Members };

/** `locals` matters only for a file, which sees no other local variables of the place where it is built. */
export function buildAny(content: Buildable, context: Context, locals?: Members): Steps {
  return 'document' in content
    ? buildNested(content.document, content.arg, context, locals)
    : context.session.build(content, context);
}

/** Builds for `context.parent` at any later time, and gives the roots detached. Includes among them load afterwards. */
export function* stageLater(
  context: Context,
  build: (staged: Context) => Steps,
  canWait = false,
): Steps<Widget[]> {
  const batch = { ...newBatch(), cannotWait: !canWait };
  const roots = yield* stage({ ...context, batch }, build);
  if (batch.loads.length) {
    void guarded('Loading for a template', () => {
      const loading = runSteps(runQueue(batch.loads));
      const endActivity = beginActivity('loading');
      return loading.finally(endActivity);
    });
  }
  return roots;
}

export class Template {
  constructor(
    /** The element's attributes, but for `name` and `src`. */
    readonly parameters: Members,
    /** @internal */ readonly content_: Buildable,
    /** @internal */ readonly context_: Context,
  ) {}

  /** Builds the template at once, with more variables, adds it to `parent`, and gives its roots. */
  create(parent: Widget, before?: Widget | null, variables: Members = {}): Widget[] {
    const content =
      'document' in this.content_
        ? { ...this.content_, arg: { ...this.parameters, ...variables } }
        : this.content_;
    const context = withLocals({ ...this.context_, parent, slot: undefined }, variables);
    const roots = runStepsNow(stageLater(context, (staged) => buildAny(content, staged)));
    insertAll(parent, roots, before);
    return roots;
  }
}

const templates = new WeakMap<Widget, Map<string, Template>>();

/** The template of that name on a widget, or else on its nearest ancestor that has one. */
export function getTemplate(widget: Widget, name = ''): Template | undefined {
  const owner = closest(widget, (candidate) => templates.get(candidate)?.has(name));
  return owner && templates.get(owner)?.get(name);
}

export function addTemplate(owner: Widget, name: string, template: Template): void {
  const byName = templates.get(owner) ?? new Map<string, Template>();
  templates.set(owner, byName.set(name, template));
}

/** Whether a list has a template for its rows. A grid's may stand in its `rows`, and a tree's in its `treechildren`. */
export function hasRowTemplate(list: Widget): boolean {
  const holders = list.getChildren().filter(({ tag_ }) => tag_ === 'rows' || tag_ === 'treechildren');
  return [list, ...holders].some((holder) => templates.get(holder)?.has('model'));
}

/** Lets a combobox, a radiogroup or a selectbox draw from its template the model that `${…}` or a script gives it. */
export function useChoiceTemplate(widget: Widget): void {
  const template = templates.get(widget)?.get('model');
  if (!template || widget.get('itemRenderer')) return;
  const name = toText(template.parameters.var) || 'each';
  widget.set('itemRenderer', (each: unknown, index: number) => {
    const status = { index, each, current: each, previous: template.context_.locals.forEachStatus ?? null };
    const roots = template.create(widget, null, {
      [name]: each,
      [`${name}Status`]: status,
      forEachStatus: status,
    });
    for (const root of roots) root.detach();
    return roots[0] ?? '';
  });
}

export function* declareTemplate(element: ElementNode, context: Context): Steps {
  const { parent, frame } = context;
  const src = textOf(attributeOf(element, 'src'), context);
  const parameters = valuesOf(element.attributes, context, 'name', 'src');
  const document = src && (yield* frame.files.document(yield* frame.files.locate(src, frame.url)));
  const template = new Template(
    parameters,
    document ? { document, arg: parameters } : element.children,
    context,
  );
  addTemplate(parent, textOf(attributeOf(element, 'name'), context), template);
}
