// Writes a report as text or as JSON. Neither has a character with which a file could steer the terminal.
import type { PageReport, Report } from './checkPages.js';
import { type Finding, groupBy, type Kind, KINDS } from './findings.js';

const VERDICTS: Record<Kind, string> = {
  browser: 'runs in the browser',
  server: 'needs a ZK server',
  lacking: 'uses what jqzk lacks',
  fault: 'has a fault',
};

const MAX_CAUSES = 15;
const MAX_MESSAGE_LENGTH = 300;
/** Controls, line separators, and the marks that change the direction of text. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

export const printable = (line: string): string =>
  line.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function pageLine({ file, verdict, needs }: PageReport): string {
  const means = verdict === 'browser' && needs.length ? `, with ${needs.join(' and ')}` : '';
  return `${file}: ${VERDICTS[verdict]}${means}`;
}

function findingLine({ file, line, kind, cause, message, isWarning }: Finding, repeats: Finding[]): string {
  const text = message.replace(/\s+/g, ' ');
  const short = text.length > MAX_MESSAGE_LENGTH ? `${text.slice(0, MAX_MESSAGE_LENGTH)}…` : text;
  const again = repeats.length ? ` [also at ${repeats.map((repeat) => repeat.line).join(', ')}]` : '';
  return `  ${file}:${line}: ${kind}${isWarning ? ', only a warning' : ''} (${cause}): ${short}${again}`;
}

function summaryLines({ pages, summary: { verdicts, causes } }: Report): string[] {
  const width = String(pages.length).length + 2;
  const row = (count: number | undefined, text: string): string =>
    `${String(count).padStart(width)}  ${text}`;
  const lines = ['', `${counted(pages.length, 'page')}, by verdict:`];
  for (const kind of KINDS) lines.push(row(verdicts[kind], VERDICTS[kind]));
  if (causes.length) lines.push('', 'The commonest causes, by files:');
  for (const { kind, cause, files, findings } of causes.slice(0, MAX_CAUSES))
    lines.push(row(files, `${kind} (${cause}), ${counted(findings, 'finding')}`));
  return lines;
}

export function toText(report: Report): string {
  const byFile = new Map(report.pages.map((page) => [page.file, [pageLine(page)]]));
  const filesWithFindings = new Set(report.findings.map(({ file }) => file));
  const alike = groupBy(report.findings, (finding) => JSON.stringify({ ...finding, line: 0 }));
  for (const [finding, ...repeats] of alike.values()) {
    if (!finding) continue;
    const lines = byFile.get(finding.file) ?? [`${finding.file}:`];
    lines.push(findingLine(finding, repeats));
    byFile.set(finding.file, lines);
  }
  for (const { file, uses } of report.pages) {
    const named = uses.filter((used) => filesWithFindings.has(used));
    if (named.length) byFile.get(file)?.push(`  see also ${named.join(', ')}`);
  }
  const listed = [...byFile.keys()].sort().flatMap((file) => byFile.get(file) ?? []);
  return [...listed, ...summaryLines(report)].map(printable).join('\n');
}

export const toJson = (report: Report): string =>
  JSON.stringify(report, null, 2).split('\n').map(printable).join('\n');
