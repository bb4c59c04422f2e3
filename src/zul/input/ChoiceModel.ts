// The `model` of a combobox, a radiogroup or a selectbox, which makes a child for each of its items.
import { describe, ZkError } from '../../core/errors.js';
import { capitalize, isRecord } from '../../core/values.js';
import type { Spec } from '../../protocol/spec.js';
import { buildWidget } from '../../widget/build.js';
import { randomUuid } from '../../widget/ids.js';
import type { Prop } from '../../widget/props.js';
import { insertAll, removeChildren } from '../../widget/tree.js';
import { Widget } from '../../widget/Widget.js';
import { textOf } from '../data/model/fields.js';
import { fillSpec, fillText, patchWidgets } from '../data/model/template.js';
import { languageAt } from './locale.js';

/** Gives the child for an item of a model, or its text. */
export type ChoiceRenderer<Item = never> = (item: Item, index: number) => Widget | Spec | string | number;

interface Look {
  template?: Spec | string;
  itemRenderer?: ChoiceRenderer;
}

interface Choice {
  item: unknown;
  child: Widget;
  /** The filled-in template that the child was built from. */
  spec?: Spec;
}

/** A widget that has `choiceModelProps`. */
export interface ChoiceOwner extends Widget {
  /** The child for an item that is shown as a text. */
  choiceSpec_(label: string, item: unknown): Spec;
  /** Runs `change`, which replaces the model's children, and keeps the choice through it. */
  changeChoices_?(change: () => void): void;
}

/** What makes two items the same one: their `id`, or else the items themselves. */
export const keyOfItem = (item: unknown): unknown => (isRecord(item) ? (item.id ?? item) : item);

const models = new WeakMap<Widget, ChoiceModel>();
/** A `selectedIndex` that has just been set. If a model follows in the same update, the index is meant for that. */
const freshIndexes = new WeakMap<Widget, unknown>();
const itemsByChild = new WeakMap<Widget, unknown>();

/** The item that a model's child shows. Undefined for any other widget. */
export const itemOfChild = (child: Widget | undefined): unknown => child && itemsByChild.get(child);

class ChoiceModel {
  items: readonly unknown[] = [];
  look: Look = {};
  choices: Choice[] = [];

  constructor(private readonly owner: ChoiceOwner) {}

  /** Makes the children first, so that a renderer which throws leaves everything as it was. */
  show(items: readonly unknown[], look: Look): void {
    const { owner } = this;
    const reusable = look === this.look ? this.choices.filter(({ spec }) => spec) : [];
    const unused = new Map(reusable.map((choice) => [keyOfItem(choice.item), choice]));
    const choices = items.map((item, index) => {
      const old = unused.get(keyOfItem(item));
      unused.delete(keyOfItem(item));
      return this.makeChoice(item, index, look, old);
    });
    const change = (): void => this.arrange(choices);
    if (owner.changeChoices_) owner.changeChoices_(change);
    else change();
    Object.assign(this, { items, look });
    if (freshIndexes.has(owner)) owner.set('selectedIndex', freshIndexes.get(owner));
  }

  private makeChoice(item: unknown, index: number, { template, itemRenderer }: Look, old?: Choice): Choice {
    const { owner } = this;
    const build = (spec: Spec): Widget => buildWidget({ uuid: randomUuid(), ...spec });
    if (itemRenderer) {
      const made = itemRenderer(item as never, index);
      if (made instanceof Widget) return { item, child: made };
      return {
        item,
        child: build(typeof made === 'object' && made ? made : owner.choiceSpec_(textOf(made), item)),
      };
    }
    const locale = languageAt(owner.$n());
    const label = typeof template === 'string' ? fillText(template, item, locale) : textOf(item);
    const spec =
      typeof template === 'object' ? fillSpec(template, item, locale) : owner.choiceSpec_(label, item);
    // An item may refer to itself, so the props of the plain child cannot be compared as JSON.
    if (old && typeof template !== 'object')
      for (const name in spec.props) old.child.set(name, spec.props[name]);
    else if (old?.spec) patchWidgets([old.child], [old.spec], [spec]);
    return { item, spec, child: old?.child ?? build(spec) };
  }

