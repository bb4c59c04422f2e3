import { engine, labelsOf } from './engine.js';
import { expect, host, listOf, time } from './timing.js';

export const prepare = (count) => engine.prepareMount(labelsOf(count))();

let version = 0;

export function timeUpdates(count) {
  version++;
  const values = listOf(count, (index) => [`l${index}`, `${version}.${index}`]);
  return time(engine.prepareUpdates(values), () => {
    const labels = host.querySelectorAll('.z-label');
    for (const [index, [uuid, value]] of values.entries()) expect(uuid, labels[index].textContent, value);
  });
}

export const sample = async () => ({ reply: await timeUpdates(1000) });
