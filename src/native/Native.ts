// The tags of ZUML's native namespace.
//
// A whole tree of tags is one widget, whose `content` holds the tree as data. A number in the tree is a slot: a place
// for child widgets, of which it can hold any number. Slots leave no marker in the DOM, so a child that is added later
// is placed beside a sibling in the same slot, and if there is none the whole widget is redrawn.
import { describe, ZkError } from '../core/errors.js';
import { html, raw } from '../core/html.js';
import { toText } from '../core/values.js';
import { moveElement } from '../dom/focus.js';
import { insertHtml, setAttribute } from '../dom/html.js';
import { adoptStyles, completeDeclarations } from '../dom/styles.js';
import { placeOf } from '../dom/virtualParent.js';
import type { Desktop } from '../widget/Desktop.js';
import { findElement } from '../widget/drawing.js';
import type { After } from '../widget/lifecycle.js';
import { registerWidget } from '../widget/registry.js';
import type { Skipper } from '../widget/Skipper.js';
import { Widget } from '../widget/Widget.js';
import { type Attributes, drawMarkup, type MarkupElement } from './markup.js';

/** The slot number of each child of a native widget. */
export const slots = new WeakMap<Widget, number>();

/** One widget for a whole tree of HTML or SVG tags. Its children stand in the numbered slots of that tree. */
export class Native extends Widget {
  declare private _content: MarkupElement;
  declare private root?: HTMLElement;
  declare private css: string;

  static {
    this.prototype._content = ['div', {}];
    registerWidget('zk.Markup', this, 'native');
    this.prototype.defaultZclass_ = '';
  }

  getContent(): MarkupElement {
    return this._content;
  }

  setContent(content: MarkupElement): this {
    if (!Array.isArray(content))
      throw new ZkError(`native markup must be an array, not ${describe(content)}`);
    // Drawing to nowhere checks the markup.
    drawMarkup(content, { out: [], styles: [], drawSlot() {} });
    const isSame = this.desktop && JSON.stringify(content) === JSON.stringify(this._content);
    this._content = content;
    if (isSame) return this;
    for (const child of this.getChildren()) slots.delete(child);
    return this.rerender();
  }

  override redraw(out: string[]): void {
    const bySlot = new Map<number, Widget[]>();
    let slot = -1;
    for (const child of this.getChildren()) {
      slot = slots.get(child) ?? slot + 1;
      slots.set(child, slot);
      const siblings = bySlot.get(slot);
      if (siblings) siblings.push(child);
      else bySlot.set(slot, [child]);
    }
    const drawSlot = (number: number): void => {
      for (const child of bySlot.get(number) ?? []) child.redraw(out);
      bySlot.delete(number);
    };
    const styles: string[] = [];
    const start = out.length;
    drawMarkup(this._content, { out, styles, drawSlot }, (own) => this.rootAttrs(own));
    this.css = styles.join('\n');
    // Children that have no slot go at the end of the outermost element.
    const endTag = out.length - start > 1 ? out.pop() : undefined;
    for (const number of bySlot.keys()) drawSlot(number);
    out.push(html`${raw(endTag ?? '')}`);
  }

  /**
   * The element is drawn with the uuid as its id only so that `bind_` can find it. It then gets the markup's own id.
   */
  override $n(part?: string): HTMLElement | undefined {
    return part || !this.desktop ? undefined : this.root;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    this.root = findElement(desktop, this.uuid) ?? this.root;
    setAttribute(this.root, 'id', this._content[1].id);
    super.bind_(desktop, skipper, after);
    if (this.css) this.untilUnbind_(adoptStyles(this.css, this.root));
  }

  override getCaveNode(child?: Widget): HTMLElement | undefined {
    return (child && this.elementOf(child)?.parentElement) ?? this.$n();
  }

  override drawChildren_(children: readonly Widget[]): void {
    const place = this.placeFor(children);
    const out: string[] = [];
    for (const child of children) child.redraw(out);
    // Only a redraw finds a slot that holds nothing. Until then the children wait at the end of the element.
    insertHtml(...(place ?? [this.root!, null]), out.join(''));
    if (!place) this.rerender();
  }

  override onChildAdded_(child: Widget): void {
    const node = this.elementOf(child);
    const place = node && this.placeFor([child]);
    if (!place) return;
    const [parent, next] = place;
    const isInPlace = next === node || (next === node.nextSibling && parent === node.parentNode);
    if (!isInPlace) moveElement(node, parent, next);
  }

  /** The markup's own attributes, joined by those for the properties that all widgets share. */
  private rootAttrs(own: Attributes): Attributes {
    this.drawnClass_ = this.domClass_().trim();
    this.drawnStyle_ = this.domStyle_();
    const attributes = { ...own, ...this.domExtraAttrs };
    if (this.drawnClass_) attributes.class = `${own.class ?? ''} ${this.drawnClass_}`.trim();
    if (this.drawnStyle_) attributes.style = completeDeclarations(own.style ?? '') + this.drawnStyle_;
    if (this._tooltiptext) attributes.title = this._tooltiptext;
    if (this._tabindex !== undefined) attributes.tabindex = `${this._tabindex}`;
    // The parser keeps the first of two ids that differ in letter case.
    return Object.assign({ id: '' }, attributes, { id: this.uuid });
  }

  /** When a property is unset, what the markup's own `style` has for it applies again. */
  override updateDomStyle_(): void {
    super.updateDomStyle_();
    const own = this._content[1].style;
    if (own && this.root) this.root.style.cssText = completeDeclarations(toText(own)) + this.drawnStyle_;
  }

  private elementOf(child: Widget | undefined): Element | undefined {
    const element = child && this.getChildSlot_(child);
    return element && placeOf(element);
  }

  /**
   * Gives a run of adjacent children a slot between those of their siblings. Returns where their elements go, or
   * undefined if that slot has no drawn sibling to put them beside.
   */
  private placeFor(children: readonly Widget[]): [parent: Element, next: Node | null] | undefined {
    const [first] = children;
    if (!first) return undefined;
    const previous = first.previousSibling;
    const next = children.at(-1)?.nextSibling;
    const low = previous && slots.get(previous);
    const high = next && slots.get(next);
    const own = slots.get(first);
    const slot = own === undefined ? (high ?? low) : Math.min(Math.max(own, low ?? own), high ?? Infinity);
    if (slot === undefined) return undefined;
    for (const child of children) slots.set(child, slot);
    const before = slot === low && this.elementOf(previous);
    if (before && before.parentElement) return [before.parentElement, before.nextSibling];
    const after = slot === high && this.elementOf(next);
    return after && after.parentElement ? [after.parentElement, after] : undefined;
  }
}
