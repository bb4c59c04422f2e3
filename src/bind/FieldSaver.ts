import { messageOf } from '../core/errors.js';
import { callMethod } from '../core/values.js';
import { asText } from '../el/coerce.js';
import { type Steps, wait } from '../zuml/steps.js';
import { conversion, toTypeOfOld } from './converters.js';
import type { Load } from './Load.js';
import { evaluate, expressionOf, isConditional } from './plan.js';
import { readProperty } from './properties.js';
import { observe, plainOf } from './reactivity.js';
import { type Reading, Saver, type Write } from './Saver.js';
import { clearFaults, showFaults } from './ValidationMessages.js';

/** Saves one property of a widget. */
export class FieldSaver extends Saver {
  /** The load of the same property. */
  load?: Load;
  /** The widget holds an edit that the view model does not. */
  isEdited = false;
  /** The view model's last value that was not null. A saved value is converted to its type. */
  private sample: unknown;
  private saveCount = 0;

  /** Notes that the user has finished an edit. It wins over a value that was held back while they typed. */
  noteEdit(): void {
    this.isEdited = true;
    if (this.load) this.load.isHeld = false;
  }

  /** Drops a refused edit and its messages, since a load has replaced it. */
  forgetRefusal(): void {
    if (!this.isRefused) return;
    this.isRefused = false;
    this.isEdited = false;
    clearFaults(this);
  }

  *read(command: string | undefined): Steps<Reading> {
    const { widget, scope } = this;
    const { attribute, single } = this.plan;
    const { converter } = single;
    // The field shows the message of its own constraint.
    if (command && /^(value|text)$/.test(attribute.name) && callMethod(widget, 'validate') === false)
      return { saver: this, faults: [{ text: asText(widget.get('errorMessage')) }] };

    const convert = converter && this.evaluating(() => conversion(converter, scope, 'coerceToBean'));
    let value = readProperty(widget, attribute.name);
    try {
      if (convert) value = yield* wait(convert(value));
    } catch (error) {
      const faults = [{ text: messageOf(error) }];
      showFaults(this, faults);
      return { saver: this, faults };
    }
    const [old, timeZone] = this.evaluating(() => [
      evaluate(this.annotation, scope),
      (converter && evaluate(converter, scope, 'timeZone')) ?? callMethod(widget, 'getTimeZone'),
    ]);
    this.sample = old ?? this.sample;
    const { sample } = this;
    if (sample instanceof Set && Array.isArray(value)) value = new Set(value);
    return { saver: this, value: observe(toTypeOfOld(value, sample, asText(timeZone) || undefined)) };
  }

  writesOf(value: unknown): Write[] {
    return [{ ...this.destination(), value: plainOf(value) }];
  }

  begin(): (isSaved: boolean) => void {
    const { load } = this;
    this.isEdited = false;
    this.saveCount++;
    const turn = this.saveCount;
    if (load) load.unanswered++;
    return (isSaved) => {
      // Only the field's latest save counts: an older one that the queue has sent again may fail after it.
      if (!isSaved && turn === this.saveCount) this.isEdited = true;
      if (!load) return;
      load.unanswered--;
      if (load.unanswered) return;
      // A failed save leaves the user's text in the field. A successful one loads the field again, because the view
      // model may have corrected the value back to its old one, which tracking sees as no change.
      if (this.isEdited) load.isHeld = false;
      else if (load.isHeld || this.loadsWhatItSaves()) load.queue();
    };
  }

  private loadsWhatItSaves(): boolean {
    const { source } = expressionOf(this.annotation);
    return this.plan.loads.some((load) => !isConditional(load) && expressionOf(load).source === source);
  }
}
