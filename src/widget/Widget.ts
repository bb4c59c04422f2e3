import { describe, ZkError } from '../core/errors.js';
import { attr, html, raw } from '../core/html.js';
import { getProperty, setProperty } from '../core/objects.js';
import { checkAttributes } from '../core/trust.js';
import { isPrototypeKey, isRecord, type Members, toBoolean, toNumber, toText } from '../core/values.js';
import { type EventOptions, ZkEvent } from '../core/ZkEvent.js';
import { USES_INIT, ZkObject } from '../core/ZkObject.js';
import { activeElement } from '../dom/focus.js';
import { setAttribute } from '../dom/html.js';
import { filterTextStyle } from '../dom/styles.js';
import { checkEventRoutes, type EventRoute, isEventName, type Spec } from '../protocol/spec.js';
import { afterMount } from './afterMount.js';
import { runDataHandlers } from './dataHandlers.js';
import type { Desktop } from './Desktop.js';
import {
  domAttrs,
  domClass,
  domStyle,
  focusAttrs,
  type Omissions,
  toExtraAttrs,
  updateDomClass,
  updateDomStyle,
  updateExtraAttrs,
} from './domAttributes.js';
import { domListen, domUnlisten, fireAndBubble, type KeyData, type MouseData } from './domEvents.js';
import { drawChildren, drawnElement, eraseChildren, findElement } from './drawing.js';
import type { EventTypes, FiredData } from './eventTypes.js';
import { type FindOptions, findWidget, type WidgetReference } from './findWidget.js';
import { flexProp, flushFlex, queueFlex } from './flex.js';
import { hooks, type WidgetBinder } from './hooks.js';
import { takeUuid } from './ids.js';
import { changeId, fellowsOf, findFellow, spaceOwner } from './idSpace.js';
import { type After, bindBase, unbindBase } from './lifecycle.js';
import {
  addListener,
  binderOf,
  dispatch,
  type Listener,
  type Listeners,
  type ListenerFunction,
  type Registration,
  removeListener,
  removeListeners,
  type WidgetEvent,
} from './listeners.js';
import type { SelectedWidget, TagSelector } from './lookUpTypes.js';
import type { Page } from './Page.js';
import { placeWidget } from './placement.js';
import { prop, withProps } from './props.js';
import { findWidgetClass, registerWidget, requireWidgetClass, type WidgetClass } from './registry.js';
import { rerenderLater, rerenderNow, syncWithholding } from './rerender.js';
import { fireSizedSoon, observeSize } from './sizing.js';
import type { Skipper } from './Skipper.js';
import { insertChildren, removeChildren, replaceWidget } from './tree.js';
import { changeVisibility } from './visibility.js';
import { closest } from './walk.js';
import { widgetAt, widgetByUuid, widgetsById, widgetsByTag } from './widgetIndex.js';

/** Pushes a widget's HTML on `out`. */
export type Mold = (this: never, out: string[], skipper?: Skipper) => void;

/** `'true'`, or the names of drag types. The empty string turns it off. */
const dragTypes = prop.of<string | boolean>('', (value) => (toText(value) === 'false' ? '' : toText(value)));

const FIRST_FLOATING_Z_INDEX = 1800;
let topZIndex = FIRST_FLOATING_Z_INDEX - 1;

/**
 * The base class of every widget. Members that end in `_` are for those who write widgets, to call or to override.
 *
 * A widget is *drawn* when its HTML is in the page, and *bound* once `bind_` has tied it to that HTML. Its *cave* is
 * the element that holds its children, and a *part* is an inner element with the id `uuid-part`.
 *
 * Every widget fires these events:
 * - `onClick`, `onDoubleClick`, `onRightClick`, `onMouseDown`, `onMouseUp`, `onMouseMove`, `onMouseOver` and
 *   `onMouseOut`, with {@link MouseData}
 * - `onKeyDown`, `onKeyUp` and `onKeyPress`, with {@link KeyData}
 * - `onAfterSize`, with `{ width, height }` in pixels
 * - `onPaste`, `onShow`, `onHide`, `onBind`, `onBindNow`, `onUnbind` and `onUnbindNow`, with no data
 */
