// Elements that float above the page until they are dismissed: popups, menus, and the lists of inputs.
//
// Each is a manual popover, so it is in the browser's top layer but we decide when it closes. The open layers form a
// stack. Escape dismisses the topmost one. A press or a move of the focus dismisses every layer above the one that it
// lands in. One set of document listeners serves them all, and exists only while a layer is open.
import { guarded } from '../../core/report.js';
import { activeElement, rememberFocus } from '../../dom/focus.js';
import { guardAgainstHeldKeys } from '../../dom/heldKeys.js';
import { topModal } from '../../dom/modality.js';
import { position, stopFollowing } from '../../dom/position.js';
import { placeholders } from '../../dom/virtualParent.js';
import { carryZkLayout } from '../../dom/zkLayout.js';
import { lineNearest, type Locator, type Point, pointWithin, watchAnchor } from './anchors.js';
import { isFocusLost } from './focusOrder.js';

/** `gone`: its anchor, or the layer that it was opened from, is hidden or has been scrolled out of sight. */
export type DismissReason = 'escape' | 'outside' | 'gone';

export interface FloatingOptions {
  /** An element, or a point in document coordinates. With none, the caller places the element. */
  anchor?: Element | Point;
  /** The element in which a point `anchor` lies. The point then moves with that element when it is scrolled. */
  within?: Element;
  /** Where the pointer is, in the document. Of an anchor that wraps over several lines, the line there is used. */
  pointer?: Point;
  /** One of ZK's keywords, mirrored where text runs from right to left. @default 'after_start' */
  position?: string;
  /** Pixels between the anchor and the element. @default 2 */
  gap?: number;
  /**
   * An element, such as a toggle button, on which a press or the focus does not dismiss the layer. @default the
   * anchor
   */
  opener?: Element | null;
  /** Be at least as wide as the anchor. */
  matchWidth?: boolean;
  /** Stay open through presses and focus outside. */
  sticky?: boolean;
  /** Called after the layer was dismissed, but not after `close()`. */
  onDismiss?: (reason: DismissReason) => void;
}

/** The open layers, the topmost last. */
const layers: FloatingLayer[] = [];
let documentListeners: AbortController | undefined;

/** The layers that the user can reach, the topmost first. Those under a modal dialog wait for it to close. */
function reachableLayers(): FloatingLayer[] {
  const modal = topModal();
  return layers.filter(({ element }) => !modal || modal.contains(element)).reverse();
}

function dismissOutside(path: EventTarget[]): void {
  for (const layer of reachableLayers()) {
    if (path.includes(layer.element) || (layer.opener && path.includes(layer.opener))) return;
    if (!layer.options.sticky) layer.dismiss('outside');
  }
}

function dismissTopmost(event: KeyboardEvent): void {
  const layer = event.key === 'Escape' && !event.isComposing && reachableLayers()[0];
  if (!layer) return;
  event.preventDefault();
  event.stopPropagation();
  layer.dismiss('escape');
}

/** A press in a frame shows only as the window losing the focus, and in Firefox only a moment after that. */
function dismissForFrame(): void {
  const frame = activeElement();
  if (frame?.localName === 'iframe')
    dismissOutside(layers.map(({ element }) => element).filter((element) => element.contains(frame)));
}

function listenForDismissal(): AbortController {
  const controller = new AbortController();
  const { signal } = controller;
  for (const type of ['pointerdown', 'focusin'])
    document.addEventListener(type, (event) => dismissOutside(event.composedPath()), {
      signal,
      capture: true,
    });
  document.addEventListener('keydown', dismissTopmost, { signal, capture: true });
  addEventListener('blur', () => setTimeout(dismissForFrame), { signal });
  return controller;
}

/** An element while it floats. Creating one shows the element. */
export class FloatingLayer {
  opener: Element | null | undefined;
  private anchor: Element | undefined;
  /** Finds the part of the anchor to float at, where that is not all of it. */
  private readonly locate: Locator | undefined;
  private stopWatching: (() => void) | undefined;
  private readonly endKeyGuard = guardAgainstHeldKeys();
  /** Marks the element's place in the DOM while `show` has moved it elsewhere. */
  private marker: Element | undefined;
  /** Puts the focus where it was when the layer opened. */
  restoreFocus = rememberFocus(activeElement() ?? undefined);
  private readonly observer = new ResizeObserver(() => this.checkShown());

  constructor(
    readonly element: HTMLElement,
    readonly options: FloatingOptions,
  ) {
    const { anchor, within, pointer } = options;
    this.opener = options.opener;
    if (anchor instanceof Element) {
      this.anchor = anchor;
      this.locate = pointer && lineNearest(anchor, pointer);
      if (this.opener === undefined) this.opener = anchor;
    } else if (anchor && within?.checkVisibility()) {
      this.anchor = within;
      this.locate = pointWithin(within, anchor);
    }
    this.show();
    layers.push(this);
    documentListeners ??= listenForDismissal();
    this.place();
    // Hiding or removing an element makes its size zero, which the observer reports.
    this.observer.observe(element);
    this.watchAnchor();
  }

