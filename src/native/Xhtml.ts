import { ZkError } from '../core/errors.js';
import { html, raw } from '../core/html.js';
import { checkAttributes } from '../core/trust.js';
import type { Members } from '../core/values.js';
import { escapeHtml, VOID_TAGS } from '../core/xml.js';
import type { Desktop } from '../widget/Desktop.js';
import type { After } from '../widget/lifecycle.js';
import { prop, withProps } from '../widget/props.js';
import { registerWidget } from '../widget/registry.js';
import type { Skipper } from '../widget/Skipper.js';
import { Widget } from '../widget/Widget.js';
import { checkTag } from './markup.js';
import { warnIfWithheld, WITHHELD_HREF, withholdPageHref } from './pageLinks.js';

function toTag(this: Widget | undefined, value: unknown): string {
  const tag = checkTag(value);
  if (/^style$/i.test(tag)) throw new ZkError('use the style widget for CSS');
  checkAttributes(tag, this?.domExtraAttrs);
  return tag;
}

/**
 * One HTML tag as a widget. The tag's attributes are the widget's `domExtraAttrs`.
 *
 * Events of an `input`, `select` or `textarea`: `onChange` with `{ value }`, and before it for a checkbox or radio
 * button `onCheck` with `{ checked }`; `onFocus` and `onBlur`.
 */
export class Xhtml extends withProps(Widget, {
  /** The element's name, such as `td`. */
  tag: prop.of('div', toTag),
  /** Text that is drawn ahead of the children. */
  textContent: '',
}) {
  static {
    registerWidget('zk.Xhtml', this, 'xhtml');
    this.prototype.defaultZclass_ = '';
  }

  getDynamicProperty(name: string): string | undefined {
    return this.domExtraAttrs?.[name] ?? (name === 'href' ? this.domExtraAttrs?.[WITHHELD_HREF] : undefined);
  }

  override setDomExtraAttrs(attributes: Members | null | undefined): this {
    const isLink = /^(a|area)$/i.test(this._tag);
    super.setDomExtraAttrs(attributes && isLink ? withholdPageHref(attributes) : attributes);
    this.warnOfHref();
    return this;
  }

  /** Sets one attribute. Null and false remove it. */
  setDynamicProperty(name: string, value?: unknown): this {
    return this.setDomExtraAttrs({ ...this.domExtraAttrs, [name]: value === false ? null : value });
  }

  /** @internal */
  override checkExtraAttrs_(attributes: Record<string, string>): void {
    checkAttributes(this._tag, attributes);
    // After a change of tag, the old element stays until the redraw.
    if (this.desktop) super.checkExtraAttrs_(attributes);
  }

  getValue(): string | undefined {
    return this.field()?.value ?? this.getDynamicProperty('value');
  }

  setValue(value: unknown): this {
    this.setDynamicProperty('value', value);
    const field = this.field();
    if (field) field.value = this.getDynamicProperty('value') ?? '';
    return this;
  }

  isChecked(): boolean {
    return this.field()?.checked ?? this.getDynamicProperty('checked') !== undefined;
  }

  setChecked(checked: unknown): this {
    const isOn = !!checked && checked !== 'false';
    const field = this.field();
    if (field) field.checked = isOn;
    return this.setDynamicProperty('checked', isOn && '');
  }

  override redraw(out: string[], skipper?: Skipper): void {
    // Lets a selector such as `@td` find the widget by its tag.
    this.widgetName = this._tag.toLowerCase();
    out.push(html`<${this._tag}${raw(this.domAttrs_())}>`);
    if (VOID_TAGS.test(this._tag)) return;
    out.push(escapeHtml(this._textContent));
    this.redrawChildren_(out, skipper);
    out.push(html`</${this._tag}>`);
  }

  override beforeChildAdded_(): boolean {
    return !VOID_TAGS.test(this._tag);
  }

  /** The HTML parser wraps rows that are directly in a table in a `tbody`, so new rows go there too. */
  override getCaveNode(child?: Widget): HTMLElement | undefined {
    const element = this.$n();
    const isRow = child instanceof Xhtml && child._tag === 'tr' && element instanceof HTMLTableElement;
    return (isRow && element.querySelector<HTMLElement>(':scope > tbody:not([id])')) || element;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.warnOfHref();
    const field = this.field();
    if (!field) return;
    this.domListen_(field, 'onFocus', 'doFocus_').domListen_(field, 'onBlur', 'doBlur_');
    this.domListen_(field, 'onChange', () => {
      if (/^(checkbox|radio)$/.test(field.type)) this.fire('onCheck', { checked: field.checked });
      this.fire('onChange', { value: field.value });
    });
  }

  private warnOfHref(): void {
    warnIfWithheld(this, () => !!this.domExtraAttrs?.[WITHHELD_HREF]);
  }

  private field(): HTMLInputElement | undefined {
    return /^(input|select|textarea)$/i.test(this._tag) ? (this.$n() as HTMLInputElement) : undefined;
  }
}
