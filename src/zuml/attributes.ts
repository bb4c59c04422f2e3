// Gives each attribute of a widget's element its meaning.
import { describe, ZkError } from '../core/errors.js';
import { toBoolean } from '../core/values.js';
import { asList, asText } from '../el/coerce.js';
import { compileExpression } from '../el/compile.js';
import { isClassWith } from '../el/system.js';
import { baseUrl } from '../files/readFile.js';
import { isEventName } from '../protocol/spec.js';
import type { Widget } from '../widget/Widget.js';
import { findClass, requireClass, withMethod } from './classes.js';
import { type Context, inside } from './context.js';
import { splitList } from './control.js';
import { isInclude } from './creation.js';
import { extension } from './extension.js';
import { isLocalized } from './Files.js';
import { addForward } from './forward.js';
import {
  addDomHandler,
  addHandler,
  addRoute,
  checkBuildsWidgets,
  commandRoute,
  prepareCode,
} from './handlers.js';
import type { Attribute, Value } from './nodes.js';
import { hasProperty, setProperty } from './properties.js';
import { htmlOf, setAuthorsHtml } from './authorsHtml.js';
import type { Include } from '../native/Include.js';
import { accessHooks } from './scripting/access.js';
import type { SpecWidget } from './SpecWidget.js';
import { wait } from './steps.js';
import { literalOf, scopeOf, spaceVariables, valueOf, variablesOf } from './variables.js';
import { checkMarkupAttribute } from '../native/markup.js';
import { atPlace, placed, warnAt } from './ZumlError.js';

/** The include widgets that were made for a macro component. */
export const macros = new WeakSet<Widget>();

/** HTML attributes in which `false` is a value, as in `aria-expanded="false"`. */
const KEEPS_FALSE = /^(aria-|data-|(value|title|alt|draggable|spellcheck|contenteditable)$)/i;
/** A URL with a scheme, a fragment alone, or the empty text. */
const NOT_RELATIVE = /^([\w+.-]+:|#|$)/;
/** The attributes of an XHTML tag that set a property of its widget. All others go to its element. */
const XHTML_PROPERTIES = /^(textContent|visible|sclass|style|[hv]flex|droppable)$/;
const URL_PROPERTIES = /^(src|image|hoverImage)$/;
const RENDERERS = /^(item|row|treeitem|radio)Renderer$/;

/** ZK's own composers, which wire Java fields or start the binder. Here annotations are enough. */
const NEEDLESS_COMPOSER =
  /^org\.zkoss\.(bind\.BindComposer|zk\.ui\.select\.SelectorComposer|zkplus\.databind\.\w+Composer)$/;

/** Whether the author has written a link to nowhere, as in `href="javascript:void(0)"`. It needs no script. */
export const isEmptyLink = ({ name, source }: Attribute): boolean =>
  name === 'href' && /^javascript:(void\(?0\)?)?;?$/i.test(source.replace(/\s/g, ''));

/** The text of an HTML attribute, or null to leave it out, as for `disabled="${false}"`. */
export function toDomValue(name: string, value: unknown): string | null {
  const isAbsent = value == null || (value === false && !KEEPS_FALSE.test(name));
  return isAbsent ? null : asText(value);
}

/** A relative URL in a file is relative to that file. A spec keeps it as it is written. */
export function pageUrl(src: string, { frame, session }: Pick<Context, 'frame' | 'session'>): string {
  if (session.output !== 'widgets' || NOT_RELATIVE.test(src)) return src;
  const { href } = frame.files.resolve(src, frame.url);
  return href === new URL(src, baseUrl()).href ? src : href;
}

/** Runs `read` as if the widget were in its parent already, since properties are set before that. */
export function asIfAttached<T>(widget: Widget, context: Context, read: (own: Context) => T): T {
  const { parent, previousSibling } = widget;
  if (!parent && widget !== context.parent) {
    widget.parent = context.parent;
    widget.previousSibling = (context.isStaged && context.roots?.at(-1)) || context.parent.lastChild;
  }
  try {
    return read(inside(context, widget));
  } finally {
    widget.parent = parent;
    widget.previousSibling = previousSibling;
  }
}

function setDomAttribute(widget: Widget, name: string, value: unknown): void {
  widget.setDomExtraAttrs({ ...widget.domExtraAttrs, [name]: value });
}

function setUrl(widget: Widget, attribute: Attribute, src: string, context: Context): void {
  // An audio takes several URLs, with commas between them.
  const isList = widget.className === 'zul.med.Audio' && !src.startsWith('data:');
  const resolve = (url: string): string => pageUrl(url.trim(), context);
  const set = (url: string): void =>
    setProperty(
      widget,
      attribute.name,
      isList ? url.split(',').map(resolve).join() : pageUrl(url, context),
      attribute,
    );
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
    if (typeof value === 'string' && NEEDLESS_COMPOSER.test(value)) continue;
    const given = typeof value === 'string' ? requireClass(value, context) : (value as object);
    const composer = withMethod(given, 'doAfterCompose');
    variablesOf(widget).$composer = composer;
    if (widget.id)
      asIfAttached(widget, context, () => spaceVariables(widget))[`${widget.id}$composer`] = composer;
    context.batch.created.push(() => wait(atPlace(attribute, () => composer.doAfterCompose(widget))));
  }
}

