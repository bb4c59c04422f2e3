import { asText } from '../el/coerce.js';
import type { Members } from '../core/values.js';
import type { Widget } from '../widget/Widget.js';
import { type Batch, type Context, newBatch } from './context.js';
import { addWidget, insertStaged, runQueue, stage } from './creation.js';
import { Draft } from './Draft.js';
import { extension } from './extension.js';
import { isHtmlUrl, isLocalized } from './Files.js';
import { buildNested } from './frames.js';
import { type Steps, wait } from './steps.js';
import type { Include } from '../native/Include.js';
import { type Place, placed } from './ZumlError.js';

/** Where each page and include was built, for what is loaded into it later. */
export const contexts = new WeakMap<Widget, Context>();

/** Builds a ZUML file, or an HTML file as an html widget. */
export function* buildFile(src: string, arg: Members, context: Context): Steps {
  const { files, url: base } = context.frame;
  const url = yield* files.locate(src, base);
  const { type } = yield* files.read(url);
  if (isHtmlUrl(url) || (/text\/html/i.test(type) && !/\.(zul|zhtml|xml|svg)$/i.test(url.pathname))) {
    const text = yield* files.text(url);
    addWidget('html', { content: text }, context, { file: { name: src, text }, offset: 0 });
  } else {
    yield* buildNested(yield* files.document(url), arg, context);
  }
}

/** Builds and loads all that `build` makes, and gives it detached. */
export function stageWithLoads(context: Context, build: (staged: Context) => Steps): Steps<Widget[]> {
  return stage(context, function* (staged) {
    yield* build(staged);
    yield* runQueue(staged.batch.loads);
  });
}

/** The build that each include is busy with, and the number of its latest load. */
const progress = new WeakMap<Widget, { turn: number; busy?: Promise<void>; shown?: Batch }>();

/** Replaces an include's children with those of `src`. Of two loads the later wins, and one that fails changes nothing. */
export function* fillInclude(include: Include | Draft, src: string, context: Context): Steps {
  const state = progress.get(include) ?? { turn: 0 };
  const turn = ++state.turn;
  progress.set(include, state);
  const { files, url } = context.frame;
  if (src) yield* files.read(yield* files.locate(src, url));
  while (state.busy) yield* wait(state.busy);
  if (turn !== state.turn) return;

  let release!: () => void;
  state.busy = new Promise((resolve) => (release = resolve));
  // The new content may use the IDs of the old.
  const oldFellows = include.fellows_;
  include.fellows_ = undefined;
  let roots: Widget[] = [];
  let unused: Batch | undefined = context.batch;
  try {
    const arg = { ...include.dynamic_, includer: include };
    if (src) roots = yield* stageWithLoads(context, (staged) => buildFile(src, arg, staged));
    if (turn === state.turn) [unused, state.shown] = [state.shown, unused];
  } finally {
    if (unused) extension.discard?.(include, unused);
    include.fellows_ = oldFellows;
    state.busy = undefined;
    release();
  }
  if (turn !== state.turn) return;
  include.clear();
  insertStaged(include, roots);
}

/** Starts to read the file now, and builds it after the rest, so that the files of a page load side by side. */
export function queueInclude(include: Include | Draft, place: Place, context: Context): void {
  const src = asText(
    include instanceof Draft ? include.take('src') : (include.requested_ = include.getSrc()),
  );
  contexts.set(include, context);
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
