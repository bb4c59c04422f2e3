// What each processing instruction does.
import { describe, ZkError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import type { Callable, Members } from '../core/values.js';
import { createElement } from '../dom/html.js';
import { adoptStyles } from '../dom/styles.js';
import { asBoolean, asText } from '../el/coerce.js';
import { coreFunctions } from '../el/coreFunctions.js';
import { libraryMapper, resolveFunction } from '../el/system.js';
import type { Widget } from '../widget/Widget.js';
import { pageUrl } from './attributes.js';
import { findClass, requireClass, withMethod } from './classes.js';
import { type Context, inside } from './context.js';
import { passes } from './control.js';
import { addWidget } from './creation.js';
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
import { type Steps, wait } from './steps.js';
import { scopeOf, textOf, valuesOf } from './variables.js';
import { checkMarkupAttribute } from '../native/markup.js';
import { prepareFile } from './zscript.js';
import { placed } from './ZumlError.js';

/** The URIs by which pages ask for ZK's core functions, such as `c:length`. */
const CORE_TAGLIB = /^https?:\/\/www\.zkoss\.org\/dsp\/(web|zk)\/core$/;

/** A directive with its context, and readers of its attributes. */
interface DirectiveCall {
  directive: Directive;
  context: Context;
  optional: (name: string) => string;
  required: (name: string) => string;
  /** The attributes that are not named here, nor `if` and `unless`. */
  others: (...except: string[]) => Members;
}

function methodOf(className: string, signature: string, context: Context): Callable {
  const owner = requireClass(className, context);
  // Of a Java signature such as `int max(int, int)`, only the name matters.
  const name = /([\w$]+)\s*(\(|$)/.exec(signature.trim())?.[1] ?? '';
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
    } catch (cause) {
      throw placed(directive, cause);
    }
  }
}

/** The component directive's own attributes. Any other is a default for the component. */
const COMPONENT_KEYS = /^(name|macroURI|macro-uri|inline|extends|class|widgetClass|if|unless)$/;

function* declareComponent({ directive, context, optional, required }: DirectiveCall): Steps {
  const { files, url, components } = context.frame;
  const src = optional('macroURI') || optional('macro-uri');
  const macro = src ? yield* files.document(yield* files.locate(src, url)) : undefined;
  if (macro) yield* preloadImports(macro, context);
  const base = components.get(optional('extends'));
  const type = optional('class') || optional('widgetClass') || (base?.type ?? optional('extends'));
  if (!macro && !type && !base) throw new ZkError('<?component?> needs macroURI, extends or class');
  components.set(required('name'), {
    type,
    macro: macro ?? base?.macro,
    isInline: asBoolean(optional('inline') || base?.isInline),
    defaults: [
      ...(base?.defaults ?? []),
      ...directive.attributes.filter(({ name }) => !COMPONENT_KEYS.test(name)),
    ],
  });
}

/** Adds a `link` or `meta`, or CSS, once, for as long as the page is mounted. A spec gets a style widget. */
function* addToHead({ directive, context, others }: DirectiveCall): Steps {
  const { session, frame } = context;
  const attributes = Object.fromEntries(
    Object.entries(others()).map(([name, value]) => [name, asText(value)]),
  );
  const isStyle = directive.name === 'style';
  const { src, href = src, content, ...rest } = attributes;
  const url = href && pageUrl(yield* frame.files.localize(href, frame.url), context);
  const tag = directive.name === 'meta' ? 'meta' : 'link';
  const written =
    tag === 'meta' ? attributes : { ...(isStyle && { rel: 'stylesheet' }), ...rest, href: url ?? '' };
  for (const entry of Object.entries(written)) checkMarkupAttribute(...entry);

  const key = JSON.stringify([tag, written, content]);
  if (session.head.has(key) || session.output === 'xml') return;
  session.head.add(key);
  if (session.output === 'spec') {
    const props = url ? { src: url } : { content };
    if (written.rel === 'stylesheet') addWidget('style', props, inside(context, session.page), directive);
    return;
  }
  runWhileDrawn(session.page, () => {
    if (isStyle && !url) return adoptStyles(content ?? '', session.page.$n());
    const element = createElement(tag);
    for (const entry of Object.entries(written)) element.setAttribute(...entry);
    const root = session.page.$n()?.getRootNode();
    (root instanceof ShadowRoot && tag === 'link' ? root : document.head).append(element);
    return () => element.remove();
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

function* initialize({ context, optional, required, others }: DirectiveCall): Steps {
  const { session, frame, batch } = context;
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
  list.push(withMethod(requireClass(call.required('class'), call.context), method, call.others('class')));
}

/** The directives' handlers, in three passes, so that functions and variables are ready before anything uses them. */
const PHASES: Record<string, (call: DirectiveCall) => Steps | void>[] = [
  {
    *taglib({ context, required }) {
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
    'xml-stylesheet'({ directive, context: { session } }) {
      session.settings.prolog = `${session.settings.prolog ?? ''}<?xml-stylesheet ${directive.body}?>\n`;
    },
  },
];

export function* applyDirectives({ directives }: ZumlDocument, context: Context): Steps {
  const known = PHASES.flatMap(Object.keys);
  const unknown = directives.find(({ name }) => !known.includes(name));
  if (unknown) throw placed(unknown, `<?${unknown.name}?> is not a directive${suggest(unknown.name, known)}`);

  for (const phase of PHASES) {
    for (const directive of directives) {
      const handle = phase[directive.name];
      if (!handle) continue;
      const optional = (name: string): string => textOf(attributeOf(directive, name), context);
      const required = (name: string): string => {
        const value = optional(name);
        if (!value) throw new ZkError(`<?${directive.name}?> needs "${name}"`);
        return value;
      };
      const others: DirectiveCall['others'] = (...except) =>
        valuesOf(directive.attributes, context, 'if', 'unless', ...except);
      try {
        if (!passes(attributeOf(directive, 'if'), attributeOf(directive, 'unless'), context)) continue;
        yield* handle({ directive, context, optional, required, others }) ?? [];
      } catch (cause) {
        throw placed(directive, cause);
      }
    }
  }
}
