import { VERSION } from '../core/version.js';
import { isBusy, whenDone, whenIdle } from '../core/activity.js';
import { ZkError } from '../core/errors.js';
import { $extends, augment, define, override } from '../core/extend.js';
import { limits } from '../core/limits.js';
import { logging } from '../core/logging.js';
import { addMessages, messages } from '../core/messages.js';
import { $default, copy, getProperty, setProperty } from '../core/objects.js';
import { $package, isLoaded, markLoaded } from '../core/packages.js';
import { state } from '../core/state.js';
import { ZkEvent } from '../core/ZkEvent.js';
import { ZkObject } from '../core/ZkObject.js';
import { browser } from '../dom/browser.js';
import { activeElement } from '../dom/focus.js';
import { $import, afterLoad, load, loadCSS, loadScript, setPackageUrl } from '../dom/loader.js';
import { beforeUnload } from '../dom/navigation.js';
import { dismissErrors, endProcessing, log, showError, startProcessing } from '../dom/notices.js';
import { Draggable } from '../drag/Draggable.js';
import { DnD, enableWidgetDrag } from '../drag/widgetDrag.js';
import { jq } from '../query/jq.js';
import { Jqzk } from '../query/Jqzk.js';
import { enableWidgetActions } from '../widget/action.js';
import { zkContext } from '../query/widgetSelectors.js';
import { bmk } from '../remote/history.js';
import { mountDeclared } from '../remote/mountDeclared.js';
import { RemoteError } from '../remote/RemoteError.js';
import { afterAuResponse } from '../remote/traffic.js';
import { $ } from './typedLookUp.js';
import { build, mount } from './typedMount.js';
import { afterMount } from '../widget/afterMount.js';
import { addDataHandler } from '../widget/dataHandlers.js';
import { Desktop } from '../widget/Desktop.js';
import { captures } from '../widget/domEvents.js';
import { idGenerators, setIdGenerator } from '../widget/ids.js';
import { unmount } from '../widget/mount.js';
import { Page } from '../widget/Page.js';
import { prop, withProps } from '../widget/props.js';
import { afterResize } from '../widget/sizing.js';
import { Skipper } from '../widget/Skipper.js';
import { Widget } from '../widget/Widget.js';
import { widgetOfNode } from '../widget/widgetIndex.js';
import { zkExtras } from './zkExtras.js';
import { addZkMembers } from './zkMembers.js';

const members = {
  version: VERSION,

  Object: ZkObject,
  Event: ZkEvent,
  Error: ZkError,
  RemoteError,
  Widget,
  Page,
  Desktop,
  Skipper,
  JQZK: Jqzk,
  Draggable,
  DnD,

  /** Draws a spec inside `host`, on a desktop of its own, and gives the root widget. */
  mount,
  mountDeclared,
  unmount,
  /** Makes the widgets of a spec, to add to a tree. */
  build,
  $,
  withProps,
  prop,
  addDataHandler,
  setIdGenerator,
  idGenerators,

  $extends,
  define,
  override,
  augment,
  copy,
  $default,
  set: setProperty,
  get: getProperty,
  $void: (): false => false,
  /** As the built-in one, but 0 in place of NaN. */
  parseInt: (value: unknown, radix = 10): number => parseInt(value as string, radix) || 0,
  /** As the built-in one, but 0 in place of NaN. */
  parseFloat: (value: unknown): number => parseFloat(value as string) || 0,

  $package,
  $import,
  isLoaded,
  load,
  setPackageUrl,
  loadScript,
  loadCSS,
  afterLoad,
  afterMount,
  afterResize,
  afterAuResponse,
  /** Runs `callback` once no animation is running: at once, if that is so. */
  afterAnimate: (callback: () => void): void => whenDone(['animating'], callback),
  whenIdle,
  beforeUnload,
  bmk,

  limits,
  logging,
  messages,
  addMessages,
  log,
  error: showError,
  errorDismiss: dismissErrors,
  startProcessing,
  endProcessing,
};

/** The members of `zk` that are computed on each read. */
const readings = {
  /** The widget that has the focus. */
  get currentFocus(): Widget | undefined {
    return widgetOfNode(activeElement());
  },
  /** The modal window in front. */
  get currentModal(): Widget | undefined {
    return widgetOfNode(
      activeElement()?.closest(':modal') ?? [...document.querySelectorAll(':modal')].at(-1),
    );
  },
  get loading(): boolean {
    return isBusy('loading');
  },
  get mounting(): boolean {
    return isBusy('mounting');
  },
  get processing(): boolean {
    return isBusy('mounting', 'request');
  },
  get booted(): boolean {
    return typeof document !== 'undefined' && document.readyState !== 'loading';
  },
};

/** The jqzk of a selection. A bare word is a DOM id. */
function select(selector?: string | Widget | Node | Window | JQuery | Jqzk | null): Jqzk {
  return selector instanceof Jqzk ? selector : jq(selector as string, zk).zk;
}

export type Zk = typeof select &
  typeof members &
  typeof zkExtras &
  typeof browser &
  typeof readings &
  typeof state &
  typeof captures;

function createZk(): Zk {
  for (const source of [readings, state, captures] as Record<string, unknown>[]) {
    for (const name of Object.keys(source)) {
      Object.defineProperty(select, name, {
        get: () => source[name],
        // Old scripts assign to computed members too. `Reflect.set` ignores that, where `=` would throw.
        set: (value: unknown) => Reflect.set(source, name, value),
      });
    }
  }
  zkContext.value = select;
  enableWidgetDrag();
  enableWidgetActions();
  addZkMembers();
  for (const name of ['zk.fmt', 'zk.wgt', 'zkbind']) markLoaded(name);
  return Object.assign(select, members, zkExtras, browser) as Zk;
}

// Marked pure so that a bundle which never uses `zk` leaves out all that only `zk` reaches.
export const zk = /* @__PURE__ */ createZk();
