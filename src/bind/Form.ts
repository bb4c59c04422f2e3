// Form binding: edits gather in a buffer, and reach the view model together, with a command.
import { shallowRef } from '@vue/reactivity';
import { describe, ZkError } from '../core/errors.js';
import { asText } from '../el/coerce.js';
import { readMember } from '../el/members.js';
import { closest } from '../widget/walk.js';
import type { Widget } from '../widget/Widget.js';
import type { Steps } from '../zuml/steps.js';
import { Bindings, membership } from './Bindings.js';
import { Buffer, bufferOf } from './Buffer.js';
import type { FieldSaver } from './FieldSaver.js';
import { evaluate, type Plan } from './plan.js';
import { observe, plainOf } from './reactivity.js';
import { check, type Reading, Saver, type Write } from './Saver.js';
import { NOTHING, sourceOf } from './source.js';
import { clearFaults } from './ValidationMessages.js';
import { declare, type Site } from './variables.js';
import { onCommands } from './ViewModel.js';
import { Watch } from './Watcher.js';

const forms = new WeakMap<Widget, Form>();

class Form {
  readonly buffer = shallowRef(new Buffer(observe({})));
  /** The saves under it that need no command. Some may go elsewhere. */
  readonly savers = new Set<FieldSaver>();
  readonly own: FormSaver[] = [];

  /** Those that save into this form. */
  fields(): FieldSaver[] {
    return [...this.savers].filter((saver) => bufferOf(saver.locate().base)?.root === this.buffer.value);
  }

  load(origin: unknown): void {
    if (origin === NOTHING) return;
    if (typeof (origin ??= {}) !== 'object')
      throw new ZkError(`a form needs an object, not ${describe(origin)}`);
    for (const field of this.fields()) field.isEdited = false;
    for (const saver of [...this.fields(), ...this.own]) clearFaults(saver);
    this.buffer.value = new Buffer(observe(origin as object));
  }
}

class FormSaver extends Saver {
  private get form(): Form {
    return forms.get(this.widget)!;
  }

  /** The fields are checked first, as one whose edit was refused has left an older value in the buffer. */
  *read(command: string | undefined): Steps<Reading> {
    const readings = yield* check(this.form.fields(), command);
    for (const { saver, value, faults } of readings) {
      if (faults?.length || !(saver as FieldSaver).isEdited) continue;
      const end = saver.begin();
      saver.write(saver.writesOf(value)[0]!);
      end(true);
    }
    const value = this.form.buffer.value.proxy;
    const faults = readings.flatMap((reading) => reading.faults ?? []);
    return { saver: this, value, faults: faults.length ? faults : undefined };
  }

  writesOf(value: unknown): Write[] {
    const buffer = bufferOf(value)!;
    const target = this.target();
    const edits = buffer.listEdits();
    // Another object than the one that was loaded lacks the unchanged fields too.
    const unchanged = plainOf(target) === plainOf(value) ? [] : this.form.fields().map(pathInForm);
    const all = [
      ...unchanged.map((path) => ({ path, value: plainOf(path.reduce(readMember, value)) })),
      ...edits,
    ];
    if (target) return all.map(({ path, value }) => ({ base: target, path, value }));
    const created = {};
    for (const { path, value } of all) this.write({ base: created, path, value });
    return [{ ...super.destination(), value: created }];
  }

  begin(): (isSaved: boolean) => void {
    const buffer = this.form.buffer.value;
    const edits = plainOf(this.target()) === plainOf(buffer.proxy) ? buffer.listEdits() : [];
    return (isSaved) => isSaved && edits.forEach((edit) => edit.forget());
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
    return this.evaluating(() => evaluate(this.annotation, this.site));
  }
}

function pathInForm(field: Saver): string[] {
  const { base, key } = field.locate();
  return [...bufferOf(base)!.path, asText(key)];
}

/** Makes a field's save known to the forms around it. */
export function joinForms(saver: FieldSaver): void {
  const next = (from?: Widget): Widget | undefined => closest(from, (widget) => forms.has(widget));
  for (let owner = next(saver.widget); owner; owner = next(owner.parent))
    Bindings.of(saver.widget).add(membership(forms.get(owner)!.savers, saver));
}

export function bindForm(widget: Widget, plan: Plan, site: Site): void {
  const bindings = Bindings.of(widget);
  const form = new Form();
  const id = asText(evaluate(plan.single.id!, site));
  const status = {
    get dirty(): boolean {
      return form.buffer.value.listEdits().length > 0;
    },
    get origin(): object {
      return form.buffer.value.origin;
    },
    reset: () => form.load(status.origin),
  };
  const watch = new Watch(widget, plan.attribute, sourceOf(plan, site, bindings), (origin) =>
    form.load(origin),
  );
  bindings.add(watch).run();
  forms.set(widget, form);
  declare(widget, id, { get: () => form.buffer.value.proxy });
  declare(widget, `${id}Status`, { value: status });
  for (const annotation of plan.saves) {
    const saver = bindings.add(new FormSaver(widget, annotation, plan, site));
    form.own.push(saver);
    onCommands(annotation, site, bindings, saver);
  }
}
