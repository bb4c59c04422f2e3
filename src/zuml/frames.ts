// Starts the build of a file: the page's own, or one that it includes.
import { checkLimit } from '../core/limits.js';
import type { Members } from '../core/values.js';
import type { Environment } from '../el/scope.js';
import { resolveFunction, system } from '../el/system.js';
import { baseUrl } from '../files/readFile.js';
import type { Context, Frame, Session, ZumlOptions } from './context.js';
import { applyDirectives } from './directives.js';
import { Files } from './Files.js';
import type { ZumlDocument } from './nodes.js';
import type { Steps } from './steps.js';
import { labelLookup, labelsOf } from './variables.js';

const bare = (...sources: unknown[]): Members =>
  Object.assign(Object.create(null) as Members, ...sources) as Members;

const applicationScope = bare();
/** One user's, so a server, which has many, does not share it between pages. */
const browserSessionScope = bare();

const localeOf = (options: ZumlOptions): string | undefined => options.locale ?? labelsOf(options).locale;

/** A name in a later query hides the same in an earlier one. */
function withQuery(implicit: Members, query: URLSearchParams): Members {
  const names = [...new Set(query.keys())];
  const by = (read: (name: string) => unknown): Members =>
    Object.fromEntries(names.map((name) => [name, read(name)]));
  return bare(implicit, {
    param: bare(
      implicit.param,
      by((name) => query.get(name)),
    ),
    paramValues: bare(
      implicit.paramValues,
      by((name) => query.getAll(name)),
    ),
  });
}

function createFrame(options: ZumlOptions, parts: Omit<Frame, 'environment' | 'namespace'>): Frame {
  const environment: Environment = {
    get locale() {
      return localeOf(options);
    },
    getFunction: (prefix, name) =>
      resolveFunction(frame.mappers, prefix, name) ?? system.getFunction(prefix, name),
    getLabel: (key, args) => labelsOf(options).format_(key, args, labelLookup(frame)),
  };
  const frame: Frame = {
    ...parts,
    environment,
    namespace: /\.zhtml$/i.test(parts.url.pathname) ? 'xhtml' : '',
  };
  return frame;
}

export function pageFrame({ options, output }: Session, url = new URL(options.url ?? '', baseUrl())): Frame {
  const variables = (options.variables ?? {}) as Members;
  let implicit = bare({ applicationScope, desktopScope: bare() });
  for (const name of ['param', 'arg', 'requestScope', 'sessionScope'] as const)
    implicit[name] = (name !== 'param' && options[name]) || variables[name];
  implicit.arg ??= bare();
  implicit.requestScope ??= bare();
  implicit.sessionScope ??= output === 'widgets' ? browserSessionScope : bare();
  for (const query of [globalThis.location?.search, url.search, options.param])
    implicit = withQuery(implicit, new URLSearchParams(query));
  return createFrame(options, {
    url,
    implicit,
    files: new Files(options, url, () => localeOf(options)),
    depth: 0,
    resolvers: [],
    mappers: [],
    components: new Map(),
    zscriptLanguage: 'JavaScript',
  });
}

export function* buildDocument(document: ZumlDocument, context: Context): Steps {
  yield* applyDirectives(document, context);
  yield* context.session.build([document.root], context);
}

/** Builds another file in place. It sees the functions, resolvers and components of this one, but by default not its loops. */
export function buildNested(document: ZumlDocument, arg: Members, context: Context, locals = bare()): Steps {
  const { frame: outer, session } = context;
  checkLimit('includeDepth', outer.depth + 1);
  const requestScope = bare(outer.implicit.requestScope, arg);
  const frame = createFrame(session.options, {
    url: document.url,
    files: outer.files,
    depth: outer.depth + 1,
    implicit: withQuery(bare(outer.implicit, { arg, requestScope }), document.url.searchParams),
    resolvers: [...outer.resolvers],
    mappers: [...outer.mappers],
    components: new Map(outer.components),
    zscriptLanguage: 'JavaScript',
  });
  return buildDocument(document, { ...context, frame, locals });
}
