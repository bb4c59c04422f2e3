// Makes widgets from a ZK server's specs and markup. A part that we cannot make is reported, and the rest works.
import { describe, messageOf, ZkError } from '../core/errors.js';
import { warnOnce } from '../core/report.js';
import { toText } from '../core/values.js';
import { escapeHtml } from '../core/xml.js';
import { afterMount } from '../widget/afterMount.js';
import { setDataProp } from '../widget/dataProps.js';
import { createWithUuid, randomUuid } from '../widget/ids.js';
import { Page } from '../widget/Page.js';
import { findWidgetClass, type WidgetClass } from '../widget/registry.js';
import { appendNew } from '../widget/tree.js';
import type { Widget } from '../widget/Widget.js';
import { widgetByUuid } from '../widget/widgetIndex.js';
import { hideOtherPages } from './BlankRows.js';
import { type Markup, readBootInto, readMarkup } from './markup.js';
import { linkImports } from './nativeProps.js';
import { setWireProp } from './props.js';
import type { Session } from './Session.js';
import { Include, Native, Placeholder, Script, Text } from './widgets.js';
import { Code, isReference, type WireSpec } from './readWire.js';

/** A child's place in markup. A template may stand anywhere, also in a table. */
const SLOT = '<template data-z-slot></template>';
/** Elements among whose children a space means nothing. */
const STRUCTURAL = /^(table|thead|tbody|tfoot|tr|colgroup|select|ul|ol|dl)$/;

/** The white space that the server puts before a widget, which separates it from an inline neighbour. */
const prologs = new WeakMap<Widget, string>();
/** Native markup with several roots becomes a widget for each. The first has the uuid, and maps to the whole group. */
const groups = new WeakMap<Widget, Widget[]>();

export const groupOf = (widget: Widget): Widget[] => groups.get(widget) ?? [widget];

/** Makes `parent` draw the white space before these children. */
export function drawPrologs(parent: Widget, children: Widget[]): void {
  if (Object.hasOwn(parent, 'redrawChild_') || !children.some((child) => prologs.has(child))) return;
  const redrawChild = parent.redrawChild_.bind(parent);
  parent.redrawChild_ = (child, out) => {
    out.push(escapeHtml(prologs.get(child) ?? ''));
    redrawChild(child, out);
  };
}

export function erasePrologOf(widget: Widget): void {
  const before = prologs.has(widget) && widget.$n()?.previousSibling;
  if (before && before.nodeType === Node.TEXT_NODE) before.remove();
}

/** Runs a step on a widget. A failure becomes a warning, so that the rest of the page still works. */
function warnOnFailure(widget: Widget, step: () => void): void {
  try {
    step();
  } catch (error) {
    warnOnce(`zk.embed: ${widget.toString()}: ${messageOf(error)}`);
  }
}

/** Classes of ZK's that are another class here, or a mold of one. */
const OUR_TYPES: Record<string, string> = {
  'zul.sel.Select': 'listbox',
  'zul.sel.Option': 'listitem',
};
/** Molds that only choose a class, or that ZK's own client needs for uploads. */
const UNUSED_MOLD = /^(horizontal|vertical|trendy)$/;

/** Code that takes the content of the element with this id out of the page's HTML. */
const DETACH_CHILDREN = /^zk\('(\w+)'\)\.detachChildren\(\)$/;

function classOf([type, , , , , mold]: WireSpec): WidgetClass | undefined {
  if (type === 0) return Page;
  if (type === 'zul.utl.Script') return Script;
  if (type === 'zul.wgt.Include') return findWidgetClass(type) ?? Include;
  if (type === 'zul.box.Box') return findWidgetClass(mold === 'horizontal' ? 'hbox' : 'vbox');
  return findWidgetClass(OUR_TYPES[type] ?? `${type}`);
}

export class Builder {
  /** `markup` is what the specs came with, and may refer to. */
  constructor(
    readonly session: Session,
    readonly markup?: Markup,
  ) {}

  /** The widgets of a spec: one, unless it is native markup. */
  build(spec: WireSpec): Widget[] {
    const [type, uuid, props, multiProps, children] = spec;
    const isMarkup = type === 'zk.Native' || `${type}`.startsWith('zhtml.');
    const isText = type === 'zhtml.Text' && props.encode !== false;
    if (!isMarkup || isText) return [this.#buildComponent(spec)];

    // An xhtml script or style has its text in `content`, and text that is not encoded has its HTML in `value`.
    const { content: text, ...others } = props;
    const inner = toText(type === 'zhtml.Text' ? props.value : text) + (children.length ? SLOT : '');
    const html = toText(props.prolog) + inner + toText(props.epilog);
    const { content } = this.#read(html);
    const widgets = this.#buildNodes(content, () => children.flatMap((child) => this.build(child)));
    // Markup that is only a space, or starts with a child, needs a widget of its own to have the uuid.
    let [first] = widgets;
    if (!first || first.inServer) {
      first = this.#create(Text);
      widgets.unshift(first);
    }
    first.uuid = this.#checkUuid(uuid);
    first.inServer = true;
    if (type === 'zk.Native' && first instanceof Native && props.id) first.elementId_ ??= toText(props.id);
    if (type !== 'zhtml.Text') this.#setProps(first, [type, uuid, others, multiProps, children]);
    if (widgets[1]) groups.set(first, widgets);
    return widgets;
  }

  /** The widgets of a whole document, in which the bootstrap has marked the places of its specs. */
  static buildDocument(session: Session, markup: Markup): Widget[] {
    const specs = new Map<string, WireSpec>();
    const note = (spec: WireSpec): void => {
      if (spec[0] !== 'zk.RefWidget') specs.set(spec[1], spec);
      if (spec[0] === 1) spec[4].forEach(note);
    };
    markup.specs.forEach(note);
    return new Builder(session, markup).#buildNodes(markup.content, () => [], specs);
  }

  #read(html: string): Markup {
    const { session } = this;
    const markup = readMarkup(html, session.url, session.scripts);
    if (markup.scripts[0]) afterMount(() => session.scripts.runAll(markup.scripts));
    return markup;
  }

