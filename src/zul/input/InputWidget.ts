// How a text field keeps its value.
//
// The widget has a value, and the native field has a text. While the text is the one that was written for the value,
// nothing is edited. When the user finishes an edit, the text is parsed and checked against the constraint. It is then
// either accepted, which makes it the value and fires `onChange`, or refused, which leaves it in the field, shows a
// message and fires `onError`. An unfinished edit survives a redraw.
import { beginActivity } from '../../core/activity.js';
import { at, ZkError } from '../../core/errors.js';
import { attr, html, raw } from '../../core/html.js';
import { translate } from '../../core/messages.js';
import { callMethod, isRecord, toNumber, toText } from '../../core/values.js';
import type { EventOptions } from '../../core/ZkEvent.js';
import { activeElement } from '../../dom/focus.js';
import { setAttribute } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { KeyData } from '../../widget/domEvents.js';
import type { FieldEventTypes } from '../../widget/eventTypes.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import { noteInUse } from '../../widget/rerender.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';
import { ZulWidget } from '../base/ZulWidget.js';
import { announceEdit, isAnnouncement } from './announceEdit.js';
import { type Facts, findViolation } from './constraint.js';
import { constraintProp, rulesOf } from './constraintProp.js';
import { bindFieldParts, fieldProps, markRequired, setFieldMessage } from './fieldParts.js';
import { followFormReset } from './formReset.js';
import { inputAttributesProp } from './inputAttributes.js';
import { RefusedText } from '../../format/typedText.js';
import { requireNode } from '../base/requireNode.js';
import { requireInput } from './requireInput.js';

/**
 * The result of parsing a text. With no value it is unreadable; with a value and a message it breaks the constraint.
 */
interface Reading<Value> {
  value?: Value;
  message?: string;
}

/**
 * The base of widgets with a text field. A subclass whose value is not text overrides `toValue_`, `parse_` and
 * `format_`.
 *
 * Events:
 * - `onChanging` with `{ value }`, the text, at each edit.
 * - `onChange` with `{ value }`, when an edit is finished and the value is new or ends an error.
 * - `onError` with `{ value, message }`, in place of `onChange` when the text is refused. `value` is the text.
 * - `onFocus` and `onBlur`. A field and its drop-down count as one.
 */
