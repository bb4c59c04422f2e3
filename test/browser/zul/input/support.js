import { mount, press, type, w } from '../../../support/page.js';

/** Collects a widget's events as `[name, data]`. */
export function record(widget, ...names) {
  const events = [];
  for (const name of names) widget.listen({ [name]: ({ data }) => events.push([name, data]) });
  return events;
}

/** Mounts an input in English, with a button after it to tab to. */
export function mountField(spec, lang = 'en-US') {
  return mount(w('div', { attrs: { lang } }, spec, w('button', { label: 'Next' }))).firstChild;
}

/** Types over a field's text. */
export async function retype(field, text) {
  field.focus();
  field.select();
  await (text ? type(text) : press('Backspace'));
}

/** Types over a field's text, and leaves the field. */
export async function enter(field, text) {
  await retype(field, text);
  await press('Tab');
}

/** The text of the message that describes a field. */
export const shownError = (field) =>
  document.getElementById(field.getInputNode().getAttribute('aria-describedby')?.split(' ').at(-1))
    ?.textContent;
