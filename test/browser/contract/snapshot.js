// Records what the user can see of a stage, and compares two such records.
import { activeElement } from '../../../src/dom/focus.ts';
import { boxOnScreen } from '../../support/gestures.js';
import { isShown } from './stage.js';

/** Attributes that hold generated ids, or whose effect is recorded in another way. */
const UNCOMPARED =
  /^(id|for|name|usemap|style|class|value|checked|selected|aria-(controls|owns|\w+by|activedesc\w+))$/;
const STYLES = ['color', 'backgroundColor', 'fontSize', 'fontWeight', 'opacity'];

export const nameOf = (element) => [element.localName, ...[...element.classList].sort()].join('.');

const ownText = (element) =>
  [...element.childNodes]
    .filter((node) => node instanceof Text)
    .map((node) => node.data)
    .join('');

function factsOf(element, withFocus) {
  const style = getComputedStyle(element);
  const attributes = [...element.attributes].filter(({ name }) => !UNCOMPARED.test(name));
  const hasFocus = withFocus && element === activeElement();
  return {
    element: nameOf(element),
    text: ownText(element),
    value: element.value,
    checked: element.checked,
    focus: hasFocus,
    caret: hasFocus ? `${element.selectionStart}-${element.selectionEnd}` : undefined,
    scroll: `${Math.round(element.scrollLeft)},${Math.round(element.scrollTop)}`,
    frame: element.contentWindow?.contractMark,
    ...Object.fromEntries(attributes.map(({ name, value }) => [`attribute ${name}`, value])),
    // A disabled control is no tab stop, whatever its index.
    ...(element.matches(':disabled') && { 'attribute tabindex': undefined }),
    ...Object.fromEntries(STYLES.map((name) => [name, style[name]])),
  };
}

/** One entry for each element that is shown. Boxes are relative to the stage, and leave out its `zoom`. */
export function snapshot({ element: stage }, { zoom = 1, isMirrored = false, withFocus = false } = {}) {
  const origin = boxOnScreen(stage);
  return [...stage.querySelectorAll('*')].filter(isShown).map((element) => {
    const { left, right, top, width, height } = boxOnScreen(element);
    const start = isMirrored ? origin.right - right : left - origin.left;
    const box = width && height ? [start, top - origin.top, width, height] : [0, 0, 0, 0];
    return { facts: factsOf(element, withFocus), box: box.map((length) => length / zoom) };
  });
}

/** Describes the first difference between two snapshots, if they have any. `slack` is in pixels. */
export function difference(expected, actual, slack = 1) {
  for (const [index, { facts }] of expected.entries()) {
    const other = actual[index]?.facts ?? {};
    const name = Object.keys({ ...facts, ...other }).find((key) => facts[key] !== other[key]);
    if (name) return `${name} of ${facts.element} is ${other[name]}, not ${facts[name]}`;
  }
  if (actual.length > expected.length) return `${actual[expected.length].facts.element} is extra`;
  for (const [index, { facts, box }] of expected.entries()) {
    const other = actual[index].box;
    if (box.some((length, side) => Math.abs(length - other[side]) > slack))
      return `box of ${facts.element} is ${other.map(Math.round)}, not ${box.map(Math.round)}`;
  }
  return undefined;
}
