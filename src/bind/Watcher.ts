// Watchers keep the page in step with its view models.
//
// A watcher has two halves. `read` evaluates an expression, while @vue/reactivity records which properties it touches.
// `apply` then writes the value to a widget. When a recorded property changes, the watcher is queued, and one microtask
// runs all that are queued, so many changes in a tick cost one update. Watchers run in the order of their creation,
// which puts parents first: a list drops a row before that row's bindings can run on a missing item.
//
// A watcher sleeps while its widget is off the desktop. It then tracks nothing, so no view model keeps the widget
// alive.
import { ReactiveEffect } from '@vue/reactivity';
import { beginActivity } from '../core/activity.js';
import { report } from '../core/report.js';
import { showError } from '../dom/notices.js';
import { flushRerenders } from '../widget/rerender.js';
import type { Widget } from '../widget/Widget.js';
import { type Place, placed, ZumlError } from '../zuml/ZumlError.js';

/** A piece of a binding that is active only while its widget is on a desktop. Both methods are safe to call twice. */
export interface Part {
  wake(): void;
  sleep(): void;
}

/** Watchers may queue one another. After this many rounds in one flush, they are taken to be in an endless loop. */
const MAX_ROUNDS = 100;

let due: Watcher[] = [];
/** The widgets that have left their desktop since the last flush. */
let departed: Widget[] = [];
/** Set while a flush is scheduled. */
let endActivity: (() => void) | undefined;
let isFlushing = false;
let lastOrder = 0;
let reading: Watcher | undefined;

/** The watcher whose reads are being tracked. */
export const currentWatcher = (): Watcher | undefined => reading;

function flushSoon(): void {
  if (endActivity) return;
  endActivity = beginActivity('rendering');
  queueMicrotask(flush);
}

/** Releases a widget's bindings, unless it is back by the end of the tick, as after a redraw or a move. */
export function releaseSoon(widget: Widget): void {
  departed.push(widget);
  flushSoon();
}

/** The watchers of the next round. The late ones wait until no other is due. */
function takeDue(): Watcher[] {
  const all = due.sort((a, b) => a.order - b.order);
  const early = all.filter(({ isLate }) => !isLate);
  due = early.length ? all.filter(({ isLate }) => isLate) : [];
  return early.length ? early : all;
}

/** Brings the page up to date now. */
export function flush(): void {
  if (isFlushing || reading || !endActivity) return;
  isFlushing = true;
  for (let round = 0; due.length; round++) {
    const watchers = takeDue();
    if (round < MAX_ROUNDS) for (const watcher of watchers) watcher.runIfDue();
    else giveUp(watchers);
  }
  const leavers = departed;
  const end = endActivity;
  departed = [];
  endActivity = undefined;
  isFlushing = false;
  for (const widget of leavers) if (!widget.indexedIn_) widget.bindings_?.sleep();
  flushRerenders();
  end();
}

function giveUp(watchers: Watcher[]): void {
  for (const watcher of watchers) watcher.isDue = false;
  const reason = `this binding does not settle: what it reads still changes after ${MAX_ROUNDS} rounds`;
  const [first] = watchers;
  if (first) showError(new ZumlError(first.place, reason));
}

function readForEffect(this: Effect): unknown {
  return this.watcher.read();
}

/** A watcher's effect. All effects share their functions, so that a binding allocates no closure. */
class Effect extends ReactiveEffect {
  constructor(readonly watcher: Watcher) {
    super(readForEffect);
  }

  override trigger(): void {
    this.watcher.queue();
  }
}

export abstract class Watcher<Value = unknown> implements Part {
  readonly order = ++lastOrder;
  isDue = false;
  /** True until the first `read` has ended. */
  isNew = true;
  private effect?: Effect;

  constructor(
    readonly widget: Widget,
    readonly place: Place,
  ) {}

  /** True if it needs the rest of the page to be up to date, as a selection needs its list. */
  get isLate(): boolean {
    return false;
  }

  /** Computes the value. The watcher runs again when a tracked property that this has read changes. */
  abstract read(): Value;
  /** Uses the value. Nothing that this reads is tracked. */
  protected abstract apply(value: Value): void;

  /** Calls `read` and records what it depends on, but does not apply the value. */
  track(): Value {
    const outer = reading;
    reading = this;
    try {
      this.effect ??= new Effect(this);
      return this.effect.run() as Value;
    } finally {
      reading = outer;
      this.isNew = false;
    }
  }

  run(): void {
    try {
      this.apply(this.track());
    } catch (cause) {
      throw placed(this.place, cause);
    }
  }

  queue(): void {
    if (this.isDue) return;
    this.isDue = true;
    due.push(this);
    flushSoon();
  }

  runIfDue(): void {
    if (!this.isDue) return;
    this.isDue = false;
    try {
      if (this.widget.indexedIn_) this.run();
      else this.widget.bindings_?.sleep();
    } catch (error) {
      report(error);
    }
  }

  wake(): void {
    if (!this.effect) this.queue();
  }

  sleep(): void {
    this.effect?.stop();
    this.effect = undefined;
    this.isDue = false;
  }
}

/** A watcher whose `read` and `apply` are given as functions. */
export class CallbackWatcher<Value> extends Watcher<Value> {
  constructor(
    widget: Widget,
    place: Place,
    readonly read: () => Value,
    protected readonly apply: (value: Value) => void,
  ) {
    super(widget, place);
  }
}
