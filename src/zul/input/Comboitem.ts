import { attr, html, raw } from '../../core/html.js';
import { callMethod, toText } from '../../core/values.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { LabelImageWidget } from '../base/LabelImageWidget.js';
import { createHtmlChild } from '../base/htmlChild.js';
import type { Widget } from '../../widget/Widget.js';

/** One choice of a combobox. */
export class Comboitem extends withProps(LabelImageWidget, {
  /** Any value for the application's own use. The combobox's `onSelect` gives it. */
  value: prop.undrawn(prop.of<unknown>(undefined, (value) => value)),
  /** A second text, shown with the label in the list. */
  description: '',
  disabled: false,
}) {
  static {
    registerWidget('zul.inp.Comboitem', this);
  }

  /** The child that shows `content`. */
  declare private contentWidget?: Widget;

  getContent(): string {
    return toText(this.contentWidget?.get('content'));
  }

  /** HTML to show under the label. It is sanitized, by the `html` widget, which must be loaded. */
  setContent(content: string | null | undefined): this {
    const markup = toText(content);
    if (markup === this.getContent()) return this;
    const child = markup ? createHtmlChild(markup, 'z-comboitem-content') : undefined;
    this.contentWidget?.detach();
    this.contentWidget = child;
    if (child) this.appendChild(child);
    return this;
  }

  override redraw(out: string[], skipper?: Skipper): void {
    const description =
      this._description && html`<span${attr('class', this.$s('inner'))}>${this._description}</span>`;
    out.push(
      html`<div${raw(this.domAttrs_())} role="option"${attr('aria-disabled', this._disabled && 'true')}>`,
      html`<span${raw(this.partAttrs_('cnt', 'text'))}>${raw(this.domContent_())}</span>${raw(description)}`,
    );
    this.redrawChildren_(out, skipper);
    out.push('</div>');
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    if (this.parent) callMethod(this.parent, 'itemsChanged_');
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    if (this._disabled) return;
    if (this.parent) callMethod(this.parent, 'pick_', this);
    super.doClick_(event);
  }

  override beforeChildAdded_(child?: Widget): boolean {
    return !!child && child === this.contentWidget;
  }

  protected override labelChanged_(): void {
    super.labelChanged_();
    if (this.parent) callMethod(this.parent, 'itemsChanged_');
  }
}
