// Situations of a field in a native form. Each takes a sample, and gives a list of its faults.
import { activeElement } from '../../../src/dom/focus.ts';
import { click, press } from '../../support/page.js';
import { difference, snapshot } from './snapshot.js';
import { inFront, onStage, settle, tabStops } from './stage.js';

/** A situation for fields alone, whose stage is in an element with this name. */
function within(wrapper, use) {
  return (sample) =>
    sample.field
      ? onStage(sample, { wrapper }, (shown) => inFront(shown, () => use(shown, sample.field)))
      : [];
}

const submitted = ({ element }) => new FormData(element.closest('form')).getAll('f').join();

async function edit(shown, { key }) {
  const stops = tabStops(shown);
  // In a calendar, the buttons that turn the month come before the days.
  const stop = stops.find((element) => element.closest('[role=grid]')) ?? stops[0];
  stop.focus();
  if (stop.selectionStart != null) stop.setSelectionRange(stop.value.length, stop.value.length);
  for (const chord of key.split(' ')) await press(chord);
  activeElement().blur();
}

export const submitsAndResets = within('div', async (shown, field) => {
  if (submitted(shown) !== field.submits) return [`submits "${submitted(shown)}"`];
  const atFirst = snapshot(shown);
  await edit(shown, field);
  if (submitted(shown) === field.submits) return ['does not submit the edit'];
  shown.element.closest('form').reset();
  await settle();
  const onScreen = difference(atFirst, snapshot(shown));
  // A redraw shows what the widget itself holds.
  shown.root.rerender(-1);
  await settle();
  return [onScreen, submitted(shown) !== field.submits && `holds "${submitted(shown)}" after a reset`];
});

export const inDisabledFieldset = within('fieldset', async (shown) => {
  const fieldset = shown.element.closest('fieldset');
  const atFirst = submitted(shown);
  fieldset.disabled = true;
  await settle();
  const isSubmitted = !!submitted(shown);
  await click(shown.subject);
  await press('ArrowDown');
  fieldset.disabled = false;
  return [isSubmitted && 'is submitted', submitted(shown) !== atFirst && 'can be changed'];
});

export const inLabel = within('label', async (shown) => {
  const caption = Object.assign(document.createElement('div'), { textContent: 'Caption' });
  shown.element.prepend(caption);
  await click(caption);
  return [!shown.subject.$n().contains(activeElement()) && 'a click on the label does not focus it'];
});

/** What describes a control must be on the element that gets the focus, or on the group around it. */
export function withInputAttributes(sample) {
  if (!sample.field) return [];
  return onStage(sample, {}, async (shown) => {
    const isText = tabStops(shown)[0].selectionStart != null;
    const attributes = { 'aria-label': 'Name', ...(isText && { autocomplete: 'email', inputmode: 'tel' }) };
    shown.subject.setDomExtraAttrs(attributes);
    await settle();
    const [stop] = tabStops(shown);
    const holders = [stop, stop.closest('[role$=group],[role=grid]')];
    return Object.entries(attributes)
      .filter(([name, value]) => !holders.some((holder) => holder?.getAttribute(name) === value))
      .map(([name]) => `${name} misses the control`);
  });
}
