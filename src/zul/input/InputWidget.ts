import { at } from '../../core/errors.js';
import { attr, html, raw } from '../../core/html.js';
import { toNumber, toText } from '../../core/values.js';
import type { EventOptions } from '../../core/ZkEvent.js';
import { activeElement } from '../../dom/focus.js';
import { setAttribute } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { KeyData } from '../../widget/domEvents.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';
import { ZulWidget } from '../base/ZulWidget.js';
import { announceEdit, isAnnouncement } from './announceEdit.js';
import { type Facts, findViolation } from './constraint.js';
import { constraintProp, rulesOf } from './constraintProp.js';
import { showErrorbox } from './errorbox.js';
import { RefusedText } from '../../format/typedText.js';

/** A text read as a value. With no value it is unreadable; with a value and a message it breaks the constraint. */
interface Reading<Value> {
  value?: Value;
  message?: string;
}

/**
 * The base of widgets with a text field. It fires `onChanging` for each edit and, when one is finished,
 * `onChange` or `onError`. A subclass whose value is not text overrides `toValue_`, `parse_` and `format_`.
 */
export class InputWidget<Value = string> extends withProps(ZulWidget, {
  cols: prop.optional(toNumber),
  maxlength: 0,
  name: '',
  placeholder: '',
  disabled: false,
  readonly: false,
  inplace: false,
  instant: prop.undrawn(false),
  constraint: constraintProp,
  errorboxSclass: '',
}) {
  static {
    registerWidget('zul.inp.InputWidget', this);
  }

  /** Kept as given, since properties that come later, such as a time zone, can change how it is read. */
  private givenValue?: unknown;
  /** The text that was written for the value. Any other text is an edit. */
  private writtenText?: string;
  /** An edit that is kept while the widget is not drawn. */
  private draft?: string;
  /** The text of the last `onError`, until there is a value again. */
  private refusedText?: string;
  private errorMessage?: string;
  /** Whether the message comes from checking the text, and not from `setErrorMessage`. */
  private isErrorOwn?: boolean;
  private hideErrorbox?: () => void;
  private isComposing?: boolean;

  /** The value as of the last `onChange` or `setValue`. */
  get _value(): Value {
    return this.toValue_(this.givenValue);
  }

  /** The value of what is in the field now. Undefined while that is unreadable. */
  getValue(): Value | undefined {
    return this.read().value;
  }

  /** Writes to the field, over any typing, and fires nothing. */
  setValue(value: unknown): this {
    at('property "value"', () => this.toValue_(value));
    this.givenValue = value;
    if (this.isErrorOwn) this.showError('');
    this.draft = this.refusedText = undefined;
    this.writeValue();
    return this;
  }

  getText(): string {
    return this.getInputNode()?.value ?? this.draft ?? this.format_(this._value);
  }

  /** Sets the value from text, read as if it were typed. */
  setText(text: string | null | undefined): this {
    return this.setValue(at('property "text"', () => this.parse_(toText(text))));
  }

  getErrorMessage(): string | undefined {
    return this.errorMessage;
  }

  /** Shows a message at the field until the user changes it. Null or the empty text clears it. */
  setErrorMessage(message: string | null | undefined): this {
    this.isErrorOwn = false;
    this.showError(toText(message));
    return this;
  }

  clearErrorMessage(): this {
    return this.setErrorMessage('');
  }

  /** Whether the text is readable and meets the constraint, and no message was set. It shows and fires nothing. */
  isValid(): boolean {
    return !this.errorMessage && !this.check().message;
  }

  /** As `commit_`, but it checks an untouched field too, and says whether the field is valid. */
  validate(): boolean {
    this.settle();
    return !this.errorMessage;
  }

  /** Finishes an edit, with `onChange` or `onError`. */
  commit_(): void {
    if (this.isEdited_() || this.refusedText !== undefined) this.settle();
  }

  /** @internal Fires `onChange` for valid text that is still being typed, and leaves the text and the caret alone. */
  reportDraft_(): void {
    if (this.isComposing || !this.isEdited_()) return;
    const { value, message } = this.check();
    if (!message) this.accept(value as Value, false);
  }

  /** ZK's name for `commit_`, which a script calls after writing to the field itself. */
  updateChange_(): void {
    this.commit_();
  }

  /** Fires `onChange` with the value, as a script does after `setValue`. */
  fireOnChange(options?: EventOptions): void {
    this.fire('onChange', { value: this._value }, { repeatIgnore: true, ...options });
  }

  /** Selects a range of the text, by default all of it. */
  select(start = 0, end = this.getText().length): this {
    const input = this.getInputNode();
    if (input?.selectionStart === null) input.select();
    else input?.setSelectionRange(start, end);
    return this;
  }

  getInputNode(): HTMLInputElement | undefined {
    return this.getFocusNode_() as HTMLInputElement | undefined;
  }

  /** Turns what `setValue` takes into a value, or throws. */
  protected toValue_(given: unknown): Value {
    return toText(given) as Value;
  }

  /** Reads typed text, or throws RefusedText. */
  protected parse_(text: string): Value {
    return text as Value;
  }

  /** `isTyped` says that the user entered the value, so the text must not hide any of it. */
  protected format_(value: Value, _isTyped?: boolean): string {
    return value as string;
  }

  /** What the constraint needs to know of a value, beyond its text. */
  protected factsOf_(_value: Value): Partial<Facts> {
    return {};
  }

  /** Runs after each edit by the user. */
  protected edited_(_event: InputEvent): void {}

  /** Runs after an edit is accepted, whether or not that changed the value. */
  protected committed_(): void {}

  /** Enters a value for the user, as a drop-down does. */
  protected enter_(value: Value): void {
    const input = this.getInputNode();
    if (!input) return;
    input.value = this.format_(value, true);
    announceEdit(input);
    this.settle({ value });
  }

  /** The attributes of the field, apart from its identity. */
  protected fieldAttrs_(): string {
    const identity = html`${attr('name', this._name)}${attr('placeholder', this._placeholder)}`;
    const maxlength = attr('maxlength', this._maxlength > 0 && this._maxlength);
    const state = html`${attr('disabled', this._disabled)}${attr('readonly', this._readonly)}`;
    const required = attr('aria-required', this.isRequired() && 'true');
    return html`${raw(identity)}${maxlength}${raw(state)}${required}`;
  }

  override redraw(out: string[], _skipper?: Skipper): void {
    const identity = this.focusPart_
      ? html`${raw(this.focusAttrs_())}${attr('class', this.$s('input'))}`
      : this.domAttrs_();
    out.push(html`<input${raw(identity)}${raw(this.fieldAttrs_())}${attr('size', this._cols)}>`);
  }

  override domClass_(no?: Omissions): string {
    const states = {
      disabled: this._disabled,
      readonly: this._readonly,
      inplace: this._inplace,
      invalid: this.errorMessage,
    };
    let names = `${super.domClass_(no)} z-field`;
    for (const [state, applies] of Object.entries(states))
      if (applies) names += ` ${this.$s(state)} z-field-${state}`;
    return names;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    const input = this.getInputNode()!;
    const frame = this.$n()!;
    if (this.draft === undefined) this.writeValue();
    else input.value = this.draft;
    if (!this.focusPart_ && this.draft === undefined)
      input.defaultValue = input.type === 'password' ? '' : input.value;
    this.draft = undefined;
    if (this.errorMessage) this.drawError();

    const crossesFrame = ({ domEvent }: WidgetEvent): boolean =>
      !frame.contains((domEvent as FocusEvent).relatedTarget as Node | null);
    const onEdit = ({ domEvent }: WidgetEvent): void => {
      if (isAnnouncement(domEvent)) return;
      this.isComposing = (domEvent as InputEvent).isComposing;
      if (!this.isComposing) this.changing(domEvent as InputEvent);
    };
    this.domListen_(input, 'onInput', onEdit);
    this.domListen_(input, 'onCompositionEnd', onEdit);
    this.domListen_(input, 'onChange', () => this.commit_());
    this.domListen_(
      frame,
      'onFocusIn',
      (event) => crossesFrame(event) && this.doFocus_(Object.assign(event, { name: 'onFocus' })),
    );
    this.domListen_(frame, 'onFocusOut', (event) => {
      if (!crossesFrame(event)) return;
      this.isComposing = false;
      // A script that rewrites the text, as a mask does, keeps the browser from firing `change`.
      // An untouched field is checked when the user leaves it, but not when they switch to another window.
      if (activeElement() === input || this._disabled) this.commit_();
      else this.settle();
      this.doBlur_(Object.assign(event, { name: 'onBlur' }));
    });
  }

  override unbind_(skipper?: Skipper, after?: After): void {
    if (this.isEdited_()) this.draft = this.getText();
    this.isComposing = false;
    this.hideErrorbox?.();
    this.hideErrorbox = undefined;
    super.unbind_(skipper, after);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const input = this.getInputNode();
    if (event.data.key === 'Enter' && event.domTarget === input && input?.localName === 'input') {
      this.commit_();
      // With onOK, the backend would act on the value from before the refused text.
      if (this.refusedText !== undefined && !this.isComposing) return event.stop();
    }
    super.doKeyDown_(event);
  }

  override beforeChildAdded_(_child: Widget): boolean {
    return false;
  }

  protected disabledChanged_(): void {
    setAttribute(this.getInputNode(), 'disabled', this._disabled);
    setAttribute(this.getInputNode(), 'readonly', this._readonly);
    this.updateDomClass_();
  }
  protected readonlyChanged_(): void {
    this.disabledChanged_();
  }
  protected placeholderChanged_(placeholder: string): void {
    setAttribute(this.getInputNode(), 'placeholder', placeholder);
  }
  protected constraintChanged_(): void {
    setAttribute(this.getInputNode(), 'aria-required', this.isRequired() && 'true');
    if (this.isErrorOwn && !this.check().message) this.showError('');
  }

  private isRequired(): boolean {
    return !!this._constraint && !!rulesOf(this._constraint).isRequired;
  }

  /** @internal Whether the text is not yet committed. */
  isEdited_(): boolean {
    return this.desktop ? this.getText() !== this.writtenText : this.draft !== undefined;
  }

  private writeValue(isTyped?: boolean): void {
    const input = this.getInputNode();
    if (!input) return;
    const text = this.format_(this._value, isTyped);
    if (input.value !== text) input.value = text;
    // The field may have dropped line breaks.
    this.writtenText = input.value;
  }

  private read(): Reading<Value> {
    try {
      return { value: this.isEdited_() ? this.parse_(this.getText()) : this._value };
    } catch (error) {
      if (error instanceof RefusedText) return { message: error.message };
      throw error;
    }
  }

  private check(reading = this.read()): Reading<Value> {
    const { _constraint: constraint } = this;
    const value = reading.value as Value;
    if (reading.message || !constraint) return reading;
    const message =
      typeof constraint === 'function'
        ? constraint(value as never, this)
        : findViolation(rulesOf(constraint), {
            text: value === null ? '' : this.getText(),
            ...this.factsOf_(value),
          });
    return { value, message: message ?? undefined };
  }

  private settle(reading?: Reading<Value>): void {
    if (this.isComposing) return;
    const text = this.getText();
    const { value, message } = this.check(reading);
    if (!message) {
      if (reading || this.isEdited_() || this.refusedText !== undefined) this.accept(value as Value, true);
    } else if (text !== this.refusedText || !this.errorMessage) {
      this.refusedText = text;
      this.isErrorOwn = true;
      this.showError(message);
      this.fire('onError', { value: text, message });
    }
  }

  private accept(value: Value, isFinished: boolean): void {
    // After an error, even the old value is news.
    const isNews = value !== this._value || this.refusedText !== undefined;
    this.givenValue = value;
    this.refusedText = this.writtenText = undefined;
    if (isFinished) this.writeValue(true);
    if (isNews) {
      this.showError('');
      this.fire('onChange', { value }, { repeatIgnore: true });
    }
    this.committed_();
  }

  private changing(event: InputEvent): void {
    this.fire('onChanging', { value: this.getText() }, { implicit: true, repeatIgnore: true });
    this.edited_(event);
    if (!this._instant && this.refusedText === undefined) return;
    // Half-typed text is not yet a mistake, so typing only ever takes a message away.
    const { value, message } = this.check();
    if (message) return;
    if (this._instant) this.accept(value as Value, false);
    else this.showError('');
  }

  private showError(message: string): void {
    if (message === (this.errorMessage ?? '')) return;
    this.errorMessage = message || undefined;
    if (this.desktop) this.drawError();
  }

  private drawError(): void {
    const { errorMessage: message = '' } = this;
    const input = this.getInputNode()!;
    this.hideErrorbox?.();
    this.hideErrorbox = message
      ? showErrorbox({
          frame: this.$n()!,
          field: input,
          message,
          where: rulesOf(this._constraint).position,
          sclass: this._errorboxSclass,
        })
      : undefined;
    input.setCustomValidity(message);
    this.updateDomClass_();
  }
}
