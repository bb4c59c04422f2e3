// Keeps widgets in step with a native form that is reset.
//
// The browser fires `reset`, and then, unless a listener has cancelled it, writes each control's default into it
// with no further event. So we act as the event's last listener: each widget takes its first value, and each control's
// default becomes what it then shows, which leaves the browser nothing to change.
import { guarded } from '../../core/report.js';
import type { Widget } from '../../widget/Widget.js';

interface Field extends Widget {
  getInputNode?(): HTMLInputElement | undefined;
}

/** For each form, its drawn fields, with the functions that reset them. */
const fieldsByForm = new WeakMap<EventTarget, Map<Field, () => void>>();

function makeShownDefault(input: HTMLInputElement): void {
  if (/^(checkbox|radio)$/.test(input.type)) input.defaultChecked = input.checked;
  // The default value shows in the HTML, so a password stays out of it.
  else if (input.type !== 'password') input.defaultValue = input.value;
}

function resetFields(form: EventTarget): void {
  const fields = fieldsByForm.get(form) ?? new Map<Field, () => void>();
  for (const [field, reset] of [...fields])
    if (field.desktop) guarded(`Resetting ${field.toString()}`, reset);
  for (const field of fields.keys()) {
    const input = field.getInputNode?.();
    if (input) makeShownDefault(input);
  }
}

function onReset(event: Event): void {
  const form = event.currentTarget;
  if (!(form instanceof Node) || form !== event.target) return;
  const root = form.getRootNode();
  const finish = (): void => {
    root.removeEventListener('reset', finishIfSame);
    clearTimeout(timer);
    if (!event.defaultPrevented) resetFields(form);
  };
  const finishIfSame = (arrived: Event): void => {
    if (arrived === event) finish();
  };
  // The timer is for an event that a listener stops on its way to the root.
  const timer = setTimeout(finish);
  root.addEventListener('reset', finishIfSame);
}

/** Calls `reset` whenever the form of a drawn field is reset, until the field is unbound. */
export function followFormReset(field: Field, reset: () => void): void {
  const form = field.getInputNode ? field.getInputNode()?.form : field.$n()?.closest('form');
  if (!form) return;
  const fields = fieldsByForm.get(form) ?? new Map<Field, () => void>();
  fieldsByForm.set(form, fields.set(field, reset));
  form.addEventListener('reset', onReset, true);
  field.untilUnbind_(() => {
    fields.delete(field);
    if (!fields.size) form.removeEventListener('reset', onReset, true);
  });
}