  /** Puts the element at its anchor, and keeps it there. `--z-room` is the height that it may have. */
  place(): void {
    const { element, anchor, options } = this;
    const { position: where = 'after_start', gap = 2 } = options;
    if (!options.anchor || !layers.includes(this)) return;
    // The anchor is measured in the screen's pixels, and a length is set in the element's own.
    const zoom = element.currentCSSZoom || 1;
    if (anchor && options.anchor instanceof Element) {
      const { top, bottom, width } = anchor.getBoundingClientRect();
      const room = Math.max(top, innerHeight - bottom) - 4 * gap;
      if (options.matchWidth) element.style.minWidth = `${width / zoom}px`;
      if (/^(before|after)/.test(where) && room > innerHeight / 4)
        element.style.setProperty('--z-room', `${room / zoom}px`);
    }
    const [left, top] = options.anchor instanceof Element ? [0, 0] : options.anchor;
    const target = anchor ? (this.locate?.(anchor) ?? anchor) : { left, top };
    const mirror = getComputedStyle(anchor ?? element).direction === 'rtl';
    position(element, target, where, { flip: true, follow: true, gap, mirror });
  }

  /** Closes the layer, and dismisses those that were opened from it. Safe to call twice. */
  close(): void {
    const { element, marker } = this;
    if (!layers.includes(this)) return;
    const hadFocus = element.contains(activeElement()) || (!element.isConnected && isFocusLost());
    const above = layers.slice(layers.indexOf(this) + 1).reverse();
    layers.splice(layers.indexOf(this), 1);
    for (const layer of above) if (element.contains(layer.anchor ?? layer.element)) layer.dismiss('gone');
    this.observer.disconnect();
    this.stopWatching?.();
    this.endKeyGuard();
    stopFollowing(element);
    if (hadFocus || element.contains(activeElement())) this.restoreFocus();
    // If the focus could not be restored, the hidden element would still get key events until the next frame.
    if (element.contains(activeElement())) activeElement()?.blur();
    if (element.matches(':popover-open')) element.hidePopover();
    element.style.removeProperty('--z-room');
    if (marker && placeholders.delete(element)) marker.replaceWith(element);
    if (layers.length) return;
    documentListeners?.abort();
    documentListeners = undefined;
  }

  dismiss(reason: DismissReason): void {
    if (!layers.includes(this)) return;
    this.close();
    guarded('Dismissing a popup', () => this.options.onDismiss?.(reason));
  }

  /**
   * Shows the popover. Even in the top layer, an element is inert outside a modal dialog and invisible under a hidden
   * ancestor. In those cases it is first moved to a parent where it can be used.
   */
  private show(): void {
    const { element } = this;
    const modal = topModal();
    const isReachable = !modal || modal.contains(element);
    element.popover = 'manual';
    if (isReachable) element.showPopover();
    if (isReachable && element.checkVisibility()) return;
    if (!placeholders.has(element)) {
      this.marker = document.createElement('template');
      element.before(this.marker);
      placeholders.set(element, this.marker);
    }
    const page = (this.anchor ?? this.marker)?.closest('.z-page');
    const host = modal ?? (page?.checkVisibility() ? page : document.body);
    carryZkLayout(element);
    host.append(element);
    element.showPopover();
  }

  private watchAnchor(): void {
    const { anchor } = this;
    this.stopWatching?.();
    if (!anchor || !layers.includes(this)) return;
    this.observer.observe(anchor);
    this.stopWatching = watchAnchor(anchor, {
      moved: () => {
        // `position` follows a whole element by itself.
        if (this.locate && anchor.checkVisibility()) this.place();
      },
      lost: () => {
        if (anchor === this.anchor && !this.findRedrawnAnchor()) this.dismiss('gone');
      },
    });
  }

  /** The element that has taken the place and the id of the anchor, if any. */
  private findRedrawnAnchor(): Element | undefined {
    const { anchor, element } = this;
    const root = element.getRootNode() as Partial<Document>;
    return anchor?.id && !anchor.isConnected ? (root.getElementById?.(anchor.id) ?? undefined) : undefined;
  }

  /** Dismisses the layer if it or its anchor is no longer shown. One at a point outlasts the element under that point. */
  private checkShown(): void {
    const { anchor, element, options } = this;
    const redrawnAnchor = this.findRedrawnAnchor();
    const isAnchorHidden = options.anchor instanceof Element && !anchor?.checkVisibility();
    if (redrawnAnchor) {
      if (this.opener === anchor) this.opener = redrawnAnchor;
      this.anchor = redrawnAnchor;
      // Observing from within the observer's callback would make the browser report a ResizeObserver loop.
      requestAnimationFrame(() => {
        this.watchAnchor();
        this.place();
      });
    } else if (!element.checkVisibility() || isAnchorHidden) {
      requestAnimationFrame(() => this.dismiss('gone'));
    }
  }
}

/** Shows an element in the top layer, until it is closed, Escape is pressed, or a press or the focus goes elsewhere. */
export function openFloating(element: HTMLElement, options: FloatingOptions = {}): FloatingLayer {
  layers.find((layer) => layer.element === element)?.close();
  return new FloatingLayer(element, options);
}
