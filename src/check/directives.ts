// Checks a file's directives. Those that hold no code are carried out, so the walk knows their components and functions.
import type { Context } from '../zuml/context.js';
import { applyDirectives } from '../zuml/directives.js';
import { attributeOf, type Directive, type ZumlDocument } from '../zuml/nodes.js';
import type { Steps } from '../zuml/steps.js';
import { checkScript, collectScriptFile } from './code.js';
import { parseDocument, readUsedFile } from './documents.js';
import { checkFunctions, isFixed, settingOf } from './expressions.js';
import { type Cause, fault, server } from './findings.js';
import type { Inspection } from './Inspection.js';

/** What it means that a directive fails, for those that name the application's classes. */
const CAUSES = new Map<string, Cause>([
  ['init', server('initiator')],
  ['variable-resolver', server('resolver')],
  ['function-mapper', server('function')],
  ['xel-method', server('function')],
  ['taglib', server('function')],
]);

/** The attributes that say what a directive is about. With an expression there, only a run can tell. */
const SUBJECT = /^(class|uri|src|zscript|prefix)$/;

/** The directives, with those that `<?import src="…"?>` brings in its place. */
function* withImported(
  document: ZumlDocument,
  context: Context,
  inspection: Inspection,
  seen = new Set([document.url.href]),
): Steps<Directive[]> {
  const all: Directive[] = [];
  const inFile = { ...context, frame: { ...context.frame, url: document.url } };
  for (const directive of document.directives) {
    const src = directive.name === 'import' && (settingOf(directive, 'src') || settingOf(directive, 'uri'));
    if (!src) {
      all.push({ ...directive, base: document.url });
      continue;
    }
    const file = yield* readUsedFile(src, directive, inFile, inspection);
    const other = file && !seen.has(file.url.href) && parseDocument(file.bytes, file.url, inspection);
    if (!other) continue;
    inspection.addFile(other.root.file, other.url);
    const names = (settingOf(directive, 'directives') || 'component init import').split(/[\s,]+/);
    const imported = yield* withImported(other, context, inspection, seen.add(other.url.href));
    all.push(...imported.filter(({ name }) => names.includes(name) || names.includes('*')));
  }
  return all;
}

/** Gives the layouts and other files that the directives build in this one's place. */
export function* checkDirectives(
  document: ZumlDocument,
  context: Context,
  inspection: Inspection,
): Steps<ZumlDocument[]> {
  const others: ZumlDocument[] = [];
  const noteOther = (other: ZumlDocument): Steps => {
    others.push(other);
    return context.session.build([], context);
  };
  const directives = yield* withImported(document, context, inspection);
  for (const directive of directives) {
    const { name } = directive;
    if (name === 'script') {
      checkScript(directive, [attributeOf(directive, 'content')], inspection);
    } else if (name === 'init' && settingOf(directive, 'zscript')) {
      yield* collectScriptFile(settingOf(directive, 'zscript'), '', directive, context, inspection);
    } else if (directive.attributes.every((one) => isFixed(one) || !SUBJECT.test(one.name))) {
      // An expression gives way to an empty text, and the directive is tried whatever its condition.
      const attributes = directive.attributes
        .filter((one) => one.name !== 'if' && one.name !== 'unless')
        .map((one) => (isFixed(one) ? one : { ...one, text: [''] }));
      const cause = CAUSES.get(name) ?? fault('directive');
      const isDone = yield* inspection.attemptSteps({ ...directive, attributes }, cause, (copy) =>
        applyDirectives({ ...document, directives: [copy] }, context, noteOther),
      );
      if (cause.cause === 'function' && (!isDone || name === 'function-mapper'))
        inspection.serverPrefixes.add(settingOf(directive, 'prefix') || '*');
    }
  }
  for (const { attributes } of directives)
    for (const attribute of attributes) checkFunctions(attribute, context, inspection);
  return others;
}
