import { describe, ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';
import { dropWatchers } from '../core/zWatch.js';
import { adoptStyles } from '../dom/styles.js';
import { delegateDomEvents } from './domEvents.js';
import { findWidget, type WidgetReference } from './findWidget.js';
import { FLEX_CSS } from './flex.js';
import { type Channel, hooks } from './hooks.js';
import { nextDesktopId } from './ids.js';
import { runCleanups } from './lifecycle.js';
import { answerProbes } from './probe.js';
import { followWindowSize } from './sizing.js';
import { walk } from './walk.js';
import { Widget } from './Widget.js';
import { desktops } from './widgetIndex.js';

/** WebKit takes 100% of a dialog that fits its content to be nothing. The condition holds in WebKit alone. */
const WEBKIT_CSS = '@supports(background:-webkit-named-image(i)){:where(dialog>.z-page){height:auto}}';
const ENGINE_CSS = `:where(.z-page){height:100%}${WEBKIT_CSS}${FLEX_CSS}`;

/** Aborts when the last desktop goes, which removes all that the engine added to the document. */
let sharedSetup: AbortController | undefined;

/** Adds the listeners and the style sheet that all desktops share. */
function setUpDocument(): AbortController {
  const controller = new AbortController();
  delegateDomEvents(controller.signal);
  followWindowSize(controller.signal);
  answerProbes(controller.signal);
  controller.signal.addEventListener('abort', adoptStyles(ENGINE_CSS));
  return controller;
}

/**
 * Holds the pages that share one link to a backend. It has no DOM and no ID space.
 *
 * Fires `onBeforeDestroy`, with no data.
 */
export class Desktop extends Widget {
  /** The desktops, by id. */
  static get all(): Record<string, Desktop> {
    return Object.fromEntries([...desktops].map((desktop) => [desktop.uuid, desktop]));
  }

  /** The default desktop: the oldest. */
  static get _dt(): Desktop | undefined {
    return [...desktops][0];
  }

  /** The desktop with this id, or that of a widget or element. With no argument, the default one. */
  static override $(reference?: WidgetReference): Desktop | undefined {
    if (!reference) return Desktop._dt;
    return [...desktops].find(({ uuid }) => uuid === reference) ?? findWidget(reference)?.indexedIn_;
  }

  declare id: string;
  /** The link to the backend, if there is one. */
  channel?: Channel;
  /**
   * @internal The element that it is mounted in; the desktop for widgets that were placed without mounting has
   * none.
   */
  host_?: Element | ShadowRoot;
  /** @internal */
  widgetCount_ = 0;

  static {
    Object.assign(this.prototype, {
      className: 'zk.Desktop',
      widgetName: 'desktop',
      tag_: 'desktop',
      isComponent_: false,
    });
    hooks.defaultDesktop = () => [...desktops].find((desktop) => !desktop.host_) ?? new Desktop();
  }

  constructor(id = nextDesktopId(), host?: Element | ShadowRoot) {
    super();
    if (Object.hasOwn(Desktop.all, id)) throw new ZkError(`There is a desktop ${describe(id)} already`);
    this.id = id;
    this.uuid = id;
    this.desktop = this;
    this.indexedIn_ = this;
    this.bindLevel = 0;
    this.host_ = host;
    desktops.add(this);
    sharedSetup ??= setUpDocument();
    if (host?.getRootNode() instanceof ShadowRoot) this.untilUnbind_(adoptStyles(ENGINE_CSS, host));
  }

  override $n(): undefined {
    return undefined;
  }

  override rerender(): this {
    return this;
  }

  /** A desktop is destroyed when its last child is removed. */
  override onChildRemoved_(): void {
    if (!this.firstChild) this.destroy();
  }

  /** Removes the desktop with all its widgets, and closes its link. Safe to call twice. */
  destroy(): void {
    if (!desktops.delete(this)) return;
    this.fire('onBeforeDestroy');
    const widgets = new Set<object>();
    walk(this, (widget) => widgets.add(widget));
    this.clear();
    dropWatchers((watcher) => widgets.has(watcher));
    runCleanups(this);
    guarded('Closing a desktop', () => this.channel?.close());
    this.desktop = undefined;
    this.indexedIn_ = undefined;
    this.channel = undefined;
    this.host_ = undefined;
    if (desktops.size) return;
    sharedSetup?.abort();
    sharedSetup = undefined;
  }
}
