import { describe, ZkError } from '../core/errors.js';
import { html, raw } from '../core/html.js';
import { moveElement } from '../dom/focus.js';
import { insertHtml, setAttribute } from '../dom/html.js';
import { adoptStyles } from '../dom/styles.js';
import { placeOf } from '../dom/virtualParent.js';
import type { Desktop } from '../widget/Desktop.js';
import { findElement } from '../widget/drawing.js';
import type { After } from '../widget/lifecycle.js';
import { registerWidget } from '../widget/registry.js';
import type { Skipper } from '../widget/Skipper.js';
import { Widget } from '../widget/Widget.js';
import { drawMarkup, type MarkupElement } from './markup.js';

/** Where each child of a native widget stands in its markup. */
export const slots = new WeakMap<Widget, number>();

/** One widget for a whole tree of HTML or SVG tags. Its children stand in the numbered slots of that tree. */
export class Native extends Widget {
  declare private _content: MarkupElement;
  declare private root?: HTMLElement;
  declare private css: string;

  static {
    this.prototype._content = ['div', {}];
    registerWidget('zk.Markup', this, 'native');
  }

  getContent(): MarkupElement {
    return this._content;
  }

  setContent(content: MarkupElement): this {
    if (!Array.isArray(content))
      throw new ZkError(`native markup must be an array, not ${describe(content)}`);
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
      slots.set(child, (slot = slots.get(child) ?? slot + 1));
      if (!bySlot.get(slot)?.push(child)) bySlot.set(slot, [child]);
    }
    const drawSlot = (number: number): void => {
      for (const child of bySlot.get(number) ?? []) child.redraw(out);
      bySlot.delete(number);
    };
    const styles: string[] = [];
    const start = out.length;
    drawMarkup(this._content, { out, styles, drawSlot }, this.uuid);
    this.css = styles.join('\n');
    // Children that have no slot go at the end of the outermost element.
    const endTag = out.length - start > 1 ? out.pop()! : '';
    for (const number of bySlot.keys()) drawSlot(number);
    out.push(html`${raw(endTag)}`);
  }

  /** The uuid only marks the element until it is found; then it has the id that the markup gave it, or none. */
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
    return (child && this.nodeOf(child)?.parentElement) ?? this.$n();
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
    const node = this.nodeOf(child);
    const place = node && this.placeFor([child]);
    if (place && place[1] !== node && (place[1] !== node.nextSibling || place[0] !== node.parentNode))
      moveElement(node, ...place);
  }

  private nodeOf(child: Widget | undefined): Element | undefined {
    const element = child && this.getChildSlot_(child);
    return element && placeOf(element);
  }

  /** Gives adjacent children a slot that fits between their neighbours', and finds their place beside one in it. */
  private placeFor(children: readonly Widget[]): [parent: Element, next: Node | null] | undefined {
    const [previous, next] = [children[0]!.previousSibling, children.at(-1)!.nextSibling];
    const [low, high] = [previous, next].map((sibling) => sibling && slots.get(sibling));
    const own = slots.get(children[0]!);
    const slot = own === undefined ? (high ?? low) : Math.min(Math.max(own, low ?? own), high ?? Infinity);
    if (slot === undefined) return undefined;
    for (const child of children) slots.set(child, slot);
    const before = slot === low && this.nodeOf(previous);
    if (before) return [before.parentElement!, before.nextSibling];
    const after = slot === high && this.nodeOf(next);
    return after ? [after.parentElement!, after] : undefined;
  }
}
