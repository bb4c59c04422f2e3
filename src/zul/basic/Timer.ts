import type { Desktop } from '../../widget/Desktop.js';
import type { After } from '../../widget/lifecycle.js';
import { prop, withProps } from '../../widget/props.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { LeafWidget } from '../base/LeafWidget.js';

/** In milliseconds. `setTimeout` overflows on a longer delay, and fires at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/**
 * A timer. It shows nothing.
 *
 * Events: `onTimer`, with no data.
 */
export class Timer extends withProps(LeafWidget, {
  /** Milliseconds until `onTimer`. */
  delay: 0,
  /** Fires again after each `delay`. Without it, `running` turns false at the first tick. */
  repeats: prop.undrawn(false),
  running: true,
}) {
  static {
    this.prototype.elementName_ = 'template';
    registerWidget('zul.utl.Timer', this);
  }

  private timeout?: ReturnType<typeof setTimeout>;
  /** The wait in progress. It is kept while the widget is unbound, so that a redraw does not restart it. */
  private wait?: { since: number; delay: number };

  play(): this {
    return this.setRunning(true);
  }

  stop(): this {
    return this.setRunning(false);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.untilUnbind_(() => clearTimeout(this.timeout));
    this.schedule(this.wait?.delay === this._delay ? this.wait.since : undefined);
  }

  override afterParentChanged_(): void {
    if (!this.parent) this.wait = undefined;
  }

  protected delayChanged_(): void {
    this.schedule();
  }

  protected runningChanged_(): void {
    this.schedule();
  }

  private schedule(since = performance.now()): void {
    clearTimeout(this.timeout);
    this.wait = this._running ? { since, delay: this._delay } : undefined;
    const left = Math.min(since + this._delay - performance.now(), LONGEST_DELAY);
    if (this._running) this.timeout = setTimeout(() => this.tick(), Math.ceil(left));
  }

  private tick(): void {
    this._running = this._repeats;
    this.schedule();
    // Ticks do not pile up behind a slow backend.
    this.fire('onTimer', undefined, { implicit: true, duplicateIgnore: true });
  }
}
