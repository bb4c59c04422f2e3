import { attr, html, raw } from '../../core/html.js';
import { translate } from '../../core/messages.js';
import { createElement } from '../../dom/html.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { InputWidget } from './InputWidget.js';
import type { KeyData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';

function isPlainPress({ data, domEvent }: WidgetEvent<KeyData>, key: string): boolean {
  const { shiftKey, ctrlKey, altKey, metaKey, isComposing } = (domEvent ?? {}) as Partial<KeyboardEvent>;
  return data.key === key && !(shiftKey || ctrlKey || altKey || metaKey || isComposing);
}

/** A field for text, of one line or many. It fires the events of `InputWidget`. */
export class Textbox extends withProps(InputWidget<string>, {
  /** As in HTML. With `email` or `url`, other text is refused. */
  type: prop.oneOf('text', 'password', 'tel', 'email', 'url', 'search'),
  /** Draws a `textarea`, as `rows` above 1 also does. A password is always one line. */
  multiline: false,
  /** The height, in lines. */
  rows: 1,
  /** Makes Tab type a tab. Shift+Tab, or Escape and then Tab, leaves the field. */
  tabbable: prop.undrawn(false),
  /** In a field of many lines, makes Enter fire `onOK`. Shift+Enter starts a new line. */
  submitByEnter: prop.undrawn(false),
}) {
  static {
    registerWidget('zul.inp.Textbox', this);
  }

  private followsEscape?: boolean;

  /** The text in the field, with any that is still being typed. */
  override getValue(): string {
    return super.getValue()!;
  }

  override redraw(out: string[]): void {
    const attributes = raw(html`${raw(this.domAttrs_())}${raw(this.fieldAttrs_())}`);
    out.push(
      this.isTextarea()
        ? html`<textarea${attributes}${attr('rows', this._rows)}${attr('cols', this._cols)}></textarea>`
        : html`<input${attributes} type="${this._type}"${attr('size', this._cols)}>`,
    );
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const { followsEscape } = this;
    this.followsEscape = event.data.key === 'Escape';
    if (this._tabbable && !this._readonly && !followsEscape && isPlainPress(event, 'Tab')) {
      event.stop();
      // Unlike writing the value, this heeds `maxlength`, fires `input`, and can be undone.
      document.execCommand('insertText', false, '\t');
    } else if (this.submitsBy_(event)) {
      event.domEvent?.preventDefault();
      // Refused text holds back `onOK`, as it does in a field of one line.
      if (!this.isEdited_() || this.validate()) super.doKeyDown_(event);
      else event.stop();
    } else {
      super.doKeyDown_(event);
    }
  }

  /** @internal Whether this key fires `onOK`, though the field has many lines. */
  submitsBy_(event: WidgetEvent<KeyData>): boolean {
    return this._submitByEnter && this.isTextarea() && isPlainPress(event, 'Enter');
  }

  /** @internal */
  protected override findTypeFault_(value: string): string | undefined {
    const { _type: type } = this;
    if ((type !== 'email' && type !== 'url') || this.isTextarea()) return undefined;
    // The browser judges, on an element of its own, since the widget may not be drawn.
    const probe = createElement('input', { type, multiple: !!this.getInputNode()?.multiple, value });
    if (!probe.validity.typeMismatch) return undefined;
    return type === 'email'
      ? translate('Enter an email address, such as name@example.com.')
      : translate('Enter a web address, such as https://example.com.');
  }

  private isTextarea(): boolean {
    return (this._multiline || this._rows > 1) && this._type !== 'password';
  }
}
