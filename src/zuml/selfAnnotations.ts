// The annotations on `self` that decide where an element is built: `@{each=…}`, which makes it the template of a list's
// rows, and `@define` with `@insert`, by which a page fills the places of a layout file.
import { closest } from '../widget/walk.js';
import type { Widget } from '../widget/Widget.js';
import { unquoted } from './annotations.js';
import { type Context, inside } from './context.js';
import { type Attribute, attributeOf, type ElementNode, isElement, type ZumlNode } from './nodes.js';
import type { Steps } from './steps.js';
import { addTemplate, Template } from './templates.js';
import { textOf, variablesOf } from './variables.js';
import { warnAt } from './ZumlError.js';

const rows = new WeakSet<Widget>();

function argumentOf(element: ElementNode, annotation: string): string | undefined {
  const text = attributeOf(element, 'self')?.ownAnnotations?.get(annotation);
  return text && unquoted(text.replace(/^\s*value\s*=/, ''));
}

/** The element as it is built once: without `self`, and with its `if` and `forEach` spent. */
const withoutSelf = (element: ElementNode): ElementNode => ({
  ...element,
  controls: undefined,
  attributes: element.attributes.filter(({ name }) => name !== 'self'),
});

const isPlainId = ({ name, text, annotations }: Attribute): boolean =>
  name === 'id' && !annotations && text.every((part) => typeof part === 'string');

/** A copy whose fixed IDs do not clash when it is built many times. */
function withRowIds<Node extends ZumlNode>(node: Node): Node {
  if (!isElement(node) || node.namespace === 'native') return node;
  const rowId = node.attributes.find(isPlainId) ?? node.rowId;
  const attributes = node.attributes.filter((attribute) => attribute !== rowId);
  return { ...node, rowId, attributes, children: node.children.map(withRowIds) };
}

function declareRows(element: ElementNode, variable: string, context: Context): void {
  const row = { ...withRowIds(withoutSelf(element)), isRow: true };
  addTemplate(context.parent, 'model', new Template({ var: variable }, [row], context));
}

function* define(element: ElementNode, name: string, places: Map<string, Widget>, context: Context): Steps {
  function* build(): Steps {
    const parent = places.get(name);
    if (parent) yield* context.session.build([withoutSelf(element)], inside(context, parent));
    else warnAt(element, `there is no @insert(${name}), so this element is left out`);
  }
  // The place may be in a file that the layout includes, which is built later.
  if (places.has(name)) yield* build();
  else context.batch.loads.push(build);
}

/** The steps that take care of an element which is not to be built here and now. Undefined for any other. */
export function buildSelfAnnotated(element: ElementNode, context: Context): Steps | undefined {
  const variable = attributeOf(element, 'self')?.olderBinding?.get('each');
  if (variable) {
    declareRows(element, variable, context);
    return context.session.build([], context);
  }
  const places = context.session.insertions;
  const name = argumentOf(element, 'define');
  return places && name ? define(element, name, places, context) : undefined;
}

/** Notes what the functions above must know of a new widget. `context` is the one that it is built in. */
export function noteWidget(widget: Widget, element: ElementNode, context: Context): void {
  const name = argumentOf(element, 'insert');
  if (name) context.session.insertions?.set(name, widget);
  if (element.isRow) rows.add(widget);
  if (!element.rowId) return;
  const row = element.isRow ? widget : closest(context.parent, (ancestor) => rows.has(ancestor));
  variablesOf(row ?? widget)[textOf(element.rowId, context)] = widget;
}
