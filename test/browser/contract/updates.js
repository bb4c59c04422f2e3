// Situations in which a widget is updated. Each takes a sample, and gives a list of its faults.
import { setDataProps } from '../../../src/widget/dataProps.ts';
import { zk } from '../../../src/index.ts';
import { boxOnScreen, moveTo, release } from '../../support/gestures.js';
import { fixture, nextFrame, nextTask } from '../../support/page.js';
import { propertiesOf } from '../../support/widgets.js';
import { sendMouse } from '@web/test-runner-commands';
import { leftoversOf } from './leftovers.js';
import { difference, snapshot } from './snapshot.js';
import { alone, inFront, onStage, settle, stage, tabStops } from './stage.js';

export const DISTURBANCES = {
  'a replace with the same spec': (shown) => shown.replace(),
  'a redraw': ({ subject }) => subject.rerender(),
  'a redraw of an ancestor': ({ root }) => root.rerender(),
};

const textFieldOf = (shown) => tabStops(shown).find((stop) => stop.selectionStart != null && stop.value);

/** Scrolls whatever the user can scroll, and marks the page in each frame. */
function scrollAndMark({ element }) {
  for (const part of element.querySelectorAll('*')) {
    if (/auto|scroll/.test(getComputedStyle(part).overflowY)) part.scrollTop = 30;
    if (part.contentWindow) part.contentWindow.contractMark = 'the same page';
  }
}

/** Focuses the subject, leaves an unfinished edit with a selection in it, and opens what floats. */
function startWork(shown, sample) {
  tabStops(shown)[0]?.focus({ preventScroll: true });
  const field = textFieldOf(shown);
  if (field) {
    field.setSelectionRange(field.value.length, field.value.length);
    document.execCommand('insertText', false, '1');
    field.setSelectionRange(1, 2);
  }
  sample.open?.(shown.subject);
}

/** The text, caret, focus, scroll positions, frames and open lists stay as they are. */
export const keepsWork = (disturb) => (sample) =>
  onStage(sample, {}, async (shown) => {
    const compare = async (withFocus) => {
      const before = snapshot(shown, { withFocus });
      await disturb(shown);
      await settle();
      return difference(before, snapshot(shown, { withFocus }));
    };
    scrollAndMark(shown);
    await settle();
    const atRest = await compare(false);
    if (!tabStops(shown).length && !sample.open) return [atRest];
    return inFront(shown, async () => {
      for (const part of shown.element.querySelectorAll('*')) part.scrollTop = 0;
      startWork(shown, sample);
      await settle();
      const atWork = await compare(true);
      shown.remove();
      return [atRest, atWork];
    });
  });

/** The browser ends a composition when its field is replaced, or is given another text. */
export const keepsComposition = (disturb) => (sample) =>
  onStage(sample, {}, (shown) => {
    const field = textFieldOf(shown);
    if (!field) return [];
    return inFront(shown, async () => {
      field.focus();
      field.dispatchEvent(new CompositionEvent('compositionstart', { bubbles: true }));
      field.value = 'に';
      field.dispatchEvent(new InputEvent('input', { bubbles: true, isComposing: true }));
      const done = disturb(shown);
      await settle();
      const isKept = field.matches(':focus') && field.value === 'に';
      field.dispatchEvent(new CompositionEvent('compositionend', { bubbles: true }));
      await done;
      shown.remove();
      return [!isKept && 'the composition is cut off'];
    });
  });

/** A drag ends the same, whether it is disturbed on the way or afterwards. */
export const keepsDrag = (disturb) => (sample) => {
  if (!sample.grip) return [];
  const drag = (onTheWay, afterwards) =>
    onStage(sample, {}, async (shown) => {
      const atFirst = snapshot(shown);
      const { left, top, width, height } = boxOnScreen(shown.element.querySelector(sample.grip));
      const [x, y] = [left + width / 2, top + height / 4];
      await moveTo(x, y);
      await sendMouse({ type: 'down' });
      await moveTo(x + 20, y);
      await onTheWay?.(shown);
      await moveTo(x + 40, y);
      await release();
      await moveTo(0, 0);
      await afterwards?.(shown);
      await settle();
      return { atFirst, atLast: snapshot(shown) };
    });
  return alone(async () => {
    const calm = await drag(undefined, disturb);
    if (!difference(calm.atFirst, calm.atLast)) return ['the drag leaves no trace'];
    const disturbed = await drag(disturb);
    return [difference(calm.atLast, disturbed.atLast)];
  });
};

/** Compares a sample that is mounted with `options` and then given to `finish`, with one mounted with `final`. */
export async function endsAlike(sample, final, options, finish) {
  const [expected, actual] = await Promise.all([
    onStage(sample, final, snapshot),
    onStage(sample, options, async (shown) => {
      finish(shown);
      await settle();
      return snapshot(shown);
    }),
  ]);
  return difference(expected, actual);
}

export const madeHidden = (sample) =>
  Promise.all([
    endsAlike(sample, {}, { rootProps: { visible: false } }, ({ root }) => root.setVisible(true)),
    endsAlike(sample, {}, { css: 'display:none' }, ({ element }) => element.style.removeProperty('display')),
  ]);

const COMMON_CHANGES = { width: '120px', sclass: 'other', tooltiptext: 'Tip' };
/** Switches that take the focus or the whole page, of which the samples on the page have only one. */
const EXCLUSIVE = ['focus', 'maximized', 'slide'];

/** The sample's changes, those for every widget, and the opposite of each switch. */
function changesOf(sample) {
  const plain = zk.build({ type: sample.tag });
  const switches = propertiesOf(plain.constructor)
    .filter((name) => typeof plain[`_${name}`] === 'boolean' && !EXCLUSIVE.includes(name))
    .filter((name) => name !== 'visible' || plain._visible)
    .map((name) => ({ [name]: !plain[`_${name}`] }));
  const own = Object.entries(sample.changes ?? {}).map(([name, value]) => ({ [name]: value }));
  return [COMMON_CHANGES, ...switches, ...own];
}

export async function setLate(sample) {
  const faults = [];
  for (const props of changesOf(sample)) {
    const set = ({ subject }) => setDataProps(subject, props);
    const fault = await endsAlike(sample, { props }, {}, set);
    faults.push(fault && `${Object.keys(props)}: ${fault}`);
  }
  return faults;
}

/** The scene is taken out while it is in use, and its desktop stays until it is unmounted in turn. */
export function removed(sample) {
  const parent = fixture();
  const useAndRemove = async () => {
    const shown = stage(sample, { parent });
    startWork(shown, sample);
    await nextFrame();
    shown.root.firstChild.detach();
    const remains = shown.root.$n().childElementCount;
    shown.remove();
    await nextTask();
    if (remains) throw new Error('an element stays in the parent');
  };
  return alone(async () => {
    const leftovers = await leftoversOf(useAndRemove);
    // What the first use sets up for the whole page does not come again.
    return leftovers.length ? leftoversOf(useAndRemove) : [];
  });
}