/** A spec cannot carry a binding, so it gets the value of now. */
function applyOlderBinding(widget: Widget, attribute: Attribute, context: Context): void {
  if (context.session.output === 'widgets' && extension.bindOlder)
    return extension.bindOlder(widget, attribute, inside(context, widget));
  warnAt(attribute, 'a spec cannot carry the binding @{…}, so its value is read once');
  const expression = compileExpression(attribute.olderBinding?.get('value') ?? '');
  assign(
    widget,
    attribute,
    asIfAttached(widget, context, (own) => expression.evaluate(scopeOf(own))),
    context,
  );
}

/** Handles annotations that data binding has not taken. Without it, only a lone `@command` on an event works. */
function applyAnnotations(widget: Widget, attribute: Attribute, context: Context): void {
  const { name, annotations: [first, second] = [] } = attribute;
  // On `self`, annotations describe the widget, and set nothing.
  if (name === 'self') return;
  if (attribute.olderBinding) return applyOlderBinding(widget, attribute, context);
  if (!first) {
    if (!hasProperty(widget, name)) return;
    return warnAt(
      attribute,
      `this is an annotation, and sets no "${name}"; for a text, write z:${name} with xmlns:z="zul"`,
    );
  }
  if (first.name === 'command' && !second && isEventName(name)) {
    const route = asIfAttached(widget, context, (own) => commandRoute(first, scopeOf(own)));
    return addRoute(widget, name, route);
  }
  const reason = context.session.output === 'widgets' ? 'which is not loaded' : 'which a spec cannot carry';
  throw new ZkError(`@${(second ?? first).name} needs data binding, ${reason}`);
}

/** An attribute of the `client` namespace that is no event overrides the widget's member of that name. */
function applyClientAttribute(widget: Widget, attribute: Attribute, context: Context): void {
  if (attribute.name === 'use') return;
  checkBuildsWidgets(`the override of ${attribute.name}`, context);
  const program = prepareCode(attribute, context, true, 'return ');
  widget.setOverride(attribute.name, program(scopeOf(context, widget), widget));
  // ZK's client has its overrides before any property, so a setter's also gets the value that is already set.
  const property = /^set([A-Z].*)/.exec(attribute.name)?.[1]?.replace(/^./, (first) => first.toLowerCase());
  if (property && Object.hasOwn(widget, `_${property}`)) widget.set(property, widget.get(property));
}

