import { messageOf } from '../core/errors.js';
import { callMethod } from '../core/values.js';
import { asText } from '../el/coerce.js';
import { type Steps, wait } from '../zuml/steps.js';
import { conversion, likeOld } from './converters.js';
import type { Load } from './Load.js';
import { evaluate, expressionOf, isConditional } from './plan.js';
import { readProperty } from './properties.js';
import { observe, plainOf } from './reactivity.js';
import { type Reading, Saver, type Write } from './Saver.js';
import { showFaults } from './ValidationMessages.js';

/** Saves one property of a widget. */
export class FieldSaver extends Saver {
  /** The load of the same property. */
  load?: Load;
  /** The widget holds an edit that the view model does not. */
  isEdited = false;
  /** The last value in the view model that was not null, whose type a saved one takes. */
  private sample: unknown;
  private saveCount = 0;

  /** The user has finished an edit, which counts for more than a value that came meanwhile. */
  noteEdit(): void {
    this.isEdited = true;
    if (this.load) this.load.isHeld = false;
  }

  *read(command: string | undefined): Steps<Reading> {
    const { widget, site } = this;
    const { attribute, single } = this.plan;
    const { converter } = single;
    // The field shows the message of its own constraint.
    if (command && /^(value|text)$/.test(attribute.name) && callMethod(widget, 'validate') === false)
      return { saver: this, faults: [{ text: asText(widget.get('errorMessage')) }] };

    const convert = converter && this.evaluating(() => conversion(converter, site, 'coerceToBean'));
    let value = readProperty(widget, attribute.name);
    try {
      if (convert) value = yield* wait(convert(value));
    } catch (error) {
      const faults = [{ text: messageOf(error) }];
      showFaults(this, faults);
      return { saver: this, faults };
    }
    const [old, timeZone] = this.evaluating(() => [
      evaluate(this.annotation, site),
      (converter && evaluate(converter, site, 'timeZone')) ?? callMethod(widget, 'getTimeZone'),
    ]);
    const sample = (this.sample = old ?? this.sample);
    if (sample instanceof Set && Array.isArray(value)) value = new Set(value);
    return { saver: this, value: observe(likeOld(value, sample, asText(timeZone) || undefined)) };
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
      // A later save of the field has the last word, as the queue may bring one that had failed.
      if (!isSaved && turn === this.saveCount) this.isEdited = true;
      if (!load || --load.unanswered) return;
      // The view model may have corrected the value to the one that it had, which is no change to track.
      if (this.isEdited) load.isHeld = false;
      else if (load.isHeld || this.loadsWhatItSaves()) load.queue();
    };
  }

  private loadsWhatItSaves(): boolean {
    const { source } = expressionOf(this.annotation);
    return this.plan.loads.some((load) => !isConditional(load) && expressionOf(load).source === source);
  }
}
