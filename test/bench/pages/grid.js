import { engine, gridOf } from './engine.js';
import { expect, host, inTurns, time } from './timing.js';

function check(count) {
  const labels = host.querySelectorAll('tr.z-row .z-label');
  expect('labels', labels.length, count * 3);
  expect('the last label', labels[count * 3 - 1].textContent, `Cell ${count - 1}.2`);
  expect('the last label is laid out', labels[count * 3 - 1].offsetHeight > 0, true);
}

let markup;

export async function timeMount(count) {
  const timing = await time(engine.prepareMount(gridOf(count)), () => check(count));
  markup = host.innerHTML;
  engine.unmount();
  return timing;
}

async function timeInnerHtml(count) {
  const timing = await time(
    () => (host.innerHTML = markup),
    () => check(count),
  );
  host.replaceChildren();
  return timing;
}

export const sample = (round) =>
  inTurns(round, { mount: () => timeMount(1000), innerHTML: () => timeInnerHtml(1000) });

/** The tree comes from JSON, as from a backend, and only the engine can keep it. */
export async function mount(count) {
  await engine.prepareMount(JSON.parse(JSON.stringify(gridOf(count))))();
  check(count);
}

export const unmount = () => void engine.unmount();
