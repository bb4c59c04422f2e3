// `Executions.createComponents`, which on ZK's server gives its widgets at once.
//
// A browser cannot wait for a file in the middle of a script. So the files that a page's code names are read with the
// page, and a build that still has to wait gives a pending value.
import type { Members } from '../../core/values.js';
import { entriesOf } from '../../el/coerce.js';
import { insertAll } from '../../widget/tree.js';
import { Widget } from '../../widget/Widget.js';
import { type Context, inside } from '../context.js';
import { buildNested } from '../frames.js';
import { buildFile } from '../includes.js';
import { parseZuml } from '../parseZuml.js';
import { runSteps, type Steps } from '../steps.js';
import { stageLater } from '../templates.js';
import { drawModels } from './modelViews.js';
import { contextOf, pending } from './running.js';

function create(build: (arg: Members, staged: Context) => Steps, args: unknown[]): unknown {
  const context = contextOf();
  const [parent = context.session.page, next] = args.map((arg) => (arg instanceof Widget ? arg : undefined));
  const given = args.slice(1).findLast((arg) => arg && !(arg instanceof Widget)) ?? {};
  const arg = Object.fromEntries(entriesOf(given as Members)) as Members;
  const at = { ...inside(context, parent), depth: Math.max(parent.bindLevel - 1, 0) };
  let outcome: { root?: Widget; error?: unknown } | undefined;
  function* buildAndInsert(): Steps<Widget | undefined> {
    try {
      const roots = yield* stageLater(at, (staged) => build(arg, staged), true);
      drawModels();
      insertAll(parent, roots, next);
      outcome = { root: roots[0] };
      return roots[0];
    } catch (error) {
      outcome = { error };
      throw error;
    }
  }
  const built = runSteps(buildAndInsert());
  if (!outcome) return pending(built, 'createComponents');
  // The caller gets the fault now, so the promise must not report it too.
  built.catch(() => {});
  if ('error' in outcome) throw outcome.error;
  return outcome.root;
}

/** Takes `(parent, arg)` or `(parent, nextSibling, resolver, arg)` after the URL, and gives the first root. */
export const createComponents = (url: string, ...args: unknown[]): unknown =>
  create((arg, staged) => buildFile(url, arg, staged), args);

export const createComponentsDirectly = (source: string, _extension: unknown, ...args: unknown[]): unknown =>
  create((arg, staged) => buildNested(parseZuml(source, staged.frame.url, 'zuml'), arg, staged), args);
