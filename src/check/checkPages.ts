// Checks each page, and puts the findings together. The widgets, markup and Java must have been imported.
import { relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../core/errors.js';
import { Page } from '../widget/Page.js';
import { newBatch, type Session } from '../zuml/context.js';
import { pageFrame } from '../zuml/frames.js';
import { runSteps, wait } from '../zuml/steps.js';
import { checkCode } from './code.js';
import { findPages, findWebRoot, readFromDisk } from './disk.js';
import { parseDocument } from './documents.js';
import { fault, type Finding, groupBy, type Kind, KINDS, SCRIPTS } from './findings.js';
import { Inspection } from './Inspection.js';
import { Walk } from './Walk.js';

export interface PageReport {
  readonly file: string;
  readonly verdict: Kind;
  /** What the host page must provide, such as `jqzk/java`. */
  readonly needs: string[];
  /** The files that it includes or otherwise uses, directly or not. Their findings count for it. */
  readonly uses: string[];
}

export interface CauseCount {
  readonly kind: Kind;
  readonly cause: string;
  readonly files: number;
  readonly findings: number;
}

export interface Report {
  readonly pages: PageReport[];
  readonly findings: Finding[];
  readonly summary: { readonly verdicts: Record<string, number>; readonly causes: CauseCount[] };
}

const unreadable = (file: string, message: string): Finding => ({
  file,
  line: 1,
  ...fault('unreadable'),
  message,
  isWarning: false,
});

async function inspect(path: string, root: string, scripts: boolean): Promise<Inspection> {
  const inspection = new Inspection();
  const url = pathToFileURL(path);
  const session: Session = {
    options: { url, root: pathToFileURL(root), scripts, fetch: readFromDisk },
    output: 'widgets',
    page: new Page(),
    settings: {},
    head: new Set(),
    deferred: new Map(),
    // The walk goes into the children itself, and no script runs that could make more.
    build: () => wait(undefined),
    createComponents: () => Promise.resolve([]),
  };
  try {
    const bytes = new Uint8Array(await readFromDisk(url.href).arrayBuffer());
    const document = parseDocument(bytes, url, inspection);
    const frame = pageFrame(session);
    const start = {
      session,
      frame,
      batch: newBatch(),
      parent: session.page,
      depth: 0,
      locals: {},
      openFiles: [],
    };
    if (document) await runSteps(new Walk(inspection).document(document, start));
    checkCode(inspection);
  } catch (error) {
    inspection.findings.push(unreadable(path, `the file cannot be checked: ${messageOf(error)}`));
  }
  // The option changes which language some code is in, so a page that needs it is judged again with it.
  const needsScripts = !scripts && inspection.findings.some(({ cause }) => cause === SCRIPTS.cause);
  return needsScripts ? inspect(path, root, true) : inspection;
}

/** A file, and then all that it leads to. */
function reachedFrom(path: string, uses: Inspection['uses']): Set<string> {
  const reached = new Set([path]);
  for (const file of reached) for (const used of uses.get(file) ?? []) reached.add(used);
  return reached;
}

/** Unlike `localeCompare`, this gives the same order on every machine. */
const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
const shown = (path: string): string => relative('.', path).replaceAll(sep, '/');

function countCauses(findings: Finding[]): CauseCount[] {
  const groups = groupBy(findings, ({ kind, cause }) => `${kind} ${cause}`);
  const counts = [...groups.values()].flatMap((group) => {
    const files = new Set(group.map(({ file }) => file)).size;
    return group.slice(0, 1).map(({ kind, cause }) => ({ kind, cause, files, findings: group.length }));
  });
  return counts.sort((a, b) => b.files - a.files || b.findings - a.findings || compare(a.cause, b.cause));
}

/** Checks the pages among and under `paths`. `root` is the folder that `/` stands for in them. */
export async function checkPages(paths: readonly string[], root?: string): Promise<Report> {
  const listing = findPages(paths);
  const results = new Map<string, Pick<Inspection, 'findings' | 'uses'>>();
  for (const [path, folder] of listing.pages) {
    const { findings, uses } = await inspect(path, root ?? findWebRoot(path) ?? folder, false);
    results.set(path, { findings, uses });
  }

  // A part may rely on what its page declares, so it is judged alone only if no page has led to it.
  const parts = new Set([...results].flatMap(([path, { uses }]) => [...reachedFrom(path, uses)].slice(1)));
  const covered = new Set<string>();
  const uses: Inspection['uses'] = new Map();
  const found = [...listing.unreadable].map(([path, reason]) => [
    unreadable(path, `the folder cannot be read: ${reason}`),
  ]);
  for (const [path, result] of [...results].sort(([a], [b]) => Number(parts.has(a)) - Number(parts.has(b)))) {
    if (covered.has(path)) continue;
    for (const file of reachedFrom(path, result.uses)) covered.add(file);
    for (const [file, used] of result.uses) uses.set(file, new Set([...(uses.get(file) ?? []), ...used]));
    found.push(result.findings);
  }

  const distinct = new Map(found.flat().map((finding) => [JSON.stringify(finding), finding]));
  const findings = [...distinct.values()]
    .map((finding) => ({ ...finding, file: shown(finding.file) }))
    .sort((a, b) => compare(a.file, b.file) || a.line - b.line || compare(a.message, b.message));
  const byFile = groupBy(findings, ({ file }) => file);
  const pages = [...results.keys()].map((path): PageReport => {
    const files = [...reachedFrom(path, uses)].map(shown);
    const counted = files.flatMap((file) => byFile.get(file) ?? []).filter(({ isWarning }) => !isWarning);
    const needs = counted.filter(({ kind }) => kind === 'browser').map(({ cause }) => cause);
    return {
      file: shown(path),
      verdict: KINDS.findLast((kind) => counted.some((finding) => finding.kind === kind)) ?? 'browser',
      needs: [...new Set(needs)].sort(),
      uses: files.slice(1).sort(),
    };
  });
  pages.sort((a, b) => compare(a.file, b.file));
  const verdicts = KINDS.map(
    (kind) => [kind, pages.filter(({ verdict }) => verdict === kind).length] as const,
  );
  return {
    pages,
    findings,
    summary: { verdicts: Object.fromEntries(verdicts), causes: countCauses(findings) },
  };
}
