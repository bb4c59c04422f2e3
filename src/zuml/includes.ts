// Fills an include widget with the content of its file. The new content is built aside while the old stays on the
// page. Two builds for one include never overlap, since both would put their IDs in its ID space.
import { asText } from '../el/coerce.js';
import type { Members } from '../core/values.js';
import { insertAll } from '../widget/tree.js';
import type { Widget } from '../widget/Widget.js';
import { setAuthorsHtml } from './authorsHtml.js';
import { type Batch, type Context, newBatch } from './context.js';
import { addWidget, runQueue, stage } from './creation.js';
import { SpecWidget } from './SpecWidget.js';
import { extension } from './extension.js';
import { isHtmlUrl, isLocalized } from './Files.js';
import { buildNested } from './frames.js';
import { createLatch, type Steps, wait } from './steps.js';
import type { Include } from '../native/Include.js';
import { checkXmlText } from './writeXml.js';
import { type Place, placed } from './ZumlError.js';

/** The context in which each page and include was built. Content that is loaded into it later starts from that. */
export const buildContexts = new WeakMap<Widget, Context>();

const MARKUP_FILE = /\.(zul|zhtml|xml|svg)$/i;

/** Whether a file is plain text: by its name, or since its first character is no `<`. */
function isPlainText({ pathname }: URL, bytes: Uint8Array): boolean {
  // The bytes of white space, of a byte-order mark, and the zeros of UTF-16 are passed over.
  const first = bytes.find((byte) => byte > 32 && ![0xef, 0xbb, 0xbf, 0xfe, 0xff].includes(byte));
  return /\.txt$/i.test(pathname) || (!MARKUP_FILE.test(pathname) && first !== '<'.charCodeAt(0));
}

/** Builds a ZUML file, an HTML file as an html widget, or a text file as a label. */
export function* buildFile(src: string, arg: Members, context: Context): Steps {
  const { files, url: base } = context.frame;
  const url = yield* files.locate(src, base);
  const { type, bytes } = yield* files.read(url);
  const isHtml = isHtmlUrl(url) || (/text\/html/i.test(type) && !MARKUP_FILE.test(url.pathname));
  if (!isHtml && !isPlainText(url, bytes))
    return yield* buildNested(yield* files.document(url), arg, context);
  const text = yield* files.text(url);
  const place = { file: { name: src, text }, offset: 0 };
  if (isHtml) setAuthorsHtml(addWidget('html', {}, context, place), text, place, context);
  else if (context.isXml) context.markup?.push(checkXmlText(text));
  else addWidget('label', { value: text.trim(), multiline: true }, context, place);
}

/** Builds and loads all that `build` makes, and gives it detached. */
export function stageWithLoads(context: Context, build: (staged: Context) => Steps): Steps<Widget[]> {
  return stage(context, function* (staged) {
    yield* build(staged);
    yield* runQueue(staged.batch.loads);
  });
}

interface LoadState {
  /** The number of the latest load. */
  latest: number;
  /** Resolves when the build under way has ended. */
  busy?: Promise<void>;
  /** The batch whose widgets the include holds now. */
  shown?: Batch;
}

const loadStates = new WeakMap<Widget, LoadState>();

/** Replaces an include's children with those of `src`. Of two loads the later wins, and one that fails changes nothing. */
export function* fillInclude(include: Include | SpecWidget, src: string, context: Context): Steps {
  const state = loadStates.get(include) ?? { latest: 0 };
  loadStates.set(include, state);
  const loadNumber = ++state.latest;
  const isLatest = (): boolean => loadNumber === state.latest;
  const { files, url } = context.frame;
  if (src) yield* files.read(yield* files.locate(src, url));
  while (state.busy) yield* wait(state.busy);
  if (!isLatest()) return;

  const [busy, release] = createLatch();
  state.busy = busy;
  // The new content may use the IDs of the old.
  const oldFellows = include.fellows_;
  include.fellows_ = undefined;
  let roots: Widget[] = [];
  let unused: Batch | undefined = context.batch;
  try {
    const arg = { ...include.dynamic_, includer: include };
    if (src) roots = yield* stageWithLoads(context, (staged) => buildFile(src, arg, staged));
    if (isLatest()) {
      unused = state.shown;
      state.shown = context.batch;
    }
  } finally {
    if (unused) extension.discard?.(include, unused);
    include.fellows_ = oldFellows;
    state.busy = undefined;
    release();
  }
  if (!isLatest()) return;
  include.clear();
  insertAll(include, roots);
}

/** Starts to read the file now, and builds it after the rest, so that the files of a page load in parallel. */
export function queueInclude(include: Include | SpecWidget, place: Place, context: Context): void {
  const src = asText(include instanceof SpecWidget ? include.take('src') : include.getSrc());
  // The widget then knows that this `src` is taken care of, and does not load it again.
  if (!(include instanceof SpecWidget)) include.requested_ = src;
  buildContexts.set(include, context);
  if (!src) return;
  const { files, url } = context.frame;
  if (!isLocalized(src)) files.prefetch(files.resolveOwn(src, url));
  context.batch.loads.push(function* () {
    try {
      yield* fillInclude(include, src, { ...context, batch: newBatch(context.batch.tally) });
    } catch (cause) {
      throw placed(place, cause);
    }
  });
}
