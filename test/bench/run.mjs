// `npm run bench -- [--rounds N] [row...]`. It measures the built files, and never fails for being slow.
import { cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { Lab } from './Lab.mjs';

const ROWS = [
  'grid',
  'table',
  'selectors',
  'updates',
  'drag',
  'heap',
  'scaling',
  'leaks',
  'models',
  'binding',
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string' } },
});
const rounds = values.rounds && Number(values.rounds);
if (positionals.some((name) => !ROWS.includes(name)) || (values.rounds && !(rounds >= 1))) {
  console.error(`Usage: npm run bench -- [--rounds N] [${ROWS.join('] [')}]`);
  process.exit(2);
}

const lab = await Lab.open(rounds);
try {
  console.log(
    `Chromium ${lab.browser.version()}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0]}`,
  );
  console.log('Medians, with the quartiles in brackets. A ratio is taken within each round.');
  const verdicts = [];
  for (const name of positionals.length ? positionals : ROWS) {
    const { title, measure } = await import(`./rows/${name}.mjs`);
    console.log(`\n## ${name}: ${title}\n`);
    verdicts.push(...(await measure(lab)));
    await lab.closeTabs();
  }
  console.log('\n## Targets\n');
  lab.print(verdicts);
} finally {
  await lab.close();
}
