import { at, describe, ZkError } from '../../core/errors.js';
import { warnOnce } from '../../core/report.js';
import { callMethod, isRecord, isSameJson, type Members, ownMember, toText } from '../../core/values.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { After } from '../../widget/lifecycle.js';
import type { Skipper } from '../../widget/Skipper.js';
import { closest, isAncestor } from '../../widget/walk.js';
import type { Widget } from '../../widget/Widget.js';
import { registerUnlessTaken } from '../base/registerUnlessTaken.js';
import { ZulWidget } from '../base/ZulWidget.js';
import { type Field, setFieldMessage } from './fieldParts.js';
import { checkField, nameOf, readField, showMessage, writeField } from './fieldValues.js';

function isField(widget: Widget): widget is Field {
  // A listbox is a field only in the mold `select`, and a radio of a group is a part of that field.
  if ('isMultiple' in widget && widget._mold !== 'select') return false;
  return '_fieldLabel' in widget && !callMethod(widget, 'getRadiogroup');
}

function fieldsUnder(parent: Widget): Field[] {
  return parent.getChildren().flatMap((child) => {
    if (child instanceof Formbox) return [];
    // A radiogroup can hold other fields. Those in a drop-down only serve to pick its value.
    const inner = 'validate' in child && isField(child) ? [] : fieldsUnder(child);
    return isField(child) ? [child, ...inner] : inner;
  });
}

function toMembers(given: unknown): Members {
  const members = given ?? {};
  if (!isRecord(members)) throw new ZkError(`expected an object with field names, not ${describe(given)}`);
  return members;
}

/**
 * A form over the fields at any depth under it, which it knows by their `name`. It fires no events of its own.
 */
export class Formbox extends ZulWidget {
  static {
    registerUnlessTaken('zul.inp.Formbox', this);
  }

  /** The value of each field as of its first drawing or the last `setValues`. */
  declare private cleanValues?: WeakMap<Widget, unknown>;
  /** A spec's properties are set before its children are made, so these wait for the first drawing. */
  declare private pendingValues?: Members;
  declare private pendingErrors?: Members;

  /** The value of each named field. It is undefined for text that cannot be read. */
  getValues(): Members;
  /** The same, as a type that the caller knows. It is not checked. */
  getValues<Values extends object>(): Values;
  getValues(): Members {
    const entries = [...this.namedFields()].map(([name, field]) => [name, readField(field)] as const);
    return { ...Object.fromEntries(entries), ...this.pendingValues };
  }

  /** Writes to the fields that are named, removes their messages, and takes them as unchanged. It fires nothing. */
  setValues(values: object | null | undefined): this {
    const given = toMembers(values);
    if (!this.desktop && !this.firstChild) {
      this.pendingValues = { ...this.pendingValues, ...given };
      return this;
    }
    this.applyPending();
    for (const [name, field] of this.namedFields()) {
      if (!Object.hasOwn(given, name)) continue;
      at(`field ${describe(name)}`, () => writeField(field, given[name]));
      showMessage(field, '');
      this.noteClean(field);
    }
    return this;
  }

  /** Shows messages by field name, in place of all earlier ones, and focuses the first field that has one. */
  setErrors(errors: unknown): this {
    const given = toMembers(errors);
    if (!this.desktop) {
      this.pendingErrors = given;
      return this;
    }
    const fields = this.namedFields();
    for (const name of Object.keys(given)) {
      if (!fields.has(name))
        warnOnce(`${this.toString()} has no field ${describe(name)} to show a message at`);
    }
    let hasFocused = false;
    for (const [name, field] of fields) {
      const message = toText(ownMember(given, name));
      showMessage(field, message);
      if (message && !hasFocused) hasFocused = field.focus();
    }
    return this;
  }

  /** Whether a named field differs from what it was when first drawn, or from what `setValues` last gave it. */
  isDirty(): boolean {
    return [...this.namedFields().values()].some(
      (field) => this.cleanValues?.has(field) && !isSameJson(readField(field), this.cleanValues.get(field)),
    );
  }

  /** Checks each field that is neither disabled nor invisible, and focuses the first wrong one. True if none is. */
  validate(): boolean {
    this.applyPending();
    const isExempt = (field: Field): boolean =>
      !!callMethod(field, 'isDisabled') ||
      !!field.$n()?.closest('fieldset:disabled') ||
      !!closest(field, (widget) => !widget.isVisible() && !isAncestor(widget, this));
    const wrong = fieldsUnder(this).filter((field) => !isExempt(field) && !checkField(field));
    for (const field of wrong) if (field.focus()) break;
    return !wrong.length;
  }

  /** @internal The arguments for a command with `withForm`, or undefined while a field is wrong. */
  validValues_(): Members | undefined {
    return this.validate() ? this.getValues() : undefined;
  }

  /** @internal A field under this form has been drawn. */
  fieldBound_(field: Field): void {
    if (!this.cleanValues?.has(field)) this.noteClean(field);
    // A text field removes its own message.
    if ('validate' in field) return;
    const clear = (): void => setFieldMessage(field);
    const events = { onCheck: clear, onSelect: clear, onScroll: clear, onChange: clear };
    field.listen(events).untilUnbind_(() => field.unlisten(events));
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    super.bind_(desktop, skipper, after);
    after.push(() => {
      const { pendingErrors: errors } = this;
      this.pendingErrors = undefined;
      this.applyPending();
      if (errors) this.setErrors(errors);
    });
  }

  private applyPending(): void {
    const { pendingValues: values } = this;
    this.pendingValues = undefined;
    if (values) this.setValues(values);
  }

  private noteClean(field: Widget): void {
    this.cleanValues ??= new WeakMap();
    this.cleanValues.set(field, readField(field));
  }

  private namedFields(): Map<string, Field> {
    const fields = new Map<string, Field>();
    for (const field of fieldsUnder(this)) {
      const name = nameOf(field);
      if (fields.has(name)) throw new ZkError(`${this.toString()} has two fields named ${describe(name)}`);
      if (name) fields.set(name, field);
    }
    return fields;
  }
}
