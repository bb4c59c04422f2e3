// What stands around a field: its label, required mark, help text and error message.
//
// A field with a label or help text is put in a wrapper, which takes its place in the parent's layout. Any other field
// keeps its own element as the outermost one.
import { callMethod } from '../../core/values.js';
import { createElement } from '../../dom/html.js';
import { wrappers } from '../../widget/drawing.js';
import { closest } from '../../widget/walk.js';
import type { Widget } from '../../widget/Widget.js';
import { requireNode } from '../base/requireNode.js';
import { addReference, type ErrorboxOptions, showErrorbox } from './errorbox.js';
import { afterPress, watchPresses } from './press.js';

export const fieldProps = {
  /** The visible label above the field. A click on it focuses the field. */
  fieldLabel: '',
  /** Help text under the field, which is also its description for screen readers. */
  fieldHelp: '',
  /** Marks the label, and makes an empty field an error. */
  fieldRequired: false,
};

export interface Field extends Widget {
  _fieldLabel: string;
  _fieldHelp: string;
  _fieldRequired: boolean;
}

type Message = Pick<ErrorboxOptions, 'message' | 'where' | 'sclass' | 'iconSclass'>;

/** The message of each field. It outlives a redraw. */
const messages = new WeakMap<Widget, Message>();
/** For each drawn field, the function that brings its message up to date on screen. */
const messageDrawers = new WeakMap<Widget, () => void>();

function createLabel(field: Field, control: HTMLElement): HTMLElement {
  const properties = { id: `${field.uuid}-field-label`, className: 'z-field-label' };
  if ('labels' in control)
    return createElement('label', { ...properties, htmlFor: control.id }, field._fieldLabel);
  // A group of controls cannot have a native label.
  const label = createElement('span', properties, field._fieldLabel);
  addReference(control, 'aria-labelledby', label.id);
  label.addEventListener('click', () => {
    const chosen = control.querySelector<HTMLElement>('input:checked');
    if (chosen) chosen.focus();
    else field.focus();
  });
  return label;
}

function wrap(field: Field, frame: HTMLElement, control: HTMLElement): void {
  const wrapper = wrappers.get(frame) ?? createElement('span', { className: 'z-labeled' });
  if (!wrappers.has(frame)) {
    wrappers.set(frame, wrapper);
    frame.before(wrapper);
    if (field._fieldLabel) wrapper.append(createLabel(field, control));
    wrapper.append(frame);
    if (field._fieldHelp) {
      const id = `${field.uuid}-field-help`;
      wrapper.append(createElement('span', { id, className: 'z-field-help' }, field._fieldHelp));
      addReference(control, 'aria-describedby', id);
    }
  }
  const followStyle = (): void => {
    wrapper.style.width = frame.style.width;
    wrapper.style.display = frame.style.display === 'none' ? 'none' : '';
    wrapper.classList.toggle('z-labeled-sized', !!frame.style.width);
  };
  const observer = new MutationObserver(followStyle);
  observer.observe(frame, { attributeFilter: ['style'] });
  field.untilUnbind_(() => observer.disconnect());
  followStyle();
}

/** Shows or removes the mark at a drawn field's label. */
export function markRequired(field: Field, isRequired: boolean): void {
  wrappers.get(requireNode(field))?.classList.toggle('z-labeled-required', isRequired);
}

/** Shows a message at a field, or with none removes it. The layout changes only once no press is under way. */
export function setFieldMessage(field: Widget, message?: Message): void {
  if (message?.message) messages.set(field, message);
  else if (!messages.delete(field)) return;
  messageDrawers.get(field)?.();
}

/** Draws the parts of a field that has just been bound, and keeps them until it is unbound. */
export function bindFieldParts(field: Field): void {
  const frame = requireNode(field);
  const control = field.getFocusNode_() ?? frame;
  let hideErrorbox: (() => void) | undefined;
  const drawErrorbox = (): void => {
    hideErrorbox?.();
    const message = messageDrawers.get(field) === update ? messages.get(field) : undefined;
    hideErrorbox = message && showErrorbox({ frame, field: control, ...message });
  };
  const update = (): void => {
    control.ariaInvalid = messages.has(field) ? 'true' : null;
    afterPress(drawErrorbox);
  };

  if (field._fieldLabel || field._fieldHelp) wrap(field, frame, control);
  if (field._fieldRequired) {
    markRequired(field, true);
    // These two roles do not take the attribute.
    if (!control.matches('[type=range], [role=group]')) control.ariaRequired = 'true';
  }
  watchPresses(field);
  messageDrawers.set(field, update);
  field.untilUnbind_(() => {
    messageDrawers.delete(field);
    drawErrorbox();
  });
  if (messages.has(field)) {
    control.ariaInvalid = 'true';
    drawErrorbox();
  }
  const form = closest(field, (widget) => 'fieldBound_' in widget);
  if (form) callMethod(form, 'fieldBound_', field);
}
