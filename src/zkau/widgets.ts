// The widgets that only a ZK server's pages need. The fields that hold raw HTML have no setter, so a spec cannot set
// them.
import { html, raw } from '../core/html.js';
import { translate } from '../core/messages.js';
import { checkAttributes } from '../core/trust.js';
import { toText } from '../core/values.js';
import { VOID_TAGS } from '../core/xml.js';
import { adoptStyles } from '../dom/styles.js';
import { warnIfWithheld, WITHHELD_HREF, withholdPageHref } from '../native/pageLinks.js';
import { afterMount } from '../widget/afterMount.js';
import type { Desktop } from '../widget/Desktop.js';
import type { Omissions } from '../widget/domAttributes.js';
import { findElement } from '../widget/drawing.js';
import type { After } from '../widget/lifecycle.js';
import { withProps } from '../widget/props.js';
import { registerWidget } from '../widget/registry.js';
import type { Skipper } from '../widget/Skipper.js';
import { Widget } from '../widget/Widget.js';
import '../zul/layout/Nodom.js';
import { Code } from './readWire.js';
import type { Scripts } from './Scripts.js';
import { resolveUrl } from './urls.js';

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
  /** The page has the option `scripts`, so its attributes may hold code. */
  allowsScripts_ = false;
  #root?: HTMLElement;

  /** The element is drawn with the uuid as its id, since the markup's own id may be on the page twice. */
  override $n(part?: string): HTMLElement | undefined {
    if (part || !this.desktop) return undefined;
    this.#root ??= findElement(this, this.uuid);
    return this.#root;
  }

  override getZclass(): string {
    return '';
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no).trim();
  }

  override redraw(out: string[], skipper?: Skipper): void {
    // A strict CSP refuses a style element, so `bind_` adopts the rules.
    const name = this.elementName_ === 'style' ? 'template' : this.elementName_;
    out.push(html`<${name}${raw(this.domAttrs_())}>`);
    if (name === this.elementName_) out.push(html`${raw(this.html_)}`);
    this.redrawChildren_(out, skipper);
    if (!VOID_TAGS.test(name)) out.push(html`</${name}>`);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    this.#root = findElement(desktop, this.uuid) ?? this.#root;
    if (this.elementId_) this.#root?.setAttribute('id', this.elementId_);
    super.bind_(desktop, skipper, after);
    if (this.elementName_ === 'style') this.untilUnbind_(adoptStyles(this.html_, this.$n()));
    if (!/^(input|textarea|select)$/.test(this.elementName_)) return;
    const field = this.$n() as HTMLInputElement;
    this.domListen_(field, 'onChange', () => {
      if (/checkbox|radio/.test(field.type)) this.fire('onCheck', { checked: field.checked });
      else this.fire('onChange', { value: field.value });
    });
  }

  override unbind_(skipper?: Skipper, after?: After): void {
    super.unbind_(skipper, after);
    this.#root = undefined;
  }

  /** @internal */
  override checkExtraAttrs_(attributes: Record<string, string>): void {
    if (!this.allowsScripts_) checkAttributes(this.elementName_, attributes);
  }

  /** Sets an attribute, or with a null value removes it. */
  setDynamicProperty([name, value]: [string, unknown]): this {
    const text = toText(value);
    const isOff = value == null || (/^(checked|disabled|readonly|selected)$/.test(name) && text === 'false');
    const attributes = { ...this.domExtraAttrs, [name]: isOff ? null : text };
    const isGuardedLink = !this.allowsScripts_ && /^(a|area)$/.test(this.elementName_);
    this.setDomExtraAttrs(isGuardedLink ? withholdPageHref(attributes) : attributes);
    warnIfWithheld(this, () => !!this.domExtraAttrs?.[WITHHELD_HREF]);
    const field = this.$n() as HTMLInputElement | undefined;
    if (field && name === 'value') field.value = text;
    if (field && name === 'checked') field.checked = !isOff;
    return this;
  }

  /** Replaces what stands before the child widgets. The caller answers for the HTML being safe. */
  setContent_(markup: string): void {
    this.html_ = markup;
    this.rerender();
  }
}

/** A text node of native or xhtml content, in a span that takes no part in the layout. */
export class Text extends withProps(Widget, { value: '' }) {
  static {
    registerWidget('zhtml.Text', this, 'zktext');
  }

  override getZclass(): string {
    return '';
  }

  override domStyle_(no?: Omissions): string {
    return `display:contents;${super.domStyle_(no)}`;
  }

  override redraw(out: string[]): void {
    out.push(html`<span${raw(this.domAttrs_())}>${this._value}</span>`);
  }
}

/** A macro component. It starts an ID space, and stands in the line like a word. */
export class Macro extends Widget {
  static {
    this.prototype.isSpaceOwner_ = true;
    registerWidget('zk.Macro', this);
  }
}

/** An include, on a page that has not loaded the widget of that name. */
export class Include extends Macro {
  static {
    Object.assign(this.prototype, { widgetName: 'include', tag_: 'include', defaultZclass_: 'z-include' });
  }
}

/** A `script` component. Its code runs once the page is drawn, and again whenever the server changes it. */
export class Script extends Widget {
  static {
    Object.assign(this.prototype, { className: 'zul.utl.Script', widgetName: 'script', tag_: 'script' });
  }

  /** Handles a property that only a script has. False for any other. */
  take_({ scripts, url }: { scripts: Scripts; url: string }, name: string, value: unknown): boolean {
    const text = value instanceof Code ? value.body : toText(value);
    if (name === 'src' && text) afterMount(() => scripts.runAll([{ src: resolveUrl(text, url) }]), -1);
    if (name === 'content' && text) afterMount(() => scripts.runGlobal(text), -1);
    return /^(src|content|charset|packages|async|defer)$/.test(name);
  }

  override domStyle_(): string {
    return 'display:none';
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
