import { engine, label } from './engine.js';
import { afterPaint, expect, inTurns, listOf } from './timing.js';

const button = (index) => ({ type: 'button', id: `b${index}`, uuid: `u${index}`, props: { label: 'Go' } });

/** 5,000 buttons, 4,500 labels and 500 lines. */
const tree = () => ({
  type: 'div',
  children: listOf(500, (line) => ({
    type: 'div',
    children: [...listOf(10, (at) => button(line * 10 + at)), ...listOf(9, () => label('text'))],
  })),
});

/** The mean time of a query, each after a call of `before`, which is not timed. */
function timeQuery(selector, matches, before) {
  const repeats = 10;
  let total = 0;
  for (let repeat = 0; repeat < repeats; repeat++) {
    before?.();
    const start = performance.now();
    const found = jq(selector);
    total += performance.now() - start;
    expect(selector, found.length, matches);
    expect(`the last of ${selector}`, found[matches - 1].id, 'u4999');
  }
  return { script: total / repeats };
}

function timeLookUps(prefix) {
  const selectors = listOf(5000, (index) => prefix + index);
  const start = performance.now();
  const found = selectors.map((selector) => jq(selector)[0]);
  const script = (performance.now() - start) / selectors.length;
  found.forEach((element, index) => expect(selectors[index], element.id, `u${index}`));
  return { script };
}

/** Replaces a button in the middle of the tree with a new one. */
function changeTree() {
  const line = zk.$('#u2500').parent;
  line.lastChild.detach();
  line.appendChild(new zul.wgt.Button({ label: 'New' }));
}

/** ZK's page has a button of its own, to load that class. */
export async function prepare() {
  zk.$('$ready')?.firstChild.detach();
  await engine.prepareMount(tree())();
  changeTree();
}

export async function sample(round) {
  await afterPaint();
  return inTurns(round, {
    '.z-button': () => timeQuery('.z-button', 5001),
    '@button': () => timeQuery('@button', 5001),
    '.z-button after a change': () => timeQuery('.z-button', 5001, changeTree),
    '@button after a change': () => timeQuery('@button', 5001, changeTree),
    '#uuid': () => timeLookUps('#u'),
    $id: () => timeLookUps('$b'),
  });
}
