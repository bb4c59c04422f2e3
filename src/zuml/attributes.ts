// Gives each attribute of a widget's element its meaning.
import { ZkError } from '../core/errors.js';
import type { Members } from '../core/values.js';
import { toBoolean } from '../core/values.js';
import { escapeHtml } from '../core/xml.js';
import { asList, asText } from '../el/coerce.js';
import { baseUrl } from '../files/readFile.js';
import { isEventName } from '../protocol/spec.js';
import type { Widget } from '../widget/Widget.js';
import { requireClass, withMethod } from './classes.js';
import { type Context, inside } from './context.js';
import { splitList } from './control.js';
import { hasProperty, setProperty } from './creation.js';
import { isLocalized } from './Files.js';
import {
  addDomHandler,
  addForward,
  addHandler,
  addRoute,
  checkLive,
  commandRoute,
  prepareCode,
} from './handlers.js';
import type { Attribute, Value } from './nodes.js';
import { wait } from './steps.js';
import { literalOf, scopeOf, textOf, valueOf } from './variables.js';
import { checkMarkupAttribute } from '../native/markup.js';
import { atPlace, placed } from './ZumlError.js';

/** The includes that stand for a macro. */
export const macros = new WeakSet<Widget>();

/** A value for an attribute of a tag. Null and false leave it out, but for those whose value is the word. */
export function toDomValue(name: string, value: unknown): string | null {
  const isWord = /^(aria-|data-|(value|title|alt|draggable|spellcheck|contenteditable)$)/i.test(name);
  return value == null || (value === false && !isWord) ? null : asText(value);
}

/** A relative URL in a file is relative to that file. A spec keeps it as it is written. */
export function pageUrl(src: string, { frame, session }: Context): string {
  if (session.output !== 'widgets' || /^([\w+.-]+:|#|$)/.test(src)) return src;
  const { href } = frame.files.resolve(src, frame.url);
  return href === new URL(src, baseUrl()).href ? src : href;
}

/** Runs `read` as if the widget were in its parent already, since properties are set before that. */
export function seenInParent<T>(widget: Widget, context: Context, read: (own: Context) => T): T {
  const { parent } = widget;
  if (widget !== context.parent) widget.parent ??= context.parent;
  try {
    return read(inside(context, widget));
  } finally {
    widget.parent = parent;
  }
}

function setDomAttribute(widget: Widget, name: string, value: unknown): void {
  widget.setDomExtraAttrs({ ...widget.domExtraAttrs, [name]: value });
}

function setUrl(widget: Widget, attribute: Attribute, src: string, context: Context): void {
  const set = (url: string): void => setProperty(widget, attribute.name, pageUrl(url, context), attribute);
  if (!isLocalized(src)) return set(src);
  context.batch.loads.push(function* () {
    try {
      set(yield* context.frame.files.localize(src, context.frame.url));
    } catch (cause) {
      throw placed(attribute, cause);
    }
  });
}

/** `apply` names objects whose `doAfterCompose` gets the widget once all is built. */
function addComposers(widget: Widget, attribute: Value, values: unknown[], context: Context): void {
  for (const value of values.flatMap(asList)) {
    // ZK's binder needs naming in older pages; here annotations are enough.
    if (value === 'org.zkoss.bind.BindComposer') continue;
    const given = typeof value === 'string' ? requireClass(value, context) : (value as object);
    const composer = withMethod(given, 'doAfterCompose');
    context.batch.created.push(() => wait(atPlace(attribute, () => composer.doAfterCompose(widget))));
  }
}

function applyAnnotations(widget: Widget, { name, annotations }: Attribute, context: Context): void {
  const [first, second] = annotations!;
  if (first!.name === 'command' && !second && isEventName(name))
    return addRoute(
      widget,
      name,
      seenInParent(widget, context, (own) => commandRoute(first!, scopeOf(own))),
    );
  const reason = context.session.output === 'widgets' ? 'which is not loaded' : 'which a spec cannot carry';
  throw new ZkError(`@${(second ?? first!).name} needs data binding, ${reason}`);
}

function applyClientAttribute(widget: Widget, attribute: Attribute, context: Context): void {
  if (attribute.name === 'use') return;
  checkLive(`the override of ${attribute.name}`, context);
  const program = prepareCode(attribute, context, true, 'return ');
  widget.setOverride(attribute.name, program(scopeOf(context, widget), widget));
}

/** Sets a property to a value that is final. Includes and macros pass on all they get, and XHTML tags what is no property. */
export function assign(widget: Widget, attribute: Attribute, value: unknown, context: Context): void {
  const { name } = attribute;
  const { dynamic_: passedOn } = widget as { dynamic_?: Members };
  if (name === 'id') return void widget.setId(asText(value));
  if (name === 'binder') return void (widget.isBinderRoot_ = toBoolean(value));
  if (widget.tag_ === 'include') {
    passedOn![name] = value;
    // A macro's `src` is only an argument.
    if (hasProperty(widget, name) && (name !== 'src' || !macros.has(widget)))
      setProperty(widget, name, value, attribute);
  } else if (
    widget.tag_ === 'xhtml' &&
    !/^(textContent|visible|sclass|style|[hv]flex|droppable)$/.test(name)
  ) {
    const text = toDomValue(name, value);
    checkMarkupAttribute(name, text ?? '');
    if (name === 'class') setProperty(widget, 'sclass', text, attribute);
    else setDomAttribute(widget, name, text);
  } else if (/^(data|aria)-/.test(name)) setDomAttribute(widget, name, value);
  else if (/^(src|image|hoverImage)$/.test(name) && typeof value === 'string')
    setUrl(widget, attribute, value, context);
  else setProperty(widget, name === 'class' ? 'sclass' : name, value, attribute);
}

/** `context` is the one that the widget is built in, or the one inside it. */
export function applyAttribute(widget: Widget, attribute: Attribute, context: Context): void {
  const { namespace, name, text } = attribute;
  const read = (value: Value): unknown =>
    literalOf(value) ?? seenInParent(widget, context, (own) => valueOf(value, own));
  atPlace(attribute, () => {
    if (namespace === 'client/attribute' || (widget.tag_ === 'xhtml' && /^on[a-z]/.test(name))) {
      if (attribute.annotations) throw new ZkError('a client attribute takes ${…}, and no annotation');
      if (/^on/i.test(name)) addDomHandler(widget, attribute, context, () => widget.$n());
      else setDomAttribute(widget, name, read(attribute));
    } else if (attribute.annotations) applyAnnotations(widget, attribute, context);
    else if (isEventName(name)) addHandler(widget, attribute, context);
    else if (namespace === 'client') applyClientAttribute(widget, attribute, context);
    else if (name === 'apply') addComposers(widget, attribute, splitList(attribute).map(read), context);
    else if (name === 'forward') {
      for (const item of splitList(attribute)) {
        const values = item.text.flatMap((part) =>
          typeof part === 'string' ? [] : [read({ ...item, text: [part] })],
        );
        addForward(widget, item.source, values, context);
      }
    } else if (widget.tag_ === 'html' && name === 'content' && text.length > 1) {
      // Among the author's tags, a value is text. Only a lone expression hands over markup.
      assign(
        widget,
        attribute,
        seenInParent(widget, context, (own) => textOf(attribute, own, escapeHtml)),
        context,
      );
    } else if (name !== 'use' && namespace !== 'native') assign(widget, attribute, read(attribute), context);
  });
}
