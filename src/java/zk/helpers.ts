// ZK's `Converter` and `Validator`, and the contexts that they are given.
import type { Members } from '../../core/values.js';
import { runOn } from '../runtime/exposeMembers.js';
import { fromPage } from '../runtime/fromPage.js';
import { arrayOf, listOf } from '../runtime/lists.js';
import { invoke, readField } from '../runtime/members.js';
import { elementsOf, pairsOf, textOf } from '../runtime/objects.js';
import { type Instance, instanceOf } from '../runtime/ScriptClass.js';
import { fromHost, LibraryObject, toHost } from '../runtime/values.js';

/** A Java map as the named arguments of a command. */
export const toRecord = (map: unknown): Members =>
  Object.fromEntries((map ? pairsOf(map) : []).map(([key, value]) => [textOf(key), toHost(value)]));

export class BindContext extends LibraryObject {
  readonly #args: Members;
  readonly #widget: unknown;
  readonly #command: string | null;
  readonly #event: unknown;

  constructor(args: Members, widget: unknown, command?: string, event?: unknown) {
    super();
    this.#args = args;
    this.#widget = widget;
    this.#command = command ?? null;
    this.#event = event ?? null;
  }
  getBindingArg(name: string): unknown {
    return Object.hasOwn(this.#args, name) ? fromHost(this.#args[name]) : null;
  }
  getCommandArg(name: string): unknown {
    return this.getBindingArg(name);
  }
  getConverterArg(name: string): unknown {
    return this.getBindingArg(name);
  }
  getValidatorArg(name: string): unknown {
    return this.getBindingArg(name);
  }
  getComponent(): unknown {
    return this.#widget;
  }
  getCommandName(): string | null {
    return this.#command;
  }
  getTriggerEvent(): unknown {
    return this.#event;
  }
}

class Property extends LibraryObject {
  readonly #name: string;
  readonly #value: unknown;
  readonly #base: unknown;

  constructor(name: string, value: unknown, base: unknown) {
    super();
    this.#name = name;
    this.#value = value;
    this.#base = base;
  }
  getProperty(): string {
    return this.#name;
  }
  getValue(): unknown {
    return this.#value;
  }
  getBase(): unknown {
    return this.#base;
  }
}

/** What data binding gives a validator. */
interface Given {
  args: Members;
  command?: string;
  widget: unknown;
  values: Members;
  /** @internal */ place_: { base?: unknown; key: unknown; isForm: boolean };
}

/** Each is a text, `{ key: text }`, or false for no message. */
const verdicts = new WeakMap<ValidationContext, unknown[]>();

class ValidationContext extends LibraryObject {
  readonly #property: Property;
  readonly #given: Given;

  constructor(value: unknown, given: Given) {
    super();
    const { base, key } = given.place_;
    this.#property = new Property(String(key), fromHost(value), fromHost(base));
    this.#given = given;
    verdicts.set(this, []);
  }
  getProperty(): Property {
    return this.#property;
  }
  /** For a base, a map of properties by name. For a name, an array of them. For nothing, a map of such arrays. */
  getProperties(...base: unknown[]): unknown {
    const bean = this.#property.getValue();
    const fields = this.#given.place_.isForm ? instanceOf(bean)?.fieldNames() : undefined;
    const values = this.#given.place_.isForm && !fields ? (bean as Members) : this.#given.values;
    const properties = fields
      ? fields.map((name) => new Property(name, readField(bean, name), bean))
      : Object.keys(values).map(
          (name) => new Property(name, fromHost(values[name]), this.#property.getBase()),
        );
    const [wanted] = base;
    if (typeof wanted === 'string')
      return arrayOf(
        'Property',
        properties.filter((one) => one.getProperty() === wanted),
      );
    return new Map(
      properties.map((one) => [one.getProperty(), base.length ? one : arrayOf('Property', [one])]),
    );
  }
  getBindContext(): BindContext {
    const { args, widget, command } = this.#given;
    return new BindContext(args, widget, command);
  }
  getValidatorArg(name: string): unknown {
    return this.getBindContext().getValidatorArg(name);
  }
  getCommand(): string | null {
    return this.#given.command ?? null;
  }
  setInvalid(): void {
    verdicts.get(this)?.push(false);
  }
  isValid(): boolean {
    return !verdicts.get(this)?.length;
  }
  isLocalValid(): boolean {
    return this.isValid();
  }
}

export class AbstractValidator extends LibraryObject {
  /** Takes a message, or a key and a message. */
  addInvalidMessage(context: ValidationContext, ...args: unknown[]): void {
    this.addInvalidMessages(context, ...args.slice(0, 2).slice(0, -1), listOf([args[1] ?? args[0]]));
  }
  addInvalidMessages(context: ValidationContext, ...args: unknown[]): void {
    const texts = elementsOf(args.at(-1)).map(textOf);
    const key = args.length > 1 ? args[0] : null;
    verdicts.get(context)?.push(key === null ? texts : { [textOf(key)]: texts });
  }
}

/** An object as the converter or the validator of a widget's binding. Undefined if it lacks that method. */
export function helperOf(instance: Instance, method: string, widget: unknown): object | undefined {
  const { object, type } = instance;
  if (!type.methods.has(method)) return undefined;
  const convert = (name: string) => (value: unknown, args: Members) =>
    runOn(instance, () => {
      const parameters = type.methods.get(name)?.[0]?.parameters;
      if (!parameters) return value;
      const all = [fromPage(value, parameters[0]?.type, type.outer), widget, new BindContext(args, widget)];
      return toHost(invoke(object, name, all.slice(0, parameters.length)));
    });
  const validate = (value: unknown, given: Given): unknown =>
    runOn(instance, () => {
      const context = new ValidationContext(value, given);
      invoke(object, 'validate', [context]);
      const all = verdicts.get(context) ?? [];
      const messages = all.filter(Boolean);
      return messages.length ? messages : !all.length;
    });
  return { coerceToUi: convert('coerceToUi'), coerceToBean: convert('coerceToBean'), validate };
}