  private arrange(choices: Choice[]): void {
    const { owner } = this;
    const children = choices.map(({ child }) => child);
    const present = this.choices.map(({ child }) => child).filter((child) => child.parent === owner);
    const wanted = new Set(children);
    const staying = present.filter((child) => wanted.has(child));
    const isInOrder = children
      .filter((child) => child.parent === owner)
      .every((child, at) => child === staying[at]);
    removeChildren(owner, isInOrder ? present.filter((child) => !wanted.has(child)) : present);
    this.choices = choices;
    let arriving: Widget[] = [];
    for (const { item, child } of choices) {
      itemsByChild.set(child, item);
      // The backend does not know this child, so a new spec that lacks it must not remove it.
      child.inServer = false;
      if (child.parent !== owner) {
        arriving.push(child);
      } else {
        insertAll(owner, arriving, child);
        arriving = [];
      }
    }
    insertAll(owner, arriving);
  }
}

/** A property whose setter also updates the children, whether or not the widget is drawn. */
function modelProp<T>(name: 'model' | keyof Look, check: (given: unknown) => T): Prop<T | undefined> {
  const convert = function (this: ChoiceOwner, given: unknown): T | undefined {
    const value = given === undefined ? undefined : check(given);
    const model = models.get(this) ?? new ChoiceModel(this);
    models.set(this, model);
    if (name === 'model') model.show((value ?? []) as unknown[], model.look);
    else if (value !== model.look[name]) model.show(model.items, { ...model.look, [name]: value });
    return value;
  };
  return { initial: undefined, convert, undrawn: true };
}

function refuse(expected: string, given: unknown): never {
  throw new ZkError(`expected ${expected}, not ${describe(given)}`);
}

export const choiceModelProps = {
  /** Items, for each of which a child is made. Set it again after changing them. */
  model: modelProp('model', (given): readonly unknown[] => {
    if (Array.isArray(given)) return given;
    return given instanceof Object && Symbol.iterator in given
      ? [...(given as Iterable<unknown>)]
      : refuse('an array', given);
  }),
  /** How to show an item of the model: a text or the child's spec, with `{field}` placeholders. */
  template: modelProp('template', (given) =>
    typeof given === 'string' || (isRecord(given) && given.type)
      ? (given as Spec | string)
      : refuse('a spec or a text', given),
  ),
  /** A function that gives the text, the spec or the widget for an item of the model. It wins over `template`. */
  itemRenderer: modelProp('itemRenderer', (given) =>
    typeof given === 'function' ? (given as ChoiceRenderer) : refuse('a function', given),
  ),
};

function rememberFreshIndex(prototype: Record<string, unknown>): void {
  const setSelectedIndex = prototype.setSelectedIndex as (this: Widget, index: unknown) => Widget;
  prototype.setSelectedIndex = function (this: Widget, index: unknown) {
    setSelectedIndex.call(this, index);
    if (!this.desktop) return this;
    freshIndexes.set(this, index);
    queueMicrotask(() => freshIndexes.delete(this));
    return this;
  };
}

/** Completes a class that has declared `choiceModelProps`. */
export function installChoiceModel(widgetClass: { prototype: ChoiceOwner }): void {
  const prototype = widgetClass.prototype as unknown as Record<string, unknown>;
  // Data binding makes the children from its own templates, and maps a choice to its item.
  prototype.showsModelAsChildren_ = true;
  prototype.itemOfChild_ = itemOfChild;
  if ('setSelectedIndex' in prototype) rememberFreshIndex(prototype);
  // A declared setter does not convert null, and here null must remove the children too.
  for (const [name, { convert }] of Object.entries<Prop<unknown>>(choiceModelProps)) {
    const setter = `set${capitalize(name)}`;
    const set = prototype[setter] as (this: Widget, given: unknown) => Widget;
    prototype[setter] = function (this: Widget, given: unknown) {
      if (given == null) convert.call(this, undefined);
      return set.call(this, given);
    };
  }
}
