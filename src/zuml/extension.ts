// The hooks through which data binding (`bind/`) extends the builder, which may not import it.
import type { Widget } from '../widget/Widget.js';
import type { Batch, Context } from './context.js';
import type { Attribute, ElementNode } from './nodes.js';
import type { Steps } from './steps.js';

/** The hooks are called only when markup becomes widgets, and not for a spec or XML. */
export interface Extension {
  /**
   * Takes over the annotated attributes of an element. It is called when the widget has its ID and sees its parent,
   * before its other attributes and its children. `context` is the one inside the widget. The function that it
   * returns is called when the children are built.
   */
  annotate?: (widget: Widget, element: ElementNode, context: Context) => (() => void) | void;
  /** Takes over an attribute with ZK's older `@{…}`. `context` is the one inside the widget. */
  bindOlder?: (widget: Widget, attribute: Attribute, context: Context) => void;
  /** Draws the rows of a list from its template, where no binding gives its `model`. */
  useRowTemplate?: (list: Widget, element: ElementNode, context: Context) => void;
  /** Gives the page the variable `binder`, through which scripts load and save those bindings. */
  declareBinder?: (context: Context) => void;
  /** Elements that make no widget of their own, by tag. `context` is that of the element's place in its parent. */
  shadows: Map<string, (element: ElementNode, context: Context) => Steps | void>;
  /** Called when what `batch` built directly in `parent` is replaced or abandoned, so that its bindings can stop. */
  discard?: (parent: Widget, batch: Batch) => void;
}

export const extension: Extension = { shadows: new Map() };
