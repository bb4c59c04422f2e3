#!/usr/bin/env node
// The command jqzk-check.
import { statSync } from 'node:fs';
import { parseArgs } from 'node:util';
import '../java.js';
import '../zul.js';
import '../zuml.js';
import { messageOf } from '../core/errors.js';
import { checkPages } from './checkPages.js';
import { printable, toJson, toText } from './print.js';

const USAGE = `Usage: jqzk-check [--json] [--root FOLDER] FOLDER|FILE...

Reads .zul and .zhtml files, and tells which run in the browser, which need a ZK server, and what jqzk lacks.
It runs none of their code, and fetches nothing.

  --json         Print the report as JSON
  --root FOLDER  What / stands for in a page. By default the web application's folder, or else the one given.
  -h, --help     Print this text

Exits with 0 if every page runs in the browser, 1 if not, and 2 for wrong arguments or no page.`;

/** Gives the exit code. */
async function run(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { json: { type: 'boolean' }, root: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
  });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  if (!positionals.length) throw new Error('Give a folder or a file');
  if (values.root !== undefined && !statSync(values.root, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`There is no folder ${values.root}`);
  const report = await checkPages(positionals, values.root);
  if (!report.pages.length && !report.findings.length)
    throw new Error(`There is no .zul or .zhtml file in ${positionals.join(', ')}`);
  console.log(values.json ? toJson(report) : toText(report));
  return report.findings.every(({ kind, isWarning }) => kind === 'browser' || isWarning) ? 0 : 1;
}

try {
  process.exitCode = await run();
} catch (error) {
  console.error(`${printable(messageOf(error))}\n\n${USAGE}`);
  process.exitCode = 2;
}