export class Widget extends withProps(ZkObject, {
  /** CSS declarations for the widget's element, as in a `style` attribute. */
  style: '',
  /** Extra CSS classes, separated by spaces. */
  sclass: '',
  /** A CSS length. A bare number is pixels. */
  width: prop.length,
  /** A CSS length. A bare number is pixels. */
  height: prop.length,
  /** The CSS `left` of a positioned widget. A bare number is pixels. */
  left: prop.length,
  /** The CSS `top` of a positioned widget. A bare number is pixels. */
  top: prop.length,
  /** The CSS `z-index`, or -1 for none. */
  zIndex: -1,
  /** The text of the browser's own tooltip: the `title` attribute. */
  tooltiptext: '',
  /** The place in the Tab order. Unset, the widget chooses its own. */
  tabindex: prop.optional(toNumber),
  /** The name of one of the ways to draw this widget. */
  mold: 'default',
  /** The widget's share of its parent's free width: a number, `true` for 1, or `min` to fit its content. */
  hflex: flexProp,
  /** The widget's share of its parent's free height: a number, `true` for 1, or `min` to fit its content. */
  vflex: flexProp,
  /** `true`, or the name of a drag type, to let the user drag the widget. */
  draggable: dragTypes,
  /** `true` to accept any dragged widget, or the drag types to accept, separated by commas. */
  droppable: dragTypes,
  /** The slides that play when the widget is shown or hidden, such as `show: slideDown; hide: slideUp`. */
  action: prop.undrawn(''),
}) {
  /** Milliseconds that an event waits before it is sent, so that others can share its request. */
  static auDelay = 38;
  /** The ways to draw this class, by the name that `mold` gives. */
  static molds?: Record<string, Mold>;

  /** The first widget that a selector finds, as the class that its `@tag` names. */
  static $<Selector extends TagSelector>(
    selector: Selector,
    options?: FindOptions,
  ): SelectedWidget<Selector> | undefined;
  /** The widget that a uuid, selector, element, jq object or event stands for. The type argument is not checked. */
  static $<Found extends Widget = Widget>(
    reference: WidgetReference,
    options?: FindOptions,
  ): Found | undefined;
  static $(reference: WidgetReference, options?: FindOptions): unknown {
    return findWidget(reference, options);
  }

  /** Makes a class known to specs and selectors. `widgetClass` defaults to the global named `className`. */
  static register(className: string, widgetClass?: WidgetClass, tag?: string): void {
    registerWidget(className, widgetClass, tag);
  }

  static getClass(type: string): WidgetClass | undefined {
    return findWidgetClass(type);
  }

  static newInstance(type: string, props?: Members): Widget {
    const widget = new (requireWidgetClass(type))();
    widget.$init(props);
    return widget;
  }

  static getElementsByName(tag: string): HTMLElement[] {
    return widgetsByTag(tag.toLowerCase()).flatMap((widget) => widget.$n() ?? []);
  }

  static getElementsById(id: string): HTMLElement[] {
    return widgetsById(id).flatMap((widget) => widget.$n() ?? []);
  }

  /** The widget's identity, and its element's id. */
  uuid = takeUuid();
  /** The component's ID. Change it with `setId`. */
  id: string | undefined = undefined;
  parent: Widget | undefined = undefined;
  firstChild: Widget | undefined = undefined;
  lastChild: Widget | undefined = undefined;
  previousSibling: Widget | undefined = undefined;
  nextSibling: Widget | undefined = undefined;
  nChildren = 0;
  /** Set only while the widget is drawn and bound. */
  desktop: Desktop | undefined = undefined;
  /** The depth under the desktop while bound, else -1. */
  bindLevel = -1;
  /** True for a widget made from a spec. */
  inServer = false;
  /** Extra DOM attributes. Change them with `setDomExtraAttrs`. */
  domExtraAttrs?: Record<string, string>;

  // These have their initial values on the prototype, where they cost nothing for each widget.
  declare className: string;
  /** The last part of `className`, in lower case. */
  declare widgetName: string;
  /** The tag in specs and markup. */
  declare tag_: string;
  /** The part that takes the focus, if the widget's own element does not. It gets `tabindex` and `aria-*`. */
  declare focusPart_: string | undefined;
  /** Whether the widget starts an ID space. */
  declare isSpaceOwner_: boolean;
  /** Whether the widget has a Binder of its own, for itself and its descendants. */
  declare isBinderRoot_: boolean;
  declare _visible: boolean;
  declare _zclass: string;
  declare _renderdefer: number;
  /** @internal */ declare _rod: boolean;
  /** @internal */ declare defaultZclass_: string;
  /** @internal Not drawn yet, because of `z_rod` or `renderdefer`. */ declare isWithheld_: boolean;
  /** @internal False for desktops and pages, which limits do not count. */ declare isComponent_: boolean;

  /** @internal The desktop whose tree holds the widget, drawn or not. */
  indexedIn_: Desktop | undefined = undefined;
  /** @internal */ element_: HTMLElement | undefined = undefined;
  /** @internal The classes that the widget last wrote to its element. */ drawnClass_ = '';
  /** @internal The style that the widget last wrote to its element. */ drawnStyle_ = '';
  /** @internal */ parts_?: Map<string, HTMLElement | undefined>;
  /** @internal The widgets of the ID space that this one owns, by ID. */ fellows_?: Map<string, Widget>;
  /** @internal */ listeners_?: Map<string, Registration[]>;
  /** @internal */ eventRoutes_?: Readonly<Record<string, EventRoute>>;
  /**
   * @internal The backend's latest spec for this widget. The op `replace` compares the new spec with it.
   */
  spec_?: Spec;
  /** @internal */ cleanups_?: (() => unknown)[];
  /** @internal The widget's data bindings, which are told when it enters and leaves a desktop. */
  bindings_?: { enter(): void; leave(): void; sleep(): void };

  static {
    Object.assign(this.prototype, {
      isSpaceOwner_: false,
      isBinderRoot_: false,
      isWithheld_: false,
      isComponent_: true,
      _visible: true,
      _zclass: '',
      _renderdefer: -1,
      _rod: false,
    });
    registerWidget('zk.Widget', this);
  }

  /** Passes each of `props` to `set`. That happens before the fields of a subclass get their initial values. */
  constructor(props?: Members) {
    super();
    if (props && !(USES_INIT in this)) Widget.prototype.$init.call(this, props);
  }

  override $init(props?: unknown): void {
    if (!isRecord(props)) return;
    this.afterInit(() => {
      for (const name in props) this.set(name, props[name]);
    });
  }

  /** Such as `@button$save`, for messages. */
  override toString(): string {
    return `@${this.tag_}${this.id ? `$${this.id}` : `#${this.uuid}`}`;
  }

  // Tree

  /** Draws the child at once if this widget is drawn. False if `beforeChildAdded_` refuses it. */
  appendChild(child: Widget, ignoreDom?: boolean): boolean {
    return insertChildren(this, [child], undefined, ignoreDom);
  }

  insertBefore(child: Widget, next: Widget | null | undefined, ignoreDom?: boolean): boolean {
    return insertChildren(this, [child], next ?? undefined, ignoreDom);
  }

  /** Inserts many children before `next`, or at the end, and draws them in one step. */
  insertChildren(children: readonly Widget[], next?: Widget | null): boolean {
    return !children.length || insertChildren(this, children, next ?? undefined);
  }

  removeChild(child: Widget, ignoreDom?: boolean): boolean {
    if (child?.parent !== this) return false;
    removeChildren(this, [child], ignoreDom);
    return true;
  }

  detach(): void {
    this.parent?.removeChild(this);
  }

  /** Removes every child. */
  clear(): void {
    removeChildren(this, this.getChildren());
  }

  replaceWidget(replacement: Widget): void {
    replaceWidget(this, replacement);
  }

  /** The children, in a new array. */
  getChildren(): Widget[] {
    const children = [];
    for (let child = this.firstChild; child; child = child.nextSibling) children.push(child);
    return children;
  }

  getChildAt(position: number): Widget | undefined {
    let child = position >= 0 ? this.firstChild : undefined;
    for (let left = position; child && left > 0; left--) child = child.nextSibling;
    return child;
  }

  /** This widget's position among its siblings. */
  getChildIndex(): number {
    let position = 0;
    for (let sibling = this.previousSibling; sibling; sibling = sibling.previousSibling) position++;
    return position;
  }

  getPage(): Page | undefined {
    return closest(this, (widget): widget is Page => widget.className === 'zk.Page');
  }

  /** Return false to refuse the child. */
  beforeChildAdded_(_child: Widget, _next: Widget | undefined): boolean {
    return true;
  }
  beforeParentChanged_(_newParent: Widget | undefined): void {}
  afterParentChanged_(_oldParent: Widget | undefined): void {}
  onChildAdded_(_child: Widget): void {}
  onChildRemoved_(_child: Widget): void {}
  onChildVisible_(_child: Widget): void {}
  onChildReplaced_(old: Widget, replacement: Widget): void {
    this.onChildRemoved_(old);
    this.onChildAdded_(replacement);
  }

  // ID spaces

  getId(): string | undefined {
    return this.id;
  }

  setId(id: string | null | undefined): this {
    changeId(this, toText(id) || undefined);
    return this;
  }

  /** The owner of the nearest ID space, which may be this widget. */
  $o(): Widget | undefined {
    return spaceOwner(this);
  }

  /** The widgets of this ID space, by ID. */
  $f(): Record<string, Widget>;
  /** The widget with this ID in this space. `a/b` descends, and `global` falls back to any space. */
  $f<Found extends Widget = Widget>(path: string, global?: boolean): Found | undefined;
  $f(path?: string, global?: boolean): Widget | Record<string, Widget> | undefined {
    return path === undefined ? fellowsOf(this) : findFellow(this, path, global);
  }

  /** The Binder of the nearest root that has one. */
  $binder(): WidgetBinder | undefined {
    return binderOf(this);
  }

  // Properties

  /** Calls `setName`, or else assigns the field. `onName` sets a listener, and `{ $u: uuid }` stands for a widget. */
  set(name: string, value: unknown, ...extra: unknown[]): this {
    if (isEventName(name)) return this.setListener(name, value as ListenerFunction | null);
    if (isRecord(value) && typeof value.$u === 'string') {
      const { $u: uuid } = value;
      const assign = (): void => setProperty(this, name, widgetByUuid(uuid), ...extra);
      if (widgetByUuid(uuid)) assign();
      else afterMount(assign, -1);
    } else {
      setProperty(this, name, value, ...extra);
    }
    return this;
  }

  get(name: string): unknown {
    return getProperty(this, name);
  }

  /** Replaces a member on this widget alone, and keeps the original as `$name`. Null brings the original back. */
  setOverride(name: string, value: unknown): this {
    if (isPrototypeKey(name)) throw new ZkError(`${describe(name)} cannot be overridden`);
    const members = this as unknown as Members;
    const kept = `$${name}`;
    if (value == null) {
      if (Object.hasOwn(this, kept)) members[name] = members[kept];
      delete members[kept];
    } else {
      if (!Object.hasOwn(this, kept)) members[kept] = members[name];
      members[name] = value;
    }
    return this;
  }

  /** The CSS class that the theme styles: `z-` and the tag, unless set. */
  getZclass(): string {
    return this._zclass || this.defaultZclass_;
  }

  setZclass(zclass: string | null | undefined): this {
    const old = this._zclass;
    // The prototype says what an unset one is: `zk.$extends` makes that undefined.
    this._zclass = toText(zclass) || (Object.getPrototypeOf(this) as Widget)._zclass;
    return old === this._zclass ? this : this.rerender();
  }

  isVisible(): boolean {
    return this._visible;
  }

  setVisible(visible: boolean | null | undefined): this {
    changeVisibility(this, toBoolean(visible ?? true));
    return this;
  }

  show(): this {
    return this.setVisible(true);
  }

  hide(): this {
    return this.setVisible(false);
  }

  /** True if neither this widget nor an ancestor is hidden, or hidden by its parent. */
  isRealVisible(): boolean {
    return !closest(this, (widget) => !widget._visible || widget.parent?.isChildShown_(widget) === false);
  }

  /** False for a child that this widget hides, as a closed group does. */
  isChildShown_(_child: Widget): boolean {
    return true;
  }

  /** Whether the size and show watches reach this widget. */
  isWatchable_(): boolean {
    return !!this.desktop && this.isRealVisible();
  }

  /** Replaces the extra DOM attributes. Those that could run code are refused. */
  setDomExtraAttrs(attributes: Members | null | undefined): this {
    const old = this.domExtraAttrs;
    const next = attributes ? toExtraAttrs(attributes) : undefined;
    this.checkExtraAttrs_(next ?? {});
    this.domExtraAttrs = next;
    if (this.desktop) updateExtraAttrs(this, old);
    runDataHandlers(this);
    return this;
  }

  /**
   * @internal Throws if an attribute could run code. A class that knows its tag name before it is drawn
   * overrides this.
   */
  checkExtraAttrs_(attributes: Record<string, string>): void {
    checkAttributes(this.$n()?.localName ?? '', attributes);
  }

  protected sclassChanged_(): void {
    this.updateDomClass_();
  }
  protected styleChanged_(): void {
    this.updateDomStyle_();
  }
  protected leftChanged_(): void {
    this.updateDomStyle_();
  }
  protected topChanged_(): void {
    this.updateDomStyle_();
  }
  protected zIndexChanged_(): void {
    this.updateDomStyle_();
  }
  protected widthChanged_(): void {
    this.updateDomStyle_();
    fireSizedSoon(this);
  }
  protected heightChanged_(): void {
    this.widthChanged_();
  }
  protected hflexChanged_(): void {
    queueFlex(this);
    flushFlex();
    this.widthChanged_();
  }
  protected vflexChanged_(): void {
    this.hflexChanged_();
  }
  protected tooltiptextChanged_(): void {
    setAttribute(this.$n(), 'title', this.domTooltiptext_());
  }
  protected tabindexChanged_(): void {
    // A widget's default `tabindex` is written by its `redraw`, so only a redraw brings it back.
    if (this._tabindex === undefined) this.rerender();
    else setAttribute(this.getFocusNode_(), 'tabindex', this._tabindex);
  }
  protected draggableChanged_(): void {
    hooks.syncDrag(this);
  }
  protected droppableChanged_(): void {
    hooks.syncDrag(this);
  }

  // Drawing

  /** The widget's element, or that of its part, whose id is `uuid-part`. Undefined unless bound. */
  $n(part?: string): HTMLElement | undefined {
    if (!part) {
      if (this.desktop) this.element_ ??= findElement(this, this.uuid);
      return this.element_;
    }
    if (!this.desktop) return undefined;
    this.parts_ ??= new Map();
    if (!this.parts_.has(part)) this.parts_.set(part, findElement(this, `${this.uuid}-${part}`));
    return this.parts_.get(part);
  }

  /** Forgets the elements that `$n` has found. */
  clearCache(): void {
    this.element_ = undefined;
    this.parts_?.clear();
  }

  /** The CSS class of a part: `zclass-part`. */
  $s(part?: string): string {
    return part ? `${this.getZclass()}-${part}` : this.getZclass();
  }

  /** Pushes the HTML of this widget and its children on `out`. By default the class's mold does, or else a `div`. */
  redraw(out: string[], skipper?: Skipper): void {
    // With a widget as its receiver, the getter that `zk` adds for scripts makes no molds for a class that declares none.
    const molds = Reflect.get(this.constructor, 'molds', this) as typeof Widget.molds;
    if (molds) {
      const mold = Object.hasOwn(molds, this._mold) && molds[this._mold];
      if (!mold) throw new ZkError(`${this.toString()} has no mold ${describe(this._mold)}`);
      return mold.call(this as never, out, skipper);
    }
    out.push(html`<div${raw(this.domAttrs_())}>`);
    this.redrawChildren_(out, skipper);
    out.push('</div>');
  }

  /** Draws the children that `skipper` does not keep. */
  redrawChildren_(out: string[], skipper?: Skipper): void {
    for (let child = this.firstChild; child; child = child.nextSibling) {
      if (!skipper?.skipped(this, child)) this.redrawChild_(child, out);
    }
  }

  /** Draws one child. Override it, and `getChildSlot_`, to put each child in a wrapper. */
  redrawChild_(child: Widget, out: string[]): void {
    child.redraw(out);
  }

  /** The outermost element drawn for a child. */
  getChildSlot_(child: Widget): HTMLElement | undefined {
    return drawnElement(child);
  }

  /** The element that holds the children. Given a child, the element that holds that child. */
  getCaveNode(_child?: Widget): HTMLElement | undefined {
    return this.$n('cave') ?? this.$n();
  }

  /** Puts the HTML of newly added, adjacent children into the page. They are bound afterwards. */
  drawChildren_(children: readonly Widget[]): void {
    drawChildren(this, children);
  }

  /** @internal Unbinds children, and takes their HTML out of the page. */
  eraseChildren_(children: readonly Widget[]): void {
    eraseChildren(this, children);
  }

  /** The direction in which flexible children share space. `none` is for a widget that sizes them itself. */
  getFlexDirection_(): 'row' | 'column' | 'none' | undefined {
    return undefined;
  }

  /** The attributes of the widget's element, each led by a space. */
  domAttrs_(no?: Omissions): string {
    return domAttrs(this, no);
  }

  /** The `id` and `class` of a part's element. */
  partAttrs_(part: string, className = part): string {
    return html`${attr('id', `${this.uuid}-${part}`)}${attr('class', this.$s(className))}`;
  }

  /** The `id`, `tabindex` and `aria-*` of the element of `focusPart_`. */
  focusAttrs_(): string {
    return focusAttrs(this);
  }

  domClass_(no?: Omissions): string {
    return domClass(this, no);
  }

  domStyle_(no?: Omissions): string {
    return domStyle(this, no);
  }

  /** The `title` of the widget's element. */
  domTooltiptext_(): string {
    return this._tooltiptext;
  }

  /** A `style` attribute with only the declarations that affect text. */
  domTextStyleAttr_(): string {
    return attr('style', filterTextStyle(this._style)).source;
  }

  updateDomClass_(): void {
    updateDomClass(this);
  }

  updateDomStyle_(): void {
    updateDomStyle(this);
  }

  /** Called with the HTML in place. It binds the children, so call it first in an override. */
  bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    bindBase(this, desktop, skipper, after);
  }

  /** Called before the HTML goes. Call it last in an override. */
  unbind_(skipper?: Skipper, after: After = []): void {
    unbindBase(this, skipper, after);
  }

  /** Runs `cleanup` when the widget is next unbound. */
  untilUnbind_(cleanup: () => unknown): void {
    this.cleanups_ ??= [];
    this.cleanups_.push(cleanup);
  }

  /** Draws the widget again: before the next paint, after that many ms, or at once for -1 or a Skipper. */
  rerender(when?: number | Skipper): this {
    if (!this.desktop) return this;
    if (typeof when === 'object') rerenderNow(this, when);
    else if (when !== undefined && when < 0) rerenderNow(this);
    else rerenderLater(this, when);
    return this;
  }

  /** Draws the widget in place of an element. */
  replaceHTML(target: Element | string, desktop?: Desktop | null, skipper?: Skipper): this {
    const element =
      typeof target === 'string' ? (document.getElementById(target) ?? hooks.select?.(target)[0]) : target;
    const old = element instanceof Widget ? element : element && widgetAt(element);
    if (old === this) rerenderNow(this, skipper);
    else if (old?.parent?.$n()) old.replaceWidget(this);
    else {
      const node = old?.$n() ?? (element as Element | undefined);
      if (!node?.parentNode) throw new ZkError(`replaceHTML: ${describe(target)} is not in the page`);
      placeWidget(this, node.parentNode as Element, node.nextSibling, desktop, node);
      old?.detach();
    }
    return this;
  }

  /** Render on demand: while true, the widget is in the tree and can be found, but has no DOM. */
  get z_rod(): boolean {
    return this._rod;
  }

  set z_rod(value: boolean) {
    this._rod = toBoolean(value);
    syncWithholding(this);
  }

  getRenderdefer(): number {
    return this._renderdefer;
  }

  /** Draws a placeholder first, and the widget that many ms later. -1 is off. */
  setRenderdefer(delay: number | null | undefined): this {
    this._renderdefer = toNumber(delay ?? -1);
    syncWithholding(this);
    return this;
  }

  /** Ends the wait of `z_rod` or `renderdefer`, here and in the ancestors. */
  forcerender(): this {
    if (this.desktop) return this;
    this.parent?.forcerender();
    this._renderdefer = -1;
    this.z_rod = false;
    return this;
  }

  // Focus

  /** The element that takes the focus. */
  getFocusNode_(): HTMLElement | undefined {
    return this.$n(this.focusPart_);
  }

  /** Focuses this widget, or else the first descendant that can be, now or after `delay` ms. False if none can. */
  focus(delay?: number): boolean {
    return !!this.desktop && this.isRealVisible() && this.focus_(delay);
  }

  /** What `focus` does with a widget that is drawn and visible. */
  focus_(delay?: number): boolean {
    const element = this.getFocusNode_();
    if (!element) return false;
    if (delay !== undefined && delay >= 0) {
      const timer = setTimeout(() => this.focus(), delay);
      this.untilUnbind_(() => clearTimeout(timer));
      return true;
    }
    element.focus();
    return activeElement() === element || this.getChildren().some((child) => child.focus());
  }

  scrollIntoView(): this {
    this.$n()?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    return this;
  }

  /** Raises the widget above the others that float, and gives its z-index. */
  setTopmost(): number {
    if (this._zIndex < Math.max(topZIndex, FIRST_FLOATING_Z_INDEX)) this.setZIndex(++topZIndex);
    topZIndex = this._zIndex;
    return topZIndex;
  }

  // Events

  /** For the compiler only, and has no value: the data of this widget's events. A subclass may narrow it. */
  declare readonly eventTypes_: EventTypes;

  /** Adds listeners by event name. Those of higher priority run first. */
  listen(listeners: Listeners<this>, priority = 0): this {
    for (const [name, listener] of Object.entries(listeners)) addListener(this, name, listener, priority);
    return this;
  }

  unlisten(listeners: Record<string, Listener<this>>): this {
    for (const [name, listener] of Object.entries(listeners)) removeListener(this, name, listener);
    return this;
  }

  /** Sets the one replaceable listener of an event. Null removes it. */
  setListener(name: string, listener: ListenerFunction<this> | null | undefined): this {
    // ZK also takes the two as one array.
    if (Array.isArray(name)) return this.setListener(...(name as unknown as [string, null]));
    if (listener != null && typeof listener !== 'function') {
      throw new ZkError(
        `the listener for ${name} must be a function, not ${describe(listener)}; text is never run`,
      );
    }
    removeListeners(this, name, (registration) => registration.isSlot);
    if (listener) addListener(this, name, listener, 0, true);
    return this;
  }

  /** What goes to the backend for each event, as the `on` of a spec gives it. */
  getEventRoutes(): Readonly<Record<string, EventRoute>> {
    return this.eventRoutes_ ?? {};
  }

  setEventRoutes(routes: Record<string, EventRoute> | null | undefined): this {
    if (routes) checkEventRoutes(routes);
    this.eventRoutes_ = routes ?? undefined;
    if (this.desktop) observeSize(this);
    return this;
  }

  /**
   * Whether the event has a listener on this widget, or is sent to the backend at once. `any` also counts an event
   * that waits for the next request. `asapOnly` counts only one that is sent at once.
   */
  isListen(name: string, options?: { any?: boolean; asapOnly?: boolean }): boolean {
    const route = this.eventRoutes_?.[name];
    if (route) return true;
    return !options?.asapOnly && (!!this.listeners_?.has(name) || (!!options?.any && route === false));
  }

  /** Runs this widget's listeners, and then sends the event if the backend asked for it. It does not bubble. */
  fire<Data, Name extends string = string>(
    name: Name,
    // eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents -- it counts once events are added
    data?: Data & FiredData<Name>,
    options?: EventOptions | null,
    delay?: number,
  ): WidgetEvent<Data | undefined> {
    return this.fireX(new ZkEvent<Widget, Data | undefined>(this, name, data, options), delay);
  }

  fireX<Fired extends WidgetEvent>(event: Fired, delay = Widget.auDelay): Fired {
    event.currentTarget = this;
    this.indexedIn_?.channel?.noteFired?.(this, event.name);
    if (this.listeners_ || this.eventRoutes_ || event.opts.toServer || event.opts.sendAhead)
      dispatch(this, event, delay);
    return event;
  }

  /** Tells the backend of a property's value, as the event `setAttr`: by default with the next request. */
  smartUpdate(name: string, value: unknown, delay = -1): this {
    this.indexedIn_?.channel?.send(new ZkEvent<Widget>(this, 'setAttr', [name, value]), delay);
    return this;
  }

  /** Listens to a DOM event until the widget is unbound. The handler of `onName` defaults to the method `_doName`. */
  domListen_(
    target: EventTarget | undefined,
    name: string,
    handler: ListenerFunction<this> | string = `_do${name.slice(2)}`,
  ): this {
    if (target) domListen(this, target, name, handler);
    return this;
  }

  domUnlisten_(
    target: EventTarget | undefined,
    name: string,
    handler: ListenerFunction<this> | string = `_do${name.slice(2)}`,
  ): this {
    if (target) domUnlisten(this, target, name, handler);
    return this;
  }

  /** Runs before a click or a right click. */
  doSelect_(event: WidgetEvent<MouseData>): void {
    if (!event.stopped) this.parent?.doSelect_(event);
  }
  /** Runs before a mouse over. */
  doTooltipOver_(event: WidgetEvent<MouseData>): void {
    if (!event.stopped) this.parent?.doTooltipOver_(event);
  }
  /** Runs before a mouse out. */
  doTooltipOut_(event: WidgetEvent<MouseData>): void {
    if (!event.stopped) this.parent?.doTooltipOut_(event);
  }
  doClick_(event: WidgetEvent<MouseData>): void {
    fireAndBubble(this, 'doClick_', event);
  }
  doDoubleClick_(event: WidgetEvent<MouseData>): void {
    fireAndBubble(this, 'doDoubleClick_', event);
  }
  doRightClick_(event: WidgetEvent<MouseData>): void {
    fireAndBubble(this, 'doRightClick_', event);
  }
  doMouseDown_(event: WidgetEvent<MouseData>): void {
    fireAndBubble(this, 'doMouseDown_', event);
  }
  doMouseUp_(event: WidgetEvent<MouseData>): void {
    fireAndBubble(this, 'doMouseUp_', event);
  }
  doMouseMove_(event: WidgetEvent<MouseData>): void {
    fireAndBubble(this, 'doMouseMove_', event);
  }
  doMouseOver_(event: WidgetEvent<MouseData>): void {
    fireAndBubble(this, 'doMouseOver_', event);
  }
  doMouseOut_(event: WidgetEvent<MouseData>): void {
    fireAndBubble(this, 'doMouseOut_', event);
  }
  doKeyDown_(event: WidgetEvent<KeyData>): void {
    fireAndBubble(this, 'doKeyDown_', event);
  }
  doKeyUp_(event: WidgetEvent<KeyData>): void {
    fireAndBubble(this, 'doKeyUp_', event);
  }
  doKeyPress_(event: WidgetEvent<KeyData>): void {
    fireAndBubble(this, 'doKeyPress_', event);
  }
  doPaste_(event: WidgetEvent): void {
    fireAndBubble(this, 'doPaste_', event);
  }
  /** Not called by default. A widget that takes the focus passes this, and `doBlur_`, to `domListen_`. */
  doFocus_(event: WidgetEvent): void {
    fireAndBubble(this, 'doFocus_', event);
  }
  doBlur_(event: WidgetEvent): void {
    fireAndBubble(this, 'doBlur_', event);
  }
}
