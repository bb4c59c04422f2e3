import { attr, html } from '../core/html.js';
import { guarded } from '../core/report.js';
import type { Desktop } from '../widget/Desktop.js';
import type { After } from '../widget/lifecycle.js';
import { registerWidget } from '../widget/registry.js';
import type { Skipper } from '../widget/Skipper.js';
import { Widget } from '../widget/Widget.js';

/** Runs a page's script when it is first drawn. The code has no setter, so no spec or update can supply any. */
export class Script extends Widget {
  /** @internal */
  run_?: () => unknown;

  static {
    registerWidget('zul.utl.Script', this);
  }

  override redraw(out: string[]): void {
    out.push(html`<span${attr('id', this.uuid)} hidden></span>`);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    super.bind_(desktop, skipper, after);
    const run = this.run_;
    this.run_ = undefined;
    if (run) after.push(() => guarded(`Running ${this.toString()}`, run));
  }
}
