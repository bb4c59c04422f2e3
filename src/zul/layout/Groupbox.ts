import { attr, html, raw } from '../../core/html.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { aliasParts } from '../base/aliasParts.js';
import { requireElement } from '../base/requireElement.js';
import { CollapsibleWidget } from '../base/CollapsibleWidget.js';
import { changeInPlace, stateClasses } from '../base/inPlace.js';

/**
 * A frame around widgets that belong together.
 *
 * Fires `onOpen` with `{ open }` when the user folds or unfolds it.
 */
export class Groupbox extends withProps(CollapsibleWidget, {
  /** Whether a click on the header folds and unfolds the content. */
  closable: true,
  /** Inline CSS for the element around the content. */
  contentStyle: '',
  /** CSS classes for the element around the content, separated by spaces. */
  contentSclass: '',
}) {
  static {
    changeInPlace(this, 'mold', 'closable');
    aliasParts(this, { header: 'cap', 'title-cnt': 'title' });
    registerWidget('zul.wgt.Groupbox', this);
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(html`<div${raw(this.domAttrs_())} role="group"${raw(this.nameAttrs_())}>`);
    this.redrawHeader_(out, skipper);
    const className = `content z-body ${this._contentSclass}`;
    out.push(html`<div${raw(this.partAttrs_('cave', className))}${attr('style', this._contentStyle)}>`);
    this.redrawChildren_(out, skipper);
    out.push('</div></div>');
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + stateClasses(this, this._mold === '3d' && '3d', !this._open && 'collapsed');
  }

  override domControls_(): string {
    return this._closable && (this._title || this.caption?._visible) ? this.domToggle_() : '';
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    const isOwn = event.target === this || event.target === this.caption;
    if (this._closable && isOwn && this.$n('cap')?.contains(event.domTarget ?? null)) this.toggle_();
    super.doClick_(event);
  }

  protected contentStyleChanged_(style: string): void {
    requireElement(this, 'cave').style.cssText = style;
  }

  protected contentSclassChanged_(names: string, old: string): void {
    const { classList } = requireElement(this, 'cave');
    classList.remove(...(old.match(/\S+/g) ?? []));
    classList.add(...(names.match(/\S+/g) ?? []));
  }
}
