// One attribute with ZK's older `@{user.name}`. Such a binding reads plain variables, whose changes nothing tracks, so
// it reads its expression only when it is told to. It keeps the result in a ref, and an ordinary `@load` of that ref
// does the rest: it converts, spares a field that is being typed in, and draws the rows of a list.
import { shallowRef } from '@vue/reactivity';
import { describe, ZkError } from '../../core/errors.js';
import { guarded } from '../../core/report.js';
import { suggest } from '../../core/suggest.js';
import { callMethod } from '../../core/values.js';
import { asText } from '../../el/coerce.js';
import { compileExpression, Expression } from '../../el/compile.js';
import { eventsThatReport } from '../../widget/userChanges.js';
import type { Widget } from '../../widget/Widget.js';
import type { Context } from '../../zuml/context.js';
import { type EventSource, findEventSource } from '../../zuml/eventSources.js';
import type { Annotation, Attribute } from '../../zuml/nodes.js';
import { ListModelList, stateOf } from '../../zuml/scripting/models.js';
import { atPlace, warnAt } from '../../zuml/ZumlError.js';
import { Bindings } from '../Bindings.js';
import { conversion, toTypeOfOld } from '../converters.js';
import { bindList } from '../lists.js';
import { Load } from '../Load.js';
import type { Plan } from '../plan.js';
import { readProperty } from '../properties.js';
import { itemsOf, plainOf } from '../reactivity.js';
import { NOTHING, sourceOf } from '../source.js';
import { BindingScope, locate } from '../variables.js';

const TIMINGS = ['save-when', 'save-after', 'load-when', 'load-after'] as const;
export type Timing = (typeof TIMINGS)[number];

const SETTINGS = [...TIMINGS, 'value', 'access', 'converter'];

/** What is compared to tell whether a value has changed: the items of a list, or else the value itself. */
function snapshotOf(value: unknown): unknown[] {
  const plain = plainOf(value);
  const isList = !!plain && typeof plain === 'object' && Symbol.iterator in plain && !(plain instanceof Map);
  return isList ? [plain, ...itemsOf(plain)] : [plain instanceof Date ? plain.getTime() : plain];
}

export class DataBinding {
  /** The events on which it loads or saves. */
  readonly triggers: [Timing, ...EventSource][] = [];
  private readonly expression: Expression;
  private readonly scope: BindingScope;
  private readonly converter?: Annotation;
  private readonly canLoad: boolean;
  private readonly canSave: boolean;
  /** Boxed, so that loading the same value again still counts. */
  private readonly latest = shallowRef<[unknown]>([NOTHING]);
  private snapshot: unknown[] = [NOTHING];
  /** Stops following the list model that is shown now. */
  private unfollow?: () => void;

  constructor(
    readonly widget: Widget,
    readonly attribute: Attribute,
    context: Context,
  ) {
    const setting = (name: string): string => attribute.olderBinding?.get(name) ?? '';
    for (const name of attribute.olderBinding?.keys() ?? []) {
      const hint = !SETTINGS.includes(name) && suggest(name, SETTINGS);
      if (hint) warnAt(attribute, `@{…} has no setting "${name}"${hint}`);
    }
    this.scope = new BindingScope(context);
    this.expression = compileExpression(setting('value'));
    const converter = setting('converter');
    if (converter && converter !== 'none')
      this.converter = this.toAnnotation('converter', converter, () => converter);

    const changes = eventsThatReport(widget, attribute.name) ?? [];
    const isSaved = changes.length || setting('save-when') || setting('save-after');
    const access = setting('access') || (isSaved ? 'both' : 'load');
    if (!/^(both|load|save|none)$/.test(access))
      throw new ZkError(`access must be both, load, save or none, not ${describe(access)}`);
    this.canLoad = access === 'both' || access === 'load';
    this.canSave = (access === 'both' || access === 'save') && this.expression.isAssignable;

    for (const timing of TIMINGS) {
      const isDefault = timing === 'save-when' && this.canSave && !setting(timing) && !setting('save-after');
      const references = isDefault ? changes : (setting(timing).match(/[^\s,{}'"]+/g) ?? []);
      for (const reference of references)
        if (reference !== 'none') this.triggers.push([timing, ...findEventSource(reference, context)]);
    }
  }

  /** Loads the first value, and keeps the widget at the latest one from then on. */
  start(): void {
    if (!this.canLoad) return;
    const { widget, attribute, scope, converter, expression } = this;
    this.load(true);
    const load = this.toAnnotation('load', expression.source, () => this.latest.value[0]);
    const plan: Plan = { kind: 'property', attribute, single: { converter }, loads: [load], saves: [] };
    const bindings = Bindings.of(widget);
    if (attribute.name === 'model') {
      bindings.add({ wake: () => this.load(false), sleep: () => this.unfollow?.() });
      return bindList(widget, plan, scope);
    }
    bindings.add(new Load(widget, attribute, sourceOf(plan, scope, bindings), scope.context)).run();
  }

  /** Unless `isForced`, a value that has not changed is left alone, and with it an edit that is not yet saved. */
  load(isForced: boolean): void {
    if (!this.canLoad) return;
    const value = atPlace(this.attribute, () => this.expression.evaluate(this.scope));
    this.follow(plainOf(value));
    const old = this.snapshot;
    this.snapshot = snapshotOf(value);
    const isSame =
      old.length === this.snapshot.length && this.snapshot.every((item, at) => Object.is(item, old[at]));
    if (isForced || !isSame) this.latest.value = [value];
  }

  /** Whether the field's constraint accepts its value. If not, the field shows why. */
  isValid(): boolean {
    return (
      !this.canSave ||
      !/^(value|text)$/.test(this.attribute.name) ||
      callMethod(this.widget, 'validate') !== false
    );
  }

  save(): void {
    if (!this.canSave) return;
    const { widget, attribute, expression, scope, converter } = this;
    atPlace(attribute, () => {
      // As in ZK, nothing is saved to an object that is not there, such as the selection of an empty list.
      if (locate(expression, scope)?.base === null) return;
      const shown = readProperty(widget, attribute.name);
      const value = converter ? conversion(converter, scope, 'coerceToBean')(shown) : shown;
      const timeZone = asText(callMethod(widget, 'getTimeZone')) || undefined;
      expression.assign(scope, plainOf(toTypeOfOld(value, expression.evaluate(scope), timeZone)));
    });
  }

  /** Unlike a plain list, one of ZK's list models tells of its changes. */
  private follow(value: unknown): void {
    this.unfollow?.();
    if (!(value instanceof ListModelList) || this.attribute.name !== 'model' || !this.widget.indexedIn_)
      return;
    const { watchers } = stateOf(value);
    const onChange = (): void => {
      watchers.delete(onChange);
      queueMicrotask(() => guarded('Showing a model', () => this.load(false)));
    };
    watchers.add(onChange);
    this.unfollow = () => watchers.delete(onChange);
  }

  private toAnnotation(name: string, source: string, read: () => unknown): Annotation {
    const { file, offset } = this.attribute;
    return { file, offset, name, args: new Map([['value', new Expression(source, read)]]) };
  }
}
