// What each processing instruction does.
import { describe, ZkError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import { type Callable, type Members, ownMember } from '../core/values.js';
import { asBoolean, asText } from '../el/coerce.js';
import { coreFunctions } from '../el/coreFunctions.js';
import { libraryMapper, resolveFunction } from '../el/system.js';
import type { Widget } from '../widget/Widget.js';
import { findClass, requireClass, withMethod } from './classes.js';
import type { Context } from './context.js';
import { passes } from './control.js';
import { type DirectiveCall, toCall } from './DirectiveCall.js';
import { addToHead, setHeader, setRootAttributes } from './documentDirectives.js';
import { extension } from './extension.js';
import { runWhileDrawn } from './handlers.js';
import { variablesProxy } from './javascript.js';
import {
  attributeOf,
  type Directive,
  type ElementNode,
  isElement,
  sourceIn,
  type ZumlDocument,
} from './nodes.js';
import { runScriptDirective } from './scriptTags.js';
import { constructorFunctions, javaStatics } from './javaStatics.js';
import { type Steps, wait } from './steps.js';
import { scopeOf } from './variables.js';
import { prepareFile } from './zscript.js';
import { placed, warnAt } from './ZumlError.js';

/** The URIs by which pages ask for ZK's core functions, such as `c:length`. */
const CORE_TAGLIB =
  /^(https?:\/\/www\.zkoss\.org\/dsp\/(web|zk)\/core|\/WEB-INF\/tld\/(web|zk)\/core\.dsp\.tld)$/;

function methodOf(className: string, signature: string, context: Context): Callable {
  // Of a Java signature such as `int max(int, int)`, only the name matters.
  const name =
    signature
      .split('(', 1)
      .join()
      .trim()
      .split(/[^\w$]/)
      .at(-1) ?? '';
  const ofJava = findClass(className, context) ? undefined : javaStatics(className, context)?.[name];
  const owner = ofJava ? { [name]: ofJava } : requireClass(className, context);
  const method = resolveFunction([libraryMapper('', owner)], '', name);
  if (!method) throw new ZkError(`${describe(className)} has no function ${describe(name)}`);
  return method;
}

function* readTaglib(uri: string, context: Context): Steps<object> {
  const known = CORE_TAGLIB.test(uri) ? coreFunctions : findClass(uri, context);
  if (known) return known;
  const { files, url } = context.frame;
  const { root } = yield* files.document(files.resolveOwn(uri, url));
  const named = (parent: ElementNode, name: string): ElementNode[] =>
    parent.children.filter(isElement).filter((child) => child.name === name);
  const entries = named(root, 'function').map((entry) => {
    const [name = '', owner = '', signature = ''] = ['name', 'function-class', 'function-signature'].map(
      (field) => named(entry, field).map(sourceIn).join('').trim(),
    );
    return [name, methodOf(owner, signature || name, context)] as const;
  });
  return Object.fromEntries(entries);
}

/** Reads the macros and taglibs that a macro names, so that a template can build the macro synchronously. */
function* preloadImports(document: ZumlDocument, context: Context, seen = new Set<ZumlDocument>()): Steps {
  if (seen.has(document)) return;
  seen.add(document);
  const { files } = context.frame;
  for (const directive of document.directives) {
    const { source } = attributeOf(directive, directive.name === 'taglib' ? 'uri' : 'macroURI') ?? {};
    if (!source || source.includes('${') || CORE_TAGLIB.test(source) || findClass(source, context)) continue;
    try {
      yield* preloadImports(yield* files.document(yield* files.locate(source, document.url)), context, seen);
    } catch {
      // The directive reports this itself, when the macro that holds it is built.
    }
  }
}

/** The component directive's own attributes. Any other is a default for the component. */
const COMPONENT_KEYS = /^(name|macroURI|macro-uri|inline|extends|class|widgetClass|if|unless)$/;

function* declareComponent({ directive, context, optional, required }: DirectiveCall): Steps {
  const { files, url, components } = context.frame;
  const src = optional('macroURI') || optional('macro-uri');
  let macro: ZumlDocument | undefined;
  let fault: Error | undefined;
  try {
    if (src) macro = yield* files.document(yield* files.locate(src, directive.base ?? url));
  } catch (cause) {
    fault = placed(directive, cause);
  }
  if (macro) yield* preloadImports(macro, context);
  const base = components.get(optional('extends'));
  const type =
    optional('class') ||
    optional('widgetClass') ||
    (base?.type ?? optional('extends')) ||
    (optional('templateURI') && 'apply');
  if (!src && !type && !base)
    throw new ZkError('<?component?> needs macroURI, templateURI, extends or class');
  components.set(required('name'), {
    type,
    macro: macro ?? base?.macro,
    fault: src ? fault : base?.fault,
    isInline: asBoolean(optional('inline') || base?.isInline),
    defaults: [
      ...(base?.defaults ?? []),
      ...directive.attributes.filter(({ name }) => !COMPONENT_KEYS.test(name)),
    ],
  });
}

function setUpPage({ context, others, optional }: DirectiveCall): void {
  const { frame, session } = context;
  frame.zscriptLanguage = optional('zscriptLanguage') || frame.zscriptLanguage;
  if (/^xhtml$/i.test(optional('language'))) frame.namespace = 'xhtml';
  if (frame.depth) return;
  for (const [name, value] of Object.entries(others())) session.settings[name] = asText(value);
  const { page } = session;
  const { id, style, title } = session.settings;
  if (id) page.setId(id);
  if (style) page.set('style', style);
  if (title === undefined) return;
  Object.assign(page, { title });
  if (session.output !== 'widgets') return;
  runWhileDrawn(page, () => {
    const old = document.title;
    document.title = title;
    // The browser normalizes the title's white space.
    const shown = document.title;
    return () => {
      if (document.title === shown) document.title = old;
    };
  });
}

/** The object that `<?init class="…"?>` names. */
interface Initiator {
  doInit(page: Widget, args: Members, variables: Members): unknown;
  doAfterCompose?(page: Widget, roots: Widget[]): void | Promise<void>;
}

/** ZK's own initiators. */
const DATA_BINDER_INIT = 'org.zkoss.zkplus.databind.AnnotateDataBinderInit';
const COMPOSITION = 'org.zkoss.zk.ui.util.Composition';

function* initialize({ context, optional, required, others, buildOther }: DirectiveCall): Steps {
  const { session, frame, batch } = context;
  const builtIn = !findClass(optional('class'), context) && optional('class');
  if (builtIn === DATA_BINDER_INIT) return extension.declareBinder?.(context);
  if (builtIn === COMPOSITION) {
    session.insertions ??= new Map();
    for (const layout of Object.values(others('class'))) yield* buildOther(asText(layout));
    return;
  }
  const src = optional('zscript');
  if (src) {
    const run = prepareFile(frame.zscriptLanguage, src, context);
    return yield* run();
  }
  const initiator: Initiator = withMethod(requireClass(required('class'), context), 'doInit');
  const variables = variablesProxy(scopeOf(context));
  yield* wait(initiator.doInit(session.page, others('class'), variables));
  batch.created.push(() => wait(initiator.doAfterCompose?.(session.page, session.page.getChildren())));
}

function addInstance<Method extends string>(list: unknown[], method: Method, call: DirectiveCall): void {
  const name = call.required('class');
  if (name.startsWith('org.zkoss.') && !findClass(name, call.context))
    return warnAt(
      call.directive,
      `${name} finds the beans of a Java server; give them in the option "variables"`,
    );
  list.push(withMethod(requireClass(name, call.context), method, call.others('class')));
}

/** The directives' handlers, in passes, so that classes, functions and variables are ready before anything uses them. */
const PHASES: Record<string, (call: DirectiveCall) => Steps | void>[] = [
  {
    import({ directive, context, optional }) {
      const names = `${optional('class')},${directive.rest}`.match(/[\w$.*]+/g) ?? [];
      for (const name of names) context.frame.imports.push(name);
    },
  },
  {
    *taglib({ context, required }) {
      if (CORE_TAGLIB.test(required('uri')))
        context.frame.mappers.push(libraryMapper(required('prefix'), constructorFunctions(context)));
      context.frame.mappers.push(
        libraryMapper(required('prefix'), yield* readTaglib(required('uri'), context)),
      );
    },
    'xel-method'({ context, optional, required }) {
      const method = methodOf(required('class'), optional('signature') || required('name'), context);
      context.frame.mappers.push(libraryMapper(optional('prefix'), { [required('name')]: method }));
    },
    'function-mapper': (call) => addInstance(call.context.frame.mappers, 'resolveFunction', call),
    'variable-resolver': (call) => addInstance(call.context.frame.resolvers, 'resolveVariable', call),
  },
  { script: ({ directive, context }) => runScriptDirective(directive, context), init: initialize },
  {
    page: setUpPage,
    component: declareComponent,
    style: addToHead,
    link: addToHead,
    meta: addToHead,
    'root-attributes': setRootAttributes,
    header: setHeader,
    evaluator: ({ directive }) => warnAt(directive, '<?evaluator?> is left out; expressions are always EL'),
    'xml-stylesheet'({ directive, context: { session } }) {
      session.settings.prolog = `${session.settings.prolog ?? ''}<?xml-stylesheet ${directive.body}?>\n`;
    },
  },
];

const KNOWN = [...PHASES.flatMap(Object.keys), 'forward'];

/** The directives, with those of the files that `<?import src="…"?>` names in its place. */
function* withImported(
  document: ZumlDocument,
  context: Context,
  seen = new Set([document]),
): Steps<Directive[]> {
  const { files } = context.frame;
  const all: Directive[][] = [];
  for (const directive of document.directives) {
    const src =
      directive.name === 'import' && (attributeOf(directive, 'src') ?? attributeOf(directive, 'uri'));
    all.push([directive]);
    if (!src) continue;
    try {
      const other = yield* files.document(yield* files.locate(src.source, document.url));
      if (seen.has(other)) continue;
      const names = attributeOf(directive, 'directives')?.source.split(/[\s,]+/) ?? [
        'component',
        'init',
        'import',
      ];
      const imported = yield* withImported(other, context, seen.add(other));
      all.push(
        imported
          .filter(({ name }) => names.includes(name) || names.includes('*'))
          .map((one) => ({ base: other.url, ...one })),
      );
    } catch (cause) {
      throw placed(directive, cause);
    }
  }
  return all.flat();
}

/** Carries out a file's directives, and says whether one of them has built another file in its place. */
export function* applyDirectives(
  document: ZumlDocument,
  context: Context,
  build: (other: ZumlDocument) => Steps,
): Steps<boolean> {
  const directives = yield* withImported(document, context);
  for (const directive of directives) {
    const { name, rest } = directive;
    if (!KNOWN.includes(name)) warnAt(directive, `<?${name}?> is not a directive${suggest(name, KNOWN)}`);
    else if (rest && name !== 'import')
      warnAt(directive, `expected name="value" in <?${name}?>, but found ${describe(rest)}`);
  }

  let isForwarded = false;
  function* forward({ optional, buildOther }: DirectiveCall): Steps {
    const uri = optional('uri');
    if (isForwarded || !uri) return;
    isForwarded = true;
    yield* buildOther(uri);
  }
  for (const phase of [...PHASES, { forward }] as typeof PHASES) {
    for (const directive of directives) {
      const handle = ownMember(phase, directive.name);
      if (!handle) continue;
      try {
        if (!passes(attributeOf(directive, 'if'), attributeOf(directive, 'unless'), context)) continue;
        yield* handle(toCall(directive, context, build)) ?? [];
      } catch (cause) {
        throw placed(directive, cause);
      }
    }
  }
  return isForwarded;
}
