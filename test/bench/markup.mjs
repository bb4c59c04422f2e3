// Shows that reading takes time in line with the input: 8 times the input should take about 8 times as long.
// Run after a build: node test/bench/markup.mjs
import { el, labels, zuml } from '../../dist/esm/zuml.js';

const times = (count, piece) => Array.from({ length: count }, (_, index) => piece(index)).join('');

const READERS = {
  'widgets with IDs': (n) =>
    zuml.toSpec(`<div>${times(n, (i) => `<label id="a${i}" value="\${${i} + 1}"/>\n`)}</div>`),
  'a forEach': (n) =>
    zuml.toSpec('<label forEach="${all}" value="${each}"/>', { variables: { all: Array(n).fill('x') } }),
  'native rows with widgets': (n) =>
    zuml.toSpec(`<n:ul xmlns:n="native">${'<n:li>a <label/></n:li>'.repeat(n)}</n:ul>`),
  'attributes of one tag': (n) => zuml.toSpec(`<p xmlns="native"${times(n, (i) => ` a${i}="1"`)}/>`),
  'XML output': (n) => zuml.toXml(`<a>${'<b c="${1}">d</b><!-- e -->'.repeat(n)}</a>`),
  'expressions in one text': (n) => el.evaluate('${a + 1} '.repeat(n)),
  'one long expression': (n) => el.evaluate(`\${1${' + (a)'.repeat(n)}}`),
  labels: async (n) => {
    await labels.load(() => times(n, (i) => `g.k${i}=\${first} ${i}\n`));
    for (let i = 0; i < n; i++) labels.get(`g.k${i}`);
  },
};

async function bestTime(read, size) {
  let best = Infinity;
  for (let run = 0; run < 2; run++) {
    const start = process.cpuUsage();
    await read(size);
    best = Math.min(best, process.cpuUsage(start).user / 1000);
  }
  return best;
}

for (const [name, read] of Object.entries(READERS)) {
  const [large, small] = [await bestTime(read, 16_000), await bestTime(read, 2000)];
  console.log(
    `${name}: 16,000 take ${large.toFixed(0)} ms of CPU, ${(large / small).toFixed(1)} times as long as 2,000`,
  );
}
