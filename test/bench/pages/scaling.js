import { engine, labelsOf } from './engine.js';
import { expect, host, listOf, time } from './timing.js';
import { prepare, timeUpdates } from './updates.js';

const checkLabels = (count) => () => expect('labels', host.querySelectorAll('.z-label').length, count);

function timeMarkup(count) {
  const line = (at) =>
    `<div>${listOf(10, (index) => `<label value="\${word} ${at}.${index}"/>`).join('')}</div>\n`;
  const source = `<div>${listOf(count / 10, line).join('')}</div>`;
  return time(() => zk.zuml.mount(host, source, { variables: { word: 'Cell' } }), checkLabels(count));
}

const WORKS = {
  widgets: { run: (count) => time(engine.prepareMount(labelsOf(count)), checkLabels(count)) },
  updates: { prepare, run: timeUpdates },
  markup: { run: timeMarkup },
};

export const setUp = (work, count) => WORKS[work].prepare?.(count);
export const run = (work, count) => WORKS[work].run(count);
export const tearDown = () => zk.unmount(host.firstElementChild);
