import { beginActivity } from '../core/activity.js';
import type { Members } from '../core/values.js';
import type { Content } from '../files/decode.js';
import { baseUrl, nameOf } from '../files/readFile.js';
import { reloadIfReset } from '../labels/labels.js';
import type { Spec } from '../protocol/spec.js';
import { connectDesktop, type MountOptions } from '../remote/mount.js';
import { nextDesktopId } from '../widget/ids.js';
import { createPage, type Host, mountPage, resolveHost } from '../widget/mount.js';
import type { Page } from '../widget/Page.js';
import { closest } from '../widget/walk.js';
import { insertAll } from '../widget/tree.js';
import type { Widget } from '../widget/Widget.js';
import { buildNodes } from './build.js';
import { register } from './classes.js';
import { type Context, inside, newBatch, type Session, type ZumlOptions } from './context.js';
import { runQueue } from './creation.js';
import { SpecWidget } from './SpecWidget.js';
import { buildDocument, buildNested, pageFrame } from './frames.js';
import { buildFile, buildContexts, fillInclude, stageWithLoads } from './includes.js';
import { parseZuml } from './parseZuml.js';
import { runSteps, type Steps, wait } from './steps.js';
import { getTemplate } from './templates.js';
import type { Markup, MarkupElement } from '../native/markup.js';
import type { Include } from '../native/Include.js';
import { writeXml } from './writeXml.js';
import { addLanguage } from './languages.js';
import { addInterpreter } from './zscript.js';
import { ZumlError } from './ZumlError.js';

/** Markup as text or bytes, or the URL of its file. */
export type ZumlSource = Content | URL;
export type ZumlMountOptions = ZumlOptions & MountOptions;

export interface SpecOptions extends ZumlOptions {
  /** Whether a tag that is not registered is an error. By default it is, once the standard widgets are imported. */
  checkTags?: boolean;
}

export interface XmlOptions extends ZumlOptions {
  /** Gets the `Content-Type` of the page directive, and each header directive. */
  headers?: { set(name: string, value: string): unknown };
}

function openPage(page: Widget, output: Session['output'], options: Session['options']): Context {
  const session: Session = {
    options,
    output,
    page,
    settings: {},
    head: new Set(),
    deferred: new Map(),
    build: buildNodes,
    createComponents: (url, context, parent, arg = {}) =>
      addTo(parent, context, (staged) => buildFile(url, arg, staged)),
  };
  const locals = Object.create(null) as Members;
  return { session, frame: pageFrame(session), batch: newBatch(), parent: page, depth: 0, locals };
}

async function runAsMounting<Result>(steps: Steps<Result>): Promise<Result> {
  const end = beginActivity('mounting');
  try {
    return await runSteps(steps);
  } finally {
    end();
  }
}

/** Builds all of a page and what it includes, off the screen. */
function* buildPage(source: ZumlSource, context: Context): Steps {
  const { frame, batch, session } = context;
  const { file, url, signal } = session.options;
  signal?.throwIfAborted();
  if (!session.options.labels) yield* wait(reloadIfReset());
  const document =
    source instanceof URL
      ? yield* frame.files.document(yield* frame.files.locate(source.href, frame.url))
      : parseZuml(source, frame.url, file ?? (url ? nameOf(frame.url) : 'zuml'));
  try {
    yield* buildDocument(document, context);
    yield* runQueue(batch.loads);
    yield* runQueue(batch.created);
  } finally {
    // After an abort, the caller gets the signal's own reason, and not a ZumlError around it.
    signal?.throwIfAborted();
  }
}

const withUrl = <Options extends ZumlOptions>(source: ZumlSource, options: Options): Options =>
  source instanceof URL ? { ...options, url: source } : options;

async function mount(host: Host, source: ZumlSource, options: ZumlMountOptions = {}): Promise<Page> {
  const container = resolveHost(host);
  const settled = { ...withUrl(source, options), desktop: options.desktop ?? nextDesktopId() };
  const page = createPage();
  const context = openPage(page, 'widgets', settled);
  buildContexts.set(page, context);
  page.isBinderRoot_ = true;
  page.hasZkLayout_ = true;
  function* buildAndMount(): Steps<Page> {
    yield* buildPage(source, context);
    // The signal covers only this mount, and must not abort what the page loads later.
    settled.signal = undefined;
    mountPage(container, page, settled, (desktop) => connectDesktop(desktop, options));
    return page;
  }
  return runAsMounting(buildAndMount());
}

