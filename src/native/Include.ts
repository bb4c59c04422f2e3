import { ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';
import type { Members } from '../core/values.js';
import type { Desktop } from '../widget/Desktop.js';
import type { After } from '../widget/lifecycle.js';
import { prop, withProps } from '../widget/props.js';
import { registerWidget } from '../widget/registry.js';
import type { Skipper } from '../widget/Skipper.js';
import { Widget } from '../widget/Widget.js';

/** Holds the widgets of another file, in an ID space of their own. A macro is one too. */
export class Include extends withProps(Widget, {
  /** The URL of the ZUML file. Setting it on a drawn widget loads that file. */
  src: prop.url,
}) {
  /** Loads the file. `jqzk/zuml` sets it, so that a page of specs needs no parser. */
  static load_?: (include: Include) => Promise<void>;

  /** @internal The `src` that is shown, or is being loaded. */
  requested_ = '';
  /** @internal The values of `setDynamicProperty`. */
  readonly dynamic_: Members = Object.create(null) as Members;

  static {
    this.prototype.isSpaceOwner_ = true;
    registerWidget('zul.wgt.Include', this);
  }

  getDynamicProperty(name: string): unknown {
    return this.dynamic_[name];
  }

  /** A value for the next file that is loaded, in its `arg` and `requestScope`. */
  setDynamicProperty(name: string, value?: unknown): this {
    this.dynamic_[name] = value;
    return this;
  }

  /** Loads `src` again. If that fails, the promise is rejected and the old content stays. */
  async reload(): Promise<void> {
    this.requested_ = this._src;
    if (!Include.load_) throw new ZkError('to load a file, an include needs jqzk/zuml (zuml.min.js)');
    await Include.load_(this);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    this.srcChanged_();
  }

  protected srcChanged_(): void {
    if (this._src !== this.requested_) void guarded(`Loading ${this.toString()}`, () => this.reload());
  }
}
