import { attr, html, raw } from '../../core/html.js';
import { translate } from '../../core/messages.js';
import { rememberFocus } from '../../dom/focus.js';
import { setAttribute, setHtml } from '../../dom/html.js';
import { withProps } from '../../widget/props.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';
import { Caption } from './Caption.js';
import { ZulWidget } from './ZulWidget.js';
import { requireNode } from './requireNode.js';

/** The base of containers whose header shows a `title`, a caption child and buttons. The header updates in place. */
export class TitledWidget extends withProps(ZulWidget, { title: '' }) {
  caption?: Caption;
  /** The HTML of the header's buttons as it was last drawn. */
  private drawnControls?: string;

  /** Draws the header, which is the part `cap`. It is hidden while it has nothing to show. */
  redrawHeader_(out: string[], skipper?: Skipper): void {
    this.drawnControls = this.domControls_();
    out.push(
      html`<div${raw(this.partAttrs_('cap', 'header z-header'))}${attr('hidden', !this.hasHeader_())}>`,
      html`<span${raw(this.partAttrs_('title', 'title z-header-title'))}>${this._title}</span>`,
      html`<div${raw(this.partAttrs_('slot', 'slot z-header-slot'))}>`,
    );
    if (this.caption && !skipper?.skipped(this, this.caption)) this.caption.redraw(out);
    out.push(
      html`</div><div${raw(this.partAttrs_('icons', 'icons z-header-icons'))}>${raw(this.drawnControls)}</div></div>`,
    );
  }

  /** The HTML of the header's buttons. Call `updateHeader_` when it changes. */
  domControls_(): string {
    return '';
  }

  /** The HTML of one header button, which is the part `part`. `label` is translated. */
  domControl_(part: string, label: string, icon: string, attributes = ''): string {
    const name = translate(label);
    return html`<button type="button"${raw(this.partAttrs_(part, `${part} z-icon-button z-icon-${icon}`))}${attr('aria-label', name)}${attr('title', name)}${raw(attributes)}></button>`;
  }

  hasHeader_(): boolean {
    return !!(this._title || this.caption?._visible || this.domControls_());
  }

  /** The `aria-labelledby` that names the widget by its title and caption, unless the author has named it. */
  nameAttrs_(): string {
    return this.hasAriaName() ? '' : attr('aria-labelledby', this.labellingIds()).source;
  }

  updateHeader_(): void {
    const controls = this.$n('icons');
    if (!controls) return;
    requireNode(this, 'cap').hidden = !this.hasHeader_();
    requireNode(this, 'title').textContent = this._title;
    if (!this.hasAriaName()) setAttribute(this.$n(), 'aria-labelledby', this.labellingIds());
    // The buttons are replaced only if they differ, because one that is replaced while pressed loses the click.
    const wanted = this.domControls_();
    if (wanted === this.drawnControls) return;
    const restoreFocus = rememberFocus(controls);
    this.drawnControls = wanted;
    setHtml(controls, wanted);
    this.clearCache();
    restoreFocus();
  }

  override redrawChildren_(out: string[], skipper?: Skipper): void {
    for (let child = this.firstChild; child; child = child.nextSibling) {
      if (child !== this.caption && !skipper?.skipped(this, child)) this.redrawChild_(child, out);
    }
  }

  override getCaveNode(child?: Widget): HTMLElement | undefined {
    return child instanceof Caption ? this.$n('slot') : super.getCaveNode(child);
  }

  override beforeChildAdded_(child: Widget, _next?: Widget): boolean {
    return !(child instanceof Caption && this.caption);
  }

  override onChildAdded_(child: Widget): void {
    if (!(child instanceof Caption)) return;
    this.caption = child;
    this.updateHeader_();
  }

  override onChildRemoved_(child: Widget): void {
    if (child !== this.caption) return;
    this.caption = undefined;
    this.updateHeader_();
  }

  override onChildVisible_(child: Widget): void {
    if (child === this.caption) this.updateHeader_();
  }

  protected titleChanged_(): void {
    this.updateHeader_();
  }

  private hasAriaName(): boolean {
    return !!(this.domExtraAttrs?.['aria-label'] ?? this.domExtraAttrs?.['aria-labelledby']);
  }

  private labellingIds(): string {
    const ids = [this._title && `${this.uuid}-title`, this.caption && `${this.caption.uuid}-cnt`];
    return ids.filter(Boolean).join(' ');
  }
}