  #checkUuid(uuid: string): string {
    if (widgetByUuid(uuid) || !document.getElementById(uuid)) return uuid;
    throw new ZkError(`the uuid ${describe(uuid)} is the id of another element`);
  }

  #create<Made extends Widget>(widgetClass: WidgetClass<Made>, uuid?: string): Made {
    const widget = createWithUuid(widgetClass, uuid ? this.#checkUuid(uuid) : randomUuid());
    widget.inServer = !!uuid;
    return widget;
  }

  #buildComponent(spec: WireSpec): Widget {
    const [type, uuid, props, , children, mold] = spec;
    const widget = this.#create(classOf(spec) ?? Placeholder, uuid);
    if (widget instanceof Placeholder) {
      widget.missingClass_ = `${type}`;
      warnOnce(`zk.embed: the widget class ${type} is not registered, so a placeholder stands for it`);
    } else if (mold && !UNUSED_MOLD.test(mold)) {
      warnOnFailure(widget, () => widget.setMold(mold));
    }
    if (type !== 0) this.#setProps(widget, spec);
    if (props.prolog) prologs.set(widget, toText(props.prolog));
    this.session.blankRows.watch(widget);
    // An include brings its content as HTML in `_xcnt`, and the specs within it as a script in `_childjs`.
    if (props._xcnt) this.#adopt(widget, this.#buildIncluded(props._xcnt, props._childjs));
    this.#adopt(
      widget,
      children.flatMap((child) => this.build(child)),
    );
    if (type === 'zul.sel.Tree' && mold === 'paging') hideOtherPages(widget);
    return widget;
  }

  #buildIncluded(html: unknown, bootstrap: unknown): Widget[] {
    const { url, scripts } = this.session;
    const markup = readMarkup(toText(this.#resolveDetached(html)), url, scripts);
    // Script elements may look for the markup around them, and the bootstrap's code defines what listeners call.
    const elements = markup.scripts.splice(0);
    if (elements[0]) afterMount(() => scripts.runAll(elements));
    if (bootstrap instanceof Code) readBootInto(markup, bootstrap.body);
    void scripts.runAll(markup.scripts);
    if (markup.commands[0]) afterMount(() => this.session.run(markup.commands));
    return Builder.buildDocument(this.session, markup);
  }

  /** For search engines, ZK writes some content into the page's HTML, and the spec says to take it from there. */
  #resolveDetached(value: unknown): unknown {
    const id = value instanceof Code && DETACH_CHILDREN.exec(value.source)?.[1];
    return id ? this.markup?.content.querySelector(`[id="${id}"]`)?.innerHTML : value;
  }

  #setProps(widget: Widget, [, , props, multiProps]: WireSpec): void {
    const set = (name: string, value: unknown): void =>
      warnOnFailure(widget, () =>
        setWireProp(this.session, widget, name, this.#resolveDetached(value), setDataProp),
      );
    this.session.flags.inherit(widget);
    for (const [name, value] of Object.entries(props)) {
      // Until the new widgets are in place, a uuid may still be that of one which they replace.
      if (isReference(value)) afterMount(() => set(name, value), -1);
      else set(name, value);
    }
    for (const name in multiProps) {
      for (const value of multiProps[name] ?? []) set(name, value);
    }
  }

  #adopt(parent: Widget, children: Widget[]): void {
    drawPrologs(parent, children);
    for (const child of children) warnOnFailure(parent, () => appendNew(parent, child));
  }

  /** A widget for each node under `parent`. An element with no slot, spec or style inside keeps its content as HTML. */
  #buildNodes(parent: Element, fillSlot: () => Widget[], specs?: Map<string, WireSpec>): Widget[] {
    const needsWidget = (element: Element): boolean =>
      element.matches('style,[data-z-slot]') || !!specs?.has(element.id);
    const buildNode = (node: Node): Widget[] => {
      if (!(node instanceof Element)) return [this.#create(Text).setValue(node.textContent)];
      if (node.hasAttribute('data-z-slot')) return fillSlot();
      const spec = specs?.get(node.id);
      if (spec && node.matches('.z-temp')) return this.build(spec);

      const widget = this.#create(Native, spec?.[1]);
      const { id, ...attributes } = Object.fromEntries(
        [...node.attributes].map(({ name, value }) => [name, value]),
      );
      Object.assign(widget, { elementName_: node.localName, elementId_: id, domExtraAttrs: attributes });
      widget.allowsScripts_ = this.session.scripts.areAllowed;
      if (spec) this.#setProps(widget, spec);
      if ([...node.querySelectorAll('*')].some(needsWidget))
        this.#adopt(widget, this.#buildNodes(node, fillSlot, specs));
      else if (node.localName === 'style')
        widget.html_ = linkImports(widget, node.innerHTML, this.session.url);
      else widget.html_ = node.innerHTML;
      return [widget];
    };

    let followsSpace = false;
    return [...parent.childNodes].flatMap((node) => {
      const isSpace = !(node instanceof Element) && !/[^ \t\r\n]/.test(node.textContent ?? '');
      const widgets = isSpace ? [] : buildNode(node);
      if (followsSpace && widgets[0] && !STRUCTURAL.test(parent.localName)) prologs.set(widgets[0], ' ');
      followsSpace = isSpace;
      return widgets;
    });
  }
}