async function toSpec(source: ZumlSource, options: SpecOptions = {}): Promise<Spec> {
  const page = new SpecWidget('page');
  await runSteps(buildPage(source, openPage(page, 'spec', withUrl(source, options))));
  const spec = page.toSpec();
  const [root, second] = spec.children ?? [];
  const needsPage = !root || second || spec.id || spec.props;
  return needsPage ? spec : root;
}

async function toXml(source: ZumlSource, options: XmlOptions = {}): Promise<string> {
  const markup: MarkupElement = ['', {}];
  const context = {
    ...openPage(new SpecWidget('page'), 'xml', withUrl(source, options)),
    markup,
    isXml: true,
  };
  await runSteps(buildPage(source, context));
  const { xml, docType, prolog = '', contentType = 'text/xml;charset=UTF-8' } = context.session.settings;
  options.headers?.set('Content-Type', contentType);
  const declaration = xml ? `<?xml ${xml}?>\n` : '';
  const doctype = docType ? `<!DOCTYPE ${docType}>\n` : '';
  const body = writeXml(markup.slice(2) as Markup[]).join('');
  return declaration + prolog + doctype + body.trim();
}

/** The context of the page or include that a widget is in. With `options`, or outside markup, it is a new one. */
function contextAt(widget: Widget | null | undefined, options?: ZumlOptions): Context {
  const owner = closest(widget ?? undefined, (candidate) => buildContexts.has(candidate));
  const known = owner && buildContexts.get(owner);
  if (known && !options) return known;
  const inherited = known?.session.options;
  return openPage(widget?.getPage() ?? widget ?? createPage(), 'widgets', { ...inherited, ...options });
}

/** A context for a later load, which reads its files anew. */
function reopen(context: Context, parent: Widget): Context {
  const frame = { ...context.frame, files: context.frame.files.fresh() };
  return { ...inside(context, parent), frame, batch: newBatch(), depth: Math.max(parent.bindLevel - 1, 0) };
}

/** Builds widgets, appends them to `parent` if there is one, and gives them. */
function addTo(parent: Widget | null | undefined, context: Context, build: (staged: Context) => Steps) {
  function* buildAndInsert(): Steps<Widget[]> {
    if (!context.session.options.labels) yield* wait(reloadIfReset());
    const roots = yield* stageWithLoads(reopen(context, parent ?? createPage()), build);
    if (parent) insertAll(parent, roots);
    return roots;
  }
  return runAsMounting(buildAndInsert());
}

/** Replaces an include's children with the content of its current `src`. */
export function loadInclude(include: Include): Promise<void> {
  return runAsMounting(fillInclude(include, include.getSrc(), reopen(contextAt(include), include)));
}

/** Turns ZUML into widgets, specs or XML. A fault rejects with a `ZumlError`, and nothing is mounted. */
export const zuml = {
  /** Draws markup inside `host`, on a desktop of its own, and gives the page, whose children are the markup's roots. */
  mount,
  /** As `mount`, for a file. */
  load: async (host: Host, url: string | URL, options?: ZumlMountOptions): Promise<Page> =>
    mount(host, new URL(url, baseUrl()), options),
  /** The spec of the markup's root, or of a page where it has several. It needs no DOM. */
  toSpec,
  /** Writes every tag as it is, with the expressions and loops carried out. It needs no DOM. */
  toXml,
  /** Loads a file, appends its roots to `parent` if there is one, and gives them. */
  createComponents: async (
    url: string | URL,
    parent?: Widget | null,
    arg: Members = {},
    options?: ZumlOptions,
  ) => addTo(parent, contextAt(parent, options), (staged) => buildFile(url.toString(), arg, staged)),
  /** As `createComponents`, for markup at hand. */
  createComponentsDirectly: async (
    source: Content,
    parent?: Widget | null,
    arg: Members = {},
    options?: ZumlOptions,
  ) =>
    addTo(parent, contextAt(parent, options), (staged) =>
      buildNested(parseZuml(source, staged.frame.url, options?.file ?? 'zuml'), arg, staged),
    ),
  getTemplate,
  /** Names an object, class or function, for markup to use where ZK's markup would name a Java class. */
  register,
  addInterpreter,
  /** @internal For java.min.js, which cannot import it. */
  addLanguage_: addLanguage,
  Error: ZumlError,
};
