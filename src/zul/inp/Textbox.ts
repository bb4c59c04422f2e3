import { toNumber, toText } from '../../core/values.js';
import { attr, escapeHtml } from '../../core/xml.js';
import { setAttribute } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { After } from '../../widget/lifecycle.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { ZulWidget } from '../ZulWidget.js';

/** A text field. It fires `onChanging` for each edit and `onChange` when one is finished, both with `{ value }`. */
export class Textbox extends withProps(ZulWidget, {
  type: prop.oneOf('text', 'password', 'tel', 'email', 'url', 'search'),
  multiline: false,
  rows: 1,
  cols: prop.optional(toNumber),
  maxlength: 0,
  name: '',
  placeholder: '',
  disabled: false,
  readonly: false,
  instant: prop.undrawn(false),
}) {
  static {
    registerWidget('zul.inp.Textbox', this);
  }

  /** The value as of the last `onChange` or `setValue`. */
  _value?: string;
  /** What is typed but not committed, kept across a redraw. */
  private draft?: string;

  /** The text in the field, with any that is still being typed. */
  getValue(): string {
    return this.getInputNode()?.value ?? this.draft ?? this._value ?? '';
  }

  setValue(value: string | null | undefined): this {
    const input = this.getInputNode();
    this._value = toText(value);
    this.draft = undefined;
    if (input && input.value !== this._value) input.value = this._value;
    return this;
  }

  getInputNode(): HTMLInputElement | undefined {
    return this.$n() as HTMLInputElement | undefined;
  }

  override redraw(out: string[]): void {
    const text = escapeHtml(this.getValue());
    const attributes =
      this.domAttrs_() +
      attr('name', this._name) +
      attr('placeholder', this._placeholder) +
      attr('maxlength', this._maxlength > 0 && this._maxlength) +
      attr('disabled', this._disabled) +
      attr('readonly', this._readonly);
    out.push(
      this._multiline || this._rows > 1
        ? `<textarea${attributes}${attr('rows', this._rows)}${attr('cols', this._cols)}>\n${text}</textarea>`
        : `<input${attributes} type="${this._type}"${attr('size', this._cols)} value="${text}">`,
    );
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    const input = this.getInputNode();
    this.domListen_(
      input,
      'onInput',
      ({ domEvent }) => (domEvent as InputEvent).isComposing || this.edited(),
    );
    this.domListen_(input, 'onCompositionEnd', () => this.edited());
    this.domListen_(input, 'onChange', () => this.commit_());
    this.domListen_(input, 'onFocus', 'doFocus_');
    // A script that rewrites the text, as a mask does, keeps the browser from firing `change`.
    this.domListen_(input, 'onBlur', (event) => {
      this.commit_();
      this.doBlur_(event);
    });
  }

  override unbind_(skipper?: Skipper, after?: After): void {
    this.draft = this.getValue();
    super.unbind_(skipper, after);
  }

  /** Fires `onChange` if the text differs from the last value. */
  commit_(): void {
    const value = this.getValue();
    if (value === (this._value ?? '')) return;
    this._value = value;
    this.fire('onChange', { value }, { repeatIgnore: true });
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  protected disabledChanged_(disabled: boolean): void {
    setAttribute(this.getInputNode(), 'disabled', disabled);
  }

  protected readonlyChanged_(readonly: boolean): void {
    setAttribute(this.getInputNode(), 'readonly', readonly);
  }

  protected placeholderChanged_(placeholder: string): void {
    setAttribute(this.getInputNode(), 'placeholder', placeholder);
  }

  private edited(): void {
    this.fire('onChanging', { value: this.getValue() }, { implicit: true, repeatIgnore: true });
    if (this._instant) this.commit_();
  }
}
