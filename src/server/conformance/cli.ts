#!/usr/bin/env node
// The command jqzk-conformance.
import { parseArgs } from 'node:util';
import { messageOf } from '../../core/errors.js';
import { checkConformance, type Verdict } from './checkConformance.js';

const USAGE = `Usage: jqzk-conformance URL [--header 'Name: value']...

Checks that the backend at URL keeps to the jqzk protocol. Exits with 1 if a check fails.`;

function readArguments(): [url: string, headers: Record<string, string>] {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      header: { type: 'string', short: 'H', multiple: true },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    console.log(USAGE);
    process.exit();
  }
  const [url = ''] = positionals;
  if (positionals.length !== 1 || !/^https?:\/\//i.test(url) || !URL.canParse(url))
    throw new Error('Give one URL that begins with http:// or https://');
  const headers = (values.header ?? []).map((line): [string, string] => {
    const [, name, value = ''] = /^([\w-]+):\s*(.*)$/.exec(line) ?? [];
    if (!name) throw new Error(`${JSON.stringify(line)} is not a header`);
    return [name, value];
  });
  return [url, Object.fromEntries(headers)];
}

function totalsOf(verdicts: Verdict[]): string {
  const count = (wanted: Verdict['outcome']): number =>
    verdicts.filter(({ outcome }) => outcome === wanted).length;
  return `${count('pass')} passed, ${count('fail')} failed, ${count('skip')} skipped`;
}

try {
  const verdicts: Verdict[] = [];
  for await (const verdict of checkConformance(...readArguments())) {
    const { name, outcome, reason } = verdict;
    verdicts.push(verdict);
    console.log(`${outcome.toUpperCase()}  ${name}`);
    if (reason) console.log(reason.trim().replace(/^/gm, '      '));
  }
  console.log(
    `\nDelivery and view models: ${totalsOf(verdicts.filter(({ isOfRecovery }) => !isOfRecovery))}`,
  );
  console.log(`Recovery: ${totalsOf(verdicts.filter(({ isOfRecovery }) => isOfRecovery))}`);
  console.log(`\n${totalsOf(verdicts)}`);
  process.exitCode = verdicts.some(({ outcome }) => outcome === 'fail') ? 1 : 0;
} catch (error) {
  console.error(`${messageOf(error)}\n\n${USAGE}`);
  process.exitCode = 2;
}
