// Form binding: edits gather in a buffer, and reach the view model together, with a command.
//
// `form="@id('fx') @load(vm.user) @save(vm.user, before='save')"` declares the variable `fx`, which is the proxy of a
// `FormBuffer`. Fields bind to `fx.name` as to any object. The form's own `@save` then copies the edits to its target,
// and each load of the form starts a new, empty buffer.
import { shallowRef } from '@vue/reactivity';
import { describe, ZkError } from '../core/errors.js';
import { asText } from '../el/coerce.js';
import { readMember } from '../el/members.js';
import type { Widget } from '../widget/Widget.js';
import type { Steps } from '../zuml/steps.js';
import { Bindings, membership } from './Bindings.js';
import { FormBuffer, bufferOf } from './FormBuffer.js';
import type { FieldSaver } from './FieldSaver.js';
import { evaluate, type Plan, requireAnnotation } from './plan.js';
import { observe, plainOf } from './reactivity.js';
import { readAndValidate, type Reading, Saver, type Write } from './Saver.js';
import { NOTHING, sourceOf } from './source.js';
import { clearFaults } from './ValidationMessages.js';
import { declare, type BindingScope } from './variables.js';
import { onCommands } from './ViewModel.js';
import { CallbackWatcher } from './Watcher.js';

const forms = new WeakMap<Widget, Form>();

class Form {
  readonly buffer = shallowRef(new FormBuffer(observe({})));
  /** The saves of all fields under the form's widget that need no command, even those that save to another object. */
  readonly savers = new Set<FieldSaver>();
  /** The `@save` annotations of the form itself. */
  readonly own: FormSaver[] = [];

  /** The savers that write into this form's buffer. */
  fields(): FieldSaver[] {
    return [...this.savers].filter((saver) => bufferOf(saver.locate().base)?.root === this.buffer.value);
  }

  load(origin: unknown): void {
    if (origin === NOTHING) return;
    origin ??= {};
    if (typeof origin !== 'object') throw new ZkError(`a form needs an object, not ${describe(origin)}`);
    for (const field of this.fields()) field.isEdited = false;
    for (const saver of [...this.fields(), ...this.own]) clearFaults(saver);
    this.buffer.value = new FormBuffer(observe(origin as object));
  }
}

/** A form's `@save`, which copies the buffer's edits to the target. */
class FormSaver extends Saver {
  constructor(
    private readonly form: Form,
    ...saver: ConstructorParameters<typeof Saver>
  ) {
    super(...saver);
  }

  /**
   * Validates the fields first, and saves their pending edits: a field that failed earlier has left an older value in
   * the buffer.
   */
  *read(command: string | undefined): Steps<Reading> {
    const readings = yield* readAndValidate(this.form.fields(), command);
    for (const { saver, value, faults } of readings) {
      if (faults?.length || !(saver as FieldSaver).isEdited) continue;
      const end = saver.begin();
      for (const write of saver.writesOf(value)) saver.write(write);
      end(true);
    }
    const value = this.form.buffer.value.proxy;
    const faults = readings.flatMap((reading) => reading.faults ?? []);
    return { saver: this, value, faults: faults.length ? faults : undefined };
  }

  writesOf(value: unknown): Write[] {
    const buffer = requireBuffer(value);
    const target = this.target();
    const edits = buffer.listEdits();
    // If the target is not the object that was loaded, it needs the unchanged fields too.
    const unchanged = plainOf(target) === plainOf(value) ? [] : this.form.fields().map(pathInForm);
    const all = [
      ...unchanged.map((path) => ({ path, value: plainOf(path.reduce(readMember, value)) })),
      ...edits,
    ];
    if (target) return all.map(({ path, value }) => ({ base: target, path, value }));
    // The target is null, so a new object is saved in its place.
    const created = {};
    for (const { path, value } of all) this.write({ base: created, path, value });
    return [{ ...super.destination(), value: created }];
  }

  begin(): (isSaved: boolean) => void {
    const buffer = this.form.buffer.value;
    const edits = plainOf(this.target()) === plainOf(buffer.proxy) ? buffer.listEdits() : [];
    return (isSaved) => {
      if (isSaved) for (const edit of edits) edit.forget();
    };
  }

  override places(): ReturnType<Saver['places']> {
    const { base, path } = this.destination();
    return this.form.fields().map((field) => [field, { base, path: [...path, ...pathInForm(field)] }]);
  }

  override destination(): Omit<Write, 'value'> {
    const base = this.target();
    return base ? { base, path: [] } : super.destination();
  }

  private target(): unknown {
    return this.evaluating(() => evaluate(this.annotation, this.scope));
  }
}

function requireBuffer(proxy: unknown): FormBuffer {
  const buffer = bufferOf(proxy);
  if (!buffer) throw new ZkError(`${describe(proxy)} is not part of a form`);
  return buffer;
}

function pathInForm(field: Saver): string[] {
  const { base, key } = field.locate();
  return [...requireBuffer(base).path, asText(key)];
}

/** Makes a field's save known to the forms around it. */
export function joinForms(saver: FieldSaver): void {
  for (let owner: Widget | undefined = saver.widget; owner; owner = owner.parent) {
    const form = forms.get(owner);
    if (form) Bindings.of(saver.widget).add(membership(form.savers, saver));
  }
}

export function bindForm(widget: Widget, plan: Plan, scope: BindingScope): void {
  const bindings = Bindings.of(widget);
  const form = new Form();
  const id = asText(evaluate(requireAnnotation(plan, 'id'), scope));
  const status = {
    get dirty(): boolean {
      return form.buffer.value.listEdits().length > 0;
    },
    get origin(): object {
      return form.buffer.value.origin;
    },
    reset: () => form.load(status.origin),
  };
  const watch = new CallbackWatcher(widget, plan.attribute, sourceOf(plan, scope, bindings), (origin) =>
    form.load(origin),
  );
  bindings.add(watch).run();
  forms.set(widget, form);
  declare(widget, id, { get: () => form.buffer.value.proxy });
  declare(widget, `${id}Status`, { value: status });
  for (const annotation of plan.saves) {
    const saver = bindings.add(new FormSaver(form, widget, annotation, plan, scope));
    form.own.push(saver);
    onCommands(annotation, scope, bindings, saver);
  }
}
