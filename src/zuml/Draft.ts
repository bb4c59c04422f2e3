import { describe, messageOf, ZkError } from '../core/errors.js';
import { capitalize, isPrototypeKey, type Members, toBoolean } from '../core/values.js';
import { asText } from '../el/coerce.js';
import type { Spec } from '../protocol/spec.js';
import { declaredProps, type Prop } from '../widget/props.js';
import type { WidgetClass } from '../widget/registry.js';
import { Widget } from '../widget/Widget.js';

/** The tags that own an ID space, for when their classes are not at hand. */
const SPACE_OWNERS = /^(page|window|include|idspace)$/;

/** A text property takes any value from an expression, as text. */
export function coerce(declared: Prop<unknown> | undefined, value: unknown): unknown {
  const takesText = typeof declared?.initial === 'string' && value && typeof value === 'object';
  if (!takesText) return value;
  try {
    declared.convert(value);
    return value;
  } catch {
    return asText(value);
  }
}

/** Stands in for a widget while a spec is made, so that expressions find the same parents, fellows and properties. */
export class Draft extends Widget {
  readonly dynamic_ = Object.create(null) as Members;
  private readonly props: Members = {};
  private needsUuid = false;

  constructor(
    readonly type: string,
    readonly widgetClass?: WidgetClass,
  ) {
    super();
    const { uuid } = this;
    this.tag_ = type;
    this.isSpaceOwner_ =
      (widgetClass?.prototype as Widget | undefined)?.isSpaceOwner_ ?? SPACE_OWNERS.test(type);
    // The spec names the uuid only if the page has used it.
    Object.defineProperty(this, 'uuid', { get: () => ((this.needsUuid = true), uuid) });
  }

  override toString(): string {
    return `@${this.type}${this.id ? `$${this.id}` : ''}`;
  }

  override set(name: string, given: unknown): this {
    if (isPrototypeKey(name)) throw new ZkError(`the property ${describe(name)} is refused`);
    const declared = declaredProps(this.widgetClass ?? Widget)[name];
    let value = name === 'visible' ? toBoolean(given ?? true) : coerce(declared, given);
    try {
      const converted = value != null && declared?.convert(value);
      if (declared && value != null && /^(number|boolean|string)$/.test(typeof converted)) value = converted;
    } catch (cause) {
      throw new ZkError(`property "${name}": ${messageOf(cause)}`, { cause });
    }
    if (!declared && typeof value === 'string') value = this.asSetterTakes(name, value);
    if (typeof value === 'function') throw new ZkError(`a spec cannot carry the function in "${name}"`);
    this.props[name] = value;
    const suffix = capitalize(name);
    return Object.assign(this, {
      [`get${suffix}`]: () => this.props[name],
      [`set${suffix}`]: (next: unknown) => this.set(name, next),
    });
  }

  /** A setter that is written by hand declares no type, but shows it on a widget of its own. */
  private asSetterTakes(name: string, text: string): unknown {
    if (!this.widgetClass || !/^(true|false|-?[\d.]+)$/.test(text)) return text;
    const taken = new this.widgetClass().set(name, text).get(name);
    return (typeof taken === 'number' || typeof taken === 'boolean') && `${taken}` === text ? taken : text;
  }

  /** Takes a property out, and gives it. */
  take(name: string): unknown {
    const value = this.props[name];
    delete this.props[name];
    return value;
  }

  /** A widget among the properties travels as its uuid. */
  toJSON(): object {
    return { $u: this.uuid };
  }

  /** Plain JSON, with no member that is empty. */
  toSpec(): Spec {
    const json = <T>(value: T): T => value && (JSON.parse(JSON.stringify(value)) as T);
    const drafts: [Draft, Spec][] = [];
    const convert = (draft: Draft): Spec => {
      const members = Object.entries({
        type: draft.type,
        id: draft.id,
        props: json(draft.props),
        attrs: draft.domExtraAttrs,
        on: json(draft.eventRoutes_),
        binder: draft.isBinderRoot_,
        children: draft.getChildren().map((child) => convert(child as Draft)),
      }).filter(([, value]) => value && (value === true || Object.keys(value).length));
      const spec = Object.fromEntries(members) as unknown as Spec;
      drafts.push([draft, spec]);
      return spec;
    };
    const spec = convert(this);
    for (const [draft, its] of drafts) if (draft.needsUuid) its.uuid = draft.uuid;
    return spec;
  }
}
