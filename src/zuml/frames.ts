// Starts the build of a file: the page's own, or one that it includes.
import { checkLimit } from '../core/limits.js';
import type { Members } from '../core/values.js';
import type { Environment } from '../el/scope.js';
import { newSystemResolvers, resolveFunction, system } from '../el/system.js';
import { baseUrl } from '../files/readFile.js';
import { pageUrl } from './attributes.js';
import type { Context, Frame, Session, ZumlOptions } from './context.js';
import { applyDirectives } from './directives.js';
import { Files } from './Files.js';
import type { ZumlDocument } from './nodes.js';
import { isZhtml } from './parseZuml.js';
import { prepareScripts } from './scripting/prepare.js';
import type { Steps } from './steps.js';
import { labelLookup, labelsOf } from './variables.js';

/** Merges the sources into an object with no prototype, in which any name is safe as a key. */
const dictionary = (...sources: unknown[]): Members =>
  Object.assign(Object.create(null) as Members, ...sources) as Members;

const applicationScope = dictionary();
/** The `sessionScope` of all pages in a browser. A server has many users, so there each page gets its own. */
const browserSessionScope = dictionary();

const localeOf = (options: ZumlOptions): string | undefined => options.locale ?? labelsOf(options).locale;

/** A copy of the implicit objects, with a query added to `param` and `paramValues`. Its names win over earlier ones. */
function withQuery(implicit: Members, query: URLSearchParams): Members {
  const names = [...new Set(query.keys())];
  const firstValues = Object.fromEntries(names.map((name) => [name, query.get(name)]));
  const allValues = Object.fromEntries(names.map((name) => [name, query.getAll(name)]));
  return dictionary(implicit, {
    param: dictionary(implicit.param, firstValues),
    paramValues: dictionary(implicit.paramValues, allValues),
  });
}

function createFrame(session: Session, parts: Omit<Frame, 'environment' | 'namespace' | 'imports'>): Frame {
  const { options } = session;
  const environment: Environment = {
    get locale() {
      return localeOf(options);
    },
    getFunction: (prefix, name) =>
      resolveFunction(frame.mappers, prefix, name) ?? system.getFunction(prefix, name),
    resolveUrl: (url) => pageUrl(url, { frame, session }),
    getLabel: (key, args) => labelsOf(options).format_(key, args, labelLookup(frame)),
  };
  const frame: Frame = {
    ...parts,
    environment,
    imports: [],
    namespace: isZhtml(parts.url) ? 'xhtml' : '',
  };
  return frame;
}

export function pageFrame(session: Session): Frame {
  const { options, output } = session;
  const url = new URL(options.url ?? '', baseUrl());
  const variables = (options.variables ?? {}) as Members;
  let implicit = dictionary({ applicationScope, desktopScope: dictionary() });
  implicit.param = variables.param;
  for (const name of ['arg', 'requestScope', 'sessionScope'] as const)
    implicit[name] = options[name] || variables[name];
  implicit.arg ??= dictionary();
  implicit.requestScope ??= dictionary();
  implicit.sessionScope ??= output === 'widgets' ? browserSessionScope : dictionary();
  for (const query of [globalThis.location?.search, url.search, options.param])
    implicit = withQuery(implicit, new URLSearchParams(query));
  return createFrame(session, {
    url,
    implicit,
    files: new Files(options, url, () => localeOf(options)),
    depth: 0,
    resolvers: newSystemResolvers(),
    mappers: [],
    components: new Map(),
    zscriptLanguage: '',
  });
}

export function* buildDocument(document: ZumlDocument, context: Context): Steps {
  yield* prepareScripts(document, context);
  const buildOther = (other: ZumlDocument): Steps =>
    buildNested(other, context.frame.implicit.arg as Members, context);
  const isForwarded = yield* applyDirectives(document, context, buildOther);
  if (!isForwarded) yield* context.session.build([document.root], context);
}

/** Builds another file in place. It sees the functions, resolvers and components of this one, and only the given `locals`. */
export function buildNested(
  document: ZumlDocument,
  arg: Members,
  context: Context,
  locals = dictionary(),
): Steps {
  const { frame: outer, session } = context;
  checkLimit('includeDepth', outer.depth + 1);
  const requestScope = dictionary(outer.implicit.requestScope, arg);
  const frame = createFrame(session, {
    url: document.url,
    files: outer.files,
    depth: outer.depth + 1,
    implicit: withQuery(dictionary(outer.implicit, { arg, requestScope }), document.url.searchParams),
    resolvers: [...outer.resolvers],
    mappers: [...outer.mappers],
    components: new Map(outer.components),
    zscriptLanguage: '',
  });
  return buildDocument(document, { ...context, frame, locals });
}
