// Runs each binding again when what it read has changed: once for each tick, parents first.
import { ReactiveEffect } from '@vue/reactivity';
import { beginActivity } from '../core/activity.js';
import { report } from '../core/report.js';
import { showError } from '../dom/notices.js';
import { flushRerenders } from '../widget/rerender.js';
import type { Widget } from '../widget/Widget.js';
import { type Place, placed, ZumlError } from '../zuml/ZumlError.js';

/** What runs only while its widget is on a desktop. Both methods are safe to call twice. */
export interface Part {
  wake(): void;
  sleep(): void;
}

const MOST_ROUNDS = 100;

let due: Watcher[] = [];
let departed: Widget[] = [];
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

/** Brings the page up to date now. */
export function flush(): void {
  if (isFlushing || reading || !endActivity) return;
  isFlushing = true;
  for (let round = 0; due.length; round++) {
    const watchers = due.sort((a, b) => a.order - b.order);
    due = [];
    if (round < MOST_ROUNDS) for (const watcher of watchers) watcher.runIfDue();
    else giveUp(watchers);
  }
  const [leavers, end] = [departed, endActivity];
  [departed, endActivity, isFlushing] = [[], undefined, false];
  for (const widget of leavers) if (!widget.indexedIn_) widget.bindings_!.sleep();
  flushRerenders();
  end();
}

function giveUp(watchers: Watcher[]): void {
  for (const watcher of watchers) watcher.isDue = false;
  const reason = `this binding does not settle: what it reads still changes after ${MOST_ROUNDS} rounds`;
  showError(new ZumlError(watchers[0]!.place, reason));
}

function readForEffect(this: Effect): unknown {
  return this.watcher.read();
}

/** One for each watcher. Its functions are shared, so that a binding costs no closure. */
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
  /** It has not finished its first read. */
  isNew = true;
  private effect?: Effect;

  constructor(
    readonly widget: Widget,
    readonly place: Place,
  ) {}

  /** What this reads is tracked. */
  abstract read(): Value;
  /** What this reads is not. */
  protected abstract apply(value: Value): void;

  track(): Value {
    const outer = reading;
    reading = this;
    try {
      return (this.effect ??= new Effect(this)).run() as Value;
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
      else this.widget.bindings_!.sleep();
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

/** A watcher made of two functions. */
export class Watch<Value> extends Watcher<Value> {
  constructor(
    widget: Widget,
    place: Place,
    readonly read: () => Value,
    protected readonly apply: (value: Value) => void,
  ) {
    super(widget, place);
  }
}
