// What the saves of fields and of forms share: validation, and writing.
import { describe, ZkError } from '../core/errors.js';
import { translate } from '../core/messages.js';
import { isRecord, type Members } from '../core/values.js';
import { asText } from '../el/coerce.js';
import { readMember, writeMember } from '../el/members.js';
import type { Widget } from '../widget/Widget.js';
import type { Annotation } from '../zuml/nodes.js';
import { type Steps, wait } from '../zuml/steps.js';
import { atPlace, placed } from '../zuml/ZumlError.js';
import { resolveHelper } from './converters.js';
import { expressionOf, namedArguments, type Plan } from './plan.js';
import { clearFaults, type Fault, showFaults, ValidationError } from './ValidationMessages.js';
import { withoutPinning, locate, type Location, type BindingScope } from './variables.js';
import { flush } from './Watcher.js';

export interface ValidationContext {
  /** The annotation's named arguments. */
  args: Members;
  /** Undefined when an edit is saved on its own. */
  command: string | undefined;
  widget: Widget;
  /** All that is about to be saved with this value, by the last name in each expression. */
  values: Members;
}

type Verdict =
  string | string[] | Record<string, string | string[] | null | undefined | false> | boolean | null | void;

/** Gives a message, several, or messages by key. Nothing, or true, accepts the value. */
export type Validator = (value: never, context: ValidationContext) => Verdict | Promise<Verdict>;

/** A value for the member at the end of `path`, which starts at `base`. */
export interface Write {
  readonly base: unknown;
  readonly path: readonly unknown[];
  readonly value: unknown;
}

/** A value that is ready to be saved, or the reasons why there is none. */
export interface Reading {
  readonly saver: Saver;
  readonly value?: unknown;
  readonly faults?: readonly Fault[];
}

/** The messages in what a validator has returned. */
export function toFaults(verdict: unknown, key?: string): Fault[] {
  if (Array.isArray(verdict)) return verdict.flatMap((one) => toFaults(one || null, key));
  if (isRecord(verdict)) return Object.entries(verdict).flatMap(([name, one]) => toFaults(one || null, name));
  if (verdict === true) return [];
  const text = verdict === false ? translate('This value is not valid.') : asText(verdict);
  return text ? [{ text, key }] : [];
}

/** One `@save`. Saving has three steps, which a command may space out: `read`, `validate`, and the writes. */
export abstract class Saver {
  /** Counts validations, so that the result of a slow one cannot replace that of a later one. */
  turn = 0;
  /** The last value that was read has been refused in the page. */
  isRefused = false;

  constructor(
    readonly widget: Widget,
    readonly annotation: Annotation,
    protected readonly plan: Plan,
    protected readonly scope: BindingScope,
  ) {}

  abstract read(command: string | undefined): Steps<Reading>;
  /** The writes that would save this value, with their targets evaluated now. */
  abstract writesOf(value: unknown): Write[];
  /** Called when the writes begin. The function returned must be called when they have succeeded or failed. */
  abstract begin(): (isSaved: boolean) => void;

  /** The savers to which a backend's messages can belong, each with the path of its value. */
  places(): [Saver, Omit<Write, 'value'>][] {
    return [[this, this.destination()]];
  }

  /** The object that this saver writes into, and the path from there to the saved value. */
  destination(): Omit<Write, 'value'> {
    const { base, key } = this.locate();
    return { base, path: [key] };
  }

  locate(): Location {
    const expression = expressionOf(this.annotation);
    return this.evaluating(() => {
      const location = locate(expression, this.scope);
      if (!location) throw new ZkError(`@save cannot write to ${expression.source}`);
      return location;
    });
  }

  *validate(value: unknown, command: string | undefined, values: Members): Steps<Fault[]> {
    const { validator } = this.plan.single;
    if (!validator) return [];
    try {
      const helper = withoutPinning(() =>
        resolveHelper<{ validate: Validator }>(validator, this.scope, 'validate'),
      );
      const args = withoutPinning(() => namedArguments(validator, this.scope));
      const context = { args, command, widget: this.widget, values };
      // Java's validators ask where the value goes.
      Object.defineProperty(context, 'place_', {
        value: { ...this.locate(), isForm: this.plan.kind === 'form' },
      });
      const verdict = helper.validate(value as never, context);
      return toFaults(yield* wait(verdict), args.key === undefined ? undefined : asText(args.key));
    } catch (cause) {
      throw placed(validator, cause);
    }
  }

  write({ base, path, value }: Write): void {
    this.evaluating(() => {
      const expression = expressionOf(this.annotation);
      if (base === undefined) return expression.assign(this.scope, value);
      if (base === null)
        throw new ZkError(`cannot save to ${describe(expression.source)}: its object is null`);
      let target: unknown = base;
      for (const key of path.slice(0, -1)) {
        if (readMember(target, key) === null) writeMember(target, key, {});
        target = readMember(target, key);
      }
      writeMember(target, path.at(-1), value);
    });
  }

  wake(): void {}

  sleep(): void {
    clearFaults(this);
  }

  protected evaluating<T>(action: () => T): T {
    return atPlace(this.annotation, () => withoutPinning(action));
  }
}

/**
 * Reads and validates the savers' values, and shows the messages. Without a command, a reading is left out if a later
 * validation of its saver has begun meanwhile.
 */
export function* readAndValidate(savers: readonly Saver[], command?: string): Steps<Reading[]> {
  for (const saver of savers) clearFaults(saver);
  // A field that still showed a message would count as invalid.
  if (command) flush();
  const readings: Reading[] = [];
  for (const saver of savers) readings.push(yield* saver.read(command));
  const turns = savers.map((saver) => ++saver.turn);
  const values = Object.fromEntries(readings.map(({ saver, value }) => [asText(saver.locate().key), value]));
  const checked: Reading[] = [];
  for (const [index, { saver, value, faults: known }] of readings.entries()) {
    const faults = known ?? (yield* saver.validate(value, command, values));
    const isLatest = saver.turn === turns[index];
    if (isLatest) saver.isRefused = faults.length > 0;
    if (isLatest && !known) showFaults(saver, faults);
    if (isLatest || command) checked.push({ saver, value, faults });
  }
  return checked;
}

export const isValid = ({ faults }: Reading): boolean => !faults?.length;

export function requireValid(readings: readonly Reading[]): void {
  const faults = readings.flatMap((reading) => reading.faults ?? []);
  if (faults.length) throw new ValidationError(faults);
}