export class InputWidget<Value = string> extends withProps(ZulWidget, {
  ...fieldProps,
  /** The width of the field, in characters. */
  cols: prop.optional(toNumber),
  /** The most characters that the user can type. With 0 there is no limit. */
  maxlength: 0,
  /** The name under which a native form submits the text. */
  name: '',
  placeholder: '',
  disabled: false,
  readonly: false,
  /** Hides the field's frame until it is hovered or focused. */
  inplace: false,
  /** Fires `onChange` at each edit that gives a valid value. */
  instant: prop.undrawn(false),
  /** The milliseconds without typing that `instant` waits for. Enter and leaving the field do not wait. */
  instantDelay: prop.undrawn(0),
  /** Rules such as `no empty, min 1`, or a function that returns a message for a value that it refuses. */
  constraint: constraintProp,
  /** CSS classes for the box that shows the error message. */
  errorboxSclass: '',
  /** CSS classes for an icon before the error message. */
  errorboxIconSclass: '',
  /** More attributes for the native field, by name. In markup they are text, as in `inputmode=numeric; list=towns`. */
  inputAttributes: inputAttributesProp,
}) {
  static {
    registerWidget('zul.inp.InputWidget', this);
  }

  declare readonly eventTypes_: FieldEventTypes<Value>;

  /** Kept as given, since properties that come later, such as a time zone, can change how it is read. */
  private givenValue?: unknown;
  /** The given value as of the first drawing, which a form's reset brings back. */
  private first?: { given: unknown };
  /** The text that was written for the value. Any other text is an edit. */
  private writtenText?: string;
  /** The text of an unfinished edit, kept while the widget is not drawn. */
  private draft?: string;
  /** The text of the last `onError`, until there is a value again. */
  private refusedText?: string;
  private errorMessage?: string;
  /** Whether the message comes from checking the text, and not from `setErrorMessage`. */
  private isValidationError?: boolean;
  /** Ends the wait of `instantDelay`. */
  private cancelDelay?: () => void;
  private isComposing?: boolean;

  /** The value as of the last `onChange` or `setValue`. */
  get _value(): Value {
    return this.toValue_(this.givenValue);
  }

  set _value(value: Value) {
    this.givenValue = value;
  }

  /** The value of what is in the field now. Undefined while that is unreadable. */
  getValue(): Value | undefined {
    return this.read().value;
  }

  /** Writes to the field, over any typing, and fires nothing. */
  setValue(value: unknown): this {
    at('property "value"', () => this.toValue_(value));
    this.takeValue(value);
    return this;
  }

  getText(): string {
    return this.getInputNode()?.value ?? this.draft ?? this.coerceToString_(this._value);
  }

  /** Sets the value from text, read as if it were typed. */
  setText(text: string | null | undefined): this {
    const { value, message } = this.readText(toText(text));
    if (message) throw new ZkError(`property "text": ${message}`);
    return this.setValue(value);
  }

  getErrorMessage(): string | undefined {
    return this.errorMessage;
  }

  /** Shows a message at the field until the user changes it. Null or the empty text clears it. */
  setErrorMessage(message: string | null | undefined): this {
    this.isValidationError = false;
    this.showError(toText(message));
    return this;
  }

  /** Removes the message, whether it was set or comes from the constraint. The text stays. */
  clearErrorMessage(): this {
    return this.setErrorMessage('');
  }

  /** Whether the text is readable and meets the constraint, and no message was set. It shows and fires nothing. */
  isValid(): boolean {
    return !this.errorMessage && !this.check().message;
  }

  /**
   * As `commit_`, but it checks an untouched field too, and says whether the text is readable and meets the constraint.
   * A message from `setErrorMessage` stays and does not count, as only its sender can tell whether it still holds.
   */
  validate(): boolean {
    return this.finishEdit();
  }

  /** Finishes an edit, with `onChange` or `onError`. */
  commit_(): void {
    if (this.isEdited_() || this.refusedText !== undefined) this.finishEdit();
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
    // Some types of field, such as `email`, have no selection range.
    if (input?.selectionStart === null) input.select();
    else input?.setSelectionRange(start, end);
    return this;
  }

  getInputNode(): HTMLInputElement | undefined {
    return this.getFocusNode_() as HTMLInputElement | undefined;
  }

  /** ZK's form of `parse_`, which a widget written for ZK overrides: it gives a value, or `{ error }`. */
  coerceFromString_(text: string): Value | { error: string } {
    try {
      return this.parse_(text);
    } catch (error) {
      if (error instanceof RefusedText) return { error: error.message };
      throw error;
    }
  }

  /** ZK's form of `format_`. */
  coerceToString_(value: Value, isTyped?: boolean): string {
    return this.format_(value, isTyped);
  }

  /** The message for a value that breaks the constraint. */
  validate_(value: Value): string | undefined {
    const { _constraint: constraint } = this;
    const isMissing = this._fieldRequired && !rulesOf(constraint).isRequired && !this.getText().trim();
    if (isMissing) return translate('Fill in this field.');
    const message =
      typeof constraint === 'function'
        ? constraint(value as never, this)
        : findViolation(rulesOf(constraint), {
            text: value === null ? '' : this.getText(),
            ...this.factsOf_(value),
          });
    return message || this.findTypeFault_(value);
  }

  /** Turns what `setValue` takes into a value, or throws. */
  protected toValue_(given: unknown): Value {
    // A widget that writes its own text may have any kind of value.
    const takesAnything = this.coerceToString_ !== InputWidget.prototype.coerceToString_;
    return (takesAnything ? (given ?? '') : toText(given)) as Value;
  }

  /** Reads typed text, or throws RefusedText. */
  protected parse_(text: string): Value {
    return text as Value;
  }

  /** `isTyped` says that the user entered the value, so the text must not round it. */
  protected format_(value: Value, _isTyped?: boolean): string {
    return value as string;
  }

  /** What the constraint needs to know of a value, beyond its text. */
  protected factsOf_(_value: Value): Partial<Facts> {
    return {};
  }

  /** @internal The message for a value that this kind of field never takes, whatever its constraint. */
  protected findTypeFault_(_value: Value): string | undefined {
    return undefined;
  }

  /** @internal Whether edits within an IME composition fire `onChanging` and run `edited_`. */
  protected followsComposition_(): boolean {
    return false;
  }

  /** @internal Accepts the refused text if it has become valid. */
  protected retryRefused_(): void {
    if (this.refusedText === this.getText() && !this.check().message) this.finishEdit();
  }

  /** Runs after each edit by the user. */
  protected edited_(_event: InputEvent): void {}

  /** Runs after an edit is accepted, whether or not that changed the value. */
  protected committed_(): void {}

  /** Commits a value as if the user had typed it, as a pick in a drop-down does. */
  protected enter_(value: Value): void {
    const input = this.getInputNode();
    if (!input) return;
    const wasComposing = this.isComposing;
    this.setComposing(false);
    // The browser ends a composition only if the text changes, and the pick may be the composed text.
    if (wasComposing) input.value = '';
    input.value = this.coerceToString_(value, true);
    announceEdit(input);
    this.finishEdit({ value });
  }

  /** The attributes of the native field, apart from its id, class and style. */
  protected fieldAttrs_(): string {
    const identity = html`${attr('name', this._name)}${attr('placeholder', this._placeholder)}`;
    const maxlength = attr('maxlength', this._maxlength > 0 && this._maxlength);
    const state = html`${attr('disabled', this._disabled)}${attr('readonly', this._readonly)}`;
    const required = attr('aria-required', this.isRequired() && 'true');
    // Of two attributes with one name the first counts, so these override the field's own.
    const extra = Object.entries(this._inputAttributes ?? {}).map(
      ([name, value]) => html` ${name}="${value}"`,
    );
    return html`${raw(extra.join(''))}${raw(identity)}${maxlength}${raw(state)}${required}`;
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
    const input = requireInput(this);
    const frame = requireNode(this);
    if (this.draft === undefined) this.writeValue();
    else input.value = this.draft;
    // The default value shows in the HTML, so a password stays out of it.
    if (!this.focusPart_ && this.draft === undefined)
      input.defaultValue = input.type === 'password' ? '' : input.value;
    this.draft = undefined;
    this.first ??= { given: input.type === 'password' ? '' : this.givenValue };
    followFormReset(this, () => this.resetToFirst());
    if (this.errorMessage) this.drawError();
    bindFieldParts(this);
    markRequired(this, this.isRequired());
    // A redraw has interrupted the wait.
    if (this.cancelDelay) this.reportAfterDelay();

    const entersOrLeaves = ({ domEvent }: WidgetEvent): boolean =>
      !frame.contains((domEvent as FocusEvent).relatedTarget as Node | null);
    const onEdit = ({ domEvent }: WidgetEvent): void => {
      if (isAnnouncement(domEvent)) return;
      this.setComposing(!!(domEvent as InputEvent).isComposing);
      if (!this.isComposing || this.followsComposition_()) this.handleEdit(domEvent as InputEvent);
    };
    this.domListen_(input, 'onCompositionStart', () => this.setComposing(true));
    this.domListen_(input, 'onInput', onEdit);
    this.domListen_(input, 'onCompositionEnd', (event) => {
      // A composition that was ended by writing to the field is no edit of the user's.
      if (this.isComposing) onEdit(event);
    });
    this.domListen_(input, 'onChange', () => this.commit_());
    this.domListen_(frame, 'onFocusIn', (event) => {
      if (entersOrLeaves(event)) this.doFocus_(Object.assign(event, { name: 'onFocus' }));
    });
    this.domListen_(frame, 'onFocusOut', (event) => {
      if (!entersOrLeaves(event)) return;
      this.setComposing(false);
      // A script that rewrites the text, as a mask does, keeps the browser from firing `change`.
      // An untouched field is checked when the user leaves it, but not when they switch to another window.
      if (activeElement() === input || input.matches(':disabled')) this.commit_();
      else this.finishEdit();
      this.doBlur_(Object.assign(event, { name: 'onBlur' }));
    });
  }

  override unbind_(skipper?: Skipper, after?: After): void {
    if (this.isEdited_()) this.draft = this.getText();
    this.setComposing(false);
    this.cancelDelay?.();
    super.unbind_(skipper, after);
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const input = this.getInputNode();
    if (event.data.key === 'Enter' && event.domTarget === input && input?.localName === 'input') {
      this.commit_();
      // Refused text holds back `onOK`, or the backend would act on the previous value.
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
    markRequired(this, this.isRequired());
    if (this.isValidationError && !this.check().message) this.showError('');
  }

  protected fieldRequiredChanged_(): void {
    this.constraintChanged_();
  }

  private isRequired(): boolean {
    return this._fieldRequired || (!!this._constraint && !!rulesOf(this._constraint).isRequired);
  }

  /** @internal Whether the text is not yet committed. */
  isEdited_(): boolean {
    return this.desktop ? this.getText() !== this.writtenText : this.draft !== undefined;
  }

  private setComposing(isComposing: boolean): void {
    this.isComposing = isComposing;
    noteInUse(this, isComposing);
  }

  /** As in HTML, the first value is not checked against the constraint. */
  private resetToFirst(): void {
    const old = this._value;
    const wasRefused = this.refusedText !== undefined;
    this.takeValue(this.first?.given);
    this.showError('');
    if (old === this._value && !wasRefused) return;
    announceEdit(this.getInputNode());
    this.fireOnChange();
    this.committed_();
  }

  private takeValue(given: unknown): void {
    this.givenValue = given;
    if (this.isValidationError) this.showError('');
    this.draft = undefined;
    this.refusedText = undefined;
    this.writeValue();
  }

  private writeValue(isTyped?: boolean): void {
    const input = this.getInputNode();
    if (!input) return;
    const text = this.coerceToString_(this._value, isTyped);
    if (input.value !== text) {
      this.setComposing(false);
      input.value = text;
    }
    // The field may have dropped line breaks.
    this.writtenText = input.value;
  }

  private readText(text: string): Reading<Value> {
    const result = this.coerceFromString_(text);
    return isRecord(result) && result.error ? { message: toText(result.error) } : { value: result as Value };
  }

  private read(): Reading<Value> {
    return this.isEdited_() ? this.readText(this.getText()) : { value: this._value };
  }

  /** Adds the constraint's message, if any, to a reading. */
  private check(reading = this.read()): Reading<Value> {
    return reading.message ? reading : { ...reading, message: this.validate_(reading.value as Value) };
  }

  /** Accepts or refuses the text, and says if it is valid. `reading` gives a picked value, which needs no parsing. */
  private finishEdit(reading?: Reading<Value>): boolean {
    if (this.isComposing) return !this.check(reading).message;
    const text = this.getText();
    const { value, message } = this.check(reading);
    if (!message) {
      if (reading || this.isEdited_() || this.refusedText !== undefined) this.accept(value as Value, true);
    } else if (text !== this.refusedText || !this.errorMessage) {
      this.refusedText = text;
      this.isValidationError = true;
      this.showError(message);
      this.fire('onError', { value: text, message });
    }
    return !message;
  }

  /** Makes this the widget's value. Only a finished edit has its text rewritten in the field's format. */
  private accept(value: Value, isFinished: boolean): void {
    // After `onError`, even an unchanged value is reported, so that listeners know the error is over.
    const mustReport = value !== this._value || this.refusedText !== undefined;
    const previousValue_ = this._value;
    this.givenValue = value;
    this.refusedText = undefined;
    this.writtenText = undefined;
    if (isFinished) this.writeValue(true);
    if (mustReport) {
      this.showError('');
      this.fire('onChange', { value }, { repeatIgnore: true, previousValue_ });
    }
    this.committed_();
  }

  private handleEdit(event: InputEvent): void {
    this.fire('onChanging', { value: this.getText() }, { implicit: true, repeatIgnore: true });
    this.edited_(event);
    if (this.isComposing || (!this._instant && this.refusedText === undefined)) return;
    // Half-typed text is not yet a mistake, so typing can clear a message but never shows one.
    const { value, message } = this.check();
    if (message) return;
    if (!this._instant) this.showError('');
    else if (this._instantDelay > 0) this.reportAfterDelay();
    else this.accept(value as Value, false);
  }

  private reportAfterDelay(): void {
    this.cancelDelay?.();
    const endActivity = beginActivity('queued');
    const timer = setTimeout(() => {
      this.cancelDelay = undefined;
      this.reportDraft_();
      endActivity();
    }, this._instantDelay);
    this.cancelDelay = () => {
      clearTimeout(timer);
      endActivity();
    };
  }

  private showError(message: string): void {
    if (message === (this.errorMessage ?? '')) return;
    this.errorMessage = message || undefined;
    this.drawError();
  }

  private drawError(): void {
    const { errorMessage: message = '' } = this;
    const where = rulesOf(this._constraint).position;
    const isShownByConstraint =
      message && callMethod(Object(this._constraint) as object, 'showCustomError', this, message);
    setFieldMessage(this, {
      message: isShownByConstraint ? '' : message,
      where,
      sclass: this._errorboxSclass,
      iconSclass: this._errorboxIconSclass,
    });
    this.getInputNode()?.setCustomValidity(message);
    this.updateDomClass_();
  }
}
