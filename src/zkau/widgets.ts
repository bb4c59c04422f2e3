// The widgets that only a ZK server's pages need. The fields that hold raw HTML have no setter, so a spec cannot set
// them.
import { attr, html, raw } from '../core/html.js';
import { translate } from '../core/messages.js';
import { checkAttribute, checkAttributes } from '../core/trust.js';
import { toText } from '../core/values.js';
import { VOID_TAGS } from '../core/xml.js';
import { adoptStyles } from '../dom/styles.js';
import type { Desktop } from '../widget/Desktop.js';
import { findElement } from '../widget/drawing.js';
import type { After } from '../widget/lifecycle.js';
import { withProps } from '../widget/props.js';
import { registerWidget } from '../widget/registry.js';
import type { Skipper } from '../widget/Skipper.js';
import { Widget } from '../widget/Widget.js';
import '../zul/layout/Nodom.js';

/**
 * One element of native or xhtml content. Its attributes are the widget's `domExtraAttrs`.
 *
 * Events of an `input`, `textarea` or `select`:
 * - `onCheck` `{ checked }`: the user has changed a checkbox or a radio button.
 * - `onChange` `{ value }`: the user has changed any other field.
 */
export class Native extends Widget {
  static {
    // The tags `native` and `text` are taken by the widgets of `native/`.
    registerWidget('zk.Native', this, 'zknative');
  }

  elementName_ = 'div';
  /** The id that the markup gave the element, where that is not the uuid. */
  elementId_?: string;
  /** The inner HTML that is drawn before the child widgets. */
  html_ = '';

  override $n(part?: string): HTMLElement | undefined {
    if (part || !this.desktop) return undefined;
    this.element_ ??= findElement(this, this.elementId_ ?? this.uuid);
    return this.element_;
  }

  override getZclass(): string {
    return '';
  }

  override redraw(out: string[], skipper?: Skipper): void {
    // A strict CSP refuses a style element, so `bind_` adopts the rules.
    const name = this.elementName_ === 'style' ? 'template' : this.elementName_;
    out.push(html`<${name}${attr('id', this.elementId_ ?? this.uuid)}${raw(this.domAttrs_({ id: true }))}>`);
    if (name === this.elementName_) out.push(html`${raw(this.html_)}`);
    this.redrawChildren_(out, skipper);
    if (!VOID_TAGS.test(name)) out.push(html`</${name}>`);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    if (this.elementName_ === 'style') this.untilUnbind_(adoptStyles(this.html_, this.$n()));
    if (!/^(input|textarea|select)$/.test(this.elementName_)) return;
    const field = this.$n() as HTMLInputElement;
    this.domListen_(field, 'onChange', () => {
      if (/checkbox|radio/.test(field.type)) this.fire('onCheck', { checked: field.checked });
      else this.fire('onChange', { value: field.value });
    });
  }

  /** @internal */
  override checkExtraAttrs_(attributes: Record<string, string>): void {
    checkAttributes(this.elementName_, attributes);
  }

  /** Sets an attribute, or with a null value removes it. */
  setDynamicProperty([name, value]: [string, unknown]): this {
    const text = toText(value);
    checkAttribute(name, text, this.elementName_, this.domExtraAttrs);
    const field = this.$n() as HTMLInputElement | undefined;
    const isOff = value == null || (/^(checked|disabled|readonly|selected)$/.test(name) && text === 'false');
    if (field && name === 'value') field.value = text;
    if (field && name === 'checked') field.checked = !isOff;
    return this.setDomExtraAttrs({ ...this.domExtraAttrs, [name]: isOff ? null : text });
  }
}

/** A text node of native or xhtml content, in a span that takes no part in the layout. */
export class Text extends withProps(Widget, { value: '' }) {
  static {
    registerWidget('zhtml.Text', this, 'zktext');
  }

  override redraw(out: string[]): void {
    out.push(html`<span${attr('id', this.uuid)} style="display:contents">${this._value}</span>`);
  }
}

/** A macro component or an include: a block that starts an ID space. */
export class Macro extends Widget {
  static {
    this.prototype.isSpaceOwner_ = true;
    registerWidget('zk.Macro', this);
  }
}

/** Stands for a widget whose class is not registered, and holds its children. */
export class Placeholder extends Widget {
  static {
    this.prototype.isSpaceOwner_ = true;
    registerWidget('zkau.Placeholder', this);
  }

  missingClass_ = '';

  override domStyle_(): string {
    return `border:1px dashed;padding:.25em .5em;${super.domStyle_()}`;
  }

  override redrawChildren_(out: string[], skipper?: Skipper): void {
    out.push(html`<small>${`${translate('Not supported')}: ${this.missingClass_}`}</small> `);
    super.redrawChildren_(out, skipper);
  }
}
