#!/usr/bin/env node
// The command jqzk-conformance.
import { parseArgs } from 'node:util';
import { messageOf } from '../../core/errors.js';
import { checkConformance } from './checkConformance.js';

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
    const [, name, value] = /^([\w-]+):\s*(.*)$/.exec(line) ?? [];
    if (!name) throw new Error(`${JSON.stringify(line)} is not a header`);
    return [name, value!];
  });
  return [url, Object.fromEntries(headers)];
}

try {
  const totals = { pass: 0, fail: 0, skip: 0 };
  for await (const { name, outcome, reason } of checkConformance(...readArguments())) {
    totals[outcome]++;
    console.log(
      `${outcome.toUpperCase()}  ${name}${reason ? `\n${reason.trim().replace(/^/gm, '      ')}` : ''}`,
    );
  }
  console.log(`\n${totals.pass} passed, ${totals.fail} failed, ${totals.skip} skipped`);
  process.exitCode = totals.fail ? 1 : 0;
} catch (error) {
  console.error(`${messageOf(error)}\n\n${USAGE}`);
  process.exitCode = 2;
}
