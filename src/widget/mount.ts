import { beginActivity } from '../core/activity.js';
import { describe, ZkError } from '../core/errors.js';
import type { Spec } from '../protocol/spec.js';
import { buildWidget } from './build.js';
import { Desktop } from './Desktop.js';
import { findWidget, type WidgetReference } from './findWidget.js';
import { createWithUuid, randomUuid } from './ids.js';
import { hooks } from './hooks.js';
import { Page } from './Page.js';
import { placeWidget } from './placement.js';
import { clearRemains, endWhenSwappedOut } from './swaps.js';
import { Widget } from './Widget.js';

/** An element, a jQuery object of one, a shadow root, or a selector of an element. */
export type Host = Element | ShadowRoot | string | { jquery: string; [index: number]: Element };

export interface DesktopOptions {
  /** The desktop's id, where the backend has chosen it. */
  desktop?: string;
}

/** The desktop of each mounted root, so that `unmount` works even after the backend has replaced that root. */
const mounted = new WeakMap<Widget, Desktop>();

function findHost(host: Host): unknown {
  if (typeof host === 'string') return hooks.select?.(host)[0];
  return 'jquery' in Object(host) ? (host as Element[] & Host)[0] : host;
}

export function resolveHost(host: Host): Element | ShadowRoot {
  const found = findHost(host);
  const element = found instanceof Widget ? found.getCaveNode() : found;
  if (element instanceof Element || element instanceof ShadowRoot) return element;
  throw new ZkError(`Cannot mount in ${describe(host)}: there is no such element`);
}

export function createPage(): Page {
  return createWithUuid(Page, randomUuid());
}

/**
 * Draws a page at the end of `host`, on a new desktop. `connect` gets the desktop before anything is bound,
 * to give it a channel. If any step fails, nothing is left behind.
 */
export function mountPage(
  host: Host,
  page: Page,
  options: DesktopOptions = {},
  connect?: (desktop: Desktop) => void,
): Desktop {
  const container = resolveHost(host);
  clearRemains(container, options.desktop);
  const desktop = new Desktop(options.desktop, container);
  const end = beginActivity('mounting');
  try {
    connect?.(desktop);
    placeWidget(page, container, null, desktop);
    endWhenSwappedOut(desktop);
  } catch (error) {
    desktop.destroy();
    throw error;
  } finally {
    end();
  }
  return desktop;
}

/** Builds a spec and mounts it on a page of its own. The root is a Binder's root. */
export function mountSpec(
  host: Host,
  spec: Spec,
  options?: DesktopOptions,
  connect?: (desktop: Desktop) => void,
): Widget {
  // Mounting begins here, so that a property which refers to a later widget waits for it.
  const end = beginActivity('mounting');
  try {
    const root = buildWidget(spec);
    const page = root instanceof Page ? root : createPage();
    root.isBinderRoot_ = true;
    if (page !== root) page.appendChild(root);
    mounted.set(root, mountPage(host, page, options, connect));
    return root;
  } finally {
    end();
  }
}

/** Removes the desktop that a widget is on, with all its widgets, DOM and listeners. Safe to call twice. */
export function unmount(root: WidgetReference): void {
  const widget = findWidget(root);
  if (widget) (widget.indexedIn_ ?? mounted.get(widget))?.destroy();
}
