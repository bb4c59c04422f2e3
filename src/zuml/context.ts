// The state of a build. A `Session` lasts as long as its page. A `Frame` belongs to one file within it, and a `Batch`
// to one group of widgets that appears at once. A `Context` points to all three, and adds the current position: the
// parent widget and the local variables. Contexts never change; each nested element or loop makes a new one.
import type { Members } from '../core/values.js';
import type { Environment } from '../el/scope.js';
import type { FunctionMapper, VariableResolver } from '../el/system.js';
import type { FileOptions } from '../files/readFile.js';
import type { LabelSet } from '../labels/LabelSet.js';
import type { Widget } from '../widget/Widget.js';
import type { Files } from './Files.js';
import type { Attribute, Namespace, ZumlDocument, ZumlNode } from './nodes.js';
import type { Steps } from './steps.js';
import type { MarkupElement } from '../native/markup.js';

export interface ZumlOptions extends FileOptions {
  variables?: object;
  /** Allows inline JavaScript, which needs a CSP with `unsafe-eval`. @default false */
  scripts?: boolean;
  /** Where the source came from: what its relative URLs start from, and its name in messages. */
  url?: string | URL;
  /** The source's name in messages. */
  file?: string;
  /** The folder that `/` stands for, and that loaded files must be in. By default the origin; on disk, the page's folder. */
  root?: string | URL;
  /** By default, that of the labels. */
  locale?: string;
  /** By default, the current ones. */
  labels?: LabelSet;
  /** What `class`, `apply` and a taglib's `uri` can name, besides what `zuml.register` was given. */
  classes?: Members;
  /** Added to the query of the page's URL. */
  param?: Record<string, string> | URLSearchParams;
  arg?: Members;
  requestScope?: Members;
  sessionScope?: Members;
}

/** What all the files of one page share. */
export interface Session {
  readonly options: ZumlOptions & { desktop?: string; checkTags?: boolean; headers?: object };
  readonly output: 'widgets' | 'spec' | 'xml';
  readonly page: Widget;
  /** The attributes of its page directive. */
  readonly settings: Record<string, string | undefined>;
  /** A key for each script, style, link and meta directive that has run, so that none runs twice. */
  readonly head: Set<string>;
  /** The deferred zscripts, by language. */
  readonly deferred: Map<string, (() => Steps)[]>;
  /** Where the page has a layout file: the widgets with `@insert`, by name. */
  insertions?: Map<string, Widget>;
  /** These two are passed here because the modules that call them could not import them without a cycle. */
  build(nodes: readonly ZumlNode[], context: Context): Steps;
  createComponents(url: string, context: Context, parent?: Widget | null, arg?: Members): Promise<Widget[]>;
}

/** What a component directive declares. */
export interface Component {
  readonly type?: string;
  readonly macro?: ZumlDocument;
  /** Why the macro's file cannot be used. As in ZK, that matters only to a page that uses the macro. */
  readonly fault?: Error;
  readonly isInline: boolean;
  readonly defaults: readonly Attribute[];
}

/** One file being built. A file that is included twice has two frames. */
export interface Frame {
  readonly url: URL;
  readonly files: Files;
  /** How many includes and macros are around it. */
  readonly depth: number;
  /** `param`, `arg` and the like. */
  readonly implicit: Members;
  readonly resolvers: VariableResolver[];
  readonly mappers: FunctionMapper[];
  readonly components: Map<string, Component>;
  readonly environment: Environment;
  /** What its import directives name, such as `shop.Cart` or `shop.*`. */
  readonly imports: string[];
  /** The namespace of tags that have none. */
  namespace: Namespace;
  zscriptLanguage: string;
}

/** Widgets that are built together, and shown together or not at all. */
export interface Batch {
  /** The count of widgets so far, for the limit, and the uuids that they have claimed. */
  readonly tally: { widgets: number; uuids: Set<string> };
  /** Work that needs a file, such as filling an include. It runs after the rest is built. */
  readonly loads: (() => Steps)[];
  /** Work for when all widgets are built: `onCreate` handlers and composers. */
  readonly created: (() => Steps)[];
  /** The batch is built synchronously, as a template is. */
  readonly cannotWait?: boolean;
}

export interface Context {
  readonly session: Session;
  readonly frame: Frame;
  readonly batch: Batch;
  readonly parent: Widget;
  readonly depth: number;
  /** Variables such as `each`. They inherit from those of the context around. */
  readonly locals: Members;
  /** Collects the widgets that are made for `parent` itself. */
  readonly roots?: Widget[];
  /** The widgets in `roots` have `parent` set, but are not yet among its children. See `stage`. */
  readonly isStaged?: boolean;
  /** The native element being filled. */
  readonly markup?: MarkupElement;
  /** Where `parent` is a native widget: its count of slots, which are the places for widgets among its tags. */
  readonly slots?: { count: number };
  /** The slot that is reserved for the widgets of this context. */
  readonly slot?: number;
  /** The namespaces that the output has declared so far, by prefix. */
  readonly declared?: Record<string, string>;
  /** Text stays text, and does not become a label. */
  readonly isHtml?: boolean;
  /** Every tag is markup, to be written as a string. */
  readonly isXml?: boolean;
}

export const newBatch = (tally = { widgets: 0, uuids: new Set<string>() }): Batch => ({
  tally,
  loads: [],
  created: [],
});

/** The context for the children of a widget. */
export function inside({ session, frame, batch, locals, depth }: Context, parent: Widget): Context {
  return { session, frame, batch, locals, parent, depth: depth + 1 };
}

/** The same context with more variables. Getters and setters among them stay such. */
export function withLocals(context: Context, variables: Members): Context {
  const locals = Object.create(context.locals, Object.getOwnPropertyDescriptors(variables)) as Members;
  return { ...context, locals };
}
