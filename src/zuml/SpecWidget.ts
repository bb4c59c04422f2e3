import { describe, messageOf, ZkError } from '../core/errors.js';
import { checkAttributes } from '../core/trust.js';
import { capitalize, isPrototypeKey, type Members, toBoolean } from '../core/values.js';
import { asText } from '../el/coerce.js';
import type { Spec } from '../protocol/spec.js';
import type { Page } from '../widget/Page.js';
import { declaredProps, type Prop } from '../widget/props.js';
import type { WidgetClass } from '../widget/registry.js';
import { closest } from '../widget/walk.js';
import { Widget } from '../widget/Widget.js';

/** The tags that own an ID space, for a backend that has not imported their classes. */
const SPACE_OWNERS = /^(page|window|include|idspace)$/;

/** An expression may give an object for a text property. Unless the property takes objects, it gets the object's text. */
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

/** Text that a setter might read as a boolean or a number. */
const BOOLEAN_OR_NUMBER = /^(true|false|-?[\d.]+)$/;

/** The value as the property converts it, if JSON can carry that. Else the value as it was given. */
function convertForSpec(declared: Prop<unknown>, name: string, value: unknown): unknown {
  try {
    const converted = declared.convert(value);
    return ['number', 'boolean', 'string'].includes(typeof converted) ? converted : value;
  } catch (cause) {
    throw new ZkError(`property "${name}": ${messageOf(cause)}`, { cause });
  }
}

/**
 * Stands in for a real widget when markup becomes a spec or XML. It only records its properties, and is never
 * drawn. It is a Widget so that expressions find the same parents, fellows and properties as on a page.
 */
export class SpecWidget extends Widget {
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
    Object.defineProperty(this, 'uuid', {
      get: () => {
        this.needsUuid = true;
        return uuid;
      },
    });
  }

  /** The element is not known yet, so the real widget checks what depends on it. */
  override checkExtraAttrs_(attributes: Record<string, string>): void {
    checkAttributes('div', attributes);
  }

  /** The page of a spec is a stand-in too. */
  override getPage(): Page | undefined {
    return closest(this, (widget): widget is Page => widget.tag_ === 'page');
  }

  override toString(): string {
    return `@${this.type}${this.id ? `$${this.id}` : ''}`;
  }

  override set(name: string, given: unknown): this {
    if (isPrototypeKey(name)) throw new ZkError(`the property ${describe(name)} is refused`);
    const declared = declaredProps(this.widgetClass ?? Widget)[name];
    let value = name === 'visible' ? toBoolean(given ?? true) : coerce(declared, given);
    if (declared && value != null) value = convertForSpec(declared, name, value);
    if (!declared && typeof value === 'string') value = this.asSetterTakes(name, value);
    if (typeof value === 'function') throw new ZkError(`a spec cannot carry the function in "${name}"`);
    this.props[name] = value;
    const suffix = capitalize(name);
    return Object.assign(this, {
      [`get${suffix}`]: () => this.props[name],
      [`set${suffix}`]: (next: unknown) => this.set(name, next),
    });
  }

  /** A hand-written setter declares no type. To learn it, this sets the text on a scratch widget and reads it back. */
  private asSetterTakes(name: string, text: string): unknown {
    if (!this.widgetClass || !BOOLEAN_OR_NUMBER.test(text)) return text;
    const taken = new this.widgetClass().set(name, text).get(name);
    return (typeof taken === 'number' || typeof taken === 'boolean') && `${taken}` === text ? taken : text;
  }

  /** Removes a property, and gives its value. */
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
    const specs = new Map<SpecWidget, Spec>();
    const convert = (widget: SpecWidget): Spec => {
      const members = Object.entries({
        type: widget.type,
        id: widget.id,
        props: json(widget.props),
        attrs: widget.domExtraAttrs,
        on: json(widget.eventRoutes_),
        binder: widget.isBinderRoot_,
        children: widget.getChildren().map((child) => convert(child as SpecWidget)),
      }).filter(([, value]) => value && (value === true || Object.keys(value).length));
      const spec = Object.fromEntries(members) as unknown as Spec;
      specs.set(widget, spec);
      return spec;
    };
    const rootSpec = convert(this);
    // Uuids come last, since converting one widget's properties may read the uuid of another.
    for (const [widget, spec] of specs) if (widget.needsUuid) spec.uuid = widget.uuid;
    return rootSpec;
  }
}
