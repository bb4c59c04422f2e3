// Looks for input that takes a reader more than linear time. It repeats each piece of the reader's syntax, and each
// pair of them, with and without a start and an end that spoil it. 8 times the input should take about 8 times as long.
// Run after a build: node test/bench/readers.mjs [a word of the reader's name]
import { logging } from '../../dist/esm/core/logging.js';
import { loadReaders } from '../support/readers.mjs';

const SIZE = 6000;
/** How many of a reader's slowest inputs are measured again at a larger size. */
const SUSPECTS = 4;

async function timeOf(read, { start, unit, end }, size, runs = 1) {
  const text = start + unit.repeat(size / unit.length) + end;
  let best = Infinity;
  for (let run = 0; run < runs; run++) {
    const before = process.cpuUsage();
    try {
      // A space that differs keeps a cached result from being used.
      await read(text + ' '.repeat(run));
    } catch {
      // An error must come in linear time too.
    }
    const { user, system } = process.cpuUsage(before);
    best = Math.min(best, (user + system) / 1000);
  }
  return best;
}

logging.handlers = [];
for (const [name, [read, pieces]] of Object.entries(await loadReaders('dist/esm', 'js'))) {
  if (!name.includes(process.argv[2] ?? '')) continue;
  const inputs = pieces.flatMap((first) =>
    pieces.flatMap((second) => [
      { start: '', unit: first + second, end: '' },
      { start: first, unit: second, end: ";;'!" },
    ]),
  );
  for (const input of inputs) input.time = await timeOf(read, input, SIZE);
  const suspects = inputs.sort((a, b) => b.time - a.time).slice(0, SUSPECTS * 3);
  for (const input of suspects) input.time = await timeOf(read, input, SIZE * 2, 3);
  let worst = { ratio: 0 };
  for (const input of suspects.sort((a, b) => b.time - a.time).slice(0, SUSPECTS)) {
    const ratio = (await timeOf(read, input, SIZE * 16, 2)) / Math.max(input.time, 0.5);
    if (ratio > worst.ratio) worst = { ...input, ratio };
  }
  console.log(
    `${name}: at worst ${worst.ratio.toFixed(1)} times as long, for ${JSON.stringify([worst.start, worst.unit])}`,
  );
}
