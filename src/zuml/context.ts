// The state of a build, from the widest to the narrowest.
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

/** One page. */
export interface Session {
  readonly options: ZumlOptions & { desktop?: string; checkTags?: boolean };
  readonly output: 'widgets' | 'spec' | 'xml';
  readonly page: Widget;
  /** The attributes of its page directive. */
  readonly settings: Record<string, string | undefined>;
  /** What the directives that act once for a page have added. */
  readonly head: Set<string>;
  /** The deferred zscripts, by language. */
  readonly deferred: Map<string, (() => Steps)[]>;
  /** The builder's own entries, for the modules that it imports. */
  build(nodes: readonly ZumlNode[], context: Context): Steps;
  createComponents(url: string, context: Context, parent?: Widget | null, arg?: Members): Promise<Widget[]>;
}

/** What a component directive declares. */
export interface Component {
  readonly type?: string;
  readonly macro?: ZumlDocument;
  readonly isInline: boolean;
  readonly defaults: readonly Attribute[];
}

/** One use of one file. */
export interface Frame {
  readonly url: URL;
  readonly files: Files;
  /** The includes and macros around it. */
  readonly depth: number;
  /** `param`, `arg` and the like. */
  readonly implicit: Members;
  readonly resolvers: VariableResolver[];
  readonly mappers: FunctionMapper[];
  readonly components: Map<string, Component>;
  readonly environment: Environment;
  /** The namespace of tags that have none. */
  namespace: Namespace;
  zscriptLanguage: string;
}

/** Widgets that are built together, and shown together or not at all. */
export interface Batch {
  readonly tally: { widgets: number; uuids: Set<string> };
  /** Work that waits for files, while the rest is built. */
  readonly loads: (() => Steps)[];
  /** Runs when all are built. */
  readonly created: (() => Steps)[];
  /** It must be built in one go. */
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
  /** Those widgets know their parent, but it does not hold them yet. */
  readonly isStaged?: boolean;
  /** The native element being filled. */
  readonly markup?: MarkupElement;
  /** The count of slots in the native widget that `parent` is, and the one that is reserved for this context. */
  readonly slots?: { count: number };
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