/** Sets the renderer that a class's name stands for. */
function setNamedRenderer(widget: Widget, attribute: Attribute, className: string, context: Context): void {
  const found = findClass(className, context);
  if (!found)
    return warnAt(
      attribute,
      `the renderer ${describe(className)} is not registered; give it to zuml.register`,
    );
  setProperty(widget, attribute.name, isClassWith(found, 'render') ? new found() : found, attribute);
}

/** Every attribute of an include or a macro is an argument for its file. Some are also properties of the widget. */
function assignToInclude(include: Include | SpecWidget, attribute: Attribute, value: unknown): void {
  const { name } = attribute;
  include.dynamic_[name] = value;
  const isMacroSrc = name === 'src' && macros.has(include);
  if (hasProperty(include, name) && !isMacroSrc) setProperty(include, name, value, attribute);
}

function assignToXhtmlElement(widget: Widget, attribute: Attribute, value: unknown): void {
  const { name } = attribute;
  const text = toDomValue(name, value);
  checkMarkupAttribute(name, text ?? '');
  if (name === 'class') setProperty(widget, 'sclass', text, attribute);
  else setDomAttribute(widget, name, text);
}

/** Gives an attribute's evaluated value to the widget: as its ID, a property, a DOM attribute or an argument. */
export function assign(widget: Widget, attribute: Attribute, value: unknown, context: Context): void {
  const { name } = attribute;
  if (name === 'id') widget.setId(asText(value));
  else if (name === 'binder') widget.isBinderRoot_ = toBoolean(value);
  else if (isInclude(widget)) assignToInclude(widget, attribute, value);
  else if (widget.tag_ === 'xhtml' && !XHTML_PROPERTIES.test(name))
    assignToXhtmlElement(widget, attribute, value);
  else if (/^(data|aria)-/.test(name)) setDomAttribute(widget, name, value);
  else if (URL_PROPERTIES.test(name) && typeof value === 'string') setUrl(widget, attribute, value, context);
  else if (RENDERERS.test(name) && value && typeof value === 'string' && accessHooks.showsModels?.(widget))
    setNamedRenderer(widget, attribute, value, context);
  else setProperty(widget, name === 'class' ? 'sclass' : name, value, attribute);
}

/** `context` is the one that the widget is built in, or the one inside it. */
export function applyAttribute(widget: Widget, attribute: Attribute, context: Context): void {
  const { namespace, name, text, annotations } = attribute;
  const read = (value: Value): unknown =>
    literalOf(value) ?? asIfAttached(widget, context, (own) => valueOf(value, own));
  const isForElement = namespace === 'client/attribute' || (widget.tag_ === 'xhtml' && /^on[a-z]/.test(name));
  if (isEmptyLink(attribute)) return;
  atPlace(attribute, () => {
    if (isForElement) {
      if (annotations?.length) throw new ZkError('a client attribute takes ${…}, and no annotation');
      if (/^on/i.test(name)) addDomHandler(widget, attribute, context, () => widget.$n());
      else setDomAttribute(widget, name, read(attribute));
    } else if (annotations) applyAnnotations(widget, attribute, context);
    else if (isEventName(name)) addHandler(widget, attribute, context);
    else if (namespace === 'client') applyClientAttribute(widget, attribute, context);
    else if (name === 'apply') addComposers(widget, attribute, splitList(attribute).map(read), context);
    else if (name === 'forward') {
      for (const item of splitList(attribute)) {
        const expressions = item.text.filter((part) => typeof part !== 'string');
        const values = expressions.map((expression) => read({ ...item, text: [expression] }));
        addForward(widget, item.source, values, context);
      }
    } else if (widget.tag_ === 'html' && name === 'content' && (text.length > 1 || literalOf(attribute))) {
      // Values among the author's tags are escaped. Only content that is exactly one `${…}` may give markup.
      const html = asIfAttached(widget, context, (own) => htmlOf(attribute, own));
      setAuthorsHtml(widget, html, attribute, context);
    } else if (name !== 'use' && namespace !== 'native') assign(widget, attribute, read(attribute), context);
  });
}
